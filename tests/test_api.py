"""`DynamicBFS` as a caller sees it."""

import ast
import sys

import networkx as nx
import pytest

import dynbfs
from dynbfs import DynamicBFS
from dynbfs.engine import measures
from dynbfs.engine.tree import Tree
from tests.support import ROOT


def path():
    return nx.DiGraph([("s", "a"), ("a", "b")])


def test_the_public_names():
    assert dynbfs.__all__ == [
        *("DynamicBFS", "Errors", "Replan", "Scenario", "Step", "UpdateWarning"),
        *("check", "fuzz", "load", "run", "save", "show", "shrink", "to_pyvis"),
    ]


def test_a_hit_then_a_repair():
    bfs = DynamicBFS(path(), "s", [("+", "s", "b"), ("-", "a", "b")], correction="trivial")
    assert bfs.level("b") == 2
    assert bfs.update("+", "s", "b") == ("hit", 1, 0, 0)
    assert (bfs.level("b"), bfs.parent("b"), bfs.upper_parents("b")) == (1, "s", ["s"])
    assert bfs.update("-", "s", "a").outcome == "repair"
    assert (bfs.level("a"), bfs.parent("a"), bfs.upper_parents("a")) == (None, None, [])


def test_any_hashable_is_a_vertex_and_the_graph_is_left_alone():
    graph = nx.Graph([(0, (1, 2)), ((1, 2), frozenset("x")), (0, 0), (0, "0")])
    before = nx.to_dict_of_dicts(graph)
    bfs = DynamicBFS(graph, 0, iter([("-", "0", 0)]))
    assert bfs.update("-", 0, "0").outcome == "hit"
    assert bfs.update("+", frozenset("x"), 0).batch_size == 2
    assert bfs.parent(frozenset("x")) == 0
    assert nx.to_dict_of_dicts(graph) == before


@pytest.mark.parametrize(
    ("update", "message"),
    [
        (("+", "s", "zz"), "'zz' is not in the graph"),
        (("+", ["s"], "a"), "is not in the graph"),
        (("*", "s", "b"), "the sign is '\\*'"),
        (("-", "s", "a"), "a deletion is not allowed in the incremental setting"),
    ],
)
def test_a_bad_update_changes_nothing(update, message):
    bfs = DynamicBFS(path(), "s", [("+", "b", "a")], setting="incremental")
    bfs.update("+", "s", "b")
    with pytest.raises(ValueError, match=message):
        bfs.update(*update)
    assert (bfs.level("b"), bfs.errors().eta_e) == (1, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"source": "x"}, "the source 'x' is not in the graph"),
        ({"correction": "best"}, "'best'; it must be one of nontrivial, trivial, none"),
        ({"fallback": "no"}, "fallback is 'no'"),
        ({"predicted": [("+", "s", "b"), ("s", "b")]}, "predicted update 2: .* not of the form"),
        ({"predicted": [("+", "s", "x")]}, "predicted update 1: the vertex 'x'"),
        ({"predicted": [("+", "s", "b")], "setting": "decremental"}, "update 1: an insertion"),
    ],
)
def test_bad_arguments_are_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        DynamicBFS(path(), **{"source": "s", **arguments})


def test_updates_that_do_not_apply_take_their_step_and_warn():
    bfs = DynamicBFS(path(), "s", [("+", "s", "a")])
    assert bfs.update("+", "s", "a") == ("hit", 1, 0, 0)
    bfs.update("-", "b", "s")
    bfs.update("+", "b", "b")
    assert bfs.errors() == (2, 0, 0)
    assert bfs.warnings == [
        ("predicted", 1, "present"),
        ("real", 1, "present"),
        ("real", 2, "absent"),
        ("real", 3, "self-loop"),
    ]
    assert str(bfs.warnings[2]) == "real update 2 changes nothing: the edge is not there"


@pytest.mark.parametrize("correction", ["none", "trivial", "nontrivial"])
def test_a_perfect_prediction_is_followed_step_by_step(correction):
    updates = [("+", "s", "b"), ("-", "s", "b"), ("-", "s", "b")] * 3
    bfs = DynamicBFS(path(), "s", updates, correction=correction)
    assert [bfs.update(*update) for update in updates] == [("hit", j, 0, 0) for j in range(1, 10)]


def test_a_batch_over_the_budget_goes_straight_to_bfs():
    graph = nx.complete_graph(6, nx.DiGraph)
    bfs = DynamicBFS(graph, 0)
    steps = [bfs.update("-", u, v) for u, v in graph.edges if u != 0]
    assert steps[-1] == ("rebuild", 0, 25, 5)


@pytest.mark.parametrize("store", ["auto", "full"])
def test_hits_repairs_and_rollbacks_handle_no_whole_tree(store, monkeypatch):
    predicted = [("+", 0, 990), ("-", 0, 990), ("+", 997, 999)]
    bfs = DynamicBFS(nx.path_graph(1000, nx.DiGraph), 0, predicted, store=store)
    for name in ("__init__", "copy", "states"):
        monkeypatch.delattr(Tree, name)
    monkeypatch.delattr(measures, "shares")
    real = [("+", 0, 990), ("+", 995, 999), ("-", 0, 990), ("-", 995, 999)]
    found = [(bfs.update(*update).outcome, bfs.level(999)) for update in real]
    assert found == [("hit", 10), ("repair", 7), ("repair", 996), ("hit", 999)]


def test_a_query_after_a_hit_loads_nothing(monkeypatch):
    shortcuts = [(sign, 0, v) for v in (500, 700) for sign in "+-"]
    bfs = DynamicBFS(nx.path_graph(1000, nx.DiGraph), 0, shortcuts)
    monkeypatch.delattr(Tree, "put_all")
    found = []
    for update in shortcuts:
        bfs.update(*update)
        found.append((bfs.level(999), bfs.parent(700), bfs.upper_parents(500)))
        assert bfs.errors() == bfs.corrected_errors() == (0, 0, 0)
    assert found == [(500, 699, [0]), (999, 699, [499]), (300, 0, [499]), (999, 699, [499])]


@pytest.mark.parametrize("kind", [nx.MultiGraph, nx.MultiDiGraph])
def test_parallel_edges_are_one_edge_and_warn(kind, recwarn):
    DynamicBFS(kind([("s", "a"), ("a", "b")]), "s")
    assert not recwarn
    with pytest.warns(UserWarning, match="parallel edges, 2 beyond the first") as caught:
        bfs = DynamicBFS(kind([("s", "a")] * 3), "s")
    assert caught[0].filename == __file__
    bfs.update("-", "s", "a")
    assert bfs.level("a") is None


def test_the_engine_needs_only_the_standard_library():
    imported = set()
    for file in (ROOT / "dynbfs" / "engine").rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module)
    assert {name.split(".")[0] for name in imported} - sys.stdlib_module_names == {"dynbfs"}
