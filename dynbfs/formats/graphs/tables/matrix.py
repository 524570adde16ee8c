"""Adjacency matrices, with or without labels. Row u, column v stands for the arc u → v."""

import re
from typing import Final, NamedTuple

from dynbfs.formats.parsing.column_names import default_names, named_ends
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import Table, quoted
from dynbfs.formats.parsing.words import counted, is_number, is_whole, number_in
from dynbfs.formats.reading.choices import Notes
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

HEADERS: Final = {"none": "no header", "names": "vertex names"}
_NO: Final = frozenset(["", "0", "0.0", "-", "–", ".", "inf", "∞", "nan", "na", "false", "no"])
_YES: Final = frozenset(["1", "1.0", "x", "true", "yes", "✓"])
_FAR: Final = re.compile(r"-1|99+|1000+|2147483647|1061109567")  # programs write these for infinity
_CORNER: Final = 12  # rows and columns that a guess looks at


class _Parts(NamedTuple):
    across: list[str]  # the labels of the columns, if any
    labelled: bool  # whether each row begins with a label
    body: Table


def claim(contents: Contents) -> Claim | None:
    table = contents.table
    if len(table.rows) < 3 or table.headless:
        return None
    across, labelled, body = _parts(table, _has_header(_without_size(table)))
    cells = [row[labelled : labelled + _CORNER] for row in body.rows[:_CORNER]]
    flat = [cell.lower() for row in cells for cell in row]
    if across and labelled and set(across) == set(body.column(0)):
        return _claim_labelled(table.rows[0], cells, flat)
    if named_ends(table.rows[0]) or not all(map(_is_entry, flat)):
        return None
    sureness = _sureness(cells, body, labelled, _is_binary(flat))
    if sureness is None and across and labelled and not table.rows[0][0] and len(across) > 2:
        sureness = None if default_names(across) is not None else Sureness.LIKELY
    why = "the rows form a square of entries"
    return None if sureness is None else Claim(sureness, why, body.lines[0])


def _claim_labelled(header: list[str], cells: list[list[str]], flat: list[str]) -> Claim | None:
    """R and pandas number the rows and the columns of two or three edges in the same way."""
    numbered = default_names(header) is not None
    worded = numbered and len(cells) < 3 and not all(map(is_number, flat))
    if worded or not flat or sum(map(_is_entry, flat)) < len(flat) * (1 if numbered else 0.5):
        return None
    why = "the rows and the columns have the same labels"
    if not numbered or len(cells) > 3 or _is_binary(flat):
        return Claim(Sureness.CERTAIN, why)
    return Claim(Sureness.POSSIBLE, why) if "0" in flat or "0.0" in flat else None


def _is_binary(cells: list[str]) -> bool:
    return all(cell in _NO or cell in _YES or number_in(cell) in (0, 1) for cell in cells)


def _sureness(cells: list[list[str]], body: Table, labelled: bool, binary: bool) -> Sureness | None:
    """A few rows of three or four numbers are also edges with weights and times."""
    n, width = len(body.rows), max(map(len, body.rows)) - labelled
    if n != width or n < 3:
        return Sureness.LIKELY if width > 2 and binary else None
    if any(len(row) - labelled != n for row in body.rows) and not binary:
        return None
    diagonal = {row[at] for at, row in enumerate(cells) if at < len(row)}
    hollow = is_hollow(diagonal)
    if binary or n > 4 or (hollow and (n > 3 or labelled)):
        return Sureness.LIKELY
    if any(row[0].startswith(("+", "-")) for row in cells):
        return None
    pairs = {(row[0], row[1]) for row in cells if row[0] != row[1] and is_whole(row[0] + row[1])}
    return Sureness.POSSIBLE if hollow or (len(pairs) < n and not labelled) else None


def is_hollow(diagonal: set[str]) -> bool:
    """Whether no vertex has an edge to itself."""
    is_far = len(diagonal) == 1 and all(map(_FAR.fullmatch, diagonal))
    return is_far or all(cell.lower() in _NO or number_in(cell) == 0 for cell in diagonal)


