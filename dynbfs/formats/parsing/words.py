"""Lines, words and numbers in text."""

import math
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Final

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit

COMMENT_MARKS: Final = ("#", "%", "//")
_NUMBER: Final = re.compile(r"[-+−]?(?:\d++(?:[.,]\d*+)?|\.\d++)(?:[eE][-+]?\d++)?", re.ASCII)
_WORD: Final = re.compile(r'"([^"]*+)"(?!\S)|“([^”]*+)”(?!\S)|(\S++)')


def numbered_lines(text: str, comment: str | tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
    """Each line that is neither blank nor a comment, stripped, with its number."""
    for number, line in enumerate(text.split("\n"), 1):
        if (line := line.strip()) and not line.startswith(comment):
            yield number, line


def split_words(line: str) -> list[str]:
    """The words of a line. Quotes hold several together.

    >>> split_words('1 "New York" 0.5')
    ['1', 'New York', '0.5']
    """
    if '"' not in line and "“" not in line:
        return line.split()
    return ["".join(groups) for groups in _WORD.findall(line)]


def is_whole(word: str) -> bool:
    return word.isascii() and word.isdigit()


def whole(word: str, line: int | None = None) -> int:
    """A whole number. One of very many digits comes back as merely huge."""
    if not (word.isascii() and word.isdigit()):
        raise InputError(f"{brief(word)} is not a whole number", line=line)
    return int(word) if len(word) < 19 else 10**18


def claimed(what: str, word: str, line: int | None) -> int:
    """A count that a header states, if it is within the limit."""
    count = whole(word, line)
    check_limit(what, count, line)
    return count


def vertex_number(word: str, n: int, line: int) -> str:
    """The name of a vertex in a format that numbers them from 1 to `n`."""
    if not 1 <= (number := whole(word, line)) <= n:
        raise InputError(f"there is no vertex {brief(word)}: they run from 1 to {n}", line=line)
    return str(number)


def number_in(word: str) -> float | None:
    """The finite number that `word` spells, with a decimal point or comma.

    >>> number_in("−1,5"), number_in("nan")
    (-1.5, None)
    """
    if not _NUMBER.fullmatch(word):
        return None
    value = float(word.replace(",", ".").replace("−", "-"))
    return value if math.isfinite(value) else None


def is_number(word: str) -> bool:
    return _NUMBER.fullmatch(word) is not None


def is_weight(word: str) -> bool:
    """A number, or a word for one that is infinite or missing."""
    return is_number(word) or word.lower().lstrip("+-") in ("inf", "infinity", "nan", "∞")


def check_distinct(names: Iterable[str]) -> None:
    """Refuse too many vertices from a quick look, which saves parsing up to the one too many."""
    seen: set[str] = set()
    rest = iter(names)
    while batch := list(islice(rest, 10_000)):
        seen.update(batch)
        if len(seen) > (limit := LIMITS["vertices"]):
            raise InputError(f"more than {limit:,} vertices; the limit is {limit:,}")


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"
