"""All that `dynbfs bench` measures on one workload."""

import gc
import tracemalloc
from dataclasses import replace
from operator import ne
from pathlib import Path
from typing import Final, NamedTuple

from dynbfs.engine.options import Options
from dynbfs.lab.answers import true_levels
from dynbfs.lab.contenders import engine, installed_peers, preprocessor
from dynbfs.lab.predictions import PREDICTIONS, predict
from dynbfs.lab.timing import BLOCK, Entry, Say, clock, own_heap, race
from dynbfs.lab.workloads import enlarged, workload
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import Scenario

CLASSICAL: Final = "no prediction: `classical`"
REPLANNED: Final = "missing, `replan=1`"
LARGER: Final = "perfect, graph ten times larger"
RESUMED: Final = ", `resume` with `jump`"
LONGER: Final = "perfect, ten times the updates"


class Preprocessing(NamedTuple):
    updates: int
    seconds: float
    megabytes: float  # the peak of what Python allocates


class Result(NamedTuple):
    scenario: Scenario
    entries: dict[str, Entry]
    preprocessing: dict[str, Preprocessing]


def benchmark(name: str, data: Path | None, updates: int, repeats: int, say: Say) -> Result:
    if name == "shortcuts":  # each of its updates is a hundred times dearer
        updates = max(2, updates // 10)
    scenario = workload(name, data=data, updates=updates)
    cases = {kind: replace(scenario, predicted=predict(scenario, kind)) for kind in PREDICTIONS}
    entries = _entries(cases)
    race(entries, repeats, say)
    for entry in entries.values():
        if entry is not entries[LARGER]:
            entry.wrong += sum(map(ne, entry.answers, entries["networkx"].answers))
    say("preprocessing")
    longer = workload(name, data=data, updates=min(10 * updates, LIMITS["updates"]))
    return Result(
        scenario, entries, measure_preprocessing({**cases, LONGER: longer}, min(repeats, 3))
    )


def _entries(cases: dict[str, Scenario]) -> dict[str, Entry]:
    """In an order that keeps those that are compared close together in time."""
    perfect, larger = cases["perfect"], enlarged(cases["perfect"], 10)
    classical = replace(perfect, predicted=(), options=Options(strategy="classical"))
    truth = true_levels(perfect, BLOCK)
    entries = {name: Entry(make, perfect, truth, True) for name, make in installed_peers().items()}
    for kind, case in cases.items():
        entries[kind] = Entry(engine, case, truth, case is perfect)
        if case is perfect:
            entries[LARGER] = Entry(engine, larger, true_levels(larger, BLOCK), True)
        if kind == "missing":
            entries[REPLANNED] = Entry(engine, replace(case, options=Options(replan=1)), truth)
            entries[CLASSICAL] = Entry(engine, classical, truth)
    for kind in ("rubbish", "shuffled"):
        resumed = replace(cases[kind], options=Options(strategy="resume", descent="jump"))
        entries[kind + RESUMED] = Entry(engine, resumed, truth)
    jumping = replace(classical, options=Options(strategy="classical", descent="jump"))
    entries[f"{CLASSICAL} with `jump`"] = Entry(engine, jumping, truth)
    return entries


@own_heap()
def measure_preprocessing(cases: dict[str, Scenario], repeats: int) -> dict[str, Preprocessing]:
    rounds = [{name: _seconds(case) for name, case in cases.items()} for _ in range(repeats)]
    return {
        name: Preprocessing(len(case.predicted), min(r[name] for r in rounds), _megabytes(case))
        for name, case in cases.items()
    }


def _seconds(scenario: Scenario) -> float:
    preprocess = preprocessor(scenario)
    gc.collect()
    start = clock()
    preprocess()
    return clock() - start


def _megabytes(scenario: Scenario) -> float:
    preprocess = preprocessor(scenario)
    gc.collect()  # it empties Python's free lists, from which a small case would draw unseen
    tracemalloc.start()
    try:
        preprocess()
        return tracemalloc.get_traced_memory()[1] / 1e6
    finally:
        tracemalloc.stop()
