"""The engine's targets, as ratios within one run of the benchmark."""

from collections.abc import Iterator
from typing import NamedTuple

from dynbfs.lab.benchmark import LARGER, LONGER, RESUMED, Result


class Target(NamedTuple):
    subject: str
    measure: str
    limit: float
    is_floor: bool  # the figure must be at least the limit, not at most
    figure: float | None  # None if a peer is not installed
    unit: str = "×"

    @property
    def met(self) -> bool:
        if self.figure is None:
            return False
        return self.figure >= self.limit if self.is_floor else self.figure <= self.limit


def targets(result: Result) -> list[Target]:
    return [*_per_update(result), *_preprocessing(result)]


def _per_update(result: Result) -> Iterator[Target]:
    entries = result.entries

    def ratio(one: str, other: str, query: bool = False) -> float | None:
        if not (one in entries and other in entries):
            return None
        return entries[one].micros(query) / entries[other].micros(query)

    def faster(name: str, peer: str, times: float, query: bool = False) -> Target:
        subject = f"{name}, with a query" if query else name
        return Target(subject, f"speed against {peer}", times, True, ratio(peer, name, query))

    for query in (False, True):
        yield faster("perfect", "networkx", 200, query)
        yield faster("perfect", "NetworKit", 1, query)
        yield Target(
            "perfect, with a query" if query else "perfect",
            "time on a graph ten times larger",
            1.5,
            False,
            ratio(LARGER, "perfect", query),
        )
    for query in (False, True):
        yield faster("swapped", "networkx", 30, query)
        yield faster("swapped", "rustworkx", 1, query)
    missing = entries["missing"]
    quarter = max(1, len(missing.plain[0]) // 4)
    first, last = (missing.micros(blocks=b) for b in (slice(quarter), slice(-quarter, None)))
    yield Target("missing", "time of the last quarter against the first", 2, False, last / first)
    for kind in ("rubbish", "shuffled"):
        yield Target(kind, "time against networkx", 3, False, ratio(kind, "networkx"))
        yield faster(kind + RESUMED, "networkx", 10)


def _preprocessing(result: Result) -> Iterator[Target]:
    runs = dict(result.preprocessing)
    long, short = runs.pop(LONGER), runs["perfect"]
    subject = "preprocessing, worst prediction"
    yield Target(subject, "time", 3, False, max(run.seconds for run in runs.values()), " s")
    yield Target(subject, "memory", 200, False, max(run.megabytes for run in runs.values()), " MB")
    subject, scale = "preprocessing, ten times the updates", long.updates / short.updates
    yield Target(subject, "time per update", 1.5, False, long.seconds / short.seconds / scale)
    yield Target(subject, "memory per update", 1.5, False, long.megabytes / short.megabytes / scale)
