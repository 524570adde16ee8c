"""Edge lists: plain text, SNAP, KONECT, CSV, TSV and sheets."""

import re
from contextlib import suppress
from itertools import chain
from typing import Final

from dynbfs.formats.graphs.tables.changes import settle_changes
from dynbfs.formats.graphs.tables.columns import Ends, other_columns, settle_ends
from dynbfs.formats.graphs.tables.header import Headed, is_documented, split_header
from dynbfs.formats.graphs.tables.timeline import Pairs
from dynbfs.formats.parsing.column_names import named_ends, names_an_end, plain
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.parsing.times import looks_like_date
from dynbfs.formats.parsing.words import (
    check_distinct,
    counted,
    is_number,
    is_weight,
    is_whole,
    whole,
)
from dynbfs.formats.reading.choices import UNSTATED, Notes, doubt
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.names import check_whole_names
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

_KONECT: Final = re.compile(r"%\s*(sym|asym|bip)\b", re.IGNORECASE)
_SNAP_COUNTS: Final = re.compile(r"Nodes:\s*([0-9]+)\s+Edges:\s*([0-9]+)", re.IGNORECASE)
_KONECT_COUNTS: Final = re.compile(r"%\s*([0-9]+)\s+([0-9]+)\s+[0-9]+")
_DIRECTION: Final = re.compile(
    r"\b(un-?|non-?|not )?directed\b(\s*[:=]\s*(?:false|no|0)\b)?", re.IGNORECASE
)
_BITS: Final = re.compile("[01]{3,}")
_WHOLE_FLOAT: Final = re.compile(r"(?:[0-9]++\.0)?")
_CONTACT_SECONDS: Final = 20
_FEWEST_FOR_A_FLOOD: Final = 6  # rows


def claim(contents: Contents) -> Claim:
    """Any table may be one, so `read` has to refuse what does not fit."""
    with suppress(InputError):  # `read` reports it
        table = contents.table
        if table.headless or is_documented(table):
            return Claim(Sureness.LIKELY, "networkx, SNAP or KONECT writes edges so")
        if (
            len(table.rows) > 1
            and any(map(names_an_end, table.rows[0][:SAMPLE]))
            and named_ends(table.rows[0])
        ):
            return Claim(Sureness.LIKELY, "the header names both ends of an edge")
    return Claim(Sureness.POSSIBLE, "each row has the two ends of an edge")


def read(contents: Contents) -> Sketch:
    notes = contents.notes
    headed = split_header(contents.table, notes)
    _check_not_sideways(headed, notes)
    sketch = read_rows(headed, contents)
    if not headed.names and not contents.is_workbook:
        check_whole_names(sketch, contents.text, notes)
    stated = _stated_edges(headed.body)
    if stated not in (None, len(sketch.edges), len(sketch.edges) / 2):
        notes.remark(f"a comment states {stated:,} edges, but there are {len(sketch.edges):,}")
    return sketch


def read_rows(headed: Headed, contents: Contents) -> Sketch:
    """The edges in the rows below a header, or their insertions and deletions."""
    notes, body = contents.notes, headed.body
    ends = settle_ends(headed, notes)
    us, vs = _end_names(body, ends, notes)
    check_distinct(filter(None, chain(us, vs)))
    sketch = Sketch(directed=_stated_direction(headed, ends))
    if headed.n is not None:
        sketch.number(numbered_vertices(body, headed.n, ends, notes), None)
    pairs = list(zip(us, vs, strict=True))
    _add_rows(sketch, headed, ends, pairs, notes)
    if not sketch.edges and headed.n is None and notes.choices.source not in sketch.lines:
        cause = "there are no edges: no row has two names"
        if len(body.rows) > 2 and all(_BITS.fullmatch(row[0]) for row in body.rows[-2:]):
            cause += "; if this is an adjacency matrix, put spaces between its digits"
        raise doubt("separator", cause, body.lines[0] if body.lines else None)
    _remark_on_odd_rows(headed, ends, notes)
    settle_changes(sketch, headed, ends, pairs, contents)
    if sketch.is_log:
        return sketch
    if not contents.as_stream:
        _check_no_flood(sketch, headed, other_columns(headed, ends), notes)
    _remark_on_spare_values(headed, ends, notes)
    return sketch


