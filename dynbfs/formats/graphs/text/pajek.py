"""Pajek networks: *Vertices, then *Arcs, *Edges, their list forms, or *Matrix."""

from collections.abc import Iterator
from typing import Final, NamedTuple

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import (
    claimed,
    number_in,
    numbered_lines,
    split_words,
    vertex_number,
    whole,
)
from dynbfs.formats.reading.choices import STATED
from dynbfs.formats.reading.format import Format, signature
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_LINKS: Final = ("*arcs", "*edges", "*arcslist", "*edgeslist")
_NOT_THE_GRAPH: Final = ("*partition", "*vector", "*permutation", "*cluster", "*hierarchy")


class _Section(NamedTuple):
    name: str
    words: list[str]  # after the name
    line: int
    rows: list[tuple[int, str]]


def read(contents: Contents) -> Sketch:
    sketch, n, first_mode = Sketch(), None, 0
    for section in _sections(contents.text):
        if n is None:
            if section.name == "*vertices":
                n = _read_vertices(section, sketch)
                first_mode = whole(section.words[1], section.line) if section.words[1:] else 0
        elif section.name in _LINKS:
            _read_links(section, n, sketch)
        elif section.name == "*matrix":
            _read_matrix(section, n, first_mode if first_mode < n else 0, sketch)
        elif section.name in (*_NOT_THE_GRAPH, "*network"):
            contents.notes.remark("only the network above this line is read", section.line)
            break
        else:
            raise InputError(f"the section {brief(section.name)} is not known", line=section.line)
    if n is None:
        raise InputError("this is not a Pajek network: there is no *Vertices line")
    if not sketch.edges:
        sketch.directed = "*edges" not in contents.text.lower(), STATED
    return sketch


def _sections(text: str) -> Iterator[_Section]:
    section = _Section("", [], 0, [])
    for number, line in numbered_lines(text, ("%", "#")):
        if line[0] == "*":
            yield section
            name, *words = line[1:].split() or [""]
            section = _Section(f"*{name.lower()}", words, number, [])
        else:
            section.rows.append((number, line))
    yield section


def _read_vertices(section: _Section, sketch: Sketch) -> int:
    n = claimed("vertices", section.words[0] if section.words else "", section.line)
    sketch.number(range(1, n + 1), section.line)
    for number, line in section.rows:
        first, *rest = split_words(line.replace('\\"', "\0"))
        if rest and rest[0].startswith('"'):
            raise InputError("a quote is not closed", line=number)
        if (key := vertex_number(first, n, number)) in sketch.labels:
            raise InputError(f"vertex {key} is listed twice", line=number)
        sketch.labels[key] = rest[0].replace("\\n", " ").replace("\0", '"') if rest else ""
        if len(rest) > 2:
            sketch.place(key, rest[1], rest[2])
    return n


def _read_links(section: _Section, n: int, sketch: Sketch) -> None:
    check_limit("edges", len(sketch.edges) + len(section.rows), section.line)
    listed, both_ways = section.name.endswith("list"), section.name.startswith("*edges")
    for number, line in section.rows:
        first, *rest = line.split()
        if not (rest or listed):
            raise InputError(f"{brief(line)} has one vertex where an edge has two", line=number)
        u = vertex_number(first, n, number)
        for word in rest if listed else rest[:1]:
            sketch.edge(
                u, vertex_number(word.removeprefix("-" * listed), n, number), number, both_ways
            )


def _read_matrix(section: _Section, n: int, first_mode: int, sketch: Sketch) -> None:
    """In a two-mode network the rows are the first mode, and the columns the second."""
    rows, columns = first_mode or n, n - first_mode
    check_limit("cells", rows * columns, section.line)
    at = 0
    for number, line in section.rows:
        for word in line.split():
            if word != "0" and (value := number_in(word)) != 0 and at < rows * columns:
                if value is None:
                    raise InputError(f"the entry {brief(word)} is not a number", line=number)
                u, v = at // columns + 1, first_mode + at % columns + 1
                sketch.edge(str(u), str(v), number, bool(first_mode))
            at += 1
    if at != rows * columns:
        cause = f"the matrix has {at:,} entries, not {rows} × {columns}"
        raise InputError(cause, line=section.line)


_START: Final = r"(?:[^\n]*+\n)*?[ \t]*+\* ?vertices[ \t]++\d"
FORMAT: Final = Format("pajek", "Pajek", signature(_START, "it has *Vertices"), read, (".net",))
