"""Every combination of options, against networkx and brute force."""

import random
from dataclasses import asdict, replace
from itertools import accumulate

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbfs import DynamicBFS
from dynbfs.engine.options import CHOICES
from dynbfs.engine.prefix_min import PrefixMin
from dynbfs.engine.tree import INF
from dynbfs.engine.upper import first, minus, plus, upper
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import Noise, noisy_prediction
from tests import oracle
from tests.support import (
    ALL_OPTIONS,
    CASES,
    SAMPLES,
    each,
    load,
    random_scenario,
    scenarios,
    shared,
    with_options,
)

DEFAULTS = {"strategy": "rollback", "printed": False, "replan": None}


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

        if options.predicts:
            assert step.base in oracle.allowed_bases(scenario, j, predicted_arcs, real_arcs)
        else:
            assert step.base is None
        base = predicted[step.base] if options.predicts else real[j - 1]
        assert step.batch_size == len(oracle.arcs(base) ^ real_arcs[j])
        assert (step.outcome == "hit") == (step.batch_size == 0)

        i = oracle.exact_prefix(scenario, j)
        assert bfs.errors() == (j - i, *oracle.vertex_errors(predicted[i], real[j], source))
        edges = step.batch_size // (1 if scenario.directed else 2)
        assert bfs.corrected_errors() == (edges, *oracle.vertex_errors(base, real[j], source))
        check_work(scenario, step, base if options.strategy == "rollback" else real[j - 1], real[j])
    return steps


