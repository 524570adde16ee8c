"""What the frames show is true, and can be drawn."""

import re
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbfs.engine.options import Options
from dynbfs.trace.build import build_trace
from tests import oracle, replay
from tests.replay import trace_of
from tests.support import (
    ALL_OPTIONS,
    CASES,
    SAMPLES,
    each,
    load,
    sample,
    scenarios,
    shared,
)


def check_trace(scenario, trace):
    real, predicted = oracle.graphs(scenario, "real"), oracle.graphs(scenario, "predicted")
    answered = []
    for _, step, caption, state, _ in replay.frames(trace):
        check_caption(trace, caption)
        for queue in (state.left, state.right):
            assert all(state.level[v] == at for v, own in queue.items() for at, _ in own)
        shown = replay.arcs(trace, state.edge)
        if caption.phase == "answer":
            answered.append(step)
            check_tree(scenario, real[step], trace, state)
            assert shown ^ replay.arcs(trace, state.mark) == oracle.arcs(real[step])
            assert not state.pending
            assert state.status.get("work", 0) == trace.results[step - 1].work
            assert not state.left | state.right | state.unreached | state.waiting
        elif caption.kind in ("loaded", "released"):
            graph = predicted[trace.results[step - 1].base]
            check_tree(scenario, graph, trace, state)
            assert shown == oracle.arcs(graph)
            assert not state.journal | state.was | state.mark
    for _, k, caption, state, _ in replay.replay(trace, trace.forecasts[0].snapshots):
        check_caption(trace, caption)
        if caption.kind == "snapshot":
            check_tree(scenario, predicted[k], trace, state)
    return answered


def check_tree(scenario, graph, trace, state):
    level, parent, up = replay.tree(trace, state)
    if trace.method.lists != "upper":
        assert not state.up
        up = {v: [] for v in up} | nx.predecessor(graph, scenario.source)
    oracle.assert_bfs_tree(graph, scenario.source, level, parent, up)
    for v, entries in enumerate(trace.in_lists):
        if v in state.parent:
            assert entries[state.cursor.get(v, 0)][0] == state.parent[v]


def check_caption(trace, caption):
    text = caption.text
    assert re.fullmatch(r"[^.]+\.", text), "one sentence"
    assert "None" not in text
    assert set(re.findall(r"\$(\w+)\$", text)) <= set(trace.glossary)
    assert caption.phase in {"start", "end", "browse", *dict(trace.method.phases)}
    assert set(caption.calls) <= {line.name for line in trace.method.code}


@each([o for o in ALL_OPTIONS if o.correction == "nontrivial" or o == Options(correction="none")])
@settings(max_examples=settings().max_examples // 6)
@given(data=st.data(), fallback=st.booleans())
def test_random_traces_are_true(options, data, fallback):
    scenario = data.draw(scenarios(options.setting))
    scenario = replace(scenario, options=replace(options, fallback=fallback))
    assert check_trace(scenario, trace_of(scenario)) == list(range(1, len(scenario.real) + 1))


@pytest.mark.parametrize("path", CASES + SAMPLES, ids=lambda path: path.stem)
def test_cases_and_samples_are_true(path):
    scenario = load(path, printed=False, replan=None)
    assert len(check_trace(scenario, trace_of(scenario))) == len(scenario.real)


@pytest.mark.slow
def test_the_hospital_ward_is_recorded_whole():
    scenario = load(shared("cases/hospital_ward.json"))
    assert len(check_trace(scenario, build_trace(scenario))) == 200


def test_a_run_without_room_is_recorded_in_parts():
    scenario = sample("karate_club")
    whole, part = trace_of(scenario), trace_of(scenario, first=5, room=700)
    recorded = check_trace(scenario, part)
    assert recorded[0] == 5
    assert 5 < recorded[-1] < 11
    assert part.details[6].choice == whole.details[6].choice
    assert part.results == whole.results


@given(st.sampled_from([o for o in ALL_OPTIONS if o.predicts]), st.data())
def test_the_choice_of_base_is_reported_truly(options, data):
    scenario = replace(data.draw(scenarios(options.setting)), options=options)
    trace = trace_of(scenario)
    real, predicted = (
        [*map(oracle.arcs, oracle.graphs(scenario, s))] for s in ("real", "predicted")
    )