def _stated_direction(headed: Headed, ends: Ends) -> tuple[bool, str]:
    """Whether the list is directed, and why."""
    body = headed.body
    if kind := _konect_kind(body):
        return kind == "asym", f"the KONECT header says {kind}"
    if kinds := set(_undirected_rows(headed)):
        return False in kinds, "a column says so"
    for comment in body.comments:
        if found := _DIRECTION.search(comment):
            return not (found[1] or found[2]), f"the file says {brief(found[0])}"
    if not headed.names and ends == (1, 2) and _are_contact_times(body.column(0, SAMPLE)):
        return (
            False,
            "rows t i j in steps of 20 seconds are SocioPatterns contacts, which are mutual",
        )
    return True, UNSTATED


def _end_names(body: Table, ends: Ends, notes: Notes) -> tuple[list[str], list[str]]:
    """Both ends of each row. The two sides of a bipartite KONECT file each count from 1."""
    us, vs = body.column(ends.u), body.column(ends.v)
    if _konect_kind(body) == "bip":
        return [u and f"L{u}" for u in us], [v and f"R{v}" for v in vs]
    for floats, wholes in ((us, vs), (vs, us)):  # as pandas writes a column with an empty cell
        if all(map(_WHOLE_FLOAT.fullmatch, floats)) and all(map(is_whole, filter(None, wholes))):
            names = [name.removesuffix(".0") for name in floats]
            if shared := min({*names} & {*wholes} - {""}, default=None):
                notes.remark(f"{brief(shared + '.0')} and its whole column are read without the .0")
                floats[:] = names
                break
    return us, vs


def _add_rows(sketch: Sketch, headed: Headed, ends: Ends, pairs: Pairs, notes: Notes) -> None:
    body, lone = headed.body, []
    undirected = _undirected_rows(headed) or [False] * len(body.rows)
    for (line, row), (u, v), both_ways in zip(body, pairs, undirected, strict=True):
        if u and v:
            sketch.edge(u, v, line, both_ways)
        elif u and len(row) == ends.u + 1 and not any(row[:-1]) and not re.search(r"[\s,;]", u):
            sketch.vertex(u, line)
            lone.append(line)
        else:
            cause = f"{quoted(row)} has no name in column {(ends.v if u else ends.u) + 1}"
            raise InputError(f"{cause}; an edge has two ends", line=line)
    notes.remark_on(lone, "one name alone is read as a vertex without an edge")


def _remark_on_odd_rows(headed: Headed, ends: Ends, notes: Notes) -> None:
    """Point at a first or last row that may be units, a second header or a total."""
    body = headed.body
    if len(body.rows) < 3:
        return
    for index in (0, -1) if headed.names else (-1,):
        row, others = body.rows[index], body.rows[1:] if index == 0 else body.rows[:-1]
        names = [row[at] for at in ends if at < len(row)]
        if not any(map(is_whole, names)) and not any(n in other for other in others for n in names):
            cause = f"{quoted(row)} is read as an edge, though its names stand nowhere else"
            if len(names) == 2 and not headed.body.spaced:
                notes.remark(cause, body.lines[index])


def _check_not_sideways(headed: Headed, notes: Notes) -> None:
    rows = headed.body.rows
    if headed.names or len(rows) != 2 or notes.choices.format or notes.choices.u_column:
        return
    if len(rows[0]) == len(rows[1]) > 4 and all(map(is_whole, rows[0] + rows[1])):
        cause = f"two rows of {len(rows[0]):,} numbers may be the starts and the ends of edges"
        raise InputError(f"{cause}; write one edge on each row", line=headed.body.lines[0])


def _check_no_flood(sketch: Sketch, headed: Headed, free: list[int], notes: Notes) -> None:
    """If most rows differ only in columns that nothing explains, the ends are elsewhere."""
    rows, body = len(sketch.edges), headed.body
    if headed.names or sketch.timed or is_documented(body) or body.headless:
        return
    binary = all(cell in ("0", "1") for row in body.rows[:SAMPLE] if row[2:] for cell in row)
    if rows < (3 if binary else _FEWEST_FOR_A_FLOOD):
        return
    idle = rows - len({(u, v) for u, v, _ in sketch.edges if u != v})
    if (
        free
        and (2 * idle > rows or (binary and idle))
        and not (notes.choices.u_column or notes.choices.v_column)
    ):
        cause = f"as an edge list, {idle:,} of the {rows:,} rows repeat an edge or are self-loops"
        if notes.choices.format is None:
            likely = "a matrix with a stray line, a log of updates or a stream with times"
            raise InputError(
                f"{cause}, so it may be {likely}; add a header that names the columns",
                line=headed.body.lines[0],
            )
        notes.remark(cause)


