"""Lists of lists: edges, the neighbours of each vertex in turn, or the rows of a matrix."""

import math
import re
from typing import Any, Final

from dynbfs.formats.graphs.markup import neighbours, records
from dynbfs.formats.graphs.tables import matrix
from dynbfs.formats.graphs.tables.edge_list import read_rows
from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.parsing.column_names import named_ends, names_an_end, plain
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.documents import is_list, is_nested
from dynbfs.formats.parsing.table import Table, trimmed
from dynbfs.formats.parsing.words import number_in
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

LISTS: Final = {
    "edges": "edges",
    "neighbours": "lists of neighbours",
    "matrix": "rows of a matrix",
    "ends": "the starts and the ends of the edges",
}
_HINTS: Final = {
    "ends": re.compile(r".*edgeindex"),  # as PyTorch Geometric has it
    "edges": re.compile(r".*(?:edge|link|arc|pair|connection|road|flight|prereq).*|times|e"),
    "matrix": re.compile(r".*(?:matrix|mat$|isconnected).*"),
    "neighbours": re.compile(r".*(?:adjlist|adjacencylist|neighbo|rooms).*"),
}


def read(value: Any, lines: list[int], name: str, contents: Contents) -> Sketch:
    notes = contents.notes
    if not value:
        return Sketch()
    kind = _settle_lists(value, plain(name), lines[0], notes)
    if kind == "neighbours":
        return neighbours.from_map(dict(enumerate(value, _first(value))), lines)
    if kind == "ends":
        if not _may_be("ends", value):
            raise doubt("lists", "the starts and the ends need two lists of one length", lines[0])
        value, lines = list(zip(*value, strict=True)), lines[:1] * len(value[0])
    rows = [trimmed([records.cell(item) for item in row]) for row in value]
    if kind == "matrix":
        rows = [[records.cell(item) or "0" for item in row] or [""] for row in value]
        return matrix.read_table(Table(lines, rows), notes)
    for line, row, given in zip(lines, rows, value, strict=True):
        if len(row) < 2:
            raise InputError(f"{brief(given)} is not an edge, which has two ends", line=line)
    table = Table(lines, rows)
    is_headed = (
        all(isinstance(item, str) for item in value[0])
        and named_ends(rows[0])
        and all(map(names_an_end, rows[0][:2]))
        and not table.recurs(rows[0][0], 0)
    )
    return read_rows(Headed(table.after(1), rows[0]) if is_headed else Headed(table, []), contents)


def _settle_lists(value: Any, name: str, line: int, notes: Notes) -> str:
    if chosen := notes.offer("lists", LISTS):
        return chosen
    fitting = _fitting(value)
    hinted = [kind for kind, hint in _HINTS.items() if hint.fullmatch(name)]
    hinted = [kind for kind in hinted if kind in fitting or _may_be(kind, value)]
    if hinted and (hinted[0] == "ends" or fitting != ["ends"]):
        return notes.record("lists", hinted[0], LISTS, f"the name {brief(name)} says so")
    if name.startswith("adj") and fitting == ["edges"] and _may_be("neighbours", value):
        fitting.append("neighbours")
    if len(fitting) > 1:
        cause = f"the inner lists may be {' or '.join(LISTS[kind] for kind in fitting)}"
        raise doubt("lists", f"{cause}; set the lists to {' or '.join(fitting)}", line)
    if not fitting:
        cause = "the inner lists are not pairs, rows of a square matrix, or lists of neighbours"
        odd = "; they differ in length" if len(set(map(len, value))) > 1 else ""
        raise InputError(cause + odd, line=line)
    return notes.record("lists", fitting[0], LISTS, "nothing else fits their shape")


def _fitting(value: Any) -> list[str]:
    """What the shape and the values suggest."""
    n, widths = len(value), {len(row) for row in value}
    if _may_be("matrix", value):
        flat = [_entry(item) for row in value for item in row]
        hollow = matrix.is_hollow({records.cell(row[at]) for at, row in enumerate(value)})
        if n > 4 or (n > 2 and set(flat) <= {0, 1, None}) or (n == 4 and hollow):
            return ["matrix"]
        if n > 2 and (hollow or len({(row[0], row[1]) for row in value if row[0] != row[1]}) < n):
            return ["matrix", "edges"]
    if _may_be("ends", value) and len(value[0]) > 3 and _make_distinct_edges(*value):
        return ["ends"] if len(value[0]) > 4 else ["edges", "ends"]
    lists = _may_be("neighbours", value)
    if len(widths) > 1 or not 2 <= min(widths) <= 4:
        return ["neighbours"] if lists else ["edges"] if widths <= {2, 3} else []
    if lists and _is_mutual(value):
        return ["edges", "neighbours"] if n <= 3 and widths == {2} else ["neighbours"]
    if lists and all(is_list(item) for row in value for item in row):
        return ["edges", "neighbours"]
    return ["edges"]


def _may_be(kind: str, value: Any) -> bool:
    n = len(value)
    if kind == "matrix":
        if any(len(row) != n for row in value):
            return False
        odd = sum(_entry(item) is None for row in value for item in row)
        return odd < (n if n > 3 else 1)  # a stray word is reported by the matrix's reader
    if kind == "ends":
        flat = not any(is_nested(item) for row in value for item in row)
        return n == 2 and len(value[0]) == len(value[1]) > 0 and flat
    if kind == "edges":
        return all(len(row) > 1 for row in value)
    heads = [
        [item[0] if is_list(item) and len(item) == 2 else item for item in row] for row in value
    ]
    numbered = all(type(head) is int and 0 <= head <= n for row in heads for head in row)
    return numbered and all(len(set(row)) == len(row) for row in heads)


def _make_distinct_edges(starts: Any, ends: Any) -> bool:
    alike = len({type(item) for item in (*starts, *ends)}) == 1
    return alike and len({(u, v) for u, v in zip(starts, ends, strict=True) if u != v}) == len(ends)


def _is_mutual(value: Any) -> bool:
    """Whether, as lists of neighbours, each arc has its reverse, which hardly comes by chance."""
    rows = enumerate(value, _first(value))
    arcs = {(u, v[0] if is_list(v) else v) for u, row in rows for v in row}
    return len(value) > 2 and all(u != v and (v, u) in arcs for u, v in arcs)


def _first(value: Any) -> int:
    """The number of the vertex that the first list of neighbours belongs to."""
    heads = [item[0] if is_list(item) and item else item for row in value for item in row]
    return 1 if len(value) in heads and 0 not in heads else 0


def _entry(item: object) -> float | None:
    """The number in a matrix, or 0 for any way to say that there is no edge."""
    if isinstance(item, str):
        return number_in(item)
    if isinstance(item, float) and not math.isfinite(item):
        return 0
    return item or 0 if isinstance(item, int | float | None) else None
