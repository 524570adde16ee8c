"""Which columns of an edge list hold the two ends, and which the time."""

from itertools import combinations, pairwise
from typing import NamedTuple

from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.parsing.column_names import (
    named_ends,
    names_a_time,
    names_an_end,
    names_no_end,
    plain,
)
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.parsing.times import looks_like_date
from dynbfs.formats.parsing.words import counted, is_number, is_whole, number_in
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import brief

_MOST_COLUMNS = 100
_LONG_SAMPLE = 20_000
_SET_THEM = "set the from and to columns"


class Ends(NamedTuple):
    u: int  # counted from 0
    v: int


def settle_ends(headed: Headed, notes: Notes) -> Ends:
    options = _options(headed)
    u, v = (_chosen(field, headed, options, notes) for field in ("u_column", "v_column"))
    why = ""
    if u is None and v is None:
        _check_widths(headed)
        (u, v), why = _guess_ends(headed)
    elif u is None or v is None:
        rest = [*(named_ends(headed.names) or ()), *_candidates(headed), 0, 1]
        other = next(at for at in rest if at not in (u, v))
        u, v, why = other if u is None else u, other if v is None else v, "the next likely column"
    notes.record("u_column", u + 1, options, why)
    notes.record("v_column", v + 1, options, why)
    if u == v:
        raise doubt("v_column", f"both ends are set to column {u + 1}")
    return Ends(u, v)


def settle_time(headed: Headed, ends: Ends, notes: Notes) -> int:
    options = _options(headed)
    chosen = _chosen("time_column", headed, options, notes)
    if chosen in ends:
        raise doubt("time_column", "the time column is also an end of the edges")
    if chosen is not None:
        return notes.record("time_column", chosen + 1, options, "") - 1
    guess = likely_time(headed, ends)
    if guess is None:
        numeric = [at for at in _others(headed, ends) if _is_numeric(headed.body, at)]
        if not numeric:
            raise doubt("time_column", "no column holds times; set the time column")
        guess = numeric[-1], "the last column of numbers"
        notes.remark(f"column {numeric[-1] + 1} is taken as the time, though it may be a weight")
    return notes.record("time_column", guess[0] + 1, options, guess[1]) - 1


def likely_time(headed: Headed, ends: Ends) -> tuple[int, str] | None:
    others = _others(headed, ends)
    for at in others:
        if at < len(headed.names) and names_a_time(headed.names[at]):
            return at, "the header names it"
    for at in others:
        if _are_stamps(headed.body.column(at, SAMPLE)):
            return at, "it holds dates or Unix times"
    for at in others:
        if not headed.names and _is_rising(headed.body.column(at, SAMPLE)):
            return at, "its numbers rise"
    return None


def _width(headed: Headed) -> int:
    return min(max(2, len(headed.names), *map(len, headed.body.rows[:SAMPLE])), _MOST_COLUMNS)


def _others(headed: Headed, ends: Ends) -> list[int]:
    return [at for at in range(_width(headed)) if at not in ends]


def _options(headed: Headed) -> dict[int, str]:
    cells = headed.names or (headed.body.rows[0] if headed.body.rows else [])
    shown = [f" ({cell[:30]})" if cell else "" for cell in cells[:_MOST_COLUMNS]]
    shown += [""] * _width(headed)
    return {at + 1: f"column {at + 1}{shown[at]}" for at in range(_width(headed))}


def _chosen(field: str, headed: Headed, options: dict[int, str], notes: Notes) -> int | None:
    """The column that the user names or numbers."""
    chosen: int | str | None = getattr(notes.choices, field)
    notes.record(field, None, options, "not settled")
    if chosen is None:
        return None
    names = [name.casefold() for name in headed.names[:_MOST_COLUMNS]]
    if isinstance(chosen, str) and chosen.casefold() in names:
        return names.index(chosen.casefold())
    if str(chosen) in map(str, options):
        return int(chosen) - 1
    raise doubt(field, f"there is no column {brief(chosen)}, only {', '.join(options.values())}")


def _check_widths(headed: Headed) -> None:
    """A row with more cells than the others has a name that fell apart, or is no edge."""
    body = headed.body
    usual = len(headed.names) or next((len(row) for row in body.rows if len(row) > 1), 0)
    alike = headed.names or not body.spaced  # a short row then merely has empty cells
    for line, row in body:
        if len(row) > usual or (1 < len(row) < usual and not alike):
            if not headed.names and _has_optional_weights(body):
                return
            cause = (
                f"{quoted(row)} has {counted(len(row), 'value')} where the first row has {usual}"
            )
            fix = f'put a name that has a separator in "quotes", skip a title, or {_SET_THEM}'
            raise doubt("u_column", f"{cause}; {fix}", line)
    if not alike or headed.names or _has_optional_weights(body):
        return
    for line, row in body:
        if 1 < len(row) < usual:
            cause = f"{quoted(row)} has {len(row)} values where the first row has {usual}"
            raise doubt("u_column", f"{cause}; fill the row, or {_SET_THEM}", line)


