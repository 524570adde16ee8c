"""Measure one scenario under its options: a point of a sweep."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from statistics import fmean
from time import perf_counter
from typing import NamedTuple, TypeAlias

from dynbfs.engine.graph import Graph
from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Step
from dynbfs.lab.answers import Levels, count_wrong
from dynbfs.lab.contenders import Contender, numbered_graph, preprocessor
from dynbfs.lab.timing import clock
from dynbfs.scenario.model import Scenario

Tick: TypeAlias = Callable[[], None]
"""Called between updates, off the clock. It may raise, to stop the measurement."""

_ALLOWANCE = 1.0  # seconds: two runs that took longer get no third


class Spread(NamedTuple):
    """Over the updates of a run."""

    mean: float
    worst: float


class Run(NamedTuple):
    preprocessing_ms: float
    hits: int
    repairs: int
    rebuilds: int
    work: Spread
    time_us: Spread  # of an update and one level query
    eta: Spread  # against the exact prefix: the sum in the setting's bound
    corrected_eta: Spread  # the same against the base used
    arcs: Spread  # m
    bound: Spread  # min(m, η), update by update
    hardest_step: int  # the first with the most work
    wrong: int  # levels that differ from those of networkx


def measure_run(scenario: Scenario, truth: Mapping[int, Levels], tick: Tick) -> Run:
    preprocessing, times = _best_times(scenario, tick)
    bfs, wrong = preprocessor(scenario)(), 0
    steps: list[Step] = []
    etas, corrected = [], []
    for j, update in enumerate(scenario.numbered("real"), 1):
        tick()
        steps.append(bfs.update(*update))
        etas.append(_eta(bfs.errors(), scenario))
        corrected.append(_eta(bfs.corrected_errors(), scenario))
        wrong += count_wrong(Contender(bfs.update, bfs.level), truth.get(j, ()))
    work, arcs = [step.work for step in steps], _arc_counts(scenario)
    outcomes = Counter(step.outcome for step in steps)
    return Run(
        preprocessing_ms=1e3 * preprocessing,
        hits=outcomes["hit"],
        repairs=outcomes["repair"],
        rebuilds=outcomes["rebuild"],
        work=_spread(work),
        time_us=_spread([1e6 * time for time in times]),
        eta=_spread(etas),
        corrected_eta=_spread(corrected),
        arcs=_spread(arcs),
        bound=_spread([min(pair) for pair in zip(arcs, etas, strict=True)]),
        hardest_step=1 + work.index(max(work)),
        wrong=wrong,
    )


def _eta(errors: Errors, scenario: Scenario) -> int:
    """η_e + η_v under insertions alone, and otherwise η_e + η*_v."""
    incremental = scenario.options.setting == "incremental"
    return errors.eta_e + (errors.eta_v if incremental else errors.eta_v_star)


def _arc_counts(scenario: Scenario) -> list[int]:
    graph = Graph(len(scenario.vertices), numbered_graph(scenario).edges, scenario.directed)
    counts = []
    for update in scenario.numbered("real"):
        graph.apply(*update)
        counts.append(graph.m)
    return counts


def _best_times(scenario: Scenario, tick: Tick) -> tuple[float, list[float]]:
    """Each update's best of a few runs, so that the worst is the algorithm's, not the machine's."""
    runs = [_times(scenario, tick) for _ in range(2)]
    if sum(map(sum, runs)) < _ALLOWANCE:
        runs.append(_times(scenario, tick))
    preprocessing, *times = map(min, zip(*runs, strict=True))
    return preprocessing, times


def _times(scenario: Scenario, tick: Tick) -> list[float]:
    """That of the preprocessing, then that of each update."""
    preprocess = preprocessor(scenario)
    start = clock()
    bfs = preprocess()
    times = [clock() - start]
    for sign, u, v in scenario.numbered("real"):
        tick()
        start = perf_counter()  # reading the CPU clock would take longer than a hit
        bfs.update(sign, u, v)
        bfs.level(v)
        times.append(perf_counter() - start)
    return times


def _spread(values: Sequence[float]) -> Spread:
    return Spread(fmean(values), max(values))
