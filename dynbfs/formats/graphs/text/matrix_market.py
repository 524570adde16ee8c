"""Matrix Market. The entry i j stands for the arc i → j, unless its value is zero."""

import re
from collections.abc import Iterator

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import (
    claimed,
    is_weight,
    is_whole,
    number_in,
    numbered_lines,
    vertex_number,
    whole,
)
from dynbfs.formats.reading.choices import UNSTATED
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_BANNER = re.compile(r"\s*+%%?MatrixMarket", re.IGNORECASE)
_SYMMETRIES = ("general", "symmetric", "skew-symmetric", "hermitian")


def claim(contents: Contents) -> Claim | None:
    if _BANNER.match(contents.head):
        return Claim(Sureness.CERTAIN, "it begins with %%MatrixMarket")
    top = [line.split() for _, line in contents.top]
    if len(top) < 2 or len(top[0]) != 3 or not all(is_whole(w) for row in top for w in row[:2]):
        return None
    rows, columns = map(whole, top[0][:2])
    inside = all(
        row[1:] and 0 < whole(row[0]) <= rows and 0 < whole(row[1]) <= columns for row in top
    )
    if not inside or top[0][2] != str(sum(1 for _ in numbered_lines(contents.text, "%")) - 1):
        return None
    if rows != columns and len(top) < 5:
        return None
    sureness = Sureness.CERTAIN if rows == columns else Sureness.LIKELY
    return Claim(sureness, "the first line counts the rows, the columns and the entries")


def read(contents: Contents) -> Sketch:
    has_banner = _BANNER.match(contents.head)
    dense, symmetry = _banner(contents.text) if has_banner else (False, "general")
    lines = numbered_lines(contents.text, "%")
    top, size = next(lines, (1, ""))
    n, count = _size(size.split(), dense, symmetry, top)
    sketch = Sketch(directed=(symmetry == "general", f"the matrix is {symmetry}"))
    if not has_banner:
        sketch.directed = True, UNSTATED
    sketch.number(range(1, n + 1), top)
    places, found, zeros = _places(n, symmetry), 0, []
    for found, (number, line) in enumerate(lines, 1):
        if found > count:
            raise InputError(f"there are more than the {count:,} entries stated", line=number)
        words = [*next(places), *line.split()] if dense else line.split()
        if len(words) < 2:
            raise InputError(f"{brief(line)} lacks a row or a column", line=number)
        u, v = vertex_number(words[0], n, number), vertex_number(words[1], n, number)
        if not _is_zero(words[2:], number):
            sketch.edge(u, v, number, symmetry != "general")
        elif not dense:
            zeros.append(number)
    if found < count:
        raise InputError(f"this line states {count:,} entries, but {found:,} follow", line=top)
    contents.notes.remark_on(zeros, "an entry of value zero is no edge")
    return sketch


def _banner(text: str) -> tuple[bool, str]:
    """Whether every entry is listed, and the symmetry."""
    line, banner = next(numbered_lines(text[:5000]), (1, ""))
    words = banner.lower().split()
    if len(words) != 5 or words[2] not in ("coordinate", "array") or words[4] not in _SYMMETRIES:
        example = "%%MatrixMarket matrix coordinate pattern general"
        raise InputError(f"the first line must be like {example}", line=line)
    return words[2] == "array", words[4]


def _size(words: list[str], dense: bool, symmetry: str, line: int) -> tuple[int, int]:
    """The numbers of vertices and of entries."""
    if len(words) != 3 - dense:
        form = "rows columns" if dense else "rows columns entries"
        raise InputError(f"the size must be given as: {form}", line=line)
    n = claimed("vertices", words[0], line)
    if whole(words[1], line) != n:
        raise InputError(f"a matrix of {n} × {words[1][:20]} is not square", line=line)
    if not dense:
        return n, claimed("edges", words[2], line)
    check_limit("cells", n * n, line)
    diagonal = -1 if symmetry == "skew-symmetric" else 1
    return n, n * n if symmetry == "general" else n * (n + diagonal) // 2


def _places(n: int, symmetry: str) -> Iterator[tuple[str, str]]:
    """The places of an array's entries: column by column, and one triangle if symmetric."""
    for j in range(1, n + 1):
        first = 1 if symmetry == "general" else j + (symmetry == "skew-symmetric")
        yield from ((str(i), str(j)) for i in range(first, n + 1))


def _is_zero(words: list[str], line: int) -> bool:
    words = [re.sub(r"(?<=\d)[dD](?=[-+\d])", "e", word) for word in words]  # as Fortran writes
    if not all(map(is_weight, words)):
        raise InputError(f"the value {brief(' '.join(words))} is not a number", line=line)
    return bool(words) and all(number_in(word) == 0 for word in words)


FORMAT = Format("matrix-market", "Matrix Market", claim, read, (".mtx",))
