"""Algorithm 5 as printed: it fails where it is known to, and the player says where."""

import random
from itertools import islice

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.engine.options import CHOICES
from tests import oracle, replay
from tests.support import case, random_scenario, sample, scenarios, with_options


@pytest.mark.parametrize(
    ("name", "step", "kind", "text"),
    [
        ("wrong_level", 3, "rescued", "e is on level 3, but a plain BFS puts it on level 4"),
        ("wrong_parent", 2, "rescued", "d hangs under e, but a plain BFS allows only c"),
        ("empty_up", 2, "rescued", "UP[b] is empty, but a plain BFS finds c"),
        ("surviving_edge", 2, "lifted", "b is on level 1, but a plain BFS puts it on level 2"),
    ],
)
def test_the_verdict_points_at_the_frame_and_the_vertex(name, step, kind, text):
    trace = replay.trace_of(sample(f"printed_{name}"))
    verdicts = [*trace.check.verdicts.values()]
    assert [verdict.fault is not None for verdict in verdicts] == [False] * (step - 1) + [True]
    moment = next(islice(replay.frames(trace), verdicts[-1].fault, None))
    assert (moment.caption.kind, moment.caption.vertices) == (kind, (*moment.state.wrong,))
    assert text in replay.sentence(trace.names, verdicts[-1])


def test_the_cost_above_the_bound():
    trace = replay.trace_of(sample("printed_over_bound"))
    assert trace.results[1].work > 3000
    assert "is only 80" in trace.check.verdicts[2].text


def test_it_plays_the_figure_rightly():
    trace = replay.trace_of(case("figure_fully_dynamic", printed=True))
    assert trace.check.wrong == []


@pytest.mark.parametrize("setting", ["incremental", "decremental"])
def test_with_one_sign_alone_it_is_right(setting):
    rng = random.Random(2)
    for _ in range(40):
        options = {"setting": "fully-dynamic", "correction": "none", "fallback": False}
        scenario = with_options(random_scenario(rng, setting), printed=True, **options)
        assert replay.trace_of(scenario).check.wrong == []


@given(scenarios(), st.sampled_from(CHOICES["correction"]))
def test_skip_calls_a_hit_what_update_does(scenario, correction):
    for given_case in (scenario, case("insert_then_delete")):
        printed = with_options(given_case, printed=True, correction=correction)
        skipping, answering = printed.engine(), printed.engine()
        for update in printed.numbered("real"):
            assert skipping.skip(*update) == (answering.update(*update).outcome == "hit")


@given(scenarios(), st.sampled_from(CHOICES["correction"]), st.booleans())
def test_the_verdict_is_that_of_networkx_and_the_snapshots_stay_right(
    scenario, correction, fallback
):
    scenario = with_options(scenario, printed=True, correction=correction, fallback=fallback)
    real, predicted = oracle.graphs(scenario, "real"), oracle.graphs(scenario, "predicted")
    trace = replay.trace_of(scenario)
    for _, step, caption, state, _ in replay.frames(trace):
        assert set(caption.calls) <= {line.name for line in trace.method.code}
        tree = replay.tree(trace, state)
        if caption.kind == "wrong":
            assert state.wrong
            with pytest.raises(AssertionError):
                oracle.assert_bfs_tree(real[step], scenario.source, *tree)
        elif caption.phase == "answer":
            oracle.assert_bfs_tree(real[step], scenario.source, *tree)
        elif caption.kind == "loaded":
            oracle.assert_bfs_tree(predicted[trace.results[step - 1].base], scenario.source, *tree)
