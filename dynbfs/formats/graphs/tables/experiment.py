"""The text format of the paper's C++ experiments.

`n source m0 updates`, then m0 lines `u v`, then two blocks of `u v t`: 0 inserts, 1 deletes.
"""

from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.parsing.words import claimed, counted, is_whole, vertex_number, whole
from dynbfs.formats.reading.choices import UNSTATED
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Update

ORDERS: Final = {False: "the first block", True: "the second block"}
_SIGNS: Final = {"0": "+", "1": "-"}


def claim(contents: Contents) -> Claim | None:
    table = contents.table
    first, *rest = table.rows[:3] or [[]]
    if len(first) != 4 or not all(map(is_whole, first)) or any(len(row) > 3 for row in rest):
        return None
    fits = whole(first[2]) + 2 * whole(first[3]) == len(table.rows) - 1
    is_contest = whole(first[1]) == len(table.rows) - 1 and whole(first[3]) <= whole(first[0])
    if fits or (rest and not is_contest and _counts_first(table)):
        return Claim(Sureness.LIKELY, "four numbers stand above shorter lines")
    return None


def _counts_first(table: Table) -> bool:
    """Whether the rows go on as edges and updates do, and not as lists of neighbours."""
    rows = table.rows[1:SAMPLE]
    n = whole(table.rows[0][0])
    return all(len(row) in (2, 3) and is_whole(row[0]) and whole(row[0]) <= n for row in rows)


def read(contents: Contents) -> Sketch:
    table, notes = contents.table, contents.notes
    if not table.rows or len(table.rows[0]) != 4:
        cause = "the first line must have four numbers: n source m0 updates"
        raise InputError(cause, line=table.lines[0] if table.lines else None)
    (top, head), *rows = table
    n, m = claimed("vertices", head[0], top), claimed("edges", head[2], top)
    k = claimed("updates", head[3], top)
    sketch = Sketch(source=vertex_number(head[1], n, top))
    sketch.directed = True, UNSTATED
    sketch.number(range(1, n + 1), top)
    for line, row in rows[:m]:
        sketch.edge(*_ends(row, "u v", n, line), line)
    updates = tuple(_update(row, n, line) for line, row in rows[m : m + 2 * k])
    if len(rows) != m + 2 * k:
        stated = f"{counted(m, 'edge')} and two blocks of {counted(k, 'update')}"
        raise InputError(f"this line states {stated}, but {len(rows):,} lines follow", line=top)
    swap = notes.settle("swap", False, ORDERS, "the paper's program reads it so")
    sketch.predicted, sketch.real = (
        (updates[k:], updates[:k]) if swap else (updates[:k], updates[k:])
    )
    if not swap:
        notes.remark(
            "the first block of updates is the prediction, as in the paper's program, although "
            "the comments in some files say the opposite; swap exchanges the blocks"
        )
    return sketch


def _ends(row: list[str], form: str, n: int, line: int) -> tuple[str, str]:
    if len(row) != len(form.split()):
        cause = f"by the first line's counts this line must be {form}, but it is {quoted(row)}"
        raise InputError(cause, line=line)
    return vertex_number(row[0], n, line), vertex_number(row[1], n, line)


def _update(row: list[str], n: int, line: int) -> Update:
    u, v = _ends(row, "u v t", n, line)
    if row[2] not in _SIGNS:
        raise InputError(f"the type is {brief(row[2])}; 0 inserts and 1 deletes", line=line)
    return Update(_SIGNS[row[2]], u, v)


FORMAT: Final = Format("experiment", "the paper's experiment format", claim, read, tabular=True)
