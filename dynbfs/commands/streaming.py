"""Output that does not wait for the end: a table row by row, and a line of progress."""

import sys
from collections.abc import Sequence
from time import monotonic
from unicodedata import combining, east_asian_width

from dynbfs.commands.output import printable

_REDRAW = 0.2  # seconds


class Table:
    """Aligned columns whose widths are fixed in advance. A wider cell pushes the rest along."""

    def __init__(self, widest: dict[str, str | int]) -> None:
        """`widest` has, by heading, the widest cell to expect. Numbers go to the right."""
        self._widths = [max(len(head), width(str(cell))) for head, cell in widest.items()]
        self._numeric = [isinstance(cell, int) for cell in widest.values()]
        self.print(list(widest))

    def print(self, row: Sequence[object]) -> None:
        cells = [
            str("-" if cell is None else cell).rjust(room) if numeric else _padded(str(cell), room)
            for cell, room, numeric in zip(row, self._widths, self._numeric, strict=True)
        ]
        print("  ".join(cells).rstrip(), flush=True)


class StatusLine:
    """One line on standard error, if that is a terminal. A short task shows none."""

    def __init__(self) -> None:
        self._due = monotonic() + _REDRAW if sys.stderr.isatty() else float("inf")
        self._shown = ""

    def __enter__(self) -> "StatusLine":
        return self

    def __exit__(self, *_: object) -> None:
        if self._shown:
            self._write("")

    def count(self, what: str, done: int, total: int) -> None:
        if monotonic() >= self._due:
            self.say(f"{what} {done:,} of {total:,}")
            self._due = monotonic() + _REDRAW

    def say(self, text: str) -> None:
        if sys.stderr.isatty():
            self._write(text)

    def _write(self, text: str) -> None:
        print(f"\r{text:<{len(self._shown)}}\r", end="", file=sys.stderr, flush=True)
        self._shown = text


def width(text: str) -> int:
    """The columns that `text` takes on a terminal, once it is `printable`."""
    if text.isascii() and text.isprintable():
        return len(text)
    letters = printable(text)
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in letters)


def _padded(text: str, room: int) -> str:
    return (text if text.isprintable() else printable(text)) + " " * (room - width(text))