def _has_optional_weights(body: Table) -> bool:
    """Whether each row is two names and at most a number that cannot be part of a name."""
    if any(len(row) > 3 or (len(row) == 3 and not is_number(row[2])) for row in body.rows):
        return False
    if all(not is_whole(row[2]) for row in body.rows if len(row) == 3):
        return True
    return not body.spaced and not any(is_number(row[0]) for row in body.rows)


def _candidates(headed: Headed) -> list[int]:
    """The columns that may hold names."""
    names, body = headed.names, headed.body
    filled = [at for at in range(_width(headed)) if any(body.column(at, SAMPLE))]
    if names:
        return [at for at in filled if at < len(names) and not names_no_end(names[at])]
    undated = [at for at in filled if not all(map(looks_like_date, body.column(at, SAMPLE)))]
    return undated if len(undated) > 1 else filled


def _guess_ends(headed: Headed) -> tuple[tuple[int, int], str]:
    if ends := named_ends(headed.names):
        _check_unique(headed, ends)
        return ends, "the header names it"
    body, columns = headed.body, _candidates(headed)
    if headed.names and (len(columns) < 2 or _names_one_end(headed, columns)):
        cause = f"the header {quoted(headed.names)} does not name both ends of an edge"
        raise doubt("v_column", f"{cause}; {_SET_THEM}", body.lines[0] - 1 if body.lines else None)
    if len(columns) < 3:
        return (columns[0], columns[1]) if columns[1:] else (0, 1), "no other column can be meant"
    first, second, third = columns[:3]
    if _leads_with_time(body, first, second, third):
        return (second, third), "these two columns share their names, and the first counts up"
    if _other_pair_fits(body, columns) or (not headed.names and _may_be_spaced_names(body)):
        cause = f"it is not clear which two values of {quoted(body.rows[0])} are the ends"
        fix = f'put a name with spaces in "quotes", or {_SET_THEM}' if body.spaced else _SET_THEM
        raise doubt("u_column", f"{cause}; {fix}", body.lines[0])
    return (first, second), "the first two columns"


def _check_unique(headed: Headed, ends: tuple[int, int]) -> None:
    names = [plain(name) for name in headed.names[:_MOST_COLUMNS]]
    for at in ends:
        if names.count(names[at]) > 1:
            raise doubt("u_column", f"two columns are named {brief(headed.names[at])}; {_SET_THEM}")


def _names_one_end(headed: Headed, columns: list[int]) -> bool:
    """Such as `Source, Label`: one end is named, and no other column shares its names."""
    named = [at for at in columns if names_an_end(headed.names[at])]
    return bool(named) and not (named[0] == columns[0] and _overlap(headed.body, *columns[:2]))


def _overlap(body: Table, a: int, b: int) -> float:
    """The share of two columns' values that stand in both."""
    left, right = ({*body.column(at, _LONG_SAMPLE)} - {""} for at in (a, b))
    return len(left & right) / max(len(left | right), 1)


def _leads_with_time(body: Table, first: int, second: int, third: int) -> bool:
    if not _is_numeric(body, first):
        return False
    if not (_is_numeric(body, second) or _is_numeric(body, third)):
        return _overlap(body, first, second) == 0
    cells = body.column(first, SAMPLE)
    if _are_stamps(cells) and not _are_stamps(body.column(second, SAMPLE)):
        return True
    return _is_rising(cells) and _overlap(body, first, second) < 0.05 < 0.5 <= _overlap(
        body, second, third
    )


def _other_pair_fits(body: Table, columns: list[int]) -> bool:
    """Whether the first two columns share no names, while another pair shares many."""
    if _overlap(body, *columns[:2]) >= 0.05:
        return False
    if _is_numeric(body, columns[0]) and len(set(body.column(columns[0], SAMPLE))) == 1:
        return False  # a star, whose weights happen to be the numbers of vertices
    pairs = [(a, b) for a, b in combinations(columns[:4], 2) if a in columns[:2]]
    return any(_overlap(body, a, b) >= 0.25 for a, b in pairs)


def _may_be_spaced_names(body: Table) -> bool:
    """Such as `New York Boston`: words follow two words that never change places."""
    extras = [cell for row in body.rows[:SAMPLE] for cell in row[2:6]]
    wordy = not all(is_number(cell) or looks_like_date(cell) for cell in extras)
    numbered = _is_numeric(body, 0) and _is_numeric(body, 1)
    return body.spaced and wordy and not numbered and _overlap(body, 0, 1) < 0.25


def _is_numeric(body: Table, at: int) -> bool:
    cells = [cell for cell in body.column(at, SAMPLE) if cell]
    return bool(cells) and all(map(is_number, cells))


def _are_stamps(cells: list[str]) -> bool:
    return bool(cells) and all(looks_like_date(c) or (number_in(c) or 0) > 3e8 for c in cells)


def _is_rising(cells: list[str]) -> bool:
    numbers = [number for cell in cells if (number := number_in(cell)) is not None]
    falls = sum(a > b for a, b in pairwise(numbers))
    return len(numbers) == len(cells) and len(set(numbers)) > 2 and falls <= len(cells) // 20
