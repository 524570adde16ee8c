"""The storage view shows what the stores hold, and its look-ups end in the right snapshot."""

import json
import re
from dataclasses import replace
from itertools import pairwise, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import random_updates
from dynbfs.trace.storage.kinds import KINDS, refusals
from dynbfs.trace.storage.shelf import MOST_CELLS, MOST_STEPS, LookUp, Shelf
from dynbfs.trace.storage.view import build_view
from tests import oracle
from tests.support import MARKUP_NAMES, sample, scenarios, with_options
from tests.test_stores import dense, probes_of, store_of

every_store = pytest.mark.parametrize("store", KINDS)


def cases_for(store):
    return scenarios(KINDS[store].setting or "fully-dynamic")


def view_of(scenario, store, before, target, k=2):
    shelf = Shelf(scenario, store, k)
    return build_view(scenario, [shelf], shelf, LookUp(before, target))


def real_store(scenario, store, k):
    return store_of(scenario, store=store, k=k if store == "skip" else None)


def named(view, text):
    return re.sub(r"@(\d+)", lambda match: view["names"][int(match[1])], text).replace("$", "")


def story(view):
    return [named(view, frame["text"]) for frame in view["frames"]]


def assert_ends_in_the_snapshot(scenario, view):
    graph = oracle.graphs(replace(scenario, real=()), "predicted")[view["target"]]
    uppers, depth = nx.predecessor(graph, scenario.source, return_seen=True)
    written = {w["vertex"]: w for frame in view["frames"] for w in frame["writes"]}
    assert sorted(written) == [row["vertex"] for row in view["rows"]]
    for v, write in written.items():
        name = scenario.vertices[v]
        level, parent, rest = (named(view, part) for part in write["entry"])
        assert level == str(depth.get(name, "∞"))
        assert parent in (uppers.get(name) or [""])
        if view["lists"] == "UP":
            assert set(re.findall(r"\w+", rest)) == set(uppers.get(name, []))
        if view["lists"] == "cursor" and parent:
            (place,) = (p for p in write["list"]["places"] if p["cursor"])
            assert (named(view, place["text"]), f"#{place['place']}") == (parent, rest)
            for place in write["list"]["places"]:
                assert place["gone"] != graph.has_edge(named(view, place["text"]), name)


def assert_within_bounds(costs):
    for measure in (costs["entries"], costs["worst"], costs["total"]):
        assert measure["count"] <= measure["holds"]["value"]
    assert costs["now"] <= costs["worst"]["holds"]["value"]


@every_store
@given(data=st.data(), k=st.integers(1, 5))
def test_a_look_up_ends_in_the_snapshot_within_the_bounds(store, data, k):
    scenario = data.draw(cases_for(store))
    step = st.integers(0, len(scenario.predicted))
    view = view_of(scenario, store, data.draw(step), data.draw(step), k)
    assert_ends_in_the_snapshot(scenario, view)
    assert_within_bounds(view["costs"][0])
    assert set(re.findall(r"\$(\w+)\$", json.dumps(view))) <= set(view["glossary"])
    assert "None" not in " ".join(story(view))


@every_store
@given(data=st.data(), k=st.integers(1, 5))
def test_the_grid_is_the_records_and_the_frames_are_the_probes(store, data, k):
    scenario = data.draw(cases_for(store))
    before, target = (data.draw(st.integers(0, len(scenario.predicted))) for _ in range(2))
    view, kept = view_of(scenario, store, before, target, k), real_store(scenario, store, k)
    cells = {(row["vertex"], step) for row in view["rows"] for step in row["entries"]}
    assert cells == {(record.vertex, record.step) for record in kept.records()}
    assert all(set(frame["reads"] + frame["taken"]) <= cells for frame in view["frames"])
    kept.load(before)
    probes = probes_of(kept, target)
    paid = [now for last, now in pairwise(view["frames"]) if now["spent"] > last["spent"]]
    assert [frame["kind"] for frame in paid] == [probe.kind for probe in probes]
    assert view["frames"][-1]["spent"] == view["costs"][0]["now"] == len(probes)
    for frame, probe in zip(paid, probes, strict=True):
        if probe.kind not in ("index", "replay"):
            assert frame["reads"] == [(probe.vertex, probe.at)]


