"""Some of the paper's bounds fail as it states them. `docs/algorithms.md` says how they hold."""

import networkx as nx

from dynbfs import DynamicBFS
from tests import oracle

FAN = range(100, 200)


def test_the_decremental_total_needs_each_vertexs_largest_degree():
    graph = nx.path_graph(30, nx.DiGraph)
    graph.add_edges_from((tail, "hub") for tail in [0, 29, *FAN])
    bfs = DynamicBFS(graph, 0, setting="decremental", strategy="resume", fallback=False)
    work = sum(bfs.update("-", tail, "hub").work for tail in [0, *FAN])
    assert bfs.errors() == (101, 1, 29)
    assert work == 101 + 29 * 101


def test_a_cursor_can_pass_all_of_a_vertex_that_has_no_error():
    graph = nx.DiGraph((tail, "hub") for tail in ["a", *FAN, "b"])
    graph.add_edges_from([("s", "a"), ("s", "b")])

    def deletion(store):
        bfs = DynamicBFS(graph, "s", setting="decremental", store=store, fallback=False)
        return bfs.update("-", "a", "hub").work, bfs.errors()

    assert deletion("auto") == (1, (1, 0, 0))
    assert deletion("pointers") == (103, (1, 0, 0))


def test_the_vertex_error_can_be_nearly_twice_the_number_of_arcs():
    path = nx.path_graph(50, nx.DiGraph)
    bfs = DynamicBFS(path, 0)
    bfs.update("-", 0, 1)
    cut = nx.restricted_view(path, [], [(0, 1)])
    assert bfs.errors().eta_v == oracle.vertex_errors(path, cut, 0)[0] == 2 * cut.number_of_edges()
