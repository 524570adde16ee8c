"""From timestamped edges to an initial graph and sequences of updates."""

import math
from bisect import bisect_left
from collections import OrderedDict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from operator import attrgetter
from typing import NamedTuple

from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import Update

Edge = tuple[str, str]


class Event(NamedTuple):
    time: float
    u: str
    v: str


@dataclass(frozen=True, kw_only=True)
class Window:
    """A range of time, with both ends included, and how it becomes updates."""

    start: float | None = None  # None for the first event
    end: float | None = None  # None for the last
    lifetime: float | None = None  # of an edge, after its latest event; None for ever
    predict_from: float | None = None  # the start of the earlier period that is the prediction
    most_updates: int | None = None  # in each sequence; None for the limit


class Cut(NamedTuple):
    edges: tuple[Edge, ...]
    predicted: tuple[Update, ...]
    real: tuple[Update, ...]
    capped: bool  # the range has more real updates


def cut(events: Sequence[Event], window: Window, directed: bool = True) -> Cut:
    """The graph alive just before the range, and its changes. `events` are sorted by time.

    The earlier period is as long as the range, but stops where the range starts. Without a
    lifetime its edges would all be there by then, so both sequences start from the graph before it.

    >>> events = [Event(0, "a", "b"), Event(5, "b", "c"), Event(20, "a", "b")]
    >>> part = cut(events, Window(start=5, lifetime=10))
    >>> part.edges, [" ".join(update) for update in part.real]
    ((('a', 'b'),), ['+ b c', '- a b', '- b c', '+ a b'])
    """
    if not events:
        return Cut((), (), (), False)
    start = events[0].time if window.start is None else window.start
    end = max(start, events[-1].time) if window.end is None else window.end
    _check(window, start, end)
    most = window.most_updates or LIMITS["updates"]
    earlier, lifetime = window.predict_from, window.lifetime or math.inf

    def period(base: float, first: float, stop: float) -> tuple[tuple[Edge, ...], Iterator[Update]]:
        graph = _LiveGraph(lifetime, directed)
        for _ in graph.advance(_between(events, base - lifetime, base), base):
            pass
        return tuple(graph.expiry), graph.advance(_between(events, first, stop), stop)

    base = earlier if earlier is not None and window.lifetime is None else start
    edges, changes = period(base, start, _just_after(end))
    real = tuple(islice(changes, most))
    predicted: tuple[Update, ...] = ()
    if earlier is not None:
        stop = min(_just_after(earlier + (end - start)), start)
        predicted = tuple(islice(period(earlier, earlier, stop)[1], most))
    return Cut(edges, predicted, real, next(changes, None) is not None)


class _LiveGraph:
    def __init__(self, lifetime: float, directed: bool) -> None:
        self.expiry: OrderedDict[Edge, float] = OrderedDict()  # of each live edge, soonest first
        self._lifetime = lifetime
        self._directed = directed

    def advance(self, events: Iterable[Event], stop: float) -> Iterator[Update]:
        """The updates before `stop`. An event at the moment that its edge expires renews it."""
        for time, u, v in events:
            yield from self._expire(time)
            edge = (v, u) if not self._directed and (v, u) in self.expiry else (u, v)
            if u != v:
                is_new = edge not in self.expiry
                self.expiry[edge] = time + self._lifetime
                if self._lifetime < math.inf:
                    self.expiry.move_to_end(edge)
                if is_new:
                    yield Update("+", *edge)
        yield from self._expire(stop)

    def _expire(self, before: float) -> Iterator[Update]:
        while self.expiry and next(iter(self.expiry.values())) < before:
            yield Update("-", *self.expiry.popitem(last=False)[0])


def _between(events: Sequence[Event], first: float, stop: float) -> Sequence[Event]:
    low, high = (bisect_left(events, time, key=attrgetter("time")) for time in (first, stop))
    return events[low:high]


def _just_after(time: float) -> float:
    return math.nextafter(time, math.inf)


def _check(window: Window, start: float, end: float) -> None:
    if not start <= end:
        raise InputError("the range ends before it starts")
    if window.lifetime is not None and not window.lifetime > 0:
        raise InputError(f"the lifetime is {window.lifetime}; it must be positive")
    if window.predict_from is not None and not window.predict_from < start:
        raise InputError("the period of the prediction must start before the range does")
    if window.most_updates is not None and not 0 < window.most_updates <= LIMITS["updates"]:
        limit = LIMITS["updates"]
        raise InputError(
            f"the cap is {window.most_updates}; it must be from 1 to {limit:,} updates"
        )
