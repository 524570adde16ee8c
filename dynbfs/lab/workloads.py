"""The benchmark's three workloads, from public files or from generated stand-ins."""

import random
from collections import OrderedDict, deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, islice
from pathlib import Path
from typing import Final

import networkx as nx

from dynbfs.formats.load import Choices, load
from dynbfs.formats.streams import read_stream
from dynbfs.formats.text import read_bytes, reading
from dynbfs.lab.predictions import predict
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.stream import Edge

FILES: Final = {
    "messages": "streams/CollegeMsg.txt",
    "roads": "formats/rome99.gr",
    "shortcuts": "formats/rome99.gr",
}
UPDATES: Final = 4000
STAND_IN: Final = "generated stand-in"
_KEPT_ARCS = 5000
_CLOSED_ARCS = 50


def workload(
    name: str, prediction: str = "perfect", data: Path | None = None, updates: int = UPDATES
) -> Scenario:
    """One of `FILES`, with one of `PREDICTIONS`. The title tells a stand-in from a file.

    The file is looked for in the folder `data`, under its path in `FILES` or its bare name.
    """
    if name not in FILES:
        raise InputError(f"{brief(name)} is not a workload; there are {', '.join(FILES)}")
    check_limit("updates", updates)
    places = [data / FILES[name], data / Path(FILES[name]).name] if data else []
    path = next((place for place in places if place.is_file()), None)
    with reading(str(path or name)):
        make = {"messages": _messages, "roads": _roads, "shortcuts": _shortcuts}[name]
        scenario = make(path, updates)
    title = f"{name} ({path.name if path else STAND_IN})"
    return replace(scenario, title=title, predicted=predict(scenario, prediction))


def enlarged(scenario: Scenario, copies: int) -> Scenario:
    """Copies of the graph under one source. Each edge's updates go to a copy drawn at random."""
    rng = random.Random(0)
    homes: dict[frozenset[str], int] = {}

    def named(v: str, copy: int) -> str:
        return f"{v}/{copy}"

    def moved(update: Update) -> Update:
        copy = homes.setdefault(frozenset(update[1:]), rng.randrange(copies))
        return Update(update.sign, named(update.u, copy), named(update.v, copy))

    source = named(scenario.source, 0)
    links = [(source, named(scenario.source, copy)) for copy in range(1, copies)]
    edges = [(named(u, c), named(v, c)) for c in range(copies) for u, v in scenario.edges]
    return replace(
        scenario,
        source=source,
        vertices=tuple(named(v, copy) for copy in range(copies) for v in scenario.vertices),
        edges=(*edges, *links),
        predicted=tuple(map(moved, scenario.predicted)),
        real=tuple(map(moved, scenario.real)),
        positions={},
    )


def _messages(path: Path | None, count: int) -> Scenario:
    """The graph of the most recently used arcs, from the moment that there are enough of them."""
    if path:
        events = read_stream(read_bytes(path), str(path), Choices(directed=True)).events
        changes = _most_recent((u, v) for _, u, v in events)
    else:
        changes = _most_recent(_generated_messages(random.Random(0)))
    edges = tuple((u, v) for _, u, v in islice(changes, _KEPT_ARCS))
    if not (real := tuple(islice(changes, count))):
        raise InputError(f"the workload needs more than {_KEPT_ARCS:,} different arcs")
    return Scenario(source="9", edges=edges, real=real)


def _most_recent(uses: Iterable[Edge]) -> Iterator[Update]:
    kept: OrderedDict[Edge, None] = OrderedDict()
    for arc in uses:
        if arc not in kept:
            yield Update("+", *arc)
        kept[arc] = None
        kept.move_to_end(arc)
        if len(kept) > _KEPT_ARCS:
            yield Update("-", *kept.popitem(last=False)[0])


def _generated_messages(rng: random.Random) -> Iterator[Edge]:
    """A few people write and get most of the messages, and many are answered."""
    people = [str(v) for v in range(1, 1101)]
    weights = list(accumulate(1 / (rank + 12) for rank in range(len(people))))
    while True:
        u, v = rng.choices(people, cum_weights=weights, k=2)
        if u != v:
            yield from [(u, v), (v, u)][: 1 + (rng.random() < 0.45)]


def _road_network(path: Path | None, rng: random.Random) -> Scenario:
    if path:
        return load(read_bytes(path), str(path), Choices(directed=True, source="1")).scenario
    return Scenario(source="1", edges=tuple(_generated_roads(rng)))


def _roads(path: Path | None, count: int) -> Scenario:
    graph = _road_network(path, rng := random.Random(0))
    if len(graph.edges) <= _CLOSED_ARCS:
        raise InputError(f"the workload needs more than {_CLOSED_ARCS} arcs")
    return replace(graph, real=tuple(islice(_closures(graph.edges, rng), count)))


def _shortcuts(path: Path | None, count: int) -> Scenario:
    """An arc from the source to a vertex in the deepest third of the levels comes, and goes."""
    graph = _road_network(path, rng := random.Random(0))
    network: nx.DiGraph[str] = nx.DiGraph(graph.edges)
    network.add_node(graph.source)
    depth = nx.single_source_shortest_path_length(network, graph.source)
    least = max(2, 2 * max(depth.values()) / 3)
    if not (far := [v for v in graph.vertices if depth.get(v, 0) >= least]):
        raise InputError("the workload needs a vertex two arcs or more from the source")
    real = [Update(sign, graph.source, v) for v in rng.choices(far, k=count) for sign in "+-"]
    return replace(graph, real=tuple(real[:count]))


def _closures(arcs: Sequence[Edge], rng: random.Random) -> Iterator[Update]:
    """Close random arcs. Once enough are closed, the oldest reopens before the next closes."""
    closed: deque[Edge] = deque()
    while True:
        if len(closed) == _CLOSED_ARCS:
            yield Update("+", *closed.popleft())
        while (arc := rng.choice(arcs)) in closed:
            pass
        closed.append(arc)
        yield Update("-", *arc)


def _generated_roads(rng: random.Random, side: int = 58) -> Iterator[Edge]:
    """A grid of two-way streets with three in ten missing. Vertex 1 is in the middle."""
    n = side * side
    name = [str((v - n // 2 - side // 2) % n + 1) for v in range(n)]
    across = [(v, v + 1) for v in range(n) if (v + 1) % side]
    for u, v in across + [(v, v + side) for v in range(n - side)]:
        if rng.random() < 0.7 or "1" in (name[u], name[v]):
            yield from ((name[u], name[v]), (name[v], name[u]))
