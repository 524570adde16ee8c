"""A file of updates: typed lines, or a table with a column of signs."""

from contextlib import suppress
from typing import Final, NamedTuple

from dynbfs.formats.parsing.column_names import named_ends, plain
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import SAMPLE, Table, quoted
from dynbfs.formats.reading.names import remark_on_lookalikes, vertex_name
from dynbfs.formats.typed import numbered_updates, sign_of
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit
from dynbfs.scenario.model import Update

_SIGN_NAMES: Final = {"sign", "op", "operation", "action", "type", "kind", "update", "change"}


class UpdateList(NamedTuple):
    updates: tuple[Update, ...]
    lines: tuple[int, ...]  # one for each update
    remarks: tuple[str, ...]


def read(contents: Contents) -> UpdateList:
    notes = contents.notes
    if not contents.is_workbook:
        _check_count(contents.text)
    before = len(notes.remarks)
    found = _from_table(contents)
    if found is None:
        del notes.remarks[before:]  # they are about a table
        found = list(numbered_updates(contents.text))
    check_limit("updates", len(found))
    names = {name: line for line, update in reversed(found) for name in update[1:]}
    names_of = {name: vertex_name(name, line) for name, line in names.items()}
    remark_on_lookalikes(reversed(names_of.values()), notes)
    if not found:
        notes.remark("there are no updates")
    updates = tuple(Update(sign, names_of[u], names_of[v]) for _, (sign, u, v) in found)
    return UpdateList(updates, tuple(line for line, _ in found), tuple(notes.remarks))


def _check_count(text: str) -> None:
    if text.count("\n") > LIMITS["updates"]:
        rows = sum(line.strip()[:1] not in ("", "#") for line in text.split("\n"))
        check_limit("updates", rows if rows > LIMITS["updates"] + SAMPLE else 0)


def _from_table(contents: Contents) -> list[tuple[int, Update]] | None:
    """The updates, or None if the file is to be read as typed lines."""
    table = contents.table if contents.is_workbook else None
    with suppress(InputError):  # typed lines quote in their own way
        table = table or contents.table
    if table is None or not table.rows:
        return [] if contents.is_workbook else None
    if _is_header(table.rows[0]) and not any(map(_begins_with_sign, table.comments)):
        return _rows(table.after(1), *_named_columns(table), len(table.rows[0]))
    skipped = any(guess.field == "skip" and guess.value for guess in contents.notes.guesses)
    if columns := _bare_columns(table) if contents.is_workbook or not skipped else None:
        return _rows(table, *columns, len(table.rows[0]))
    if contents.is_workbook:
        raise InputError(
            "a sheet of updates has three columns: sign, from, to", line=table.lines[0]
        )
    return None


def _begins_with_sign(title: str) -> bool:
    return any(map(sign_of, [title[:1], *title.split()[:1]]))


def _is_header(row: list[str]) -> bool:
    words = [word for cell in row[:SAMPLE] for word in (cell, cell[:1])]
    if any(map(sign_of, words)) and "+/-" not in row:
        return False
    return bool(named_ends(row)) or (len(row) > 2 and not _SIGN_NAMES.isdisjoint(map(plain, row)))


def _named_columns(table: Table) -> tuple[int, int, int]:
    names, body = table.rows[0][:SAMPLE], table.after(1)
    ends = named_ends(names) or ()
    others = [at for at in range(len(names)) if at not in ends]
    signs = [at for at in others if any(map(sign_of, body.column(at, SAMPLE)))]
    titled = [at for at in others if plain(names[at]) in _SIGN_NAMES or names[at] == "+/-"]
    likely = [at for at in titled if at in signs] or (signs if ends else []) or titled
    if not likely:
        cause = f"no column of {quoted(names)} holds signs; add one with + and -"
        raise InputError(cause, line=table.lines[0])
    rest = ends or [at for at in others if at != likely[0] and names[at]]
    if len(rest) != 2:
        cause = f"it is not clear which two columns of {quoted(names)} are the ends"
        raise InputError(f"{cause}; name them source and target", line=table.lines[0])
    return likely[0], rest[0], rest[1]


def _bare_columns(table: Table) -> tuple[int, int, int] | None:
    """The columns of a table without a header, if all its signs are first or all are last."""
    filled = [at for at, cell in enumerate(table.rows[0]) if cell]
    if table.spaced or len(filled) != 3 or any(len(row) != filled[2] + 1 for row in table.rows):
        return None
    a, b, c = filled
    first, last = (all(map(sign_of, table.column(at))) for at in (a, c))
    return None if first == last else (a, b, c) if first else (c, a, b)


def _rows(body: Table, sign_at: int, u_at: int, v_at: int, width: int) -> list[tuple[int, Update]]:
    found = []
    cells = zip(body, body.column(sign_at), body.column(u_at), body.column(v_at), strict=True)
    for (line, row), word, u, v in cells:
        if not (sign := sign_of(word.removeprefix("'"))):  # a spreadsheet guards + with a quote
            cause = f"the sign is {brief(word)}; write + or insert, and - or delete"
            raise InputError(cause, line=line)
        if not (u and v) or len(row) > width:
            raise InputError(f"{quoted(row)} does not have a sign and two names", line=line)
        found.append((line, Update(sign, u, v)))
    return found
