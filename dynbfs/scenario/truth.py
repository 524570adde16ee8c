"""The right answers, from networkx. Nothing here calls the engine."""

from collections.abc import Iterator
from typing import NamedTuple, cast

import networkx as nx

from dynbfs.scenario.model import Scenario


class Truth(NamedTuple):
    level: dict[str, int]  # of the reachable vertices
    uppers: dict[str, list[str]]  # every parent that a BFS tree may give each of them


def real_graphs(scenario: Scenario) -> Iterator["nx.Graph[str]"]:
    """One graph, changed in place: before the first real update, and after each."""
    graph: nx.Graph[str] = nx.DiGraph() if scenario.directed else nx.Graph()
    graph.add_nodes_from(scenario.vertices)
    graph.add_edges_from(scenario.edges)
    yield graph
    for sign, u, v in scenario.real:
        (graph.add_edges_from if sign == "+" else graph.remove_edges_from)([(u, v)])
        yield graph


def truth(graph: "nx.Graph[str]", source: str) -> Truth:
    uppers = cast(dict[str, list[str]], nx.predecessor(graph, source))
    return Truth(nx.single_source_shortest_path_length(graph, source), uppers)
