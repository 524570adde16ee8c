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
    """A use of an edge, which keeps it for its lifetime. The subclasses state when it leaves."""

    time: float  # −∞ for what holds from the start
    u: str
    v: str


class Insertion(Event):
    """The edge is there until its next `Deletion`."""


class Deletion(Event):
    """The edge leaves, however often it was inserted."""


class Opening(Event):
    """An interval begins. The edge is there while any of its intervals is open."""


class Closing(Event):
    """An interval ends."""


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


def in_order(events: Iterable[Event]) -> tuple[Event, ...]:
    """By time. At one instant intervals open before any closes, and the rest keep their order."""
    return tuple(sorted(events, key=lambda event: (event.time, isinstance(event, Closing))))


def span(*sequences: Sequence[Event]) -> tuple[float, float] | None:
    """The first and the last time in sorted sequences, if any event has one."""
    timed = [events for events in sequences if events and events[-1].time > -math.inf]
    if not timed:
        return None
    first = min(next(e.time for e in events if e.time > -math.inf) for events in timed)
    return first, max(events[-1].time for events in timed)


def states_ends(events: Iterable[Event]) -> bool:
    """Whether the events themselves say when edges leave, so that they need no lifetime."""
    return all(type(event) is not Event for event in events)


def cut(
    events: Sequence[Event], window: Window, directed: bool = True, scheduled: Sequence[Event] = ()
) -> Cut:
    """The graph alive just before the range, and its changes. The events are `in_order`.

    The prediction is an earlier period if the window names one, and else what is `scheduled`.
    The earlier period is as long as the range, but stops where the range starts. If no edge ever
    leaves, its edges would all be there by then, so both sequences start from the graph before it.

    >>> events = [Event(0, "a", "b"), Event(5, "b", "c"), Event(20, "a", "b")]
    >>> part = cut(events, Window(start=5, lifetime=10))
    >>> part.edges, [" ".join(update) for update in part.real]
    ((('a', 'b'),), ['+ b c', '- a b', '- b c', '+ a b'])
    """
    if not events:
        return Cut((), (), (), False)
    first, last = span(events, scheduled) or (0, 0)
    start = first if window.start is None else window.start
    end = max(start, last) if window.end is None else window.end
    _check(window, start, end)
    most = window.most_updates or LIMITS["updates"]
    earlier, lifetime = window.predict_from, window.lifetime or math.inf

    def period(
        of: Sequence[Event], base: float, first: float, stop: float
    ) -> tuple[tuple[Edge, ...], Iterator[Update]]:
        graph = _LiveGraph(lifetime, directed)
        past = _between(of, -math.inf, base)
        for _ in graph.advance(
            (e for e in past if type(e) is not Event or e.time >= base - lifetime), base
        ):
            pass
        return graph.edges(), graph.advance(_between(of, first, stop), stop)

    only_grows = window.lifetime is None and not states_ends(events)
    base = earlier if earlier is not None and only_grows else start
    edges, changes = period(events, base, start, _just_after(end))
    real = tuple(islice(changes, most))
    if earlier is None:
        _, foreseen = period(scheduled, start, start, _just_after(end))
    else:
        stop = min(_just_after(earlier + (end - start)), start)
        _, foreseen = period(events, earlier, earlier, stop)
    return Cut(edges, tuple(islice(foreseen, most)), real, next(changes, None) is not None)


class _LiveGraph:
    def __init__(self, lifetime: float, directed: bool) -> None:
        self._expiry: OrderedDict[Edge, float] = OrderedDict()  # of each used edge, soonest first
        self._held: dict[Edge, int] = {}  # the open intervals of each other edge
        self._lifetime = lifetime
        self._directed = directed

    def __contains__(self, edge: Edge) -> bool:
        return edge in self._expiry or edge in self._held

    def edges(self) -> tuple[Edge, ...]:
        return tuple({**self._held, **self._expiry})

    def advance(self, events: Iterable[Event], stop: float) -> Iterator[Update]:
        """The updates before `stop`. An event at the moment that its edge expires renews it."""
        for event in events:
            time, u, v = event
            yield from self._expire(time)
            edge = (v, u) if not self._directed and (v, u) in self else (u, v)
            if u != v:
                was_there = edge in self
                self._apply(event, edge)
                if (edge in self) != was_there:
                    yield Update("-" if was_there else "+", *edge)
        yield from self._expire(stop)

    def _apply(self, event: Event, edge: Edge) -> None:
        if isinstance(event, Insertion | Opening):
            self._held[edge] = self._held.get(edge, 0) + 1
        elif isinstance(event, Closing) and self._held.get(edge, 0) > 1:
            self._held[edge] -= 1
        elif isinstance(event, Closing | Deletion):
            self._held.pop(edge, None)
        else:
            self._expiry[edge] = event.time + self._lifetime
            if self._lifetime < math.inf:
                self._expiry.move_to_end(edge)

    def _expire(self, before: float) -> Iterator[Update]:
        while self._expiry and next(iter(self._expiry.values())) < before:
            edge, _ = self._expiry.popitem(last=False)
            if edge not in self._held:
                yield Update("-", *edge)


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
