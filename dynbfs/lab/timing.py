"""Time several contenders on their updates, in turns, and check what they answer."""

import gc
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from statistics import median
from time import perf_counter, thread_time
from typing import Final, TypeAlias

from dynbfs.engine.graph import Update
from dynbfs.engine.online import Step
from dynbfs.lab.answers import Levels, count_wrong
from dynbfs.lab.contenders import Contender, Maker
from dynbfs.scenario.model import Scenario

BLOCK: Final = 100
"""The updates between two readings of the clock."""
ALLOWANCE: Final = 3
"""The seconds after which a measurement is repeated no more."""

Say: TypeAlias = Callable[[str], None]


def _fine_clock() -> Callable[[], float]:
    """This thread's CPU time, unless it moves in coarse ticks, as on Windows."""
    start = thread_time()
    while (now := thread_time()) == start:
        pass
    return thread_time if now - start < 1e-3 else perf_counter


clock: Final = _fine_clock()


@dataclass
class Entry:
    """One contender on one scenario, and what has been measured of it."""

    make: Maker
    scenario: Scenario
    truth: Mapping[int, Levels]  # after each block
    plain: list[list[float]] = field(default_factory=list)  # per repeat, seconds per block
    queried: list[list[float]] = field(default_factory=list)  # the same, with a query an update
    answers: Levels = field(default_factory=list)  # to those queries
    outcomes: Counter[str] = field(default_factory=Counter)
    wrong: int = 0  # levels that differ from those of networkx

    def micros(self, query: bool = False, blocks: slice = slice(None)) -> float:
        """Per update. Each block counts with its median over the repeats."""
        count = len(self.scenario.real)
        sizes = [min(BLOCK, count - start) for start in range(0, count, BLOCK)]
        times = [*map(median, zip(*(self.queried if query else self.plain), strict=True))]
        return 1e6 * sum(times[blocks]) / sum(sizes[blocks])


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
            for times, run in ((entry.queried, _with_queries), (entry.plain, _updates_alone)):
                if sum(map(sum, times)) < ALLOWANCE:
                    contender, blocks = entry.make(entry.scenario), _blocks(entry.scenario)
                    gc.collect()
                    times.append(run(entry, contender, blocks))


def _blocks(scenario: Scenario) -> list[list[Update]]:
    real = scenario.numbered("real")
    return [real[start : start + BLOCK] for start in range(0, len(real), BLOCK)]


def _updates_alone(entry: Entry, contender: Contender, blocks: list[list[Update]]) -> list[float]:
    """Nothing is read between the blocks, so nothing is loaded off the clock."""
    update, times = contender.update, []
    for block in blocks:
        start = clock()
        for sign, u, v in block:
            update(sign, u, v)
        times.append(clock() - start)
    return times


def _with_queries(entry: Entry, contender: Contender, blocks: list[list[Update]]) -> list[float]:
    """Ask for the level of each update's head. The first repeat is checked, between blocks."""
    (update, level), times = contender, []
    for block in blocks:
        start = clock()
        results = [(update(sign, u, v), level(v)) for sign, u, v in block]
        times.append(clock() - start)
        if not entry.queried:
            _check(entry, contender, results)
    return times


def _check(
    entry: Entry, contender: Contender, results: Sequence[tuple[object, int | None]]
) -> None:
    entry.answers += [level for _, level in results]
    entry.outcomes.update(step.outcome for step, _ in results if isinstance(step, Step))
    entry.wrong += count_wrong(contender, entry.truth[len(entry.answers)])
