"""A graph as a file states it, before any choice is applied."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from dynbfs.formats.parsing.times import TimeStyle
from dynbfs.formats.parsing.words import number_in
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit
from dynbfs.scenario.model import Update
from dynbfs.scenario.stream import Event


class Timeline(NamedTuple):
    """What happens to the edges, in any order."""

    events: Sequence[Event]
    style: TimeStyle = "number"
    scheduled: Sequence[Event] = ()  # what a timetable foresaw


@dataclass
class Sketch:
    """Vertices are known by the file's ids. The limits hold at every moment."""

    lines: dict[str, int | None] = field(default_factory=dict)  # each id, and its first line
    declared: set[str] = field(default_factory=set)
    labels: dict[str, str] = field(default_factory=dict)
    positions: dict[str, tuple[float, float]] = field(default_factory=dict)
    edges: list[tuple[str, str, bool]] = field(default_factory=list)  # True if it goes both ways
    directed: tuple[bool, str] | None = None  # with a reason; None lets the edges tell
    prefer_labels: bool = True
    source: str | None = None
    predicted: tuple[Update, ...] = ()
    real: tuple[Update, ...] = ()
    timeline: Callable[[], Timeline] | None = None  # reads the times, which may fail
    timed: bool = False  # the file seems to have times
    has_intervals: bool = False  # it says when edges end, which only a stream can show
    is_log: bool = False  # the edges are inserted and deleted, so only the timeline makes sense

    def vertex(self, key: str, line: int | None) -> None:
        if key not in self.lines:
            self.lines[key] = line
            check_limit("vertices", len(self.lines), line)

    def declare(self, key: str, line: int | None) -> None:
        """Add a vertex in a format that lists each one once."""
        if key in self.declared:
            raise InputError(f"two vertices have the id {brief(key)}", line=line)
        self.declared.add(key)
        self.vertex(key, line)

    def number(self, numbers: Iterable[int], line: int | None) -> None:
        for number in numbers:
            self.vertex(str(number), line)

    def edge(self, u: str, v: str, line: int | None, both_ways: bool = False) -> None:
        if u not in self.lines or v not in self.lines:
            self.vertex(u, line)
            self.vertex(v, line)
        self.edges.append((u, v, both_ways))
        if len(self.edges) > LIMITS["edges"]:
            check_limit("edges", len(self.edges), line)

    def place(self, key: str, x: object, y: object, *, upward: bool = False) -> None:
        """Note where a vertex is drawn, if `x` and `y` are numbers."""
        across, down = number_in(str(x).strip()), number_in(str(y).strip())
        if across is not None and down is not None:
            self.positions[key] = (across, 0.0 - down if upward else down)
