"""The engine and its peers behind one interface, so that one loop times them all."""

from collections.abc import Callable, Sequence
from dataclasses import asdict
from importlib import import_module
from importlib.util import find_spec
from typing import Final, NamedTuple, TypeAlias

import networkx as nx

from dynbfs.engine.api import DynamicBFS
from dynbfs.engine.graph import Update
from dynbfs.engine.online import Replan
from dynbfs.scenario.model import Scenario


class Contender(NamedTuple):
    """A running algorithm on the vertices 0 to n - 1."""

    update: Callable[[str, int, int], object]
    level: Callable[[int], int | None]
    replans: Callable[[], Sequence[Replan]] = list


Maker: TypeAlias = Callable[[Scenario], Contender]


def numbered_graph(scenario: Scenario) -> "nx.Graph[int]":
    graph: nx.Graph[int] = nx.DiGraph() if scenario.directed else nx.Graph()
    ids = scenario.ids()
    graph.add_nodes_from(ids.values())
    graph.add_edges_from((ids[u], ids[v]) for u, v in scenario.edges if u != v)
    return graph


def source_of(scenario: Scenario) -> int:
    return scenario.vertices.index(scenario.source)


def change(graph: "nx.Graph[int]", updates: Sequence[Update]) -> None:
    for sign, u, v in updates:
        if sign == "+":
            graph.add_edge(u, v)
        elif graph.has_edge(u, v):
            graph.remove_edge(u, v)


def preprocessor(scenario: Scenario) -> Callable[[], DynamicBFS[int]]:
    """A call that does the preprocessing, under the scenario's options, and nothing else."""
    given = numbered_graph(scenario), source_of(scenario), scenario.numbered("predicted")
    return lambda: DynamicBFS(*given, **asdict(scenario.options))


def engine(scenario: Scenario) -> Contender:
    return running(preprocessor(scenario)())


def running(bfs: DynamicBFS[int]) -> Contender:
    return Contender(bfs.update, bfs.level, lambda: bfs.replans)


def networkx(scenario: Scenario) -> Contender:
    """A BFS after every update. It gives levels alone: no parents and no UP lists."""
    graph, source = numbered_graph(scenario), source_of(scenario)
    levels: dict[int, int] = {}

    def update(sign: str, u: int, v: int) -> None:
        nonlocal levels
        change(graph, [(sign, u, v)])
        levels = nx.single_source_shortest_path_length(graph, source)

    return Contender(update, lambda v: levels.get(v))


def rustworkx(scenario: Scenario) -> Contender:
    """A BFS after every update, which gives lists of layers. A query searches them."""
    rx = import_module("rustworkx")
    graph, sources = (rx.PyDiGraph if scenario.directed else rx.PyGraph)(), [source_of(scenario)]
    graph.add_nodes_from(range(len(scenario.vertices)))
    graph.add_edges_from_no_data(list(numbered_graph(scenario).edges))
    search = rx.digraph_bfs_layers if scenario.directed else rx.graph_bfs_layers
    layers: list[list[int]] = []

    def update(sign: str, u: int, v: int) -> None:
        nonlocal layers
        if sign == "+":
            graph.add_edge(u, v, None)
        else:
            graph.remove_edge(u, v)
        layers = search(graph, sources)

    def level(v: int) -> int | None:
        return next((depth for depth, layer in enumerate(layers) if v in layer), None)

    return Contender(update, level)


def networkit(scenario: Scenario) -> Contender:
    """`DynBFS`, a dynamic algorithm in C++ without predictions. It keeps distances alone."""
    nk = import_module("networkit")
    n = len(scenario.vertices)
    graph = nk.Graph(n, directed=scenario.directed)
    for u, v in numbered_graph(scenario).edges:
        graph.addEdge(u, v)
    bfs = nk.distance.DynBFS(graph, source_of(scenario))
    bfs.run()
    event, kinds = nk.dynamics.GraphEvent, nk.dynamics.GraphEventType
    added, removed = kinds.EDGE_ADDITION, kinds.EDGE_REMOVAL

    def update(sign: str, u: int, v: int) -> None:
        if sign == "+":
            graph.addEdge(u, v)
            bfs.update(event(added, u, v, 1.0))
        else:
            graph.removeEdge(u, v)
            bfs.update(event(removed, u, v, 1.0))

    def level(v: int) -> int | None:
        distance = bfs.distance(v)
        return int(distance) if distance < n else None

    return Contender(update, level)


PEERS: Final[dict[str, Maker]] = {
    "networkx": networkx,
    "rustworkx": rustworkx,
    "NetworKit": networkit,
}
"""Only networkx copes with an update that does not apply. The workloads have none."""


def installed_peers() -> dict[str, Maker]:
    return {name: make for name, make in PEERS.items() if find_spec(name.lower())}
