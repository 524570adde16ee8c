"""Whether a column inserts and deletes the edges. A rating of −1 does not."""

from typing import Final, NamedTuple

from dynbfs.formats.graphs.tables.columns import Ends, chosen_column, column_options, other_columns
from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.graphs.tables.time_columns import says_when
from dynbfs.formats.parsing.column_names import names_a_quantity, names_a_time, plain
from dynbfs.formats.parsing.signs import (
    coded_signs,
    firm_sign,
    may_name_actions,
    names_actions,
    toggles,
    undoing,
    word_sign,
)
from dynbfs.formats.parsing.times import is_time
from dynbfs.formats.parsing.words import number_in
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import InputError, brief

SIGNS: Final = {"updates": "updates, which insert and delete", "weights": "weights or labels"}
_MOST_VALUES: Final = 30
_OPPOSITE: Final = {"+": "-", "-": "+"}


class SignColumn(NamedTuple):
    at: int
    signs: list[str]  # of each row


class _Guess(NamedTuple):
    meaning: str | None  # a key of `SIGNS`, or None if both fit
    why: str


def settle_signs(headed: Headed, ends: Ends, notes: Notes) -> SignColumn | None:
    """The column of updates, if there is one."""
    options = column_options(headed)
    if notes.choices.sign_column is not None:
        at = chosen_column("sign_column", headed, notes)
        if at is None or at in ends:
            raise doubt("sign_column", "the sign column is also an end of the edges")
        guess = _Guess("updates", "the column is chosen")
    else:
        guesses = {at: _guess(headed, ends, at) for at in other_columns(headed, ends)}
        found = {at: guess for at, guess in guesses.items() if guess}
        if not found:
            return None
        at = min(found, key=lambda at: ["updates", None, "weights"].index(found[at].meaning))
        guess = found[at]
    meaning = notes.offer("signs", SIGNS)
    if meaning is None:
        if guess.meaning is None:
            cause = f"{options[at + 1]} may insert and delete edges, or hold weights or labels"
            line = _first_minus(headed, at)
            raise doubt("signs", f"{cause}: {guess.why}; set the signs to updates or weights", line)
        meaning = notes.record("signs", guess.meaning, SIGNS, guess.why)
    if meaning == "weights":
        if notes.choices.signs is None or guess.meaning == "updates":
            notes.remark(f"{options[at + 1]} deletes nothing here: every row is read as an edge")
        return None
    notes.record("sign_column", at + 1, options, "it holds the signs")
    return SignColumn(at, _signs(headed, ends, at, notes))


def _guess(headed: Headed, ends: Ends, at: int) -> _Guess | None:
    name = headed.names[at] if at < len(headed.names) else ""
    cells = headed.body.column(at)
    values = set(cells) - {""}
    if not values or (len(values) > _MOST_VALUES and not names_actions(name)):
        return None
    if plain(name).startswith(("cancel", "divert")):  # of a timetable
        return None
    firm = {firm_sign(value) for value in values}
    words = {word_sign(value) for value in values}
    code = None if "-" in firm else coded_signs(values)
    if names_actions(name):
        if code or words != {None}:
            return _Guess("updates", "the header names a column of actions")
        return _Guess(None, "the header names a column of actions, but they are not known")
    if any(firm_sign(value) == "-" and len(value) > 2 for value in values):
        return _Guess("updates", "a column says add or remove")
    if "-" in words and "+" in words and (None not in words or may_name_actions(name)):
        table = {value: word_sign(value) or "+" for value in values}
    elif code and "-" in code.values() and not names_a_time(name):
        table = code
    else:
        return (
            _Guess("updates", "a column holds signs")
            if firm == {"+"}
            else _uncoded(headed, ends, at)
        )
    signs = [table.get(cell, "+") for cell in cells]
    share = _take_turns(cells, headed, ends) if _are_bits(values) else _undoing(signs, headed, ends)
    return _by_evidence(headed, name, values, share)


def _uncoded(headed: Headed, ends: Ends, at: int) -> _Guess | None:
    """Two values that mean nothing to us may still come and go as updates do."""
    name, cells = headed.names[at] if at < len(headed.names) else "", headed.body.column(at)
    values = list(dict.fromkeys(cells))
    if len(values) != 2 or "" in values or names_a_quantity(name) or says_when(name):
        return None
    if all(map(is_time, values)) and not may_name_actions(name) and cells == sorted(cells):
        return None  # two snapshots, or two layers
    if _take_turns(cells, headed, ends):
        return _Guess(None, f"{brief(values[1])} follows {brief(values[0])} on its edge")
    signs = ["+" if cell == values[0] else "-" for cell in cells]
    if may_name_actions(name) and _undoing(signs, headed, ends):
        return _Guess("weights", "its two values do not take turns on each edge")
    return None


