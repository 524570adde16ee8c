"""The limit on the memory of the snapshots."""

import networkx as nx
import pytest

from dynbfs import DynamicBFS
from dynbfs.engine.stores.versions import VersionStore

PATH = nx.path_graph(200, nx.DiGraph)
FLIPS = [(sign, 0, 1) for sign in "-+" * 100]  # each moves every vertex: about 1.2 MB in all


@pytest.mark.parametrize("store", ["auto", "full"])
def test_the_refusal_names_the_limit_and_the_ways_out(store):
    with pytest.raises(ValueError, match=r"200 predicted .* limit is 0\.5 MB; .*_LIMIT") as refusal:
        DynamicBFS(PATH, 0, FLIPS, store=store, memory_limit=0.5)
    assert ("use the store auto" in str(refusal.value)) == (store == "full")
    assert DynamicBFS(PATH, 0, FLIPS, store=store, memory_limit=10).update(*FLIPS[0]).base == 1


def test_a_hopeless_case_is_refused_early(monkeypatch):
    kept, append = [], VersionStore.append
    monkeypatch.setattr(VersionStore, "append", lambda *given: kept.append(append(*given)))
    with pytest.raises(ValueError, match="would take about"):
        DynamicBFS(PATH, 0, FLIPS * 50, memory_limit=2)
    assert len(kept) < 40


def test_the_keyword_overrules_the_environment(monkeypatch):
    monkeypatch.setenv("DYNBFS_MEMORY_LIMIT", "0.1")
    with pytest.raises(ValueError, match=r"the limit is 0\.1 MB"):
        DynamicBFS(PATH, 0, FLIPS)
    DynamicBFS(PATH, 0, FLIPS, memory_limit=float("inf"))
    monkeypatch.setenv("DYNBFS_MEMORY_LIMIT", "2GB")
    with pytest.raises(ValueError, match="DYNBFS_MEMORY_LIMIT is '2GB'; it must be a number"):
        DynamicBFS(PATH, 0)


@pytest.mark.parametrize("limit", [0, -1, "9", True, float("nan")])
def test_a_bad_limit_is_named(limit):
    with pytest.raises(ValueError, match=r"memory_limit is .*; it must be a number"):
        DynamicBFS(PATH, 0, memory_limit=limit)


def test_a_revision_that_does_not_fit_changes_nothing():
    bfs = DynamicBFS(PATH, 0, FLIPS[:2], memory_limit=0.5)
    with pytest.raises(ValueError, match="would take about"):
        bfs.revise(FLIPS)
    assert (bfs.update(*FLIPS[0]), bfs.replans) == (("hit", 1, 0, 0), [])


def test_a_replan_plays_as_many_updates_as_fit():
    cut_off = nx.restricted_view(PATH, [], [(0, 1)])
    flips = [(sign, 1, 2) for sign in "-+" * 100]  # free, until the path is joined to the source
    bfs = DynamicBFS(cut_off, 0, flips, replan=1, memory_limit=0.5)
    bfs.update("+", 0, 1)
    for update in flips:
        bfs.update(*update)
        assert bfs.level(199) == (199 if update[0] == "+" else None)
    assert 0 < bfs.replans[0].updates < len(flips)


def test_a_strategy_without_prediction_needs_no_snapshots_for_its_errors():
    bfs = DynamicBFS(PATH, 0, [*FLIPS, ("+", 0, 1)], strategy="classical", memory_limit=0.01)
    bfs.update("-", 198, 199)
    assert (bfs.errors(), bfs.warnings) == ((1, 0, 0), [("predicted", 201, "present")])
