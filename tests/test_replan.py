"""Predictions that recover: `revise`, and the option `replan`."""

from dataclasses import asdict, replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbfs import DynamicBFS
from dynbfs.engine import events as ev
from dynbfs.engine.options import CHOICES, Options
from dynbfs.formats.scenario_file import read_scenario, write_scenario
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Update
from dynbfs.scenario.sequences import random_updates
from dynbfs.scenario.variants import with_option
from tests import oracle
from tests.support import ALL_OPTIONS, each, sample, with_options
from tests.test_engine_properties import draw_case

few = settings(max_examples=settings().max_examples // 10)


def graphs(scenario, sequence, known={}):  # noqa: B006
    """`oracle.graphs`, which is the same from one update to the next."""
    if known.get(sequence, [None])[0] is not scenario:
        known[sequence] = scenario, oracle.graphs(scenario, sequence)
    return known[sequence][1]


def check_update(bfs, scenario, j):
    """Against networkx, as if the prediction had been `scenario.predicted` from the start."""
    step, source = bfs.update(*scenario.real[j - 1]), scenario.source
    predicted, real = graphs(scenario, "predicted"), graphs(scenario, "real")[j]
    asks = bfs.level, bfs.parent, bfs.upper_parents
    oracle.assert_bfs_tree(real, source, *({v: ask(v) for v in real} for ask in asks))
    i = oracle.exact_prefix(scenario, j)
    assert bfs.errors() == (j - i, *oracle.vertex_errors(predicted[i], real, source))
    if scenario.options.predicts:
        assert step.batch_size == len(oracle.arcs(predicted[step.base]) ^ oracle.arcs(real))
        assert bfs.corrected_errors()[1:] == oracle.vertex_errors(
            predicted[step.base], real, source
        )
    return step


def started(scenario):
    graph = oracle.graphs(scenario, "real")[0]
    return DynamicBFS(graph, scenario.source, scenario.predicted, **asdict(scenario.options))


@each([options for options in ALL_OPTIONS if options.predicts])
@few
@given(data=st.data(), patience=st.integers(1, 3))
def test_replans_come_after_n_misses_and_every_answer_is_right(options, data, patience):
    scenario = with_options(draw_case(data, options), replan=patience)
    # In the order in which `DynamicBFS` reads them, since the work of a cursor depends on it.
    scenario = replace(scenario, edges=tuple(oracle.graphs(scenario, "real")[0].edges))
    events, names = [], scenario.vertices
    bfs, watched = started(scenario), scenario.engine(events.append)
    misses, origin, due = 0, 0, []
    for j, update in enumerate(scenario.numbered("real"), 1):
        events.clear()
        watched.release()
        replanned = [event for event in events if isinstance(event, ev.Replanned)]
        assert len(replanned) == (misses == patience)
        for event in replanned:
            misses, origin = 0, event.step
            due.append((j - 1, len(event.predicted), event.work))
            named = tuple(Update(sign, names[u], names[v]) for sign, u, v in event.predicted)
            scenario = replace(scenario, predicted=scenario.real[: j - 1] + named)
        step = check_update(bfs, scenario, j)
        assert step == watched.update(*update)
        assert step.base >= origin
        misses = 0 if step.outcome == "hit" else misses + 1
    assert [replan[:3] for replan in bfs.replans] == due


@each(ALL_OPTIONS)
@few
@given(data=st.data())
def test_a_revision_is_a_prediction_that_was_right_so_far(options, data):
    scenario = draw_case(data, options)
    bfs, real = started(scenario), scenario.real
    for j in range(1, len(real) + 1):
        if data.draw(st.integers(0, 3)) == 0:
            future = data.draw(st.sampled_from([real[j - 1 :], real[j:], scenario.predicted]))
            assert bfs.revise(future)[:2] == (j - 1, len(future))
            assert bfs.errors() == (0, 0, 0)
            scenario = replace(scenario, predicted=real[: j - 1] + future)
        step = check_update(bfs, scenario, j)
        assert step.outcome == "hit" or scenario.predicted != real or not options.predicts


@given(st.sampled_from([o for o in ALL_OPTIONS if o.predicts]), st.data())
def test_skipped_updates_replan_alike(options, data):
    scenario = with_options(draw_case(data, options), replan=2)
    skipping, answering = scenario.engine(), scenario.engine()
    for update in scenario.numbered("real"):
        assert skipping.skip(*update) == (answering.update(*update).outcome == "hit")
    assert [replan[:3] for replan in skipping.replans] == [r[:3] for r in answering.replans]


GRAPH = generate_graph("random", 60)
REAL = random_updates(GRAPH, 120, "fully-dynamic")
OTHER = tuple(Update("+", "x", f"y{i}") for i in range(6))
TOGGLES = tuple(Update(sign, "0", "z") for sign in "+-" * 50)
MISTAKES = {
    "missing": (REAL[:10] + REAL[11:], REAL),
    "several missing": (REAL[:10] + REAL[16:], REAL),
    "extra": (REAL[:10] + OTHER[:1] + REAL[10:], REAL),
    "several extra": (REAL[:10] + OTHER + REAL[10:], REAL),
    "replaced": (REAL[:10] + OTHER[:1] + REAL[11:], REAL),
    "early": (REAL[:10] + REAL[11:50] + REAL[10:11] + REAL[50:], REAL),
    "missing among toggles": (TOGGLES, TOGGLES[:9] + OTHER[:1] + TOGGLES[9:]),
    "extra among toggles": (TOGGLES[:9] + OTHER[:1] + TOGGLES[9:], TOGGLES),
}


@pytest.mark.slow
@pytest.mark.parametrize("patience", [1, 3])
@pytest.mark.parametrize("correction", CHOICES["correction"])
@pytest.mark.parametrize("mistake", MISTAKES)
def test_the_hits_come_back(mistake, correction, patience):
    predicted, real = MISTAKES[mistake]
    options = Options(correction=correction, replan=patience)
    bfs = started(replace(GRAPH, predicted=predicted, real=real, options=options))
    hits = [bfs.update(*update).outcome == "hit" for update in real]
    # Among toggles, an old snapshot is right at every other update: three misses never come.
    assert all(hits[25:]) or (mistake, patience, bfs.replans) == ("extra among toggles", 3, [])


def test_without_replan_one_missing_update_ends_the_hits():
    bfs = started(replace(GRAPH, predicted=MISTAKES["missing"][0]))
    assert [bfs.update(*update).outcome for update in REAL].count("hit") == 10
    assert bfs.replans == []


def test_a_replan_follows_the_latest_revision():
    bfs = DynamicBFS(nx.path_graph(5, nx.DiGraph), 0, [("-", 0, 1)], replan=1)
    bfs.revise([("+", 0, 2), ("+", 0, 3)])
    steps = [bfs.update("+", 0, v) for v in (4, 2, 3)]
    assert [step[:2] for step in steps] == [("repair", 0), ("hit", 2), ("hit", 3)]


def test_a_bad_revision_changes_nothing_and_warnings_keep_their_steps():
    bfs = DynamicBFS(nx.path_graph(3, nx.DiGraph), 0, [("+", 0, 1), ("+", 0, 2), ("+", 1, 1)])
    bfs.update("+", 0, 1)
    with pytest.raises(ValueError, match="predicted update 2: the vertex 9 is not"):
        bfs.revise([("+", 2, 0), ("+", 0, 9)])
    assert bfs.update("+", 0, 2).outcome == "hit"
    bfs.revise([("+", 2, 0), ("-", 2, 1)])
    assert bfs.warnings == [
        ("predicted", 1, "present"),
        ("predicted", 4, "absent"),
        ("real", 1, "present"),
    ]


@pytest.mark.parametrize("correction", CHOICES["correction"])
def test_the_printed_algorithm_can_be_revised(correction):
    bfs = DynamicBFS(nx.path_graph(4, nx.DiGraph), 0, printed=True, correction=correction)
    bfs.update("+", 0, 2)
    bfs.revise([("-", 0, 2)])
    assert (bfs.update("-", 0, 2).outcome, bfs.level(3)) == ("hit", 3)
    assert (bfs.update("+", 0, 3)[:3], bfs.level(3)) == (("repair", 2, 1), 1)


def test_the_option_is_saved_only_when_set_and_gives_way_to_others():
    plain, replanning = sample("skipped_update"), sample("skipped_update", replan=2)
    assert "replan" not in write_scenario(plain)
    assert read_scenario(write_scenario(replanning).encode(), "").scenario == replanning
    assert with_option(replanning.options, "strategy", "resume").replan == 2
    assert with_option(replanning.options, "strategy", "classical").replan is None
