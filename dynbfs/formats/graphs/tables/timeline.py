"""A table's rows as events in time."""

import math
from collections.abc import Iterator, Mapping

from dynbfs.formats.graphs.tables.columns import Ends, other_columns
from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.graphs.tables.sign_column import SignColumn
from dynbfs.formats.graphs.tables.time_columns import settle_time, settle_times
from dynbfs.formats.parsing.table import Table
from dynbfs.formats.parsing.times import DAY, TimeStyle, read_moments
from dynbfs.formats.parsing.words import counted
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.formats.reading.history import interval
from dynbfs.formats.reading.sketch import Timeline
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.stream import Deletion, Event, Insertion

Pairs = list[tuple[str, str]]  # the ends in each row


def log_timeline(
    headed: Headed, ends: Ends, pairs: Pairs, column: SignColumn, notes: Notes
) -> Timeline:
    """Insertions and deletions, by a column of times or else by the number of the row."""
    body = headed.body
    at = settle_time(headed, [at for at in other_columns(headed, ends) if at != column.at], notes)
    times = [float(row) for row in range(1, len(pairs) + 1)]
    style: TimeStyle = "number"
    if at is not None:
        moments, style = _moments(body, [at], notes)
        times = [_needed(moments, *cell) for cell in zip(body.lines, body.column(at), strict=True)]
    rows = zip(column.signs, times, pairs, strict=True)
    kinds = {"+": Insertion, "-": Deletion}
    return Timeline([kinds[sign](time, u, v) for sign, time, (u, v) in rows if v], style)


def timeline(headed: Headed, ends: Ends, pairs: Pairs, notes: Notes) -> Timeline:
    """Uses of edges, or intervals. A timetable has them twice: as scheduled, and as they came."""
    body, columns = headed.body, settle_times(headed, ends, notes)
    moments, style = _moments(body, [at for at in columns if at is not None], notes)
    rows = _Rows(body, pairs, moments, style, is_timetable=columns.predicted_start is not None)
    real = list(rows.events(columns.start, columns.end, columns.predicted_start))
    notes.remark_on(rows.shifted, "the actual time is across midnight from the scheduled one")
    notes.remark_on(rows.overnight, "the edge ends after midnight, on the next day")
    if columns.predicted_start is None:
        notes.remark_on(rows.startless, "there is no start, so the edge is there from the first")
        return Timeline(real, style)
    if rows.blank:
        what = counted(len(rows.blank), "row has", "rows have")
        notes.remark(
            f"{what} no actual time, and never happened; the first is line {rows.blank[0]}"
        )
    notes.remark_on(rows.half, "one actual time is missing, so the interval is open at that end")
    return Timeline(real, style, list(rows.events(columns.predicted_start, columns.predicted_end)))


class _Rows:
    def __init__(
        self,
        body: Table,
        pairs: Pairs,
        moments: Mapping[str, float],
        style: TimeStyle,
        is_timetable: bool,
    ) -> None:
        self._body = body
        self._pairs = pairs
        self._moments = moments
        self._style = style
        self._is_timetable = is_timetable
        self.overnight: list[int] = []  # the lines of intervals that pass midnight
        self.shifted: list[int] = []  # those of a timetable that came on another day than planned
        self.blank: list[int] = []  # the lines of a timetable that have no time
        self.startless: list[int] = []  # the lines of intervals that have no start
        self.half: list[int] = []  # those that have one of two

    def events(
        self, start_at: int, end_at: int | None, due_at: int | None = None
    ) -> Iterator[Event]:
        body, moments = self._body, self._moments
        lasts, dues = (
            [""] * len(body.rows) if at is None else body.column(at) for at in (end_at, due_at)
        )
        rows = zip(body.lines, self._pairs, body.column(start_at), lasts, dues, strict=True)
        for line, (u, v), first, last, due in rows:
            if not v:
                continue
            delay = DAY * (self._is_next_day(first, due) - self._is_next_day(due, first))
            if delay:
                self.shifted.append(line)
            if self._is_timetable and first not in moments and last not in moments:
                self.blank.append(line)
            elif end_at is None:
                yield Event(_shifted(_needed(moments, line, first), delay), u, v)
            else:
                if first not in moments or last not in moments:
                    self.half.append(line)
                if first not in moments:
                    self.startless.append(line)
                start, end = moments.get(first, -math.inf), moments.get(last, math.inf)
                if self._is_next_day(last, first):
                    self.overnight.append(line)
                    end += DAY
                if end < start:
                    cause = f"the edge ends at {brief(last)}, before it starts at {brief(first)}"
                    raise InputError(cause, line=line)
                yield from interval(u, v, _shifted(start, delay), _shifted(end, delay))

    def _is_next_day(self, cell: str, earlier: str) -> bool:
        """Whether a bare time of day follows `earlier` by under twelve hours, across midnight."""
        if self._style != "clock":
            return False
        gap = self._moments.get(earlier, math.nan) - self._moments.get(cell, math.nan)
        return DAY / 2 < gap < DAY


def _shifted(moment: float, delay: float) -> float:
    """A time of day has no way to write the day before, so that counts as 00:00."""
    return max(moment + delay, 0.0) if delay else moment


def _moments(body: Table, columns: list[int], notes: Notes) -> tuple[dict[str, float], TimeStyle]:
    cells = [(line, row[at]) for line, row in body for at in columns if at < len(row)]
    return read_moments(cells, notes)


def _needed(moments: Mapping[str, float], line: int, cell: str) -> float:
    if cell not in moments:
        raise doubt("time_column", "this row has no time", line)
    return moments[cell]
