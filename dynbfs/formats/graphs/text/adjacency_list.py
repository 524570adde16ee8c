"""Adjacency lists: a vertex, perhaps a colon, and the vertices that it points to."""

import re

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.limits import check_limit

_LEAD = re.compile(r"[^\s:,;]+ ?:(?:\s|$)")
_NEIGHBOURS = re.compile(r": \w")  # at least one
_NAME = re.compile(r'"([^"]*+)"|([^\s,;:]++)')


def recognise(lines: list[str]) -> bool:
    return bool(lines) and all(map(_LEAD.match, lines))


def read(contents: Contents) -> Sketch:
    check_limit("edges", len(_NEIGHBOURS.findall(contents.text)))
    sketch = Sketch(directed=(True, "the file declares no direction"))
    for number, line in numbered_lines(contents.text, ("#", "%", "//")):
        names = (found[1] or found[2] or "" for found in _NAME.finditer(line))
        sketch.vertex(u := next(names, ""), number)
        for v in names:
            sketch.edge(u, v, number)
    return sketch
