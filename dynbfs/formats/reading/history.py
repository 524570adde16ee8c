"""From a sketch's timeline to events in order, between named vertices."""

import math
from collections.abc import Iterable, Mapping, Sequence

from dynbfs.formats.parsing.words import counted
from dynbfs.formats.reading.choices import Notes
from dynbfs.formats.reading.sketch import Sketch, Timeline
from dynbfs.scenario.stream import Closing, Deletion, Event, Insertion, Opening, in_order


def interval(u: str, v: str, start: float, end: float) -> list[Event]:
    return [Opening(start, u, v), *([Closing(end, u, v)] if end < math.inf else [])]


def settle_history(
    sketch: Sketch, names: Mapping[str, str], directed: bool, notes: Notes
) -> Timeline:
    """Without self-loops. An edge that is deleted before any insertion is there from the start."""
    two_way = {(u, v) for u, v, both_ways in sketch.edges if both_ways and directed}

    def named(events: Iterable[Event]) -> tuple[Event, ...]:
        found = []
        for event in events:
            u, v = names[event.u], names[event.v]
            if u != v:
                found.append(type(event)(event.time, u, v))
                if (event.u, event.v) in two_way:
                    found.append(type(event)(event.time, v, u))
        return in_order(found)

    timeline = sketch.timeline() if sketch.timeline else Timeline(())
    events = named(timeline.events)
    if sketch.is_log:
        events = (*_there_before(events, directed, notes), *events)
    return Timeline(events, timeline.style, named(timeline.scheduled))


def _there_before(events: Sequence[Event], directed: bool, notes: Notes) -> list[Event]:
    present: dict[object, bool] = {}
    initial: list[Event] = []
    idle = 0
    for event in events:
        key, inserts = (
            event[1:] if directed else frozenset(event[1:]),
            not isinstance(event, Deletion),
        )
        if key not in present and not inserts:
            initial.append(Insertion(-math.inf, event.u, event.v))
        idle += present.get(key) == inserts
        present[key] = inserts
    if initial:
        edges = counted(len(initial), "edge")
        notes.remark(f"{edges} deleted before any insertion, and so put in the initial graph")
    if idle:
        notes.remark(f"{counted(idle, 'update')} left out, as the edge is there or gone already")
    return initial
