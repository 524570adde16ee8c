"""Sequences of `op u v`, where 1 inserts and 0 deletes, as dynamic graph libraries have them.

The first line is `# n updates`. The vertices run from 0, and the graph is undirected.
"""

import re
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.signs import undoing
from dynbfs.formats.parsing.table import Table, quoted
from dynbfs.formats.parsing.words import claimed, counted, is_whole, whole
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch, Timeline
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.stream import Deletion, Event, Insertion

_COUNTS: Final = re.compile(r"[#%]?\s*+(\d++)[\s,;]++(\d++)", re.ASCII)
_KINDS: Final = {"1": Insertion, "0": Deletion}


def claim(contents: Contents) -> Claim | None:
    counts, body = _split(contents.table)
    if not body.rows or not all(map(_is_update, body.rows)):
        return None
    signs = ["+" if op == "1" else "-" for op in body.column(0)]
    share = undoing(signs, body.column(1), body.column(2))
    why, line = "each row is 1 or 0 and an edge, which 1 inserts and 0 deletes", body.lines[0]
    marked = counts and body is contents.table
    if counts and (share == 1 or (marked and whole(counts[2]) == len(body.rows))):
        return Claim(Sureness.CERTAIN if marked else Sureness.LIKELY, why, line)
    return Claim(Sureness.POSSIBLE if share > 0.5 else Sureness.CONCEIVABLE, why, line)


def read(contents: Contents) -> Sketch:
    counts, body = _split(contents.table)
    sketch = Sketch(directed=(False, "such sequences are undirected"), is_log=True, timed=True)
    for line, row in body:
        if not _is_update(row):
            raise InputError(f"{quoted(row)} is not 1 u v or 0 u v", line=line)
    if counts:
        _declare(claimed("vertices", counts[1], 1), body, sketch)
        if whole(counts[2]) != len(body.rows):
            stated = counted(whole(counts[2]), "update")
            contents.notes.remark(f"the header states {stated}, but there are {len(body.rows):,}")
    events: list[Event] = []
    for step, (line, (op, u, v, *_)) in enumerate(body, 1):
        sketch.edge(u, v, line)
        events.append(_KINDS[op](step, u, v))
    sketch.timeline = lambda: Timeline(events)
    return sketch


def _split(table: Table) -> tuple[re.Match[str] | None, Table]:
    """The counts, in a comment or in a row of their own, and the rows of updates."""
    if table.rows and (counts := _COUNTS.fullmatch(" ".join(table.rows[0][:3]))):
        return counts, table.after(1)
    return next(filter(None, map(_COUNTS.fullmatch, table.comments)), None), table


def _is_update(row: list[str]) -> bool:
    """A weight and a time may follow."""
    return 3 <= len(row) <= 5 and row[0] in _KINDS and is_whole(row[1]) and is_whole(row[2])


def _declare(n: int, body: Table, sketch: Sketch) -> None:
    used = {whole(name) for row in body.rows for name in row[1:3]}
    first = 1 if n in used and 0 not in used else 0
    for number in range(first, first + n):
        sketch.declare(str(number), None)


FORMAT: Final = Format(
    "sequence", "sequence of op u v", claim, read, (".seq",), tabular=True, timed=True
)
