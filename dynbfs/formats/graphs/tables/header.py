"""Whether an edge list begins with column names, with counts, or with an edge."""

from string import digits
from typing import Final, NamedTuple

from dynbfs.formats.parsing.column_names import (
    default_names,
    named_ends,
    names_an_end,
    names_no_end,
)
from dynbfs.formats.parsing.signs import is_sign
from dynbfs.formats.parsing.table import SAMPLE, Table, numbers_its_rows, quoted
from dynbfs.formats.parsing.times import is_time
from dynbfs.formats.parsing.words import claimed, counted, is_number, is_whole, whole
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import InputError

HEADERS: Final = {
    "none": "no header",
    "names": "column names",
    "counts": "the numbers of vertices and edges",
}
_NO_HEADER: Final = ("none", "the first row looks like the others")


class Headed(NamedTuple):
    body: Table
    names: list[str]  # of the columns; empty without such a header
    n: int | None = None  # the number of vertices that a header states


def split_header(table: Table, notes: Notes) -> Headed:
    if not table.rows:
        raise InputError("there are no rows, only blank lines or comments")
    kind = notes.offer("header", HEADERS)
    if kind is None:
        kind, why = _guess(table, notes)
        notes.record("header", kind, HEADERS, why)
    if kind == "counts":
        return _split_counts(table, notes)
    if kind == "names":
        return Headed(body := _without_copies(table, notes), _above(table.rows[0], body))
    return Headed(table, _names_in_comment(table))


def _guess(table: Table, notes: Notes) -> tuple[str, str]:
    if table.headless:
        return "none", "the first row has the attributes of an edge"
    if _has_default_names(table, notes):
        return "names", "R or pandas gives such names to columns that have none"
    return _guess_counts(table, notes) or _guess_names(table, notes)


def _has_default_names(table: Table, notes: Notes) -> bool:
    """`V1 V2` and `0 1` are also the first edge of many a graph, whose names are then alike."""
    first, body = table.rows[0], table.after(1)
    prefix = default_names(first)
    if prefix is None or not body.rows:
        return False
    if _above(first, body)[0] == "":
        return True
    cells = [cell for row in body.rows[:SAMPLE] for cell in row[:2]]
    if prefix:
        return not any(cell[: len(prefix) + 1].lower().rstrip(digits) == prefix for cell in cells)
    if not any(map(is_whole, cells)):
        return not (table.spaced and len(first) > 2)
    apart = not any(table.recurs(name, 0) for name in first[:2]) and len(set(cells)) < len(cells)
    fractions = len(first) == 3 and all("." in cell for cell in body.column(2, SAMPLE))
    if not table.spaced and (apart or fractions):
        cause = f"{quoted(first)} may be an edge, or the names that pandas gives to columns"
        raise doubt("header", f"{cause}; set the header to names or none", table.lines[0])
    if not table.spaced and not table.recurs(first[0], 0):
        cause = f"{quoted(first)} is taken as an edge, not as the names that pandas gives"
        notes.remark(cause, table.lines[0])
    return False


def _above(names: list[str], body: Table) -> list[str]:
    """The names, each above its column: R and pandas print none above the rows' own numbers."""
    rows = body.rows[:SAMPLE]
    numbers = [row[0] for row in rows]
    indexed = all(map(is_whole, numbers)) and len(set(numbers)) == len(numbers)
    shifted = rows and indexed and all(len(row) == len(names) + 1 for row in rows)
    return ["", *names] if shifted else names


def _counts(table: Table) -> tuple[list[str], Table]:
    """The numbers in a header `n m`, `n` above `m`, or `n` alone; and the rows below it."""
    first, second = [*table.rows[:2], []][:2]
    if len(first) == len(second) == 1 and is_whole(second[0]):
        return first + second, table.after(2)
    return first, table.after(1)


def _guess_counts(table: Table, notes: Notes) -> tuple[str, str] | None:
    first, line = table.rows[0], table.lines[0]
    if len(first) > 3 or not all(map(is_whole, first)) or is_documented(table):
        return None
    if len(first) == 3:
        _check_not_counts(table)
        return None
    counts, body = _counts(table)
    if not body.rows or len(body.rows[0]) < 2:
        return None
    n, m = whole(counts[0]), whole(counts[-1])
    ends = {cell for row in body.rows for cell in row[:2]}
    numbered = all(map(is_whole, ends))
    fits = max(map(whole, ends)) <= n if numbered else len(ends) <= n and first[0] not in ends
    if len(first) == 1:
        return ("counts", "a number stands alone at the top") if fits or counts[1:] else None
    if fits and m == len(body.rows):
        if numbered and m <= n and len(body.rows[0]) == 2:
            notes.remark(f"{quoted(first)} is taken as the counts n m, not as an edge", line)
        return "counts", f"{counted(m, 'row')} follow, as the first row says"
    strangers = len(body.rows) > 1 and first[1] not in ends and (m > n or not numbered)
    if (fits and (strangers or len(body.rows[0]) > 2)) or (m == len(body.rows) > 9 and strangers):
        cause = f"{quoted(first)} may be an edge, or counts n m that do not fit the rows below"
        raise doubt("header", f"{cause}; set the header to counts or none", line)
    if fits and abs(m - len(body.rows)) <= 2:
        notes.remark(f"{quoted(first)} is taken as an edge, not as the counts n m", line)
    return None


