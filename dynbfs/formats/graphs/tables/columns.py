"""Which columns of an edge list hold the two ends."""

import re
from itertools import combinations, pairwise, permutations
from operator import eq
from typing import NamedTuple

from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.parsing.column_names import (
    named_ends,
    named_pairs,
    names_an_end,
    names_no_end,
    plain,
    twin_names,
)
from dynbfs.formats.parsing.signs import coded_signs, firm_sign, names_actions, toggles, undoing
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.parsing.times import are_stamps, is_missing, is_time, looks_like_date
from dynbfs.formats.parsing.words import counted, is_number, is_whole, number_in
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import InputError, brief

_MOST_COLUMNS = 100
_LONG_SAMPLE = 20_000
_ROW_ID = re.compile(r".*id|row|no|nr|num(?:ber)?|")
_ABOVE = re.compile(r".*(?:parent|manager|boss|superv|reports|next|prev|pred|succ|repl).*")
_SET_THEM = "set the from and to columns"


class Ends(NamedTuple):
    u: int  # counted from 0
    v: int


def settle_ends(headed: Headed, notes: Notes) -> Ends:
    options = column_options(headed)
    u, v = (chosen_column(field, headed, notes) for field in ("u_column", "v_column"))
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


def _width(headed: Headed) -> int:
    return min(max(2, len(headed.names), *map(len, headed.body.rows[:SAMPLE])), _MOST_COLUMNS)


def other_columns(headed: Headed, ends: Ends) -> list[int]:
    return [at for at in range(_width(headed)) if at not in ends]


def column_options(headed: Headed) -> dict[int, str]:
    cells = headed.names or (headed.body.rows[0] if headed.body.rows else [])
    shown = [f" ({cell[:30]})" if cell else "" for cell in cells[:_MOST_COLUMNS]]
    shown += [""] * _width(headed)
    return {at + 1: f"column {at + 1}{shown[at]}" for at in range(_width(headed))}


def chosen_column(field: str, headed: Headed, notes: Notes) -> int | None:
    """The column that the user names or numbers."""
    options = column_options(headed)
    chosen: int | str | None = getattr(notes.choices, field)
    notes.record(field, None, options, "not settled")
    if chosen is None:
        return None
    if chosen in headed.names[:_MOST_COLUMNS]:
        return headed.names.index(str(chosen))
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
            raise InputError(f"{cause}; {_remedy(row)}", line=line)
    if not alike or headed.names or _has_optional_weights(body):
        return
    for line, row in body:
        if 1 < len(row) < usual:
            cause = f"{quoted(row)} has {len(row)} values where the first row has {usual}"
            raise InputError(f"{cause}; fill the row", line=line)


def _remedy(row: list[str]) -> str:
    if firm_sign(row[0]):
        return "put the updates in a file of their own, and give it as the real updates"
    if all(map(is_number, row)):
        return "give every row the same columns"
    return 'a name that has a separator needs "quotes"'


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
    if len(filled) > 2:
        unsigned = [at for at in filled if not _holds_signs(headed, at)]
        varied = [at for at in unsigned if not _is_keyword(body, at)]
        filled = varied if len(varied) > 1 else unsigned
    if names:
        filled = [at for at in filled if at < len(names) and not names_no_end(names[at])]
    undated = [at for at in filled if not all(map(looks_like_date, body.column(at, SAMPLE)))]
    return undated if len(undated) > 1 else filled


