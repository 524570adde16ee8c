"""The one error that bad input raises."""

from typing import TypeAlias

Path: TypeAlias = tuple[str | int, ...]
"""A place in a scenario, such as `("real", 2)` for the third real update."""


class InputError(ValueError):
    """Bad input, with its place and cause.

    >>> print(InputError("a name is empty", file="g.txt", line=3))
    g.txt, line 3: a name is empty
    """

    def __init__(
        self, cause: str, *, file: str | None = None, line: int | None = None, path: Path = ()
    ) -> None:
        super().__init__(cause)
        self.cause = cause
        self.file = file
        self.line = line
        self.path = path

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else None]))
        return f"{place}: {self.cause}" if place else self.cause


def brief(value: object, width: int = 60) -> str:
    """A value as an error message quotes it: escaped, and never long."""
    text = repr(value)
    return text if len(text) <= width else text[: width - 1] + "…"
