"""Answers in a table: a row for each update and vertex, for each update, or for each vertex."""

import re
from collections.abc import Sequence
from typing import Final

from dynbfs.debug.answers import Answers, step_in
from dynbfs.formats.parsing.delimited import read_delimited
from dynbfs.formats.parsing.table import MOST_TITLES, Table, quoted
from dynbfs.formats.parsing.words import counted
from dynbfs.formats.reading.choices import Choices, Notes
from dynbfs.scenario.errors import InputError, brief

# The likeliest word first: `update` is the step only if no column is called `step`.
_WORDS: Final = {
    "step": "step update afterupdate after time round iteration t j i",
    "vertex": "vertex node name id v u",
    "level": "level levels distance dist depth lvl layer hops l d",
    "parent": "parent parents par predecessor pred prev pi p",
    "up": "up ups uplist uplists upper uppers upperparents",
}
_FILLER: Final = re.compile(r"(?<=.)(?:number|no|nr|index|id|name)$|^bfs")
_ROLE: Final = "|".join(f"{_WORDS['level']} {_WORDS['parent']} {_WORDS['up']}".split())
_TAGGED: Final = [
    re.compile(rf"(?P<role>{_ROLE}) ?[\[(](?P<name>.+)[\])]", re.IGNORECASE),
    re.compile(rf"(?P<role>{_ROLE})(?: of |[ _.:-])(?P<name>.+)", re.IGNORECASE),
    re.compile(rf"(?P<name>.+)[ _.:-](?P<role>{_ROLE})", re.IGNORECASE),
]


def read_table(text: str, answers: Answers) -> None:
    notes = Notes(Choices())
    table = read_delimited(text, notes)
    if not table.rows:
        raise InputError("the file has no rows")
    for index, row in enumerate(table.rows[:MOST_TITLES]):
        body = _body(table, index)
        for read in (_read_long, _read_by_vertex, _read_by_update):
            if read(row, body, answers, table.lines[index]):
                notes.remark_on(table.lines[:index], "skipped, as it is above the header")
                answers.remarks += notes.remarks
                return
        if _read_headless(table.after(index), answers):
            notes.remark_on(table.lines[:index], "skipped, as it is no header that is known")
            answers.remarks += notes.remarks
            return
    cause = (
        f"{quoted(table.rows[0])} is no header that is known: write step,vertex,level and "
        "perhaps parent, or step and then the names of the vertices"
    )
    raise InputError(cause, line=table.lines[0])


def _body(table: Table, header: int) -> Table:
    """The rows below the header. A program may print the header again for each update."""
    kept = [(line, row) for line, row in table.after(header + 1) if row != table.rows[header]]
    return Table([line for line, _ in kept], [row for _, row in kept])


def _read_long(header: list[str], body: Table, answers: Answers, line: int) -> bool:
    columns = [_column(header, role) for role in _WORDS]
    if None in columns[:3]:
        return False
    named = [answers.vertex(cell) for cell in header]
    if answers.scenario.source in named and all(named[at or 0] for at in columns[1:3]):
        return False  # `step,s,v,d` is about the vertices v and d
    for number, row in body:
        if columns[-1] == (last := len(header) - 1) and row[last + 1 :]:  # UP runs on to the end
            row = [*row[:last], ";".join(row[last:])]
        cells = _padded(row, len(header), number)
        step, vertex, level, parent, up = (None if at is None else cells[at] for at in columns)
        answers.add(step or "", vertex or "", level or "", parent, number, up)
    return True


def _read_headless(table: Table, answers: Answers) -> bool:
    first = table.rows[0]
    if not (3 <= len(first) <= 4 and step_in(first[0]) is not None and answers.vertex(first[1])):
        return False
    header = list(_WORDS)[: min(4, max(map(len, table.rows)))]
    answers.remarks.append(f"with no header, the columns are read as {', '.join(header)}")
    for number, row in table:
        step, vertex, level, *parent = _padded(row, len(header), number)
        answers.add(step, vertex, level, parent[0] if parent else None, number)
    return True


def _read_by_vertex(header: list[str], body: Table, answers: Answers, line: int) -> bool:
    """`vertex,1,2,3`: a column of levels for each update."""
    steps = header[1:]
    named = _column(header[:1], "vertex") == 0
    unnamed = not header[0] and not all(map(answers.vertex, steps))
    if not (steps and (named or unnamed) and all(step_in(cell) is not None for cell in steps)):
        return False
    for number, row in body:
        vertex, *levels = _padded(row, len(header), number)
        for step, level in zip(steps, levels, strict=True):
            answers.add(step, vertex, level, None, number)
    return True


def _read_by_update(header: list[str], body: Table, answers: Answers, line: int) -> bool:
    """`step,s,a,b`: a column of levels for each vertex, and perhaps of parents and UP lists."""
    found = [_vertex_column(cell, answers) for cell in header]
    if found[0] and found[0] in found[1:] and _column(header[:1], "step") == 0:
        found[0] = None  # the steps' column is called t, as is a vertex
    others = ["?" if column else cell or "i" for cell, column in zip(header, found, strict=True)]
    at = _column(others, "step")
    everyone = {("level", v) for v in answers.scenario.vertices}
    complete = everyone.issubset(found) and len(set(found)) == len(found)
    if not any(found) or (at is None and not complete):
        return False
    columns = {column: index for index, column in enumerate(found) if column}
    for index, column in enumerate(found):
        if column and columns[column] != index:
            raise InputError(f"the column {brief(header[index])} appears twice", line=line)
        if not column and index != at:
            answers.remarks.append(f"the column {brief(header[index])} names no vertex: skipped")
    steps = _counted_steps(body, answers, line) if at is None else body.column(at)
    for step, (number, row) in zip(steps, body, strict=True):
        cells = _padded(row, len(header), number)
        for (role, name), index in columns.items():
            if role == "level":
                places = columns.get(("parent", name)), columns.get(("up", name))
                parent, up = (None if place is None else cells[place] for place in places)
                answers.add(step, name, cells[index], parent, number, up)
    return True


def _counted_steps(body: Table, answers: Answers, line: int) -> list[str]:
    last = len(answers.scenario.real)
    first = last + 1 - len(body.rows)
    if first not in (0, 1):
        cause = f"{counted(len(body.rows), 'row')} for {counted(last, 'update')}: add a column step"
        raise InputError(cause, line=line)
    answers.remarks.append(f"with no column step, the rows are read as updates {first} to {last}")
    return [str(step) for step in range(first, last + 1)]


def _vertex_column(cell: str, answers: Answers) -> tuple[str, str] | None:
    """Whether a column holds a level, a parent or an UP list, and whose."""
    if name := answers.vertex(cell):
        return "level", name
    for match in filter(None, (form.fullmatch(cell) for form in _TAGGED)):
        if name := answers.vertex(match["name"]):
            word = match["role"].casefold()
            return next((role for role in _WORDS if word in _WORDS[role].split()), "parent"), name
    return None


def _column(header: Sequence[str], role: str) -> int | None:
    words = [_FILLER.sub("", re.sub(r"[\W_]", "", cell.lower())) for cell in header]
    return next((words.index(word) for word in _WORDS[role].split() if word in words), None)


def _padded(row: list[str], width: int, line: int) -> list[str]:
    if len(row) > width:
        raise InputError(f"{len(row)} cells, in a table of {width} columns", line=line)
    return row + [""] * (width - len(row))