def _guess_ends(headed: Headed) -> tuple[tuple[int, int], str]:
    body, columns = headed.body, _candidates(headed)
    for ends in named_pairs(headed.names):
        may_be_times = plain(headed.names[ends[0]]) in ("from", "von", "start")
        if not (may_be_times and _is_interval(body, ends, columns)):
            _check_unique(headed, ends)
            _check_no_better_end(headed, ends, columns)
            return ends, "the header names it"
        columns = [at for at in columns if at not in ends]
    for u, v in twin_names(headed.names):
        before = [at for at in columns if at < min(u, v)]
        if {u, v} <= {*columns} and not any(_overlap(body, *it) for it in pairwise(before)):
            return (u, v), "the header names the two alike"
    if _numbers_the_rows(headed, columns):
        columns = columns[1:]
    if headed.names and (len(columns) < 2 or _names_one_end(headed, columns)):
        cause = f"the header {quoted(headed.names)} does not name both ends of an edge"
        raise doubt("v_column", f"{cause}; {_SET_THEM}", body.lines[0] - 1 if body.lines else None)
    if len(columns) < 3:
        return (columns[0], columns[1]) if columns[1:] else (0, 1), "no other column can be meant"
    first, second, third = columns[:3]
    signed = second == first + 2 == third - 1 and _holds_signs(headed, first + 1)
    if signed and all(map(is_time, body.column(first, SAMPLE))):
        return (second, third), "these two columns follow a time and a sign"
    if _leads_with_time(body, first, second, third):
        return (second, third), "these two columns share their names, and the first counts up"
    if not headed.names and _may_be_op_codes(body, first, second, third):
        cause = f"{quoted(body.rows[0])} may begin with an end, or with a code for insert or delete"
        raise doubt("u_column", f"{cause}; {_SET_THEM}", body.lines[0])
    if (
        _other_pair_fits(body, columns)
        or _may_be_row_numbers(headed, columns)
        or (not headed.names and _may_be_spaced_names(body, columns))
    ):
        cause = f"it is not clear which two values of {quoted(body.rows[0])} are the ends"
        fix = f'put a name with spaces in "quotes", or {_SET_THEM}' if body.spaced else _SET_THEM
        raise doubt("u_column", f"{cause}; {fix}", body.lines[0])
    return (first, second), "the first two columns"


def _numbers_the_rows(headed: Headed, columns: list[int]) -> bool:
    """Such as the id in `id,user_id,friend_id`, but not that in `id,parent_id,team_id`."""
    if not headed.names or len(columns) < 3 or not _overlap(headed.body, *columns[1:3]):
        return False
    own, second = (plain(headed.names[at]) for at in columns[:2])
    ids, us, vs = (headed.body.column(at, _LONG_SAMPLE) for at in columns[:3])
    if not _ROW_ID.fullmatch(own) or _ABOVE.fullmatch(second) or len(set(ids)) < len(ids):
        return False
    if any(map(eq, ids, us)) > any(map(eq, us, vs)) or not _overlap(headed.body, *columns[:2]):
        return True
    cause = f"{brief(headed.names[columns[0]])} may be an end of each edge, or only number the rows"
    raise doubt("u_column", f"{cause}; {_SET_THEM}")


def _holds_signs(headed: Headed, at: int) -> bool:
    """Letters such as `a` and `d` are signs only if they undo each other on some pair of names."""
    body = headed.body
    if at < len(headed.names) and names_actions(headed.names[at]):
        return True
    cells = body.column(at, SAMPLE)
    if all(map(firm_sign, cells)) or {cell.lower() for cell in cells} == {"up", "down"}:
        return True
    code = coded_signs(set(cells)) or {}
    if len(set(code.values())) < 2 or "0" in code:
        return False
    others = [body.column(other, SAMPLE) for other in range(_width(headed)) if other != at]
    signs = [code[cell] for cell in cells]
    return is_number(cells[0]) or any(undoing(signs, *ends) == 1 for ends in pairwise(others))


def _is_keyword(body: Table, at: int) -> bool:
    """Such as the CONN in each row of `10 CONN a b up`."""
    values = set(body.column(at, SAMPLE))
    return len(values) == 1 and values.pop().lower() in ("conn", "edge", "arc", "link")


def _is_interval(body: Table, pair: tuple[int, int], columns: list[int]) -> bool:
    """Whether columns such as `start` and `end` hold times, while two others hold the names."""
    others = [at for at in columns if at not in pair]
    starts, ends = ([c for c in body.column(at, SAMPLE) if not is_missing(c)] for at in pair)
    if len(others) < 2 or not all(map(is_time, starts + ends)):
        return False
    if starts and all(map(looks_like_date, starts)):
        return True
    rows = zip(*(map(number_in, body.column(at, SAMPLE)) for at in pair), strict=True)
    ordered = all(a is None or b is None or a <= b for a, b in rows)
    return (
        ordered
        and _overlap(body, *others[:2]) > 0
        and (others[1] < min(pair) or not is_numeric(body, others[0]))
    )


def _check_unique(headed: Headed, ends: tuple[int, int]) -> None:
    names = [plain(name) for name in headed.names[:_MOST_COLUMNS]]
    for at in ends:
        exact = (
            headed.names[at] in ("source", "target") and headed.names.count(headed.names[at]) == 1
        )
        if names.count(names[at]) > 1 and not exact:
            raise doubt("u_column", f"two columns are named {brief(headed.names[at])}; {_SET_THEM}")


