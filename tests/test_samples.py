"""Each sample shows what its notes promise."""

import networkx as nx
import pytest

from dynbfs.scenario.checks import warnings
from tests import oracle, replay
from tests.support import SAMPLES, case, load, sample


def steps(name, **options):
    scenario = sample(name, **options)
    engine = scenario.engine()
    return [engine.update(*update) for update in scenario.numbered("real")]


def kinds(name, step):
    trace = replay.trace_of(sample(name))
    return {caption.kind for _, at, caption, _, _ in replay.frames(trace) if at == step}


@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_a_sample_explains_itself_and_has_no_warning(path):
    scenario = load(path)
    assert scenario.title
    assert scenario.notes
    assert warnings(scenario) == []


def test_the_tour():
    assert [step[:2] for step in steps("tour")] == [
        *(("hit", 1), ("repair", 1), ("hit", 3)),
        *(("repair", 3), ("repair", 3), ("repair", 4)),
    ]
    assert {"falls", "lifted", "restored"} <= kinds("tour", 5)


def test_perfect_prediction():
    assert {(step.outcome, step.work) for step in steps("perfect_prediction")} == {("hit", 0)}


def test_reordering():
    assert [step.batch_size for step in steps("reordering")] == [1, 2, 0, 0, 0]
    assert [step.batch_size for step in steps("reordering", correction="none")] == [1, 2, 3, 4, 5]


def test_skipped_update():
    assert [step.batch_size for step in steps("skipped_update")] == [0, 1, 1, 1, 1]
    assert steps("skipped_update", correction="trivial")[-1].batch_size == 4


def test_cut_off_and_reconnection():
    assert "unreachable" in kinds("cut_off_and_reconnection", 1)
    assert "lifted" in kinds("cut_off_and_reconnection", 2)


def test_offsetting_updates():
    assert "falls" in kinds("offsetting_updates", 1)
    assert kinds("offsetting_updates", 2) & {"falls", "lifted", "rescued"} == {"rescued"}
    assert "waits" in kinds("offsetting_updates", 3)


def test_fallback():
    assert {"falls", "fallback", "restored", "bfs"} <= kinds("fallback", 1)
    assert steps("fallback", fallback=False)[0].work > steps("fallback")[0].work


def work(name, **options):
    return sum(step.work for step in steps(name, **options))


def test_each_variant_wins_on_its_own_sample():
    assert work("variant_resume") < work("variant_resume", strategy="rollback") / 2
    assert work("variant_jump") < work("variant_jump", descent="step") / 1.5
    classical = {"strategy": "classical", "fallback": False}
    assert work("variant_recompute") < work("variant_recompute", **classical) / 2
    assert work("variant_classical", strategy="rollback") == 0 < work("variant_classical")


def test_the_store_samples():
    assert "passes" in kinds("store_pointers", 2)
    assert "falls" in kinds("store_pointers", 4)
    assert steps("store_full")[0].base == 5


@pytest.mark.parametrize("name", ["incremental", "decremental", "fully_dynamic"])
def test_the_figures_are_the_cases(name):
    ours, theirs = sample(f"figure_{name}"), case(f"figure_{name}")
    assert (ours.edges, ours.predicted, ours.real) == (theirs.edges, theirs.predicted, theirs.real)


@pytest.mark.parametrize("name", ["karate_club", "florentine_families"])
def test_the_real_networks_are_those_of_networkx(name):
    theirs = nx.relabel_nodes(getattr(nx, f"{name}_graph")(), str)
    assert oracle.arcs(oracle.graphs(sample(name), "real")[0]) == oracle.arcs(theirs)


def test_only_nontrivial_correction_recovers_from_an_early_mistake():
    def work(correction):
        scenario = sample("early_mistake", correction=correction)
        engine = scenario.engine()
        return sum(engine.update(*update).work for update in scenario.numbered("real"))

    assert work("none") == work("trivial") > 5 * work("nontrivial")
