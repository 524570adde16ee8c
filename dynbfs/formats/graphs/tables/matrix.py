"""Adjacency matrices, with or without labels. Row u, column v stands for the arc u → v."""

from typing import Final, NamedTuple

from dynbfs.formats.parsing.column_names import named_ends
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import Table, quoted
from dynbfs.formats.parsing.words import counted, is_number, number_in
from dynbfs.formats.reading.choices import doubt
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

HEADERS: Final = {"none": "no header", "names": "vertex names"}
_NO: Final = frozenset(["", "0", "0.0", "-", "–", ".", "inf", "∞", "false", "no"])
_YES: Final = frozenset(["1", "1.0", "x", "true", "yes", "✓"])
_CORNER: Final = 12  # rows and columns that a guess looks at


class _Parts(NamedTuple):
    across: list[str]  # the labels of the columns, if any
    labelled: bool  # whether each row begins with a label
    body: Table


def recognise(table: Table) -> bool:
    """Whether a table is a matrix. Raises if it may as well be a weighted edge list."""
    if len(table.rows) < 3 or named_ends(table.rows[0]):
        return False
    across, labelled, body = _parts(table, _has_header(_without_size(table)))
    cells = [row[labelled : labelled + _CORNER] for row in body.rows[:_CORNER]]
    flat = [cell.lower() for row in cells for cell in row]
    if across and labelled and set(across) == set(body.column(0)):
        return sum(map(_is_entry, flat)) > len(flat) // 2
    if not all(map(_is_entry, flat)):
        return False
    n, width = len(body.rows), max(map(len, body.rows)) - labelled
    binary = set(flat) <= _NO | _YES
    if n != width or n < 3:
        return width > 2 and (binary or bool(across and labelled and not table.rows[0][0]))
    hollow = not any(_is_edge(row[at], 0) for at, row in enumerate(cells) if at < len(row))
    if n == 3 and hollow and not (binary or labelled):
        cause = "three rows of three numbers may be a matrix or weighted edges"
        raise doubt("format", f"{cause}; set the format to matrix or edge-list", body.lines[0])
    return binary or hollow or n > 4


def read(contents: Contents) -> Sketch:
    table, notes = contents.table, contents.notes
    if not table.rows:
        raise InputError("there are no rows, only blank lines or comments")
    headed = _has_header(_without_size(table))
    why = "the first row has labels" if headed else "the first row has only entries"
    header = notes.settle("header", "names" if headed else "none", HEADERS, why)
    across, labelled, body = _parts(table, header == "names")
    n = len(body.rows)
    check_limit("vertices", n)
    _check_square(across, labelled, body)
    down = body.column(0) if labelled else across
    if not down:
        first = notes.settle("first_vertex", 0, {0: "0", 1: "1"}, "the matrix has no labels")
        down = [str(number) for number in range(first, first + n)]
    sketch = Sketch()
    for name, line in zip(down, body.lines, strict=True):
        sketch.declare(name, line)
    for u, (line, row) in zip(down, body, strict=True):
        for v, cell in zip(across or down, row[labelled:], strict=False):
            if cell not in _NO and _is_edge(cell, line):
                sketch.edge(u, v, line)
    _settle_symmetry(sketch, contents)
    return sketch


def _without_size(table: Table) -> Table:
    """Without a first line that holds only the number of rows."""
    sized = len(table.rows) > 2 and table.rows[0] == [str(len(table.rows) - 1)]
    return table.after(sized and len(table.rows[1]) > 1)


def _has_header(table: Table) -> bool:
    first, down = table.rows[0], table.after(1).column(0)
    if not all(_is_entry(cell.lower()) for cell in first[1:_CORNER]):
        return True
    distinct = len(set(down)) == len(down) > 1
    return distinct and (first == down or (first[1:] == down and not is_number(first[0])))


def _parts(table: Table, headed: bool) -> _Parts:
    table = _without_size(table)
    if not headed:
        worded = not any(_is_entry(cell.lower()) for cell in table.column(0, 2))
        return _Parts([], worded, table)
    first, body = table.rows[0], table.after(1)
    down = body.column(0)
    if len(first) == len(down) + 1 or not first[0]:
        return _Parts(_spelled_like(first[1:], down), True, body)
    return _Parts(first, set(first) == set(down) or not all(map(_is_entry, down[:2])), body)


def _spelled_like(across: list[str], down: list[str]) -> list[str]:
    """The column labels, in the rows' letter case if that is all the difference."""
    same = [label.casefold() for label in across] == [label.casefold() for label in down]
    return down if same and set(across) != set(down) else across


def _check_square(across: list[str], labelled: bool, body: Table) -> None:
    n = len(body.rows)
    if across and len(across) != n:
        raise InputError(
            f"the matrix has {counted(n, 'row')} but {len(across):,} column labels",
            line=body.lines[-1] if n else None,
        )
    known = set(across)
    if len(known) < len(across):
        raise InputError("two columns have the same label", line=body.lines[0] - 1)
    for line, row in body:
        width = len(row) - labelled
        if width > n or (width < n and (body.spaced or not across)):
            cause = f"{quoted(row)} has {counted(width, 'entry', 'entries')}"
            raise doubt("format", f"{cause}, but the matrix has {counted(n, 'row')}", line)
        if across and labelled and row[0] not in known:
            raise InputError(f"no column has the label of the row {brief(row[0])}", line=line)


def _is_entry(cell: str) -> bool:
    return cell in _NO or cell in _YES or is_number(cell)


def _is_edge(cell: str, line: int) -> bool:
    if (word := cell.lower()) in _YES or word in _NO:
        return word in _YES
    if (value := number_in(cell)) is None:
        raise InputError(f"the entry {brief(cell)} is not a number", line=line)
    return value != 0


def _settle_symmetry(sketch: Sketch, contents: Contents) -> None:
    """A symmetric matrix states each undirected edge twice, which makes no duplicates."""
    arcs = {(u, v) for u, v, _ in sketch.edges}
    symmetric = all((v, u) in arcs for u, v in arcs)
    sketch.directed = not symmetric, f"the matrix is {'' if symmetric else 'not '}symmetric"
    if symmetric and not contents.notes.choices.directed:
        place = {name: at for at, name in enumerate(sketch.lines)}
        sketch.edges = [(u, v, True) for u, v, _ in sketch.edges if place[u] <= place[v]]