def _check_no_better_end(headed: Headed, ends: tuple[int, int], columns: list[int]) -> None:
    """A column named source may say where a row was found, as in `drug,target,source`."""
    body, (u, v) = headed.body, ends
    if plain(headed.names[u]) != "source" or u < v or _overlap(body, u, v):
        return
    for at in columns:
        if at < v and not is_numeric(body, at) and _overlap(body, at, v) >= 0.25:
            names = " or ".join(brief(headed.names[it]) for it in (u, at))
            raise doubt("u_column", f"the edges may start at {names}; {_SET_THEM}")


def _names_one_end(headed: Headed, columns: list[int]) -> bool:
    """Such as `Source, Label`: one end is named, and no other column shares its names."""
    if [plain(headed.names[at]) for at in columns[:2]] == ["id", "name"]:
        return not _overlap(headed.body, *columns[:2])
    named = [at for at in columns if names_an_end(headed.names[at])]
    return bool(named) and not (named[0] == columns[0] and _overlap(headed.body, *columns[:2]))


def _overlap(body: Table, a: int, b: int) -> float:
    """The share of two columns' values that stand in both."""
    left, right = ({*body.column(at, _LONG_SAMPLE)} - {""} for at in (a, b))
    return len(left & right) / max(len(left | right), 1)


def _leads_with_time(body: Table, first: int, second: int, third: int) -> bool:
    if not is_numeric(body, first):
        return False
    if not (is_numeric(body, second) or is_numeric(body, third)):
        return _overlap(body, first, second) == 0
    cells = body.column(first, SAMPLE)
    if are_stamps(cells) and not are_stamps(body.column(second, SAMPLE)):
        return True
    return is_rising(cells) and _overlap(body, first, second) < 0.05 < 0.5 <= _overlap(
        body, second, third
    )


def _other_pair_fits(body: Table, columns: list[int]) -> bool:
    """Whether the first two columns share no names, while another pair shares many."""
    if _overlap(body, *columns[:2]) >= 0.05:
        return False
    if is_numeric(body, columns[0]) and len(set(body.column(columns[0], SAMPLE))) == 1:
        return False  # a star, whose weights happen to be the numbers of vertices
    pairs = [(a, b) for a, b in combinations(columns[:4], 2) if a in columns[:2]]
    return any(_overlap(body, a, b) >= 0.25 for a, b in pairs)


def _may_be_op_codes(body: Table, *columns: int) -> bool:
    """Such as `1 u v` and later `2 u v`. With a third code, for a query, chance is likelier."""
    codes, us, vs = (body.column(at, _LONG_SAMPLE) for at in columns)
    kinds = set(codes)
    if len(codes) < 4 or len(kinds) > 4 or len(set(vs)) < 3 or not all(map(is_whole, kinds)):
        return False
    return any(
        toggles(codes, us, vs, *pair) >= (1 if len(kinds) == 2 else 3)
        for pair in permutations(kinds, 2)
    )


def _may_be_row_numbers(headed: Headed, columns: list[int]) -> bool:
    """A first column that counts the rows. As the start of edges it would make a self-loop, or
    in a CSV file, where pandas and R write such a column, anything but a path."""
    first, second, third = (headed.body.column(at, SAMPLE) for at in columns[:3])
    if headed.names or len(first) < 3 or not all(map(is_whole, second + third)):
        return False
    counts = any(first == [str(start + at) for at in range(len(first))] for start in (0, 1))
    exported = not headed.body.spaced and len(first) > 3 and second[:-1] != first[1:]
    unlikely = any(map(eq, first, second)) or (exported and not set(second).isdisjoint(third))
    return counts and unlikely and not any(map(eq, second, third))


def _may_be_spaced_names(body: Table, columns: list[int]) -> bool:
    """Such as `New York Boston`: words follow two words that never change places."""
    extras = [cell for at in columns[2:6] for cell in body.column(at, SAMPLE) if cell]
    wordy = not all(is_number(cell) or looks_like_date(cell) for cell in extras)
    numbered = all(is_numeric(body, at) for at in columns[:2])
    return body.spaced and wordy and not numbered and _overlap(body, *columns[:2]) < 0.25


def is_numeric(body: Table, at: int) -> bool:
    cells = [cell for cell in body.column(at, SAMPLE) if cell]
    return bool(cells) and all(map(is_number, cells))


def is_rising(cells: list[str]) -> bool:
    numbers = [number for cell in cells if (number := number_in(cell)) is not None]
    falls = sum(a > b for a, b in pairwise(numbers))
    return len(numbers) == len(cells) and len(set(numbers)) > 2 and falls <= len(cells) // 20
