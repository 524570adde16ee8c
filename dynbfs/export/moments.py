"""The frames of a trace, replayed as the player does."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, TypeAlias

Trace: TypeAlias = dict[str, Any]
Tables: TypeAlias = defaultdict[str, dict[Any, Any]]
Place: TypeAlias = Mapping[str, Any]
"""`step`, `phase` and `offset`. In the phase `browse`, `step` numbers a predicted snapshot."""


class Moment(NamedTuple):
    """One frame, ready to draw."""

    trace: Trace
    step: int
    caption: dict[str, Any]
    tables: Tables
    before: Tables  # the old value of each key that this frame changed


def frames_of(trace: Trace, reel: str, step: int) -> list[int]:
    """The frames of one real update in the reel `run`, or of one snapshot in `snapshots`."""
    return [index for index, frame in enumerate(trace[reel]) if frame[0] == step]


def phase_of(trace: Trace, reel: str, index: int) -> str:
    return str(trace["captions"][trace[reel][index][1]]["phase"])


def find(trace: Trace, reel: str, place: Place) -> int:
    """The frame that best matches `place`, within its update."""
    frames = frames_of(trace, reel, place["step"])
    if own := [index for index in frames if phase_of(trace, reel, index) == place["phase"]]:
        return own[: place["offset"] + 1][-1]
    return next((index for index in frames if phase_of(trace, reel, index) == "answer"), frames[0])


def replay(trace: Trace, reel: str, first: int, last: int) -> Iterator[Moment]:
    tables: Tables = defaultdict(dict)
    for index, (step, caption, changes) in enumerate(trace[reel][: last + 1]):
        before: Tables = defaultdict(dict)
        for table, key, value in changes:
            if index:
                before[table].setdefault(key, tables[table].get(key))
            if value is None:
                tables[table].pop(key, None)
            else:
                tables[table][key] = value
        if index >= first:
            copy = defaultdict(dict, {name: dict(rows) for name, rows in tables.items()})
            yield Moment(trace, step, trace["captions"][caption], copy, before)
