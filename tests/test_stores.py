"""Every store gives back every snapshot, within the paper's bounds on space and look-up."""

import math
import random
from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.engine.options import Options
from dynbfs.engine.tree import INF
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import random_updates
from tests import oracle
from tests.support import ALL_OPTIONS, each, scenarios, with_options

STORES = [o for o in ALL_OPTIONS if o == Options(setting=o.setting, store=o.store)]


def store_of(scenario, **options):
    return with_options(scenario, **options).engine().prediction.store


def probes_of(store, k):
    found = []
    store.probe = found.append
    store.load(k)
    return found


def dense(setting, n=24):
    """Every edge of a complete graph, inserted into a path or deleted, in a random order."""
    scenario = generate_graph("path", n)
    updates = random_updates(scenario, n * n, "incremental")
    if setting == "decremental":
        scenario = replace(scenario, edges=tuple(u[1:] for u in updates) + scenario.edges)
        updates = tuple(Update("-", u, v) for _, u, v in updates)
    return with_options(replace(scenario, predicted=updates), setting=setting)


@each(STORES)
@given(data=st.data(), k=st.integers(1, 5), rng=st.randoms(use_true_random=True))
def test_every_snapshot_comes_back_in_any_order(options, data, k, rng):
    scenario = replace(data.draw(scenarios(options.setting)), options=options)
    store = store_of(scenario, k=k if options.store == "skip" else None)
    graphs, names = oracle.graphs(scenario, "predicted"), scenario.vertices
    for step in [*range(len(graphs)), *rng.sample(range(len(graphs)), len(graphs))]:
        uppers, depth = nx.predecessor(graphs[step], scenario.source, return_seen=True)
        assert store.levels(step) == [depth.get(v, INF) for v in names]
        assert [store.entry(step, v) for v in range(len(names))] == store.load(step).entries()
        for v, (level, parent, up) in zip(names, store.load(step).states(), strict=True):
            assert level == depth.get(v, INF)
            assert (None if parent is None else names[parent]) in (uppers.get(v) or [None])
            assert {names[u] for u in up} == set(uppers.get(v, []) if options.upper_lists else [])


@pytest.mark.parametrize("store", ["full", "pointers"])
def test_whole_trees_take_n_entries_a_step_and_one_look_up(store):
    scenario = dense("decremental", 10)
    kept = store_of(scenario, store=store)
    assert len(list(kept.records())) == 10 * (len(scenario.predicted) + 1)
    assert len(probes_of(kept, 50)) == 1


def test_change_lists_are_quadratic_and_searched_by_halving_or_doubling():
    n, scenario = 24, dense("incremental")
    store, last = store_of(scenario, store="changes"), len(scenario.predicted)
    lengths = Counter(record.vertex for record in store.records())
    assert 2 * n < lengths.total() <= n * (n - 1) + n
    forward = [probe for k in range(last + 1) for probe in probes_of(store, k)]
    assert {probe.kind for probe in forward} <= {"double", "halve"}
    assert len(forward) <= 2 * lengths.total() + n * last
    backward = probes_of(store, 7)
    assert {probe.kind for probe in backward} == {"halve"}
    assert len(backward) <= sum(math.ceil(math.log2(length)) for length in lengths.values())


def test_doubling_costs_the_logarithm_of_the_leap():
    names = [str(v) for v in range(130)]
    shortcuts = tuple(Update("+", u, names[-1]) for u in names[-3::-1])
    scenario = Scenario(source="0", edges=tuple(nx.utils.pairwise(names)), predicted=shortcuts)
    store = store_of(scenario, setting="incremental", store="changes")
    assert [probe.at for probe in probes_of(store, 1)] == [1, 3, 2]
    assert [probe.at for probe in probes_of(store, 101)][:7] == [2, 4, 8, 16, 32, 64, 128]


@pytest.mark.parametrize("k", [1, 2, 5, 24])
def test_skip_trades_entries_for_replays(k):
    n, scenario = 24, dense("decremental")
    store = store_of(scenario, store="skip", k=k)
    per_level = Counter((record.vertex, record.state.level) for record in store.records())
    assert max(per_level.values()) <= math.ceil((n - 1) / k)  # every in-degree is n - 1
    assert per_level.total() <= len(scenario.edges) * n / k + n * n
    most = 0
    for step in random.Random(k).sample(range(len(scenario.predicted)), 60):
        replays = Counter(p.vertex for p in probes_of(store, step) if p.kind == "replay")
        most = max([most, *replays.values()])
    assert min(k - 1, 4) <= most <= k - 1


def test_auto_grows_with_the_changes_not_with_vertices_times_updates():
    scenario = generate_graph("path", 500)
    flips = tuple(Update(sign, "497", "499") for sign in "+-" * 200)
    assert len(list(store_of(replace(scenario, predicted=flips)).records())) == 500 + 400


def test_a_leap_of_auto_looks_each_vertex_up_once():
    flips = tuple(Update(sign, "0", "1") for sign in "-+" * 50)
    store = store_of(replace(generate_graph("path", 30), predicted=flips))
    assert [probe.vertex for probe in probes_of(store, 99)] == list(range(1, 30))
