"""The right levels, from a fresh networkx BFS."""

from collections.abc import Sequence
from typing import TypeAlias

import networkx as nx

from dynbfs.lab.contenders import Contender, change, numbered_graph, source_of
from dynbfs.scenario.model import Scenario

Levels: TypeAlias = list[int | None]


def true_levels(scenario: Scenario, every: int) -> dict[int, Levels]:
    """By step: the levels after each `every` real updates, and after the last."""
    graph, source, real = numbered_graph(scenario), source_of(scenario), scenario.numbered("real")
    found: dict[int, Levels] = {}
    for start in range(0, len(real), every):
        change(graph, real[start : start + every])
        depth = nx.single_source_shortest_path_length(graph, source)
        found[min(start + every, len(real))] = [depth.get(v) for v in graph]
    return found


def count_wrong(contender: Contender, truth: Sequence[int | None]) -> int:
    return sum(contender.level(v) != level for v, level in enumerate(truth))
