"""Every combination of options, against networkx and brute force."""

import random
from dataclasses import asdict
from itertools import accumulate, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs import DynamicBFS
from dynbfs.engine.options import CHOICES, Options
from dynbfs.engine.prefix_min import PrefixMin
from tests import oracle
from tests.support import (
    CASES,
    SAMPLES,
    load,
    random_scenario,
    scenarios,
    shared,
    with_options,
)

ALL_OPTIONS = [
    Options(**dict(zip(CHOICES, values, strict=True)), fallback=fallback)
    for values in product(*CHOICES.values())
    for fallback in (True, False)
]
every_option = pytest.mark.parametrize(
    "options", ALL_OPTIONS, ids=lambda o: "-".join(map(str, asdict(o).values()))
)


def check_run(scenario):
    """Check everything that can be said of each update, and return the steps."""
    predicted, real = oracle.graphs(scenario, "predicted"), oracle.graphs(scenario, "real")
    predicted_arcs, real_arcs = [*map(oracle.arcs, predicted)], [*map(oracle.arcs, real)]
    source, names, options = scenario.source, scenario.vertices, scenario.options
    bfs = DynamicBFS(real[0], source, scenario.predicted, **asdict(options))
    steps = []
    for j, update in enumerate(scenario.real, 1):
        step = bfs.update(*update)
        steps.append(step)
        answers = [{v: ask(v) for v in names} for ask in (bfs.level, bfs.parent, bfs.upper_parents)]
        oracle.assert_bfs_tree(real[j], source, *answers)

        assert step.base in oracle.allowed_bases(scenario, j, predicted_arcs, real_arcs)
        assert step.batch_size == len(predicted_arcs[step.base] ^ real_arcs[j])
        assert (step.outcome == "hit") == (step.batch_size == 0)

        i = oracle.exact_prefix(scenario, j)
        assert bfs.errors() == (j - i, *oracle.vertex_errors(predicted[i], real[j], source))
        eta_v, eta_star = oracle.vertex_errors(predicted[step.base], real[j], source)
        edges = step.batch_size // (1 if scenario.directed else 2)
        assert bfs.corrected_errors() == (edges, eta_v, eta_star)

        n, m = len(names), len(real_arcs[j])
        if step.outcome == "rebuild":
            assert options.fallback
            assert 2 * (step.batch_size + eta_star) > n + m
            assert step.work <= n + 2 * m
        else:
            error = eta_v if options.setting == "incremental" else eta_star
            assert step.batch_size <= step.work <= 2 * (step.batch_size + error)
            assert step.work <= n + m or not options.fallback
    return steps


@every_option
@given(data=st.data())
def test_every_update_is_right_and_within_its_bound(options, data):
    check_run(with_options(data.draw(scenarios(options.setting)), **asdict(options)))


def test_larger_mixed_batches_reach_every_outcome():
    rng, outcomes = random.Random(1), set()
    for _ in range(300):
        scenario = random_scenario(rng, most_vertices=22)
        scenario = with_options(scenario, correction="none", fallback=rng.random() < 0.5)
        outcomes |= {step.outcome for step in check_run(scenario)}
    assert outcomes == {"hit", "repair", "rebuild"}


@every_option
@given(data=st.data())
def test_rollback_restores_every_snapshot_exactly(options, data):
    scenario = with_options(data.draw(scenarios(options.setting)), **asdict(options))

    def snapshots(engine):
        trees = map(engine.prediction.store.load, range(len(scenario.predicted) + 1))
        return [(t.states(), {k: c for k, c in t.width.items() if c}, t.journal) for t in trees]

    untouched, engine = snapshots(scenario.engine()), scenario.engine()
    for update in scenario.numbered("real"):
        engine.update(*update)
        engine.release()
        assert snapshots(engine) == untouched


@given(scenarios())
def test_an_observer_changes_no_result(scenario):
    plain, watched = scenario.engine(), scenario.engine(lambda event: None)
    for update in scenario.numbered("real"):
        assert plain.update(*update) == watched.update(*update)
        assert plain.tree.states() == watched.tree.states()


@pytest.mark.parametrize("correction", CHOICES["correction"])
@pytest.mark.parametrize("fallback", [True, False])
@pytest.mark.parametrize("path", CASES + SAMPLES, ids=lambda path: path.stem)
def test_cases_and_samples(path, fallback, correction):
    assert check_run(load(path, correction=correction, fallback=fallback))


@pytest.mark.parametrize("correction", CHOICES["correction"])
def test_hospital_ward(correction):
    assert len(check_run(load(shared("cases/hospital_ward.json"), correction=correction))) == 200


@given(st.lists(st.integers(-1, 1), min_size=1, max_size=40), st.data())
def test_prefix_min_agrees_with_a_scan(terms, data):
    tree = PrefixMin(terms)
    for _ in range(3):
        positions = data.draw(st.sets(st.sampled_from(range(len(terms)))))
        tree.negate(positions)
        terms = [-term if k in positions else term for k, term in enumerate(terms)]
        sums = list(accumulate(terms))
        for target in range(len(terms) + 1):
            best = min(range(len(terms)), key=lambda k: (sums[k], abs(k - target), k))
            assert tree.lowest_near(target) == best