@every_store
@given(data=st.data())
def test_the_worst_look_up_is_the_worst_of_all(store, data):
    scenario = data.draw(cases_for(store))
    shelf = Shelf(scenario, store, 3)
    steps = range(shelf.last + 1)
    assert shelf.worst_is_exact
    assert shelf.worst == max(shelf.cost(LookUp(*pair)) for pair in product(steps, steps))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("store", "k"), [("changes", 2), ("pointers", 2), ("skip", 1), ("skip", 4), ("skip", 16)]
)
def test_dense_cases_stay_within_the_bounds(store, k):
    scenario = dense(KINDS[store].setting, 16)
    view = view_of(scenario, store, 3, 170, k)
    assert_ends_in_the_snapshot(scenario, view)
    assert_within_bounds(view["costs"][0])


def test_the_total_of_the_doubling_search_passes_the_papers_n_squared():
    scenario = dense("incremental", 16)
    total = view_of(scenario, "changes", 0, 0)["costs"][0]["total"]
    assert total["paper"]["value"] == 16**2 < total["count"] <= total["holds"]["value"]


def test_doubling_then_halving_is_told_step_by_step():
    told = story(view_of(sample("store_changes"), "changes", 0, 5))
    assert told[-6:-1] == [
        "Doubling: 1 entry on in g's list is that of step 1, which is not after step 5, "
        "so the search moves there.",
        "Doubling: 2 entries on in g's list is that of step 3, which is not after step 5, "
        "so the search moves there.",
        "Halving: the middle of the 4 entries left in g's list is that of step 6, which is after "
        "step 5, so it and the later ones are out.",
        "Halving: the middle of the 2 entries left in g's list is that of step 5, which is not "
        "after step 5, so the earlier ones are out.",
        "g's last entry up to step 5 is that of step 5: level 3, parent b.",
    ]


def test_a_replay_says_why_the_cursor_moves():
    told = story(view_of(sample("store_pointers"), "skip", 0, 1, k=3))
    assert told[-4:-2] == [
        "Replay: x's cursor moves past a, because step 1 deleted a→x.",
        "Replay: x's cursor moves past y, which is on level 2, "
        "while a parent of x must be on level 1.",
    ]
    assert told[-2].startswith("b is on level 1")


@pytest.mark.parametrize(
    ("signs", "refused"),
    [("", ""), ("++", "pointers skip"), ("--", "changes"), ("+-", "pointers changes skip")],
)
def test_the_predicted_signs_alone_decide_which_stores_are_offered(signs, refused):
    both = Update("+", "s", "b"), Update("-", "s", "b")
    scenario = Scenario(source="s", predicted=tuple(Update(s, "s", "a") for s in signs), real=both)
    assert list(refusals(scenario)) == refused.split()
    for store in KINDS.keys() - refusals(scenario).keys():
        assert_ends_in_the_snapshot(scenario, view_of(scenario, store, 0, len(signs)))


def test_m_counts_each_arc_that_ever_exists_once():
    flips = tuple(Update(sign, "a", "f") for sign in "+-+")
    path = Scenario(source="a", edges=tuple(pairwise("abcdef")), predicted=flips, directed=False)
    assert named({}, view_of(path, "auto", 0, 3)["sizes"]) == "n = 6, m = 12, T = 3"


def test_a_refusal_names_the_step():
    assert "predicted step 2 deletes" in refusals(sample("store_full"))["changes"]


def test_names_are_never_part_of_a_sentence():
    scenario = Scenario(
        source=MARKUP_NAMES[0],
        edges=tuple(pairwise(MARKUP_NAMES)),
        predicted=(Update("-", *MARKUP_NAMES[3:5]),),
    )
    view = view_of(scenario, "skip", 0, 1)
    assert list(view.pop("names").values()) == MARKUP_NAMES
    assert not any(name in json.dumps(view) for name in MARKUP_NAMES)


@pytest.mark.slow
@pytest.mark.parametrize("store", ["auto", "skip"])
def test_a_large_case_is_cut_down_and_says_so(store):
    graph = with_options(generate_graph("grid", 324), setting="decremental")
    scenario = replace(graph, predicted=random_updates(graph, MOST_STEPS + 20, "decremental"))
    view = view_of(scenario, store, 0, 60)
    assert len(view["rows"]) * len(view["columns"]) <= MOST_CELLS
    assert "first 400 of 420 predicted steps" in view["omitted"]
    assert "19 of 324 vertices" in view["omitted"]
    assert "that the grid leaves out" in story(view)[-1]
    assert view["costs"][0]["worst"]["exact"] == (store == "auto")
    assert_ends_in_the_snapshot(replace(scenario, predicted=scenario.predicted[:60]), view)