def check_work(scenario, step, start, graph):
    """The bounds on one update, which took the tree of `start` to that of `graph`."""
    options, n, m = scenario.options, len(graph), len(oracle.arcs(graph))
    batch = len(oracle.arcs(start) ^ oracle.arcs(graph))
    eta_v, eta_star = oracle.vertex_errors(start, graph, scenario.source)
    bound = 2 * (batch + eta_star)
    if options.setting == "incremental":
        bound = batch + eta_v
    elif options.descent == "jump":
        bound = 2 * (batch + eta_v)
    elif options.cursors:  # they also pass deleted entries, and those of vertices that stay put
        first = oracle.graphs(replace(scenario, real=()), "real")[0]
        bound = 2 * (batch + oracle.vertex_errors(start, graph, scenario.source, first)[1])
        bound += len(oracle.arcs(first))
    budget = min(n + m, max(500, (n + m) // 8))
    if step.outcome == "hit":
        assert step.work == 0
    elif options.strategy == "recompute":
        assert (step.outcome, step.work <= m) == ("rebuild", True)
    elif step.outcome == "rebuild":
        assert options.fallback
        assert budget < bound
        assert step.work <= budget + m
    else:
        assert batch <= step.work <= bound
        assert step.work <= budget or not options.fallback


def draw_case(data, options):
    """A scenario under `options`, with any fallback and any k."""
    k = data.draw(st.integers(1, 4)) if options.store == "skip" else None
    options = replace(options, fallback=data.draw(st.booleans()), k=k)
    return replace(data.draw(scenarios(options.setting)), options=options)


@each(ALL_OPTIONS)
@settings(max_examples=settings().max_examples // 3)
@given(data=st.data())
def test_every_update_is_right_and_within_its_bound(options, data):
    check_run(draw_case(data, options))


@pytest.mark.slow
@pytest.mark.parametrize("descent", CHOICES["descent"])
def test_larger_mixed_batches_reach_every_outcome(descent):
    rng, outcomes = random.Random(1), set()
    for _ in range(300):
        scenario = random_scenario(rng, most_vertices=22)
        scenario = with_options(
            scenario, correction="none", descent=descent, fallback=rng.random() < 0.5
        )
        outcomes |= {step.outcome for step in check_run(scenario)}
    assert outcomes == {"hit", "repair", "rebuild"}


@pytest.mark.parametrize(("n", "budget"), [(100, 199), (250, 499), (600, 500), (4000, 999)])
def test_a_large_graph_gives_up_at_an_eighth_of_its_size(n, budget):
    path = generate_graph("path", n)
    assert path.engine().budget == budget
    shortcuts = [Update("+", "0", str(v)) for v in (n - 20, n // 2, 2)]
    steps = check_run(replace(path, real=tuple(shortcuts)))
    assert (steps[0].outcome, steps[-1].outcome) == ("repair", "rebuild" if n > 500 else "repair")


@each([o for o in ALL_OPTIONS if (o.strategy, o.correction) == ("rollback", "nontrivial")])
@given(data=st.data())
def test_rollback_restores_every_snapshot_exactly(options, data):
    scenario = draw_case(data, options)

    def snapshots(engine):
        trees = map(engine.prediction.store.load, range(len(scenario.predicted) + 1))
        return [(t.states(), {k: c for k, c in t.width.items() if c}, t.journal) for t in trees]

    untouched, engine = snapshots(scenario.engine()), scenario.engine()
    for update in scenario.numbered("real"):
        engine.update(*update)
        engine.release()
        assert snapshots(engine) == untouched


@given(st.sampled_from(ALL_OPTIONS), st.data())
def test_an_observer_changes_no_result(options, data):
    scenario = draw_case(data, options)
    plain, watched = scenario.engine(), scenario.engine(lambda event: None)
    for update in scenario.numbered("real"):
        assert plain.update(*update) == watched.update(*update)
        assert plain.tree.states() == watched.tree.states()


@pytest.mark.parametrize("correction", CHOICES["correction"])
@pytest.mark.parametrize("fallback", [True, False])
@pytest.mark.parametrize("path", CASES + SAMPLES, ids=lambda path: path.stem)
def test_cases_and_samples(path, fallback, correction):
    assert check_run(load(path, **DEFAULTS, correction=correction, fallback=fallback))


@pytest.mark.slow
@pytest.mark.parametrize("correction", CHOICES["correction"])
def test_hospital_ward(correction):
    assert len(check_run(load(shared("cases/hospital_ward.json"), correction=correction))) == 200


@each([o for o in ALL_OPTIONS if not o.predicts or o.strategy == "resume"][::3])
@given(data=st.data())
def test_nothing_of_a_kept_answer_leaks_into_a_snapshot(options, data):
    scenario = draw_case(data, options)
    engine = scenario.engine()
    for update in scenario.numbered("real"):
        engine.update(*update)
    for k, graph in enumerate(oracle.graphs(scenario, "predicted")):
        depth = nx.single_source_shortest_path_length(graph, scenario.source)
        assert engine.prediction.store.levels(k) == [depth.get(v, INF) for v in scenario.vertices]


PARTIAL = [o for o in ALL_OPTIONS if o.setting != "fully-dynamic"]


@each([o for o in PARTIAL if (o.strategy, o.correction) == ("resume", "none")])
@given(data=st.data())
def test_resume_meets_the_total_bound(options, data):
    """Each vertex counts with the largest degree that it has had."""
    scenario = with_options(draw_case(data, options), fallback=False)
    real, j = oracle.graphs(scenario, "real"), len(scenario.real)
    i = oracle.exact_prefix(scenario, j)
    largest = real[0] if options.setting == "decremental" else real[j]
    _, eta_star = oracle.vertex_errors(real[i], real[j], scenario.source, largest)
    eta_e = (j - i) * (1 if scenario.directed else 2)
    once_a_level = len(oracle.arcs(largest)) + eta_e if options.cursors else 0
    assert sum(step.work for step in check_run(scenario)) <= eta_e + 2 * eta_star + once_a_level


@pytest.mark.parametrize("descent", CHOICES["descent"])
@pytest.mark.parametrize("toggled", [1, 3, 5, 60])
def test_a_hub_and_busy_edges(toggled, descent):
    """UP lists longer than a tuple, and edges with so many places that the slopes are copied."""
    rng = random.Random(toggled)
    edges = [edge for v in range(40) for edge in (("s", f"v{v}"), (f"v{v}", "hub"))]
    pool, present, real = rng.sample(edges, toggled), set(edges), []
    for edge in rng.choices(pool, k=70):
        real.append(Update("-" if edge in present else "+", *edge))
        present ^= {edge}
    scenario = Scenario(source="s", edges=tuple(edges), real=tuple(real))
    predicted = noisy_prediction(scenario, Noise(reorder=0.1, add=0.05, drop=0.05), toggled)
    check_run(with_options(replace(scenario, predicted=predicted), descent=descent))


@given(st.randoms(use_true_random=True), st.integers(0, 200))
def test_an_up_list_keeps_its_order_and_its_past(rng, length):
    members = rng.sample(range(400), length)
    versions = [(upper(members), members)]
    for _ in range(60):
        up, members = rng.choice(versions[-3:])
        u = rng.choice(members) if members and rng.random() < 0.6 else rng.randrange(400)
        if u in members:
            versions.append((minus(up, u), [member for member in members if member != u]))
        else:
            versions.append((plus(up, u), [*members, u]))
        assert (u in up, u in versions[-1][0]) == (u in members, u not in members)
    for up, members in versions:
        assert (list(up), len(up), first(up)) == (members, len(members), [*members, None][0])


@pytest.mark.parametrize("mistake", [[], [("+", 2, 17), ("+", 1, 15)]])
def test_a_toggled_edge_reverses_its_slopes_once_not_at_each_update(mistake, monkeypatch):
    reversed_, negate = [], PrefixMin.negate
    monkeypatch.setattr(PrefixMin, "negate", lambda it, at: negate(it, reversed_.extend(at) or at))
    toggles = [(sign, 3, 9) for sign in "+-" * 100]
    bfs = DynamicBFS(nx.path_graph(20, nx.DiGraph), 0, mistake + toggles)
    steps = [bfs.update(*update) for update in [("+", 1, 15), *toggles]]
    assert {step.batch_size for step in steps} == {1}
    assert len(reversed_) <= 2 * len(toggles)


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
