"""Measure a store: its memory against the cost of loading a snapshot."""

import gc
import random
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from dynbfs.engine.options import CHOICES, Options
from dynbfs.engine.stores.base import Store
from dynbfs.lab.timing import Tick, clock, net, reading_time
from dynbfs.scenario.model import Scenario

_SKIPS = (1, 2, 8)
_LOADS = 60
_MOST_ENTRIES = 2_000_000  # of a store that keeps whole trees


class StoreRun(NamedTuple):
    preprocessing_ms: float
    entries: int
    kilobytes: float
    next_us: float  # to load the snapshot after the last one loaded
    random_us: float  # to load one at random


def store_options(scenario: Scenario) -> dict[str, Options]:
    """By name, the stores that the scenario's setting allows, but for those too large to build."""
    found = {}
    for store in CHOICES["store"]:
        for k in _SKIPS if store == "skip" else (None,):
            with suppress(ValueError):
                options = Options(setting=scenario.options.setting, store=store, k=k)
                found[f"{store}, k = {k}" if k else store] = options
    if len(scenario.vertices) * len(scenario.real) > _MOST_ENTRIES:
        return {name: o for name, o in found.items() if name not in ("full", "pointers")}
    return found


def store_case(scenario: Scenario, options: Options) -> Scenario:
    return replace(scenario, predicted=scenario.real, options=options)


def measure_store(scenario: Scenario, tick: Tick) -> StoreRun:
    start = clock()
    store = scenario.engine().prediction.store
    preprocessing = clock() - start
    last, rng = len(scenario.predicted), random.Random(0)
    steps = [rng.randrange(last) for _ in range(_LOADS)]
    return StoreRun(
        preprocessing_ms=1e3 * preprocessing,
        entries=sum(1 for _ in store.records()),
        kilobytes=_bytes_held(store) / 1e3,
        next_us=_load_time(store, [(k, k + 1) for k in steps], tick),
        random_us=_load_time(store, [(k, rng.randrange(last + 1)) for k in steps], tick),
    )


def _load_time(store: Store, moves: Sequence[tuple[int, int]], tick: Tick) -> float:
    """The mean, in microseconds, of each move's best of three."""
    overhead = reading_time()

    def once(origin: int, k: int) -> float:
        tick()
        store.load(origin)
        start = clock()
        store.load(k)
        return net(clock() - start, overhead)

    return 1e6 * sum(min(once(*move) for _ in range(3)) for move in moves) / len(moves)


def _bytes_held(store: Store) -> int:
    """Of every object that the store reaches, once each."""
    seen, waiting, total = {id(store)}, [store], 0
    while waiting:
        total += sys.getsizeof(holder := waiting.pop())
        for held in gc.get_referents(holder):
            if id(held) not in seen and not callable(held):
                seen.add(id(held))
                waiting.append(held)
    return total