def _check_not_counts(table: Table) -> None:
    """`n m s` above m rows is a contest's input. Above more or fewer it is no likelier an edge."""
    (n, m, _), body = table.rows[0], table.after(1)
    ends = {cell for row in body.rows for cell in row[:2]}
    if len(body.rows) > 1 and all(map(is_whole, ends)) and m not in ends:
        most = max(map(whole, ends))
        if most <= whole(n) <= min(whole(m), most + 1):
            cause = f"{quoted(table.rows[0])} may be an edge, or counts that do not fit the rows"
            raise doubt("header", f"{cause}; set the header to counts or none", table.lines[0])


def is_documented(table: Table) -> bool:
    """SNAP and KONECT state their counts in comments, so every row is an edge."""
    return any("Nodes:" in c or c.startswith(("% sym", "% asym", "% bip")) for c in table.comments)


def _split_counts(table: Table, notes: Notes) -> Headed:
    counts, body = _counts(table)
    n, line = claimed("vertices", counts[0], table.lines[0]), table.lines[0]
    if len(counts) > 1 and (m := claimed("edges", counts[1], line)) != len(body.rows):
        cause = f"the header states {counted(m, 'edge')}, but there are {len(body.rows):,}"
        if notes.choices.header is None:
            raise doubt("header", f"{cause}; set the header to counts to read them anyway", line)
        notes.remark(cause, line)
    return Headed(body, [], n)


def _guess_names(table: Table, notes: Notes) -> tuple[str, str]:
    first, line = table.rows[0], table.lines[0]
    ends = named_ends(first)
    names = [first[at] for at in ends] if ends else [cell for cell in first[:SAMPLE] if cell][:2]
    strangers = len(names) == 2 and not any(table.recurs(name, 0) for name in names)
    sure = any(map(names_an_end, names))
    if ends and strangers and (sure or len(table.rows) > 1):
        if len(first) == 2 and len(names[0]) == 1 and not _words_above_numbers(table):
            notes.remark(f"{quoted(first)} is taken as column names, not as an edge", line)
        return "names", "the first row names the two ends of an edge"
    if (strangers or ends) and _words_above_numbers(table):
        if not ends and table.spaced and numbers_its_rows(table) and _all_numbers(table.after(1)):
            cause = f"{quoted(first)} may be a title, or column names above numbered rows"
            raise doubt("header", f"{cause}; set the header to names, or skip the line", line)
        return "names", "the first row has words where the others have numbers"
    if _is_index(first[0], table.after(1)) and not any(table.recurs(name, 0) for name in names):
        return "names", "the first column only numbers the rows, and has no name"
    if strangers and sure and any(map(names_no_end, first[:SAMPLE])):
        return "names", "the first row has the usual names of columns"
    if (ends and sure) or (strangers and not table.spaced and _is_connected(table.after(1))):
        cause = f"{quoted(first)} may be column names or an edge"
        raise doubt("header", f"{cause}; set the header to names or none", line)
    if (ends or strangers) and len(table.rows) > 1 and not all(map(is_number, names)):
        notes.remark(f"{quoted(first)} is taken as an edge, not as column names", line)
    return _NO_HEADER


def _words_above_numbers(table: Table) -> bool:
    first = table.rows[0][:SAMPLE]
    if any(map(_is_value, first)):
        return False
    columns = (table.column(index, SAMPLE)[1:] for index, name in enumerate(first) if name)
    return any(any(cells) and all(map(_is_value, filter(None, cells))) for cells in columns)


def _all_numbers(body: Table) -> bool:
    return all(is_number(cell) for row in body.rows[:SAMPLE] for cell in row[:5])


def _is_index(name: str, body: Table) -> bool:
    cells = body.column(0, SAMPLE)
    return not name and all(map(is_whole, cells)) and len(set(cells)) == len(cells) > 0


def _is_value(cell: str) -> bool:
    return is_time(cell) or is_sign(cell)


def _is_connected(body: Table) -> bool:
    """Whether names recur in a table of words, so that a row of new ones stands out."""
    names = [cell for row in body.rows[:SAMPLE] for cell in [*filter(None, row)][:2]]
    return len(set(names)) < len(names) and not all(map(is_number, names))


def _without_copies(table: Table, notes: Notes) -> Table:
    """The rows below the header, less its repeats in files that were joined."""
    names, body = table.rows[0], table.after(1)
    if names not in body.rows or not named_ends(names):
        return body
    notes.remark_on([line for line, row in body if row == names], "the header again; skipped")
    lines = [line for line, row in body if row != names]
    return Table(lines, [row for row in body.rows if row != names], body.spaced, body.comments)


def _names_in_comment(table: Table) -> list[str]:
    """Column names in the last comment above the rows, such as `# FromNodeId ToNodeId`."""
    names = table.comments[-1].lstrip("#%/").replace(",", " ").split() if table.comments else []
    return names if len(names) == len(table.rows[0]) and named_ends(names) else []
