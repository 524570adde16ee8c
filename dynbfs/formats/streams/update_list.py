"""A file of updates: typed lines, or a table with signs or with intervals."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from dynbfs.formats.graphs.tables.columns import other_columns, settle_ends
from dynbfs.formats.graphs.tables.edge_list import read_rows
from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.graphs.tables.time_columns import named_times
from dynbfs.formats.graphs.text import typed_updates
from dynbfs.formats.parsing.column_names import (
    default_names,
    named_ends,
    names_a_quantity,
    names_a_time,
)
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.signs import (
    coded_signs,
    firm_sign,
    may_name_actions,
    names_actions,
    word_sign,
)
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.parsing.times import are_stamps, is_time, read_moments
from dynbfs.formats.parsing.words import number_in
from dynbfs.formats.reading.choices import LoadError, Notes
from dynbfs.formats.reading.format import Format, Sureness
from dynbfs.formats.reading.names import remark_on_lookalikes, vertex_name
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.registry import REGISTRY, claim_of
from dynbfs.formats.typed import EDGE_NOUNS, numbered_updates, sign_of
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit
from dynbfs.scenario.model import Update
from dynbfs.scenario.stream import Deletion, Window, cut, in_order

_EITHER_WAY = "after an edge, 0 inserts in some files and deletes in others; write + and -"

Found = list[tuple[int, Update]]  # each update, with its line


class UpdateList(NamedTuple):
    updates: tuple[Update, ...]
    lines: tuple[int, ...]  # one for each update
    remarks: tuple[str, ...]


def read(contents: Contents, predicted: bool = False) -> UpdateList:
    """Of a timetable, the actual times are read, or the scheduled ones if `predicted`."""
    notes = contents.notes
    if not contents.is_workbook:
        _check_count(contents.text)
    before = len(notes.remarks)
    found = _from_other_format(contents, predicted) or _from_table(contents, predicted)
    if found is None:
        del notes.remarks[before:]  # they are about a table
        found = list(numbered_updates(contents.text))
    check_limit("updates", len(found))
    names = {name: line for line, update in reversed(found) for name in update[1:]}
    names_of = {name: vertex_name(name, line) for name, line in names.items()}
    remark_on_lookalikes(reversed(names_of.values()), notes)
    if not found:
        notes.remark("there are no updates")
    updates = tuple(Update(sign, names_of[u], names_of[v]) for _, (sign, u, v) in found)
    return UpdateList(updates, tuple(line for line, _ in found), tuple(notes.remarks))


def new_names(updates: UpdateList, file: str, vertices: Sequence[str]) -> str | None:
    """A remark, if the updates name a vertex that the graph lacks."""
    known: set[str] = set(vertices)
    new: dict[str, int] = {}
    for update, line in zip(updates.updates, updates.lines, strict=True):
        new |= {name: line for name in update[1:] if name not in known}
        known.update(update[1:])
    if not new:
        return None
    first, *others = new
    close = [name for name in vertices if name.casefold() == first.casefold()]
    close = close or get_close_matches(first, vertices[:2000], 1, 0.75)
    hint = f" (did you mean {brief(close[0])}?)" if close else ""
    listed = ", ".join(map(brief, others[:3])) + (
        f" and {len(others) - 3:,} more" if others[3:] else ""
    )
    more = f", and so {'are' if others[1:] else 'is'} {listed}" if others else ""
    return f"{file}, line {new[first]}: {brief(first)} is a new vertex{hint}{more}"


def _check_count(text: str) -> None:
    if text.count("\n") > LIMITS["updates"]:
        rows = sum(line.strip()[:1] not in ("", "#") for line in text.split("\n"))
        check_limit("updates", rows if rows > LIMITS["updates"] + SAMPLE else 0)


def _from_table(contents: Contents, predicted: bool) -> Found | None:
    """The updates, or None if the file is to be read as typed lines."""
    table = contents.table if contents.is_workbook else None
    with suppress(InputError):  # typed lines quote in their own way
        table = table or contents.table
    if table is None or not table.rows:
        return [] if contents.is_workbook else None
    notes = contents.notes
    if _has_default_names(table):  # as R and pandas write a frame of updates
        index = int(not table.rows[0][0])
        table = Table(table.lines[1:], [row[index:] for row in table.rows[1:]])
        if columns := _bare_columns(table):
            return _rows(table, columns, len(table.rows[0]), notes)
    if _is_header(table.rows[0]) and not any(map(_begins_with_sign, table.comments)):
        if _has_intervals(headed := Headed(table.after(1), table.rows[0]), notes):
            return _from_sketch(read_rows(headed, contents), predicted)
        return _rows(headed.body, _named_columns(table), len(headed.names), notes)
    skipped = any(guess.field == "skip" and guess.value for guess in notes.guesses)
    if columns := _bare_columns(table) if contents.is_workbook or not skipped else None:
        return _rows(table, columns, len(table.rows[0]), notes)
    if contents.is_workbook:
        cause = "a sheet of updates has three columns: sign, from, to"
        raise InputError(cause, line=table.lines[0])
    return None


def _from_other_format(contents: Contents, predicted: bool) -> Found | None:
    """The updates of a file that is no table, such as JSON or GEXF."""
    for kind in REGISTRY.values():
        if kind.timed and not kind.tabular and kind is not typed_updates.FORMAT:
            claim = claim_of(kind, contents)
            if claim and claim.sureness == Sureness.CERTAIN:
                return _from_sketch(_read_as_updates(kind, contents), predicted)
    return None


def _read_as_updates(kind: Format, contents: Contents) -> Sketch:
    """Signs that might also be weights are updates, in a file that is given as updates."""
    try:
        return kind.read(contents)
    except LoadError as error:
        if error.field != "signs":
            raise
    contents.notes.choices = replace(contents.notes.choices, signs="updates")
    return kind.read(contents)


def _from_sketch(sketch: Sketch, predicted: bool) -> Found:
    """A log is kept whole, as it applies to a graph that it does not know."""
    if sketch.real:
        raise InputError("this file has a graph as well as updates; open it as the graph")
    if not (sketch.timeline and sketch.timed):
        raise InputError("this file has edges, but no signs and no times")
    events, _, scheduled = sketch.timeline()
    events = in_order(scheduled if predicted and scheduled else events)
    if sketch.is_log:
        timed = (event for event in events if event.time > -math.inf)
        updates = [Update("-" if isinstance(it, Deletion) else "+", it.u, it.v) for it in timed]
    else:
        part = cut(events, Window())
        check_limit("updates", len(part.real) + part.capped)
        updates = list(part.real)
    name = {key: sketch.labels.get(key) or key for key in sketch.lines}
    return [(sketch.lines[v] or 1, Update(sign, name[u], name[v])) for sign, u, v in updates]


def _has_intervals(headed: Headed, notes: Notes) -> bool:
    if any(map(names_actions, headed.names)) or not headed.body.rows:
        return False
    try:
        ends = settle_ends(headed, Notes(notes.choices))
    except InputError:
        return False  # said better of a table of signs
    return "end_column" in named_times(headed, other_columns(headed, ends))


class _Columns(NamedTuple):
    sign: int
    u: int
    v: int
    time: int | None = None


def _begins_with_sign(title: str) -> bool:
    return any(map(sign_of, [title[:1], *title.split()[:1]]))


def _has_default_names(table: Table) -> bool:
    if default_names(table.rows[0]) is None or not table.rows[1:]:
        return False
    return any(map(firm_sign, table.rows[1])) and all(row[1:] for row in table.rows)


def _is_header(row: list[str]) -> bool:
    words = [word for cell in row[:SAMPLE] for word in (cell, cell[:1])]
    if any(map(sign_of, words)) and "+/-" not in row:
        return False
    return bool(named_ends(row)) or (len(row) > 2 and any(map(may_name_actions, row)))


def _named_columns(table: Table) -> _Columns:
    names, body = table.rows[0][:SAMPLE], table.after(1)
    ends = named_ends(names) or ()
    others = [at for at in range(len(names)) if at not in ends]
    time = next((at for at in others if names_a_time(names[at]) and _are_times(body, at)), None)
    others = [at for at in others if at != time and not names_a_quantity(names[at])]
    signs = [at for at in others if any(map(firm_sign, body.column(at, SAMPLE)))]
    signs += [at for at in others if _is_firm_code(body.column(at))]
    titled = [at for at in others if may_name_actions(names[at])]
    titled.sort(key=lambda at: not names_actions(names[at]))
    likely = [at for at in titled if at in signs] or (signs if ends else []) or titled
    if not likely:
        cause = f"no column of {quoted(names)} holds signs; add one with + and -"
        raise InputError(cause, line=table.lines[0])
    rest = ends or [at for at in others if at != likely[0] and names[at]]
    if len(rest) != 2:
        cause = f"it is not clear which two columns of {quoted(names)} are the ends"
        raise InputError(f"{cause}; name them source and target", line=table.lines[0])
    return _Columns(likely[0], rest[0], rest[1], time)


def _bare_columns(table: Table) -> _Columns | None:
    """The columns of a table without a header: a sign, two names, and perhaps a time."""
    filled = [at for at, cell in enumerate(table.rows[0]) if cell]
    if len(filled) not in (3, 4) or any(len(row) != filled[-1] + 1 for row in table.rows):
        return None
    signs = [at for at in filled if all(map(firm_sign, table.column(at)))]
    worded = {cell.lower().rstrip(":") for cell in table.column(filled[1])} <= {*EDGE_NOUNS}
    if signs and table.spaced and (len(filled) == 3 or worded):
        return None  # typed lines, which may have arrows and brackets
    signs = signs or [at for at in filled if _is_firm_code(table.column(at))]
    if not signs and not any(firm_sign(cell) for cell in table.rows[0]):
        signs = _weakly_signed(table, filled)
    if len(signs) != 1:
        return None
    rest = [at for at in filled if at != signs[0]]
    if len(rest) == 2:
        return _Columns(signs[0], *rest) if signs[0] != filled[1] else None
    time = _time_among(table, rest, signs[0])
    if time is None:
        return None
    u, v = (at for at in rest if at != time)
    return _Columns(signs[0], u, v, time)


def _weakly_signed(table: Table, filled: list[int]) -> list[int]:
    """Columns of 1 and 0, of letters or of words such as up and down, which might be names."""
    cells = {at: set(table.column(at)) for at in filled}
    coded = [at for at in filled if coded_signs(cells[at]) or all(map(word_sign, cells[at]))]
    first = filled[0]
    both = [at for at in coded[-1:] if len(cells[at]) > 1 and at > filled[1]]
    if first in coded and (len(cells[first]) > 1 or (cells[first] <= {"0", "1"} and not both)):
        return [first]
    if both and cells[both[0]] == {"0", "1"}:
        raise InputError(_EITHER_WAY, line=table.lines[0])
    return both


def _time_among(table: Table, columns: list[int], sign: int) -> int | None:
    """Of three columns, the first or the last: the one beside the sign, or that is no name."""
    first, middle, last = columns
    timed = [at for at in (first, last) if _are_times(table, at)]
    if first < sign < middle or middle < sign < last:
        return next((at for at in timed if at == (first if sign < middle else last)), None)
    if len(timed) > 1:
        timed = [at for at in timed if are_stamps(table.column(at))] or [
            at for at in timed if _rises(table.column(at))
        ]
    if len(timed) > 1:
        cause = f"it is not clear which value of {quoted(table.rows[0])} is the time"
        raise InputError(
            f"{cause}; add a header such as op source target time", line=table.lines[0]
        )
    return timed[0] if timed else None


def _rises(cells: list[str]) -> bool:
    return all((number_in(a) or 0) <= (number_in(b) or 0) for a, b in pairwise(cells))


def _are_times(body: Table, at: int) -> bool:
    return bool(body.rows) and all(map(is_time, body.column(at)))


def _is_firm_code(cells: list[str]) -> bool:
    """1 and −1, of which at least one has its sign."""
    values = set(cells)
    return coded_signs(values) is not None and any(value[0] in "+-−" for value in values)


def _rows(body: Table, columns: _Columns, width: int, notes: Notes) -> Found:
    found, words = [], body.column(columns.sign)
    code = coded_signs(set(words)) or {}
    if code and code.keys() <= {"0", "1"}:
        if columns.sign > columns.v and words[0] == "0":
            raise InputError(_EITHER_WAY, line=body.lines[0])
        notes.remark("1 is read as an insertion, and 0 as a deletion")
    cells = zip(body, words, body.column(columns.u), body.column(columns.v), strict=True)
    for (line, row), word, u, v in cells:
        if not (sign := code.get(word) or word_sign(word)):
            cause = f"the sign is {brief(word)}; write + or insert, and - or delete"
            raise InputError(cause, line=line)
        if not (u and v) or len(row) > width:
            raise InputError(f"{quoted(row)} does not have a sign and two names", line=line)
        found.append((line, Update(sign, u, v)))
    return found if columns.time is None else _by_time(found, body.column(columns.time), notes)


def _by_time(found: Found, cells: list[str], notes: Notes) -> Found:
    times = {line: cell for (line, _), cell in zip(found, cells, strict=True)}
    try:
        moments, _ = read_moments(list(times.items()), Notes(notes.choices))
    except InputError as error:
        notes.remark(f"the rows keep their order, as {error.cause.partition(';')[0]}", error.line)
        return found
    ordered = sorted(found, key=lambda row: moments[times[row[0]]])
    if ordered != found:
        notes.remark("the rows are put in the order of their times")
    return ordered
