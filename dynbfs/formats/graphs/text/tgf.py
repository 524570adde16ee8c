"""The Trivial Graph Format: vertices with their labels, a line with `#`, and edges."""

import re
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.reading.choices import UNSTATED
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

_DIVIDER: Final = re.compile(r"^[ \t]*+#[ \t]*+$", re.MULTILINE)


def claim(contents: Contents) -> Claim | None:
    parts = _DIVIDER.split(contents.text) if contents.head else []
    if len(parts) != 2:
        return None
    ids = [line.split()[0] for _, line in numbered_lines(parts[0], "#")]
    ends = [word for _, line in numbered_lines(parts[1], "#") for word in line.split()[:2]]
    known = set(ids)
    if not ids or len(known) < len(ids) or 2 * sum(end in known for end in ends) <= len(ends) > 0:
        return None
    sureness = Sureness.CERTAIN if ends else Sureness.POSSIBLE
    return Claim(sureness, "a line with # parts the vertices from the edges")


def read(contents: Contents) -> Sketch:
    sketch, in_edges = Sketch(directed=(True, UNSTATED)), False
    for number, line in numbered_lines(contents.text):
        first, *rest = line.split()
        if first.startswith("#"):
            in_edges = in_edges or line == "#"
        elif not in_edges:
            sketch.declare(first, number)
            sketch.labels[first] = " ".join(rest).strip('"')
        elif rest:
            sketch.edge(first, rest[0], number)
        else:
            raise InputError(f"{brief(line)} has one vertex where an edge has two", line=number)
    if not in_edges:
        raise InputError("TGF needs a line with # between the vertices and the edges")
    return sketch


FORMAT: Final = Format("tgf", "TGF", claim, read, (".tgf",))