def _remark_on_spare_values(headed: Headed, ends: Ends, notes: Notes) -> None:
    """Without a header, nothing says that a further value in a row is not a vertex."""
    body = headed.body
    if not body.rows:
        return
    chosen = notes.choices.u_column or notes.choices.v_column
    usual = len(headed.names) or min((len(row) for row in body.rows if len(row) > 1), default=0)
    if chosen:
        longer = [line for line, row in body if len(row) > usual]
        notes.remark_on(longer, "this row has more values than others, which are passed over")
    if headed.names or (chosen and not body.spaced):
        return
    line, row = next(iter(body))
    spare = [cell for at, cell in enumerate(row[:SAMPLE]) if cell and at not in ends]
    words = [cell for cell in spare if not (is_weight(cell) or looks_like_date(cell))]
    if words and not is_number(row[min(ends.u, len(row) - 1)]):
        notes.remark(f"the column of {brief(words[0])} is passed over", line)


def _undirected_rows(headed: Headed) -> list[bool]:
    """For each row, whether a column such as Gephi's Type calls it undirected."""
    for at, name in enumerate(map(plain, headed.names[:SAMPLE])):
        if name in ("type", "edgetype", "direction", "directed"):
            no, yes = {"undirected", "mutual"}, {"directed", ""}
            if name == "directed":
                no, yes = no | {"false", "no", "0"}, yes | {"true", "yes", "1"}
            cells = [cell.lower() for cell in headed.body.column(at)]
            if any(cells) and set(cells) <= no | yes:
                return [cell in no for cell in cells]
    return []


def _konect_kind(body: Table) -> str | None:
    found = _KONECT.match(body.comments[0]) if body.comments else None
    return found[1].lower() if found else None


def _stated_edges(body: Table) -> int | None:
    """The number of edges in a SNAP or KONECT comment."""
    for comment in body.comments:
        if snap := _SNAP_COUNTS.search(comment):
            return whole(snap[2])
        if _konect_kind(body) and (konect := _KONECT_COUNTS.fullmatch(comment)):
            return whole(konect[1])
    return None


def _are_contact_times(cells: list[str]) -> bool:
    if not all(map(is_whole, cells)):
        return False
    times = set(map(whole, cells))
    on_grid = len({time % _CONTACT_SECONDS for time in times}) == 1
    return on_grid and len(times) >= 10 and any(t + _CONTACT_SECONDS in times for t in times)


def numbered_vertices(body: Table, n: int, ends: Ends, notes: Notes, usual_first: int = 1) -> range:
    """The vertices that a count header implies, with those in no edge."""
    used = {*body.column(ends.u), *body.column(ends.v)} - {""}
    if not all(is_whole(name) and str(whole(name)) == name for name in used):
        if len(used) != n:
            notes.remark(f"the header states {n:,} vertices, but the edges name {len(used):,}")
        return range(0)
    if "0" in used or str(n) in used:
        guess, why = (0, "there is a vertex 0") if "0" in used else (1, f"there is a vertex {n}")
    else:
        guess, why = usual_first, f"neither 0 nor {n} is in an edge, so either may be meant"
    first = notes.settle("first_vertex", guess, {0: "0", 1: "1"}, why)
    if outside := {name for name in used if not first <= whole(name) < first + n}:
        line, row = next((line, row) for line, row in body if outside.intersection(row))
        stated = f"{counted(n, 'vertex', 'vertices')}, {first} to {first + n - 1}"
        raise InputError(f"{quoted(row)} does not fit the header's {stated}", line=line)
    return range(first, first + n)


FORMAT: Final = Format(
    "edge-list", "edge list", claim, read, (".edgelist",), tabular=True, timed=True
)
