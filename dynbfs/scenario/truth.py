"""The right answers, from networkx. Nothing here calls the engine."""

from collections.abc import Hashable, Iterable, Iterator
from typing import Generic, NamedTuple, TypeVar, cast

import networkx as nx

from dynbfs.scenario.model import Scenario

V = TypeVar("V", bound=Hashable)


class Truth(NamedTuple, Generic[V]):
    level: dict[V, int]  # of the reachable vertices
    uppers: dict[V, list[V]]  # every parent that a BFS tree may give each of them


def graph_of(vertices: Iterable[V], edges: Iterable[tuple[V, V]], directed: bool) -> "nx.Graph[V]":
    graph: nx.Graph[V] = nx.DiGraph() if directed else nx.Graph()
    graph.add_nodes_from(vertices)
    graph.add_edges_from(edges)
    return graph


def real_graphs(scenario: Scenario) -> Iterator["nx.Graph[str]"]:
    """One graph, changed in place: before the first real update, and after each."""
    graph = graph_of(scenario.vertices, scenario.edges, scenario.directed)
    yield graph
    for sign, u, v in scenario.real:
        (graph.add_edges_from if sign == "+" else graph.remove_edges_from)([(u, v)])
        yield graph


def truth(graph: "nx.Graph[V]", source: V) -> Truth[V]:
    uppers = cast(dict[V, list[V]], nx.predecessor(graph, source))
    return Truth(nx.single_source_shortest_path_length(graph, source), uppers)
