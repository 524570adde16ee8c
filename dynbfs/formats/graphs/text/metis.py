"""METIS and Chaco: `n m`, perhaps a format, and then the neighbours of vertex i on line i."""

from collections.abc import Iterator
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import (
    COMMENT_MARKS,
    claimed,
    counted,
    is_whole,
    numbered_lines,
    vertex_number,
    whole,
)
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief


def claim(contents: Contents) -> Claim | None:
    top = contents.top
    if not top or contents.notes.choices.header or not 2 <= len(head := top[0][1].split()) <= 4:
        return None
    if not all(map(is_whole, head)):
        return None
    why = "line i lists the neighbours of vertex i"
    try:
        sketch = read(contents)
    except InputError:
        lines = sum(1 for _ in numbered_lines(contents.text, COMMENT_MARKS))
        ragged = len({len(line.split()) for _, line in top[1:]}) > 2
        is_damaged = ragged and len(head) == 2 and whole(head[0]) == lines - 1 < whole(head[1])
        return Claim(Sureness.LIKELY, why) if is_damaged else None
    is_triangle = len(sketch.lines) == len(sketch.edges) == 3  # its lines are also three edges
    if not sketch.edges:
        return None
    return Claim(Sureness.POSSIBLE if is_triangle else Sureness.CERTAIN, why, top[0][0])


def read(contents: Contents) -> Sketch:
    lines = _lines(contents.text)
    top, head = next(((number, words) for number, words in lines if words), (1, []))
    if not 2 <= len(head) <= 4:
        raise InputError("a METIS file begins with the numbers of vertices and edges", line=top)
    n, m = claimed("vertices", head[0], top), claimed("edges", head[1], top)
    skipped, step = _layout(head, top)
    arcs: dict[tuple[str, str], int] = {}
    for u, (number, words) in enumerate(lines, 1):
        if words and u > n:
            raise InputError(f"there are more lines than the {n:,} vertices", line=number)
        if words and (len(words) < skipped or (len(words) - skipped) % step):
            raise InputError("a weight is missing on this line", line=number)
        for word in words[skipped::step]:
            arcs[str(u), vertex_number(word, n, number)] = number
        if len(arcs) > 2 * m:
            break
    if len(arcs) != 2 * m:
        raise InputError(
            f"this line states {counted(m, 'edge')}, each to be listed twice", line=top
        )
    sketch = Sketch(directed=(False, "METIS graphs are undirected"))
    sketch.number(range(1, n + 1), top)
    for (tail, other), number in arcs.items():
        if tail == other or (other, tail) not in arcs:
            raise InputError(f"{tail} lists {other}, but is not listed in return", line=number)
        if int(tail) < int(other):
            sketch.edge(tail, other, number, both_ways=True)
    return sketch


def _lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """A blank line is a vertex without neighbours."""
    lines = enumerate(text.split("\n"), 1)
    return ((number, line.split()) for number, line in lines if line.lstrip()[:1] not in ("%", "#"))


def _layout(head: list[str], line: int) -> tuple[int, int]:
    """How many numbers come before the neighbours, and how many each neighbour takes."""
    code = (head[2] if head[2:] else "0").zfill(3)
    if len(code) > 3 or code.strip("01"):
        raise InputError(f"the format {brief(code)} must be up to three digits 0 and 1", line=line)
    sizes, weights, edge_weights = map(int, code)
    return sizes + weights * (whole(head[3], line) if head[3:] else 1), 1 + edge_weights


FORMAT: Final = Format("metis", "METIS", claim, read, (".graph", ".metis", ".chaco"))
