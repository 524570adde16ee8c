"""Measure one scenario under its options: a point of a sweep."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import fmean
from typing import NamedTuple

from dynbfs.engine.graph import Graph
from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Step
from dynbfs.lab.answers import Levels, count_wrong
from dynbfs.lab.contenders import numbered_graph, preprocessor, running
from dynbfs.lab.timing import Tick, clock, time_each
from dynbfs.scenario.model import Scenario


class Spread(NamedTuple):
    """Over the updates of a run."""

    mean: float
    worst: float


class Run(NamedTuple):
    vertices: int
    edges: int
    updates: int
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
    replans: int
    replan_work: int  # of all replans; like their time, it is in no update's
    replan_ms: float
    wrong: int  # levels that differ from those of networkx


def measure_run(scenario: Scenario, truth: Mapping[int, Levels], tick: Tick) -> Run:
    # The better of two, so that the worst update is the algorithm's and not the machine's.
    timings = zip(_times(scenario, tick), _times(scenario, tick), strict=True)
    preprocessing, replanning, *times = map(min, timings)
    bfs, wrong = preprocessor(scenario)(), 0
    steps: list[Step] = []
    etas, corrected = [], []
    for j, update in enumerate(scenario.numbered("real"), 1):
        tick()
        steps.append(bfs.update(*update))
        etas.append(_eta(bfs.errors(), scenario))
        corrected.append(_eta(bfs.corrected_errors(), scenario))
        wrong += count_wrong(running(bfs), truth.get(j, ()))
    work, arcs = [step.work for step in steps], _arc_counts(scenario)
    outcomes = Counter(step.outcome for step in steps)
    return Run(
        vertices=len(scenario.vertices),
        edges=len(scenario.edges),
        updates=len(steps),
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
        replans=len(bfs.replans),
        replan_work=sum(replan.work for replan in bfs.replans),
        replan_ms=1e3 * replanning,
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


def _times(scenario: Scenario, tick: Tick) -> list[float]:
    """That of the preprocessing, that of all replans, then that of each update."""
    preprocess = preprocessor(scenario)
    start = clock()
    bfs = preprocess()
    preprocessing = clock() - start
    times = time_each(running(bfs), scenario.numbered("real"), tick)
    return [preprocessing, sum(replan.seconds for replan in bfs.replans), *times]


def _spread(values: Sequence[float]) -> Spread:
    return Spread(fmean(values), max(values))
