"""A file's events in time."""

from dataclasses import dataclass

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.times import write_clock, write_moment
from dynbfs.formats.reading.assemble import settle_direction
from dynbfs.formats.reading.choices import Choices, Guess, Notes, PreviewRow
from dynbfs.formats.reading.history import settle_history
from dynbfs.formats.reading.names import name_vertices
from dynbfs.formats.registry import read_sketch
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.stream import Event, span


@dataclass(frozen=True, kw_only=True)
class Stream:
    file: str
    events: tuple[Event, ...]  # at least one, in order
    scheduled: tuple[Event, ...]  # what a timetable foresaw
    span: tuple[float, float]  # the first and the last time
    dated: bool  # the times are seconds since 1970
    directed: bool
    vertices: tuple[str, ...]  # those that the file lists, whether or not an event names them
    self_loops: int  # rows dropped
    guesses: tuple[Guess, ...]
    remarks: tuple[str, ...]
    preview: tuple[PreviewRow, ...]
    of_day: bool = False  # the times are seconds since midnight

    def write(self, moment: float) -> str:
        """A time in the file's own style."""
        return write_clock(moment) if self.of_day else write_moment(moment, self.dated)

    @property
    def period(self) -> str:
        first, last = map(self.write, self.span)
        return f"from {first} to {last}"


def read_stream(data: bytes, file: str, choices: Choices = Choices()) -> Stream:
    """Read edges with times, signs or intervals. Bad input raises `LoadError`.

    >>> read_stream(b"time,from,to\\n9,b,c\\n5,a,b\\n", "mail.csv").span
    (5.0, 9.0)
    """
    notes = Notes(choices)
    with notes.reading(file):
        kind, sketch = read_sketch(Contents(data, file, notes, as_stream=True))
        if sketch.timeline is None:
            raise InputError(f"this file is read as {kind.label}, and has no times for a stream")
        names = name_vertices(sketch, notes)
        directed = settle_direction(sketch, notes)
        events, style, scheduled = settle_history(sketch, names, directed, notes)
        self_loops = sum(names[u] == names[v] for u, v, _ in sketch.edges)
        if not (events and (times := span(events, scheduled))):
            only_loops = 0 < self_loops == len(sketch.edges)
            raise InputError("every event is a self-loop" if only_loops else "no edge has a time")
    return Stream(
        file=file,
        events=tuple(events),
        scheduled=tuple(scheduled),
        span=times,
        dated=style == "date",
        of_day=style == "clock",
        directed=directed,
        vertices=tuple(name for key, name in names.items() if key in sketch.declared),
        self_loops=self_loops,
        guesses=notes.guesses,
        remarks=(*notes.remarks, *notes.unused(but="source")),
        preview=notes.preview,
    )
