"""Updates that are aimed at what a dynamic BFS finds hard, by a look at the present tree."""

import random
from collections.abc import Callable, Iterator
from typing import Final, TypeAlias

import networkx as nx

from dynbfs.engine.options import SIGNS
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.truth import graph_of, truth

_PATIENCE: Final = 40  # moves in a row that change nothing


class _Scene:
    """The graph and its levels, as they are before a move."""

    def __init__(
        self, graph: "nx.Graph[str]", source: str, done: list[Update], rng: random.Random
    ) -> None:
        self.graph, self.source, self.done, self.rng = graph, source, done, rng
        self.level, self.uppers = truth(graph, source)
        self.reached = list(self.level)  # from the source down
        self.lost = [v for v in graph if v not in self.level]

    def high(self) -> str:
        return self.reached[int(len(self.reached) * self.rng.random() ** 3)]

    def low(self) -> str:
        return self.reached[-1 - int(len(self.reached) * self.rng.random() ** 3)]

    def subtree(self, root: str) -> list[str]:
        """The vertices whose every shortest path passes `root`."""
        inside = {root: None}
        for v in self.reached:
            if self.uppers[v] and all(u in inside for u in self.uppers[v]):
                inside[v] = None
        return list(inside)


_Move: TypeAlias = Callable[[_Scene], list[Update]]


def _fall(scene: _Scene) -> list[Update]:
    """A vertex loses all its upper parents."""
    v = scene.rng.choice([scene.high(), scene.rng.choice(scene.reached)])
    return [Update("-", u, v) for u in scene.uppers[v]]


def _long_fall(scene: _Scene) -> list[Update]:
    """A high vertex gets a way in from far below, and then loses its upper parents."""
    v = scene.high()
    inside = set(scene.subtree(v))
    far = [Update("+", u, v) for u in scene.reached if u not in inside][-1:]
    return far + [Update("-", u, v) for u in scene.uppers[v]]


def _longest_fall(scene: _Scene) -> list[Update]:
    """Of some tree edges, the one without which a vertex falls farthest and is still reached."""
    graph = scene.graph
    into = graph.pred if isinstance(graph, nx.DiGraph) else graph.adj
    edges = [(up[0], v) for v, up in scene.uppers.items() if len(up) == 1 and len(into[v]) > 1]

    def fall(edge: tuple[str, str]) -> int:
        rest = nx.restricted_view(graph, [], [edge])
        levels = nx.single_source_shortest_path_length(rest, scene.source)
        return levels.get(edge[1], 0) - scene.level[edge[1]]

    some = edges[:3] + scene.rng.sample(edges[3:], min(3, len(edges[3:])))
    return [Update("-", *max(some, key=fall))] if some else []


def _shortcut(scene: _Scene) -> list[Update]:
    """A long lift, and at times the long fall back."""
    edge = scene.high(), scene.low()
    return [Update("+", *edge), Update("-", *edge)][: scene.rng.randint(1, 2)]


def _cut_off_cycle(scene: _Scene) -> list[Update]:
    """A subtree is closed to a cycle, and loses every way in."""
    v = scene.rng.choice(scene.reached[1:] or scene.reached)
    inside = scene.subtree(v)
    ways_in = nx.edge_boundary(scene.graph, [u for u in scene.reached if u not in inside], inside)
    return [Update("+", inside[-1], v), *(Update("-", *edge) for edge in sorted(ways_in)[:6])]


def _reconnect(scene: _Scene) -> list[Update]:
    if not scene.lost:
        return []
    return [
        Update("+", scene.rng.choice([scene.low(), scene.high()]), scene.rng.choice(scene.lost))
    ]


def _out_of_reach(scene: _Scene) -> list[Update]:
    """An edge of an unreachable vertex comes or goes, which matters only later."""
    if not scene.lost:
        return []
    u = scene.rng.choice(scene.lost)
    v = scene.rng.choice(scene.rng.choice([scene.lost, scene.reached, [*scene.graph[u], u]]))
    return [Update("-" if scene.graph.has_edge(u, v) else "+", u, v)]


def _near_edge(scene: _Scene) -> list[Update]:
    """A spare parent, or an edge that becomes one if a level changes by one."""
    v = scene.rng.choice(scene.reached)
    level = scene.level[v] + scene.rng.choice([-2, -1, -1, 0, 1])
    row = [u for u in scene.reached if scene.level[u] == level]
    return [Update("+", scene.rng.choice(row), v)] if row else []


def _one_parent(scene: _Scene) -> list[Update]:
    """A vertex with several upper parents loses one."""
    edges = [(u, v) for v, uppers in scene.uppers.items() if len(uppers) > 1 for u in uppers]
    return [Update("-", *scene.rng.choice(edges))] if edges else []


def _repeat(scene: _Scene) -> list[Update]:
    """An edge that has changed before changes again."""
    if not scene.done:
        return []
    _, u, v = scene.rng.choice(scene.done[-scene.rng.choice([1, 4, 30]) :])
    if not scene.graph.is_directed() and scene.rng.random() < 0.5:
        u, v = v, u
    return [Update("-" if scene.graph.has_edge(u, v) else "+", u, v)]


def _any_insertion(scene: _Scene) -> list[Update]:
    return [Update("+", *scene.rng.choices(list(scene.graph), k=2))]


def _any_deletion(scene: _Scene) -> list[Update]:
    edges = list(scene.graph.edges)
    return [Update("-", *scene.rng.choice(edges))] if edges else []


_MOVES: Final[dict[_Move, int]] = {  # with their usual weights
    _fall: 2,
    _long_fall: 2,
    _longest_fall: 3,
    _shortcut: 2,
    _cut_off_cycle: 1,
    _reconnect: 5,
    _out_of_reach: 2,
    _near_edge: 3,
    _one_parent: 2,
    _repeat: 3,
    _any_insertion: 1,
    _any_deletion: 1,
}


def _reaches(scene: _Scene, *ends: str) -> bool:
    """Whether these vertices, if they were reached before the move, still are."""
    return all(nx.has_path(scene.graph, scene.source, v) for v in ends if v in scene.level)


def hard_updates(scenario: Scenario, setting: str, rng: random.Random) -> Iterator[Update]:
    """Updates that all apply, one after another, to the scenario's starting graph.

    Each sequence favours some moves, as an even mix would keep every graph alike.
    It ends when the setting leaves hardly anything to change. A move takes O(n + m).
    """
    graph = graph_of(scenario.vertices, scenario.edges, scenario.directed)
    weights = [weight * rng.choice([0.2, 1, 1, 3]) for weight in _MOVES.values()]
    sparing = rng.choice([0, 0.8, 0.95])  # the chance that a move may not cut anything off
    done: list[Update] = []
    while True:
        scene, before = _Scene(graph, scenario.source, done, rng), len(done)
        for move in rng.choices(list(_MOVES), weights, k=_PATIENCE):
            spare = rng.random() < sparing
            for sign, u, v in move(scene):
                if sign in SIGNS[setting] and u != v and graph.has_edge(u, v) == (sign == "-"):
                    (graph.add_edge if sign == "+" else graph.remove_edge)(u, v)
                    if spare and sign == "-" and not _reaches(scene, u, v):
                        graph.add_edge(u, v)
                        continue
                    done.append(Update(sign, u, v))
                    yield done[-1]
            if len(done) > before:
                break
        else:
            return
