"""Time several contenders on their updates, in turns, and check what they answer."""

import gc
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import ceil
from statistics import median
from time import perf_counter, thread_time
from typing import Final, TypeAlias

from dynbfs.engine.graph import Update
from dynbfs.engine.online import Replan, Step
from dynbfs.lab.answers import Levels, count_wrong
from dynbfs.lab.contenders import Contender, Maker
from dynbfs.scenario.model import Scenario

BLOCK: Final = 100
"""The updates between two readings of the clock."""
_SHORTEST: Final = 1e-8  # seconds: no time is 0, so that any two have a ratio

Say: TypeAlias = Callable[[str], None]
Tick: TypeAlias = Callable[[], None]
"""Called between updates, off the clock. It may raise, to stop the measurement."""


def _fine_clock() -> Callable[[], float]:
    """This thread's CPU time, unless it moves in coarse ticks, as on Windows."""
    start = thread_time()
    while (now := thread_time()) == start:
        pass
    return thread_time if now - start < 1e-3 else perf_counter


clock: Final = _fine_clock()


def reading_time() -> float:
    """What reading the clock adds to a time."""
    return median(-clock() + clock() for _ in range(99))


def net(seconds: float, overhead: float) -> float:
    return max(_SHORTEST, seconds - overhead)


def time_each(
    contender: Contender, updates: Sequence[Update], tick: Tick = lambda: None
) -> list[float]:
    """The seconds of each update with a query of its head's level, and without any replan."""
    update, level, overhead, times = contender.update, contender.level, reading_time(), []
    for sign, u, v in updates:
        tick()
        start = clock()
        update(sign, u, v)
        level(v)
        times.append(clock() - start)
    return [net(time, overhead) for time in _without_replans(times, contender, 1)]


def _without_replans(times: list[float], contender: Contender, updates_each: int) -> list[float]:
    for replan in contender.replans():
        at = replan.step // updates_each
        times[at] = net(times[at], replan.seconds)
    return times


@dataclass
class Entry:
    """One contender on one scenario, and what has been measured of it.

    The machine only ever adds to a time, so each block and each update counts with its best round.
    """

    make: Maker
    scenario: Scenario
    truth: Mapping[int, Levels]  # after each block
    also_alone: bool = False  # whether it is timed without queries as well
    queried: list[list[float]] = field(default_factory=list)  # per round, seconds per block
    alone: list[list[float]] = field(default_factory=list)  # the same, without queries
    each: list[list[float]] = field(default_factory=list)  # per round, seconds per update
    replans: list[Sequence[Replan]] = field(default_factory=list)  # per round
    answers: Levels = field(default_factory=list)  # to the queries
    outcomes: Counter[str] = field(default_factory=Counter)
    wrong: int = 0  # levels that differ from those of networkx

    def micros(self, query: bool = True, blocks: slice = slice(None)) -> float:
        """The mean per update."""
        count = len(self.scenario.real)
        sizes = [min(BLOCK, count - start) for start in range(0, count, BLOCK)]
        times = [*map(min, zip(*(self.queried if query else self.alone), strict=True))]
        return 1e6 * sum(times[blocks]) / sum(sizes[blocks])

    def percentile(self, share: float) -> float:
        """The microseconds that this share of the updates stay within. At 1, the worst."""
        times: list[float] = sorted(map(min, zip(*self.each, strict=True)))
        return 1e6 * times[ceil(share * len(times)) - 1]

    @property
    def spread(self) -> float:
        """The slowest round over the fastest."""
        totals = [*map(sum, self.queried)]
        return max(totals) / min(totals)


@contextmanager
def own_heap() -> Iterator[None]:
    """The garbage collector stays on, but passes over all that was there before."""
    gc.freeze()
    try:
        yield
    finally:
        gc.unfreeze()


@own_heap()
def race(entries: Mapping[str, Entry], repeats: int, say: Say) -> None:
    """Each round runs every entry in turn, so that a busy spell of the machine befalls them all."""
    for round_ in range(1, repeats + 1):
        for name, entry in entries.items():
            say(f"round {round_} of {repeats}: {name}")
            blocks = _blocks(entry.scenario)
            entry.queried.append(_with_queries(entry, _started(entry), blocks))
            if entry.also_alone:
                entry.alone.append(_updates_alone(_started(entry), blocks))
            entry.each.append(time_each(_started(entry), entry.scenario.numbered("real")))


def _started(entry: Entry) -> Contender:
    contender = entry.make(entry.scenario)
    gc.collect()
    return contender


def _blocks(scenario: Scenario) -> list[list[Update]]:
    real = scenario.numbered("real")
    return [real[start : start + BLOCK] for start in range(0, len(real), BLOCK)]


def _updates_alone(contender: Contender, blocks: list[list[Update]]) -> list[float]:
    """Nothing is read between the blocks, so nothing is loaded off the clock."""
    update, times = contender.update, []
    for block in blocks:
        start = clock()
        for sign, u, v in block:
            update(sign, u, v)
        times.append(clock() - start)
    return times


def _with_queries(entry: Entry, contender: Contender, blocks: list[list[Update]]) -> list[float]:
    """Ask for the level of each update's head. The first round is checked, between blocks."""
    update, level, times = contender.update, contender.level, []
    for block in blocks:
        start = clock()
        results = [(update(sign, u, v), level(v)) for sign, u, v in block]
        times.append(clock() - start)
        if not entry.queried:
            _check(entry, contender, results)
    entry.replans.append(contender.replans())
    return _without_replans(times, contender, BLOCK)


def _check(
    entry: Entry, contender: Contender, results: Sequence[tuple[object, int | None]]
) -> None:
    entry.answers += [level for _, level in results]
    entry.outcomes.update(step.outcome for step, _ in results if isinstance(step, Step))
    entry.wrong += count_wrong(contender, entry.truth[len(entry.answers)])
