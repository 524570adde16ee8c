from collections import Counter
from dataclasses import replace

import networkx as nx
import pytest

from dynbfs.engine.options import SIGNS
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import KINDS, generate_graph
from dynbfs.scenario.sequences import Noise, noisy_prediction, random_updates
from tests import oracle


def graph_of(scenario):
    return oracle.graphs(scenario, "real")[0]


def with_real(setting="fully-dynamic", count=200, directed=True):
    scenario = generate_graph("random", 150, directed=directed)
    return replace(scenario, real=random_updates(scenario, count, setting))


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("n", [2, 3, 10, 27, 100])
@pytest.mark.parametrize("kind", KINDS)
def test_every_vertex_is_reachable_and_no_edge_repeats(kind, n, directed):
    scenario = generate_graph(kind, n, 5, directed)
    graph = graph_of(scenario)
    assert len(nx.descendants(graph, scenario.source)) == n - 1 == len(graph) - 1
    assert graph.number_of_edges() == len(scenario.edges)
    assert len(set(scenario.positions.values())) == len(scenario.positions)
    assert scenario == generate_graph(kind, n, 5, directed)


def test_the_kinds_are_what_they_say():
    def plain(kind, n):
        return graph_of(generate_graph(kind, n, directed=False))

    assert nx.is_isomorphic(plain("path", 7), nx.path_graph(7))
    assert nx.is_isomorphic(plain("cycle", 7), nx.cycle_graph(7))
    assert nx.is_isomorphic(plain("grid", 12), nx.grid_2d_graph(3, 4))
    assert nx.is_tree(plain("tree", 30))
    assert nx.is_bipartite(plain("layered", 30))
    assert max(degree for _, degree in plain("scale-free", 500).degree) > 25
    assert generate_graph("random", 20, 1).edges != generate_graph("random", 20, 2).edges


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("setting", SIGNS)
def test_random_updates_all_apply(setting, directed):
    scenario = with_real(setting, directed=directed)
    sizes = [graph.number_of_edges() for graph in oracle.graphs(scenario, "real")]
    assert [b - a for a, b in nx.utils.pairwise(sizes)] == [
        int(f"{u.sign}1") for u in scenario.real
    ]
    assert {update.sign for update in scenario.real} == set(SIGNS[setting])
    assert len(scenario.real) == 200


def test_random_updates_stop_when_none_is_left():
    scenario = generate_graph("path", 4)
    assert len(random_updates(scenario, 99, "decremental")) == 3
    assert len(random_updates(scenario, 99, "incremental")) == 9


def test_each_kind_of_noise_does_only_its_own_harm():
    scenario = with_real()
    real = scenario.real

    def predict(**rates):
        return noisy_prediction(scenario, Noise(**rates))

    assert predict() == real
    assert predict(reorder=1)[:4] == (real[1], real[0], real[3], real[2])
    assert Counter(predict(reorder=0.3)) == Counter(real)
    assert 120 < len(predict(drop=0.3)) < 160
    assert Counter(predict(drop=0.3)) < Counter(real) < Counter(predict(add=0.3))
    assert 40 < sum(p != r for p, r in zip(predict(replace=0.3), real, strict=True)) < 80
    assert not set(predict(replace=1)[:5]) & set(real[:5])
    assert predict(add=0.3) == predict(add=0.3) != noisy_prediction(scenario, Noise(add=0.3), 1)


def test_noise_keeps_to_the_setting():
    predicted = noisy_prediction(with_real("decremental"), Noise(add=0.5, replace=0.5))
    assert {update.sign for update in predicted} == {"-"}


def test_bad_arguments_are_named():
    with pytest.raises(InputError, match="the rate of drop is 2"):
        Noise(drop=2)
    with pytest.raises(InputError, match="'star' is not a kind of graph"):
        generate_graph("star", 5)
    with pytest.raises(InputError, match="the limit is"):
        generate_graph("path", 10**9)
