"""GDF, of GUESS and Gephi: a table of vertices after `nodedef>`, and of edges after `edgedef>`."""

import re
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.reading.format import Format, signature
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

_SECTION: Final = re.compile(r"(node|edge)def>(.*)", re.IGNORECASE)
_CELL: Final = re.compile(
    r"""(?:^|,)\s*+(?:'([^']*+)'\s*+(?=,|$)|"([^"]*+)"\s*+(?=,|$)|([^,]*+))"""
)


def read(contents: Contents) -> Sketch:
    sketch, section = Sketch(), ""
    columns: list[str] = []
    for number, line in numbered_lines(contents.text, "#"):
        if found := _SECTION.match(line):
            section = found[1].lower()
            columns = ["".join(cell.lower().split()[:1]) for cell in _cells(found[2])]
            continue
        cells = _cells(line)
        row = dict(zip(columns, cells, strict=False))
        if section == "node":
            sketch.declare(key := row.get("name", cells[0]), number)
            sketch.labels[key] = row.get("label", "")
            sketch.place(key, row.get("x"), row.get("y"), upward=True)
        elif section == "edge" and len(cells) > 1:
            one_way = row.get("directed", "").lower() in ("true", "1")
            sketch.edge(row.get("node1", cells[0]), row.get("node2", cells[1]), number, not one_way)
        else:
            raise InputError(f"{brief(line)} is neither a vertex nor an edge", line=number)
    return sketch


def _cells(line: str) -> list[str]:
    return ["".join(groups).strip() for groups in _CELL.findall(line)]


_START: Final = r"(?:\s++|#[^\n]*+)*+(?:node|edge)def>"
FORMAT: Final = Format("gdf", "GDF", signature(_START, "it begins with nodedef>"), read, (".gdf",))
