"""Edge lists: plain text, SNAP, KONECT, CSV, TSV and sheets."""

import re
from itertools import chain
from typing import Final

from dynbfs.formats.graphs.tables.columns import Ends, likely_time, settle_ends
from dynbfs.formats.graphs.tables.header import Headed, split_header
from dynbfs.formats.parsing.column_names import plain
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.parsing.times import looks_like_date
from dynbfs.formats.parsing.words import check_distinct, counted, is_number, is_whole, whole
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

_KONECT: Final = re.compile(r"%\s*(sym|asym|bip)\b", re.IGNORECASE)
_SNAP_COUNTS: Final = re.compile(r"Nodes:\s*([0-9]+)\s+Edges:\s*([0-9]+)", re.IGNORECASE)
_KONECT_COUNTS: Final = re.compile(r"%\s*([0-9]+)\s+([0-9]+)\s+[0-9]+")
_DIRECTION: Final = re.compile(
    r"\b(un-?|non-?|not )?directed\b(\s*[:=]\s*(?:false|no|0)\b)?", re.IGNORECASE
)
_CONTACT_SECONDS: Final = 20


def read(contents: Contents) -> Sketch:
    notes = contents.notes
    headed = split_header(contents.table, notes)
    ends = settle_ends(headed, notes)
    check_distinct(filter(None, chain(*end_names(headed.body, ends))))
    sketch = Sketch(directed=stated_direction(headed, ends))
    sketch.timed = likely_time(headed, ends) is not None
    stated = _stated_edges(headed.body)
    if headed.n is not None:
        sketch.number(_numbered_vertices(headed.body, headed.n, ends, notes), None)
    _add_rows(sketch, headed, ends, notes)
    if not sketch.edges and headed.n is None and notes.choices.source not in sketch.lines:
        cause = "there are no edges: no row has two names"
        raise doubt("separator", cause, headed.body.lines[0] if headed.body.lines else None)
    if stated not in (None, len(sketch.edges), len(sketch.edges) / 2):
        notes.remark(f"a comment states {stated:,} edges, but there are {len(sketch.edges):,}")
    if _konect_kind(headed.body) and "-1" in headed.body.column(2):
        notes.remark("rows of weight -1 are read as edges, though KONECT may mean deletions")
    _remark_on_odd_rows(headed, ends, notes)
    _remark_on_spare_words(headed, ends, notes)
    return sketch


def stated_direction(headed: Headed, ends: Ends) -> tuple[bool, str]:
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
    return True, "the file declares no direction"


def end_names(body: Table, ends: Ends) -> tuple[list[str], list[str]]:
    """Both ends of each row. The two sides of a bipartite KONECT file each count from 1."""
    us, vs = body.column(ends.u), body.column(ends.v)
    if _konect_kind(body) == "bip":
        return [u and f"L{u}" for u in us], [v and f"R{v}" for v in vs]
    return us, vs


def _add_rows(sketch: Sketch, headed: Headed, ends: Ends, notes: Notes) -> None:
    body, lone = headed.body, []
    undirected = _undirected_rows(headed) or [False] * len(body.rows)
    for (line, row), u, v, both_ways in zip(body, *end_names(body, ends), undirected, strict=True):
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


def _remark_on_spare_words(headed: Headed, ends: Ends, notes: Notes) -> None:
    """Without a header, nothing says that a further word in a row is not a vertex."""
    if headed.names or notes.choices.u_column or notes.choices.v_column or not headed.body.rows:
        return
    line, row = next(iter(headed.body))
    spare = [cell for at, cell in enumerate(row[:SAMPLE]) if cell and at not in ends]
    words = [cell for cell in spare if not (is_number(cell) or looks_like_date(cell))]
    if words and not is_number(row[ends.u]):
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


def _numbered_vertices(body: Table, n: int, ends: Ends, notes: Notes) -> range:
    """The vertices that a count header implies, with those in no edge."""
    used = {*body.column(ends.u), *body.column(ends.v)} - {""}
    if not all(is_whole(name) and str(whole(name)) == name for name in used):
        if len(used) != n:
            notes.remark(f"the header states {n:,} vertices, but the edges name {len(used):,}")
        return range(0)
    if "0" in used or str(n) in used:
        guess, why = (0, "there is a vertex 0") if "0" in used else (1, f"there is a vertex {n}")
    else:
        guess, why = 1, f"neither 0 nor {n} is in an edge, so either may be meant"
    first = notes.settle("first_vertex", guess, {0: "0", 1: "1"}, why)
    if outside := {name for name in used if not first <= whole(name) < first + n}:
        line, row = next((line, row) for line, row in body if outside.intersection(row))
        stated = f"{counted(n, 'vertex', 'vertices')}, {first} to {first + n - 1}"
        raise doubt("header", f"{quoted(row)} does not fit the header's {stated}", line)
    return range(first, first + n)
