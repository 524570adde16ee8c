"""Edges as people type them: `a -> b`, `a -- b`, `(a, b)`, and chains."""

import re
from bisect import bisect
from itertools import pairwise
from typing import Final

from dynbfs.formats.graphs.text.dressed_edges import undressed
from dynbfs.formats.parsing.column_names import named_ends
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import MOST_TITLES, settle_skip
from dynbfs.formats.parsing.words import COMMENT_MARKS, check_distinct, is_number, numbered_lines
from dynbfs.formats.reading.choices import Notes
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.names import check_whole_names
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.typed import PLAIN_EDGE, numbered_chains
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_ARROW: Final = re.compile(
    r"[-–—−=]>|<-|[→⟶➔⇒←⟵↔]|[\w\"] ?-- ?[\w\"]|\w [-–—] \w|^\([^()]*,[^()]*\),?$"
)
_QUOTED: Final = re.compile(r'"[^"]*+"')
_LISTED: Final = re.compile(r"(\w++) *+(?:->|→|--) *+\w++ *+, *+(-?[\d.]++)")
_WEIGHTED: Final = re.compile(r"(.+?):? [\[(]?-?[\d.]+[\])]?")


def claim(contents: Contents) -> Claim | None:
    """Arrows on no fewer lines than have a separator, and no header."""
    lines = [line[:500] for _, line in contents.top]
    if undressed(lines):
        return Claim(Sureness.CERTAIN, "arrows or dashes join the names")
    bare = [_QUOTED.sub("q", line) for line in lines]
    arrows = sum(_ARROW.search(line) is not None for line in bare)
    if not arrows or any("+" in line.split() for line in bare):  # a dash is then a minus
        return None
    if any(named_ends(re.split("[,;\t]", line)) for line in lines[:MOST_TITLES]):
        return None
    if arrows <= sum(bool(re.search("[,;\t]", line)) and not _is_chain(line) for line in bare):
        return None
    return Claim(Sureness.LIKELY, "arrows or brackets join the names")


def read(contents: Contents) -> Sketch:
    text, sketch, lone, bare = contents.text, Sketch(), [], []
    check_limit("edges", sum(map(text.count, ("->", "→", " -- ", " - "))))
    check_distinct(name for edge in PLAIN_EDGE.finditer(text) for name in edge.group(1, 4))
    skip = settle_skip(0, contents.notes)
    lines = _plain_lines(contents)
    kept = ("" if at < skip or line[:2] in ("% ", "//") else line for at, line in enumerate(lines))
    for line, names, links in numbered_chains("\n".join(kept)):
        for name in names:
            sketch.vertex(name, line)
        for (u, v), link in zip(pairwise(names), links, strict=True):
            sketch.edge(*((v, u) if link == "back" else (u, v)), line, link == "both")
        if not links:
            lone.append(line)
        elif line <= MOST_TITLES and not _ARROW.search(lines[line - 1].strip()):
            bare.append(line)  # it may be a title
    contents.notes.remark_on(lone, "one name alone is read as a vertex without an edge")
    contents.notes.remark_on(bare, "two words without an arrow are read as an edge")
    _check_no_weights(sketch, contents.notes)
    _check_no_listed_weights(sketch, lines)
    check_whole_names(sketch, text, contents.notes)
    return sketch


def _plain_lines(contents: Contents) -> list[str]:
    lines = contents.text.split("\n")
    if not undressed([line[:500] for _, line in contents.top]):
        return lines
    own = dict(numbered_lines(contents.text, COMMENT_MARKS))
    texts, first = list(own.values()), next(iter(own))
    if (plain := undressed(texts)) is None:
        ends = range(len(texts))
        at = bisect(ends, False, len(contents.top), key=lambda it: not undressed(texts[: it + 1]))
        cause = f"{brief(texts[at])} is not written as the edges above it are"
        raise InputError(cause, line=list(own)[at])
    contents.notes.remark(f"{brief(own[first])} is read as {brief(plain[0])}", first)
    for number, line in zip(own, plain, strict=True):
        lines[number - 1] = line
    return lines


def _is_chain(line: str) -> bool:
    """Whether any commas part whole edges or their ends, as in `a->b, b->c` and `a -> b, c`."""
    if "\t" not in line and re.match(r"[^,;]*(?:->|→)|[^;]*(?:->|→)[^,;]*$", line):
        return True
    parts = [part for part in re.split("[,;]", line) if part.strip()]
    return line.startswith("(") or all(_ARROW.search(part.replace("\t", " ")) for part in parts)


def _check_no_weights(sketch: Sketch, notes: Notes) -> None:
    """In `a -> b 5`, `b -> c 2` the numbers are no part of the names, but might be."""
    tails = {u for u, _, _ in sketch.edges}
    heads = [_WEIGHTED.fullmatch(v) for v in dict.fromkeys(v for _, v, _ in sketch.edges)]
    for head in heads if all(heads) else []:
        if head and head[1] in tails and head[0] not in tails:
            cause = f"{brief(head[0])} may be a name, or {brief(head[1])} with a weight"
            raise InputError(f"{cause}; write a weight after a colon", line=sketch.lines[head[0]])
    if heads and all(heads) and not any(map(_WEIGHTED.fullmatch, tails)):
        name = sketch.edges[0][1]
        notes.remark(
            f"{brief(name)} is read as one name; write a weight after a colon", sketch.lines[name]
        )


def _check_no_listed_weights(sketch: Sketch, lines: list[str]) -> None:
    """In `a -> b, 5` the number is no neighbour if names are words, or if `a` begins many lines."""
    rows = [
        (at, found)
        for at, line in enumerate(lines, 1)
        if (found := _LISTED.fullmatch(line.strip()))
    ]
    if rows and 2 * len(rows) == len(sketch.edges):
        tails = [found[1] for _, found in rows]
        if len(set(tails)) < len(tails) or not any(map(is_number, tails)):
            cause = f"{brief(rows[0][1][2])} may be a neighbour or a weight; leave out weights"
            raise InputError(cause, line=rows[0][0])


FORMAT: Final = Format("arrows", "typed arrows", claim, read)
