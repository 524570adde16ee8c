"""Inputs of programming contests, in which more than `n m` surrounds the edges.

A count of test cases may come first. The source may follow `n m`, or have a line of its own above
or below the edges, perhaps with a target. A tree has `n` alone.
"""

from collections.abc import Iterator
from typing import Final, NamedTuple

from dynbfs.formats.graphs.tables.columns import Ends
from dynbfs.formats.graphs.tables.edge_list import numbered_vertices
from dynbfs.formats.graphs.tables.header import is_documented
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import Table, quoted
from dynbfs.formats.parsing.words import claimed, counted, is_number, is_whole, whole
from dynbfs.formats.reading.choices import UNSTATED, Notes
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError


class _Layout(NamedTuple):
    cases: int  # 0 if they are not counted
    top: int  # the row of n
    n: int
    more: list[str]  # the numbers after n and m
    first: int  # the row of the first edge
    stop: int  # the row after the last
    is_tree: bool = False


def claim(contents: Contents) -> Claim | None:
    table = contents.table
    if table.headless or is_documented(table) or contents.notes.choices.header in ("none", "names"):
        return None
    found = _best(table)
    if found is None:
        return None
    rest, width = table.rows[found.stop :], len(table.rows[found.first])
    if not (found.cases or found.more or rest or _between(found, table)):
        return None  # an edge list with a header of counts
    sureness = Sureness.LIKELY
    if all(len(row) == width for row in table.rows):  # every row might be an edge
        m = found.stop - found.first
        if len(rest) > 1 or m < 2 or (found.is_tree and m < 4):
            return None
        sureness = Sureness.POSSIBLE if found.is_tree or (rest and m < 3) else sureness
    why = f"{quoted(table.rows[found.top])} counts the vertices of the edges below"
    return Claim(sureness, why, table.lines[found.top])


def read(contents: Contents) -> Sketch:
    table, notes = contents.table, contents.notes
    found = _best(table)
    if found is None:
        cause = "a contest's input has a line n m, and then m edges among n vertices"
        raise InputError(cause, line=table.lines[0] if table.lines else None)
    line = table.lines[found.top]
    if found.cases > 1:
        raise InputError(
            f"this file holds {found.cases:,} test cases; keep one", line=table.lines[0]
        )
    body = Table(table.lines[found.first : found.stop], table.rows[found.first : found.stop])
    sketch = Sketch(directed=(True, UNSTATED))
    n = claimed("vertices", table.rows[found.top][0], line)
    sketch.number(numbered_vertices(body, n, Ends(0, 1), notes), line)
    for number, (u, v, *_) in body:
        sketch.edge(u, v, number)
    if len(table.rows[found.top]) == len(body.rows[0]):
        notes.remark(f"{quoted(table.rows[found.top])} is taken as counts, not as an edge", line)
    _read_rest(found, table, sketch, notes)
    return sketch


def _read_rest(found: _Layout, table: Table, sketch: Sketch, notes: Notes) -> None:
    """The first vertex that is named outside the edges is the source."""
    rest = list(table.after(found.stop))
    if rest and not _is_trailer(table.rows[found.stop :]):
        cause = f"{counted(len(rest), 'line follows', 'lines follow')} the edges"
        remedy = "keep only the graph, and give any updates in a file of their own"
        raise InputError(f"{cause}, perhaps with queries; {remedy}", line=rest[0][0])
    above = [(table.lines[at], table.rows[at]) for at in _between(found, table)]
    ending = [(line, row) for line, row in rest if row != ["0", "0"]]
    for line, row in [(table.lines[found.top], found.more), *above, *ending]:
        if sketch.source is None and 0 < len(row) < 3 and row[0] in sketch.lines:
            sketch.source, row = row[0], row[1:]
            notes.remark(f"{sketch.source} is taken as the source", line)
        if row:
            notes.remark(f"{quoted(row)} is passed over", line)


def _best(table: Table) -> _Layout | None:
    """The layout that leaves the least unexplained."""
    fitting = [layout for layout in _layouts(table) if _fits(layout, table)]
    return min(
        fitting,
        key=lambda it: (
            it.cases < 2 and not _is_trailer(table.rows[it.stop :]),
            it.is_tree,
            it.stop < len(table.rows),
        ),
        default=None,
    )


def _layouts(table: Table) -> Iterator[_Layout]:
    rows = table.rows
    for top in (0, 1):
        if len(rows) < top + 2 or not all(is_whole(c) for row in rows[: top + 1] for c in row[:5]):
            return
        if (top and (len(rows[0]) > 1 or rows[0] == ["0"])) or len(rows[top]) > 4:
            return
        cases, (n, *after) = whole(rows[0][0]) if top else 0, rows[top]
        shapes = [(whole(n) - 1, after, top + 1, True)]
        if after:
            shapes.append((whole(after[0]), after[1:], top + 1, False))
        elif len(rows[top + 1]) == 1 and is_whole(rows[top + 1][0]):
            shapes.append((whole(rows[top + 1][0]), [], top + 2, False))
        for m, more, first, is_tree in shapes:
            for gap in (0, 1):  # a line with the source, or with a value for each vertex
                yield _Layout(cases, top, whole(n), more, first + gap, first + gap + m, is_tree)


def _fits(layout: _Layout, table: Table) -> bool:
    rows = table.rows[layout.first : layout.stop]
    if not rows or layout.stop > len(table.rows) or not 2 <= len(rows[0]) <= 4:
        return False
    if layout.cases > 1 and len(table.rows) - layout.stop < layout.cases - 1:
        return False
    width = len(rows[0])
    for at in _between(layout, table):
        if len(table.rows[at]) == width or len(table.rows[at]) not in (1, 2, layout.n):
            return False
    if any(len(row) != width or not all(map(is_number, row[2:])) for row in rows):
        return False
    rest = table.rows[layout.stop :]
    if layout.more[1:] and (rest or _between(layout, table) or whole(layout.more[1]) > layout.n):
        return False  # four numbers also begin the paper's experiments
    if (
        layout.cases < 2
        and rest
        and len(rest[0]) == width
        and (rest[1:] or width > 2 or layout.is_tree)
    ):
        return False  # the edges go on
    names = {name for row in rows for name in row[:2]}
    if layout.is_tree and (len(names) != layout.n or len(layout.more) > 1):
        return False
    if not all(map(is_whole, names)):
        return len(names) <= layout.n and not any(map(is_whole, names))
    numbers = set(map(whole, names))
    return max(numbers) - (0 not in numbers) < layout.n


def _between(layout: _Layout, table: Table) -> range:
    """The rows between the counts and the edges."""
    m_alone = len(table.rows[layout.top]) == 1 and not layout.is_tree
    return range(layout.top + 1 + m_alone, layout.first)


def _is_trailer(rows: list[list[str]]) -> bool:
    """At most a source and a target, and the `0 0` that ends some inputs."""
    rows = rows[:-1] if rows[-1:] == [["0", "0"]] else rows
    return sum(map(len, rows[:3])) <= 2


FORMAT: Final = Format("contest", "contest input", claim, read, tabular=True)
