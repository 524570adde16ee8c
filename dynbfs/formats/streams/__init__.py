"""Timestamped edges: read the events once, then cut scenarios from any range of time."""

from dataclasses import dataclass
from operator import attrgetter

from dynbfs.formats.graphs.tables.columns import settle_ends, settle_time
from dynbfs.formats.graphs.tables.edge_list import end_names, stated_direction
from dynbfs.formats.graphs.tables.header import split_header
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import Table
from dynbfs.formats.parsing.times import parse_duration, parse_moment, read_times, write_moment
from dynbfs.formats.reading.assemble import DIRECTIONS, Reading
from dynbfs.formats.reading.choices import Choices, Guess, Notes, PreviewRow
from dynbfs.formats.reading.names import remark_on_lookalikes, remark_on_numbers, vertex_name
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.reading.source import settle_source
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.stream import Cut, Event, Window, cut

__all__ = [
    "Stream",
    "Window",
    "parse_duration",
    "parse_moment",
    "read_stream",
    "stream_reading",
    "write_moment",
]


@dataclass(frozen=True, kw_only=True)
class Stream:
    file: str
    events: tuple[Event, ...]  # at least one, by time, and in the file's order within a time
    dated: bool  # the times were dates, and are seconds since 1970
    directed: bool
    self_loops: int  # rows dropped
    guesses: tuple[Guess, ...]
    remarks: tuple[str, ...]
    preview: tuple[PreviewRow, ...]

    @property
    def span(self) -> tuple[float, float]:
        """The times of the first and the last event."""
        return self.events[0].time, self.events[-1].time


def read_stream(data: bytes, file: str, choices: Choices = Choices()) -> Stream:
    """Read a table of edges with times. Bad input raises `LoadError`.

    >>> read_stream(b"time,from,to\\n9,b,c\\n5,a,b\\n", "mail.csv").span
    (5.0, 9.0)
    """
    notes = Notes(choices)
    with notes.reading(file):
        headed = split_header(Contents(data, file, notes).table, notes)
        body = headed.body
        if not body.rows:
            raise InputError("there are no events below the header")
        ends = settle_ends(headed, notes)
        at = settle_time(headed, ends, notes)
        guess, why = stated_direction(headed, ends)
        directed = notes.settle("directed", guess, DIRECTIONS, why)
        us, vs = end_names(body, ends)
        names = _names(body, us, vs, notes)
        times, dated = read_times(body.lines, body.column(at), notes)
        rows = zip(times, map(names.__getitem__, us), map(names.__getitem__, vs), strict=True)
        events = [Event(time, u, v) for time, u, v in rows if u != v]
        if not events:
            raise InputError("every event is a self-loop")
    return Stream(
        file=file,
        events=tuple(sorted(events, key=attrgetter("time"))),
        dated=dated,
        directed=directed,
        self_loops=len(times) - len(events),
        guesses=notes.guesses,
        remarks=tuple(notes.remarks),
        preview=notes.preview,
    )


def stream_reading(stream: Stream, window: Window = Window(), source: str | None = None) -> Reading:
    """The scenario of a range of time. Without `source`, one that reaches many is guessed."""
    notes = Notes(Choices(source=source))
    with notes.reading(stream.file):
        part = cut(stream.events, window, stream.directed)
        if not part.real:
            first, last = (write_moment(time, stream.dated) for time in stream.span)
            raise InputError(
                f"nothing changes in this range; the events run from {first} to {last}"
            )
        ends = [*part.edges, *(update[1:] for update in part.real + part.predicted)]
        vertices = tuple(dict.fromkeys(name for pair in ends for name in pair))
        ever = [*part.edges, *((u, v) for sign, u, v in part.real if sign == "+")]
        scenario = Scenario(
            source=settle_source(vertices, part.edges or ever, stream.directed, notes),
            vertices=vertices,
            edges=part.edges,
            predicted=part.predicted,
            real=part.real,
            directed=stream.directed,
        )
    return Reading(
        scenario=scenario,
        guesses=stream.guesses + notes.guesses,
        remarks=(*stream.remarks, *_remarks(part, window)),
        preview=stream.preview,
        self_loops=stream.self_loops,
        timed=True,
    )


def _names(body: Table, us: list[str], vs: list[str], notes: Notes) -> dict[str, str]:
    seen = Sketch()
    for line, u, v in zip(body.lines, us, vs, strict=True):
        seen.vertex(u, line)
        seen.vertex(v, line)
    check_limit("edges", len(body.rows))
    names = {key: vertex_name(key, line) for key, line in seen.lines.items()}
    remark_on_numbers(seen.lines, notes)
    remark_on_lookalikes(names.values(), notes)
    return names


def _remarks(part: Cut, window: Window) -> list[str]:
    remarks = []
    if part.capped:
        remarks.append(f"the range has more updates; the first {len(part.real):,} are kept")
    if window.predict_from is not None and window.lifetime is None:
        remarks.append(
            "without a lifetime, both sequences start from the graph before the earlier period: "
            "otherwise every predicted edge would be there already"
        )
    if window.predict_from is not None and not part.predicted:
        remarks.append("nothing changes in the earlier period, so the prediction is empty")
    return remarks
