"""What the frames show is true, and can be drawn."""

import os
import re
import subprocess
import sys
from dataclasses import astuple, replace
from itertools import accumulate, pairwise

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbfs.engine.options import CHOICES, Options
from dynbfs.host.samples import FIRST
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import random_updates
from dynbfs.scenario.variants import with_option
from dynbfs.trace.build import build_trace
from dynbfs.trace.schema import Result
from scripts import schema_types
from tests import oracle, replay
from tests.replay import trace_of
from tests.support import (
    ALL_OPTIONS,
    CASES,
    MARKUP_NAMES,
    ROOT,
    SAMPLES,
    case,
    each,
    load,
    sample,
    scenarios,
    shared,
    with_options,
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
    for j, step in enumerate(trace.results, 1):
        detail = trace.details[j].choice
        start = real[detail.since]
        assert start == predicted[detail.since]
        assert list(detail.distances) == [len(graph ^ real[j]) for graph in predicted]
        happened, foreseen = real[j] ^ start, predicted[step.base] ^ start
        sets = [getattr(detail, name).first for name in ("matched", "predicted_only", "real_only")]
        assert [replay.arcs(trace, (edge for _, edge in found)) for found in sets] == [
            happened & foreseen,
            foreseen - happened,
            happened - foreseen,
        ]
        check_matching(scenario, detail)
        for name, other in detail.corrections.items():
            allowed = oracle.allowed_bases(
                with_options(scenario, correction=name), j, predicted, real
            )
            assert other.base in allowed
            alone = with_options(scenario, correction=name).engine()
            assert [alone.update(*u) for u in scenario.numbered("real")[:j]][-1] == astuple(other)
            assert other.batch_size == len(predicted[other.base] ^ real[j])


def check_matching(scenario, choice):
    """A line joins two changes of one edge, and the batch has just the edges of P and A."""
    ids = scenario.ids()

    def edge(update):
        return (tuple if scenario.directed else frozenset)(ids[v] for v in update[1:])

    for step, role, partner in choice.predicted:
        assert (role == "matched") == (partner is not None)
        if partner:
            assert edge(scenario.predicted[step - 1]) == edge(scenario.real[partner - 1])
    batch = [edge(scenario.predicted[it.step - 1]) for it in choice.predicted if it.role == "batch"]
    batch += [edge(scenario.real[it.step - 1]) for it in choice.real if it.role == "batch"]
    size = choice.predicted_only.size + choice.real_only.size
    assert len(set(batch)) == len(batch) == size or size > 8


@given(st.sampled_from([o for o in ALL_OPTIONS if not o.cursors]), st.data())
def test_work_keeps_its_bound_and_the_tally_adds_up(options, data):
    scenario = replace(data.draw(scenarios(options.setting)), options=options)
    trace = trace_of(scenario)
    for j, result in enumerate(trace.results, 1):
        bound = trace.details[j].bound
        assert (bound is not None) == (options.strategy == "rollback")
        assert not bound or result.work <= bound.value
    for strategy, sums in {**trace.tally.rivals, options.strategy: trace.tally.own}.items():
        engine = replace(scenario, options=with_option(options, "strategy", strategy)).engine()
        assert sums == [*accumulate(engine.update(*it).work for it in scenario.numbered("real"))]


def test_the_first_sample_wins_and_then_errs():
    trace = trace_of(sample(FIRST))
    assert [it.outcome for it in trace.results] == ["hit", "hit", "repair"]
    assert all(5 * trace.tally.own[-1] < sums[-1] for sums in trace.tally.rivals.values())


def test_the_golden_narration():
    trace = trace_of(sample("tour"))
    lines = [
        f"{step} {it.phase} {'/'.join(it.calls)}: {replay.sentence(trace.names, it)}"
        for _, step, it, _, _ in replay.frames(trace)
    ]
    assert lines == (ROOT / "tests" / "golden_tour.txt").read_text(encoding="utf-8").splitlines()


def test_the_pseudocode_is_that_of_the_setting():
    def text(name, **options):
        return " ".join(line.text for line in trace_of(case(name, **options)).method.code)

    assert "L_L" not in text("figure_incremental", setting="incremental")
    assert "L_R" not in text("figure_decremental", setting="decremental")
    assert "budget" not in text("figure_fully_dynamic", fallback=False)
    assert all(word in text("figure_fully_dynamic") for word in ("L_L", "L_R", "budget", "waits"))


def test_no_text_of_the_user_is_in_a_sentence():
    names = [*MARKUP_NAMES, "@0", "$UP$"]
    scenario = Scenario(source=names[0], edges=tuple(pairwise(names)))
    plain = replace(
        scenario, vertices=(), source="0", edges=tuple((f"{v}", f"{v + 1}") for v in range(9))
    )
    traces = [
        trace_of(replace(s, real=(Update("-", *s.edges[1]),), title="<b>"))
        for s in (scenario, plain)
    ]
    assert traces[0].captions == traces[1].captions


@pytest.mark.slow
def test_the_trace_does_not_depend_on_the_hash_seed():
    code = (
        "from dynbfs.trace.schema import to_json; from dynbfs.trace.build import build_trace; "
        "from dynbfs.formats.scenario_file import read_scenario as read; "
        "data = open('sample_graphs/florentine_families.json', 'rb').read(); "
        "print(to_json(build_trace(read(data, '').scenario)))"
    )
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", code], cwd=ROOT, env={**os.environ, "PYTHONHASHSEED": seed}
        )
        for seed in "123"
    }
    assert len(outputs) == 1


def large_case(**options):
    scenario = generate_graph("grid", 900, directed=False)
    real = (Update("-", "0", "1"), Update("+", "0", "465"), Update("-", "0", "465"))
    real += random_updates(replace(scenario, real=real), 400, "incremental")
    return with_options(replace(scenario, predicted=real[1:], real=real), **options)


@pytest.mark.slow
@pytest.mark.parametrize("strategy", CHOICES["strategy"])
def test_a_large_run_is_recorded_in_part(strategy):
    scenario = large_case(strategy=strategy)
    trace = trace_of(scenario, 2, room=12_000)
    graphs = oracle.graphs(replace(scenario, real=scenario.real[:12]), "real")
    for _, step, caption, state, _ in replay.frames(trace):
        if caption.phase == "answer":
            check_tree(scenario, graphs[step], trace, state)
    assert 2 in trace.details
    assert (len(trace.results), trace.results[-1]) == (403, Result("miss"))


def test_the_javascript_types_are_those_of_the_schema():
    assert schema_types.TARGET.read_text(encoding="utf-8") == schema_types.declarations()


def test_a_case_past_the_players_limit_is_refused():
    with pytest.raises(InputError, match="20,001 vertices, and the player takes up to 20,000"):
        trace_of(generate_graph("path", 20_001))
