"""What a format tells the registry: how sure it is of a file, and how to read one."""

import re
from collections.abc import Callable
from enum import IntEnum
from typing import Final, NamedTuple

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.sketch import Sketch

COMMENTS: Final = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+"
"""A pattern for white space and the usual comments."""


class Sureness(IntEnum):
    CONCEIVABLE = 0  # never chosen, but named if nothing else reads the file
    POSSIBLE = 1  # the shape fits, as that of a plain table fits an edge list
    LIKELY = 2  # the shape fits in a way that hardly comes by chance
    CERTAIN = 3  # the file says so


class Claim(NamedTuple):
    sureness: Sureness
    why: str
    line: int | None = None  # where it shows


class Format(NamedTuple):
    name: str  # as `--format` takes it
    label: str
    claim: Callable[[Contents], Claim | None]
    read: Callable[[Contents], Sketch]
    suffixes: tuple[str, ...] = ()
    tabular: bool = False  # its preview is the table's rows, not the edges
    timed: bool = False  # it may hold times or updates


def signature(pattern: str, why: str) -> Callable[[Contents], Claim | None]:
    """The claim of a format whose files begin with `pattern`."""
    compiled = re.compile(pattern, re.IGNORECASE | re.DOTALL)
    return lambda contents: Claim(Sureness.CERTAIN, why) if compiled.match(contents.head) else None