def _by_evidence(headed: Headed, name: str, values: set[str], share: float) -> _Guess | None:
    """`share` of the minus signs follow a plus on their pair."""
    units = any(number_in(value) == -1 for value in values)
    symbols = all(map(firm_sign, values))
    stated = "".join(headed.body.comments[:1]).lower().split() if not name else []
    if stated[:1] == ["%"] and "dynamic" in stated:
        return _Guess("updates", "the KONECT header says dynamic")
    if stated[:1] == ["%"] and any("signed" in w or w in ("weighted", "ratings") for w in stated):
        return _Guess("weights", "the KONECT header says so") if units else None
    if names_a_quantity(name):
        return _Guess("weights", f"the header says {brief(name)}") if units and share else None
    spelled = symbols or "+1" in values or not (units or _are_bits(values))
    if share == 1 and spelled:
        return _Guess("updates", "each deletion follows an insertion of its edge")
    if share == 1 or (share and (units or symbols)) or (share > 0.5 and spelled):
        return _Guess(None, "a minus follows a plus on the same pair")
    if symbols:
        return _Guess(None, "no minus follows a plus on the same pair")
    return _Guess("weights", "no −1 follows a 1 on the same pair") if units else None


def _undoing(signs: list[str], headed: Headed, ends: Ends) -> float:
    """A file may be sorted backward, which is reason to ask but not to be sure."""
    us, vs = (headed.body.column(end) for end in ends)
    return max(undoing(signs, us, vs), 0.9 * undoing(signs[::-1], us[::-1], vs[::-1]))


def _take_turns(cells: list[str], headed: Headed, ends: Ends) -> bool:
    """Whether there are two values, and the second nearly always undoes the first on an edge."""
    others = set(cells) - {cells[0]}
    us, vs = (headed.body.column(end) for end in ends)
    return len(others) == 1 and toggles(cells, us, vs, cells[0], *others) > 0


def _signs(headed: Headed, ends: Ends, at: int, notes: Notes) -> list[str]:
    body = headed.body
    cells = body.column(at)
    table = coded_signs(set(cells)) or {cell: word_sign(cell) or "" for cell in set(cells)}
    if len(table) == 2 and "" not in table and not all(table.values()):
        table = _by_turns(cells, table, headed, ends, notes)
    signs = []
    for line, cell in zip(body.lines, cells, strict=True):
        if not (sign := table[cell]):
            cause = f"the sign is {brief(cell)}; write + or insert, and - or delete"
            raise InputError(cause, line=line)
        signs.append(sign)
    if _are_bits(set(cells)):  # the paper's experiments insert by 0, and most others by 1
        us, vs = (body.column(end) for end in ends)
        swapped = [_OPPOSITE[sign] for sign in signs]
        if undoing(swapped, us, vs) > undoing(signs, us, vs):
            return swapped
    return signs


def _by_turns(
    cells: list[str], known: dict[str, str], headed: Headed, ends: Ends, notes: Notes
) -> dict[str, str]:
    """The signs of two values, of which the one that follows the other on an edge deletes."""
    us, vs = (headed.body.column(end) for end in ends)
    first, second = dict.fromkeys(cells)
    ways = [{first: "+", second: "-"}, {second: "+", first: "-"}]
    ways = [way for way in ways if all(known[cell] in ("", way[cell]) for cell in way)]
    shares = [undoing(map(way.__getitem__, cells), us, vs) for way in ways]
    if not any(shares):
        return known
    comes, goes = way = ways[shares.index(max(shares))]
    notes.remark(f"{brief(comes)} is read as an insertion, and {brief(goes)} as a deletion")
    return way


def _are_bits(values: set[str]) -> bool:
    return {value.lower() for value in values} in ({"0", "1"}, {"false", "true"})


def _first_minus(headed: Headed, at: int) -> int:
    cells = headed.body.column(at)
    table = coded_signs(set(cells) - {""}) or {}
    rows = zip(headed.body.lines, cells, strict=True)
    minuses = (line for line, cell in rows if (table.get(cell) or word_sign(cell)) == "-")
    return next(minuses, headed.body.lines[0])