def read(contents: Contents) -> Sketch:
    return read_table(contents.table, contents.notes)


def read_table(table: Table, notes: Notes) -> Sketch:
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
    absent = _NO | _stand_in_for_no_edge(down, across or down, labelled, body, notes)
    for u, (line, row) in zip(down, body, strict=True):
        for v, cell in zip(across or down, row[labelled:], strict=False):
            if cell not in absent and _is_edge(cell, line):
                sketch.edge(u, v, line)
    _settle_symmetry(sketch, notes)
    return sketch


def _stand_in_for_no_edge(
    down: list[str], across: list[str], labelled: bool, body: Table, notes: Notes
) -> set[str]:
    """If every pair has an entry, one such as -1 or 999 may stand for no edge."""
    entries: set[str] = set()
    for u, (line, row) in zip(down, body, strict=True):
        own = [cell for v, cell in zip(across, row[labelled:], strict=False) if v != u]
        if len(own) < len(down) - 1 or not all(_is_edge(cell, line) for cell in own):
            return set()
        entries.update(own)
    values = sorted(filter(is_number, entries), key=lambda cell: number_in(cell) or 0)
    for cell in [values[0], values[-1]] if values[1:] else []:
        number = repr(number_in(cell)).removesuffix(".0")
        if _FAR.fullmatch(number) and (number == "-1") == (cell == values[0]):
            notes.remark(f"no entry off the diagonal is 0, so {cell} is read as no edge")
            return {cell}
    if len(down) > 2 and values[1:]:
        notes.remark("every pair of vertices has an edge; for none, write 0 or inf")
    return set()


def _without_size(table: Table) -> Table:
    """Without a first line that holds the number of rows, perhaps twice or with that of edges."""
    n, first = len(table.rows) - 1, table.rows[0]
    if n < 2 or first[0] != str(n) or len(table.rows[1]) < 2:
        return table
    with_more = len(first) == 2 < n and is_whole(first[1]) and len(table.rows[1]) == n
    return table.after(
        len(first) == 1 or (with_more and _is_binary(table.rows[1] + table.rows[-1]))
    )


def _has_header(table: Table) -> bool:
    first, down = table.rows[0], table.after(1).column(0)
    if not all(_is_entry(cell.lower()) for cell in first[1:_CORNER]):
        return True
    if default_names(first) == "" and len(first) == len(down) > 2:
        return True  # as pandas writes it without the index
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
    wider = len(body.rows[0]) > len(first) if body.rows else False
    labelled = wider or not all(map(_is_entry, down[:2]))
    labelled = labelled or (set(first) == set(down) and not all(map(is_number, first)))
    return _Parts(_spelled_like(first, down) if labelled else first, labelled, body)


def _spelled_like(across: list[str], down: list[str]) -> list[str]:
    """The column labels, spelled as those of the rows if that is all the difference."""
    if default_names(across) and down == [str(at + 1) for at in range(len(across))]:
        return down  # R names the columns V1, V2, … and the rows 1, 2, …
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
            raise InputError(f"{cause}, but the matrix has {counted(n, 'row')}", line=line)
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


def _settle_symmetry(sketch: Sketch, notes: Notes) -> None:
    """A symmetric matrix states each undirected edge twice, which makes no duplicates."""
    arcs = {(u, v) for u, v, _ in sketch.edges}
    symmetric = all((v, u) in arcs for u, v in arcs)
    sketch.directed = not symmetric, f"{'each' if symmetric else 'not every'} arc has its reverse"
    if symmetric and not notes.choices.directed:
        place = {name: at for at, name in enumerate(sketch.lines)}
        sketch.edges = [(u, v, True) for u, v, _ in sketch.edges if place[u] <= place[v]]


FORMAT: Final = Format("matrix", "adjacency matrix", claim, read, tabular=True)
