"""What is guessed about a file, and how the user overrules it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, fields
from itertools import islice
from typing import Final, NamedTuple, TypeVar

from dynbfs.scenario.errors import InputError, brief

T = TypeVar("T", bound=str | int)
V = TypeVar("V", bound=str | int | None)

STATED: Final = "the file says so"
UNSTATED: Final = "the file declares no direction"
_PREVIEW_ROWS: Final = 10
_PREVIEW_CELLS: Final = 12
_PREVIEW_WIDTH: Final = 120


@dataclass(frozen=True, kw_only=True)
class Choices:
    """Overrules. `None` leaves a matter to be guessed."""

    format: str | None = None
    encoding: str | None = None
    member: str | None = None  # the file in an archive
    sheet: str | None = None
    lists: str | None = None  # what the inner lists of a nested list are
    separator: str | None = None
    comments: bool | None = None  # whether a line such as `#a,b` is a comment
    skip: int | None = None  # lines above the table
    header: str | None = None
    u_column: int | str | None = None  # a number from 1, or a name in the header
    v_column: int | str | None = None
    signs: str | None = None  # whether a column of signs or actions inserts and deletes
    sign_column: int | str | None = None
    time_column: int | str | None = None
    end_column: int | str | None = None  # 0 or "none" for no such column, here and in the next two
    predicted_time_column: int | str | None = None
    predicted_end_column: int | str | None = None
    time_unit: str | None = None
    day_first: bool | None = None
    first_vertex: int | None = None
    names: str | None = None
    directed: bool | None = None
    swap: bool | None = None
    source: str | None = None


TIME_CHOICES: Final = (
    *("time_column", "end_column", "predicted_time_column", "predicted_end_column"),
    *("time_unit", "day_first"),
)
LABELS: Final = {
    "format": "Format",
    "encoding": "Encoding",
    "member": "File in the archive",
    "sheet": "Sheet",
    "lists": "Inner lists",
    "separator": "Separator",
    "comments": "Lines like #name",
    "skip": "Lines to skip",
    "header": "Header",
    "u_column": "From column",
    "v_column": "To column",
    "signs": "Signs",
    "sign_column": "Sign column",
    "time_column": "Time column",
    "end_column": "End column",
    "predicted_time_column": "Predicted time column",
    "predicted_end_column": "Predicted end column",
    "time_unit": "Time unit",
    "day_first": "Dates",
    "first_vertex": "First vertex",
    "names": "Vertex names",
    "directed": "Direction",
    "swap": "Prediction",
    "source": "Source",
}


class Guess(NamedTuple):
    field: str  # of `Choices`
    label: str
    value: str | int | None  # the one used; None if the read failed for want of it
    options: Mapping[str | int, str]  # each possible value, with its label
    why: str
    chosen: bool  # by the user


class PreviewRow(NamedTuple):
    line: int | None
    cells: tuple[str, ...]


class LoadError(InputError):
    """A failed read, with what is needed to offer another try."""

    field: str | None = None  # the choice that may settle it
    guesses: tuple[Guess, ...] = ()
    preview: tuple[PreviewRow, ...] = ()


def doubt(field: str, cause: str, line: int | None = None) -> LoadError:
    """An error that setting `field` may settle."""
    error = LoadError(cause, line=line)
    error.field = field
    return error


class Notes:
    """The record of one read: guesses, remarks and a preview."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.remarks: list[str] = []
        self.preview: tuple[PreviewRow, ...] = ()
        self._guesses: dict[str, Guess] = {}

    @property
    def guesses(self) -> tuple[Guess, ...]:
        return tuple(self._guesses[field] for field in LABELS if field in self._guesses)

    def offer(self, field: str, options: Mapping[T, str]) -> T | None:
        """Put a matter on record as open, and return the user's choice, if any."""
        chosen: T | None = getattr(self.choices, field)
        self.record(field, None, options, "not settled")
        if chosen is None:
            return None
        if chosen not in options:
            allowed = ", ".join(brief(option, 30) for option in islice(options, 15))
            allowed += ", …" if len(options) > 15 else ""
            name = field.replace("_", " ")
            raise doubt(field, f"the {name} is {brief(chosen)}; it must be one of {allowed}")
        return self.record(field, chosen, options, "")

    def settle(self, field: str, guess: T, options: Mapping[T, str], why: str) -> T:
        """The user's choice, or else the guess."""
        chosen = self.offer(field, options)
        return self.record(field, guess, options, why) if chosen is None else chosen

    def record(self, field: str, value: V, options: Mapping[T, str], why: str) -> V:
        chosen = value is not None and getattr(self.choices, field) is not None
        listed: dict[str | int, str] = dict(options.items())
        why = "as chosen" if chosen else why
        self._guesses[field] = Guess(field, LABELS[field], value, listed, why, chosen)
        return value

    def absorb(self, other: "Notes") -> None:
        self.remarks += other.remarks
        self.preview = other.preview or self.preview
        self._guesses |= other._guesses

    def remark(self, text: str, line: int | None = None) -> None:
        self.remarks.append(f"line {line}: {text}" if line else text)

    def remark_on(self, lines: Sequence[int], text: str) -> None:
        """One remark for any number of lines."""
        if lines:
            more = f" and {len(lines) - 1:,} more" if len(lines) > 1 else ""
            self.remarks.append(f"line {lines[0]}{more}: {text}")

    def show(self, rows: Iterable[tuple[int | None, Sequence[str]]]) -> None:
        self.preview = tuple(
            PreviewRow(line, tuple(cell[:_PREVIEW_WIDTH] for cell in cells[:_PREVIEW_CELLS]))
            for line, cells in islice(rows, _PREVIEW_ROWS)
        )

    def unused(self, but: str = "") -> list[str]:
        """A remark for each choice that had no bearing."""
        return [
            f"the choice of {field.name.replace('_', ' ')} does not apply to this file"
            for field in fields(Choices)
            if getattr(self.choices, field.name) is not None
            and field.name not in (but, *self._guesses)
        ]

    @contextmanager
    def reading(self, file: str) -> Iterator[None]:
        """Turn any `InputError` raised inside into a `LoadError` with these notes."""
        try:
            yield
        except InputError as error:
            failure = LoadError(error.cause, file=file, line=error.line, path=error.path)
            failure.field = error.field if isinstance(error, LoadError) else None
            failure.guesses, failure.preview = self.guesses, self.preview
            raise failure from None
