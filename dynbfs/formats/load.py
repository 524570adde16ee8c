"""Read any graph file. `docs/formats.md` lists the formats, the guesses and the overrules."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any, Final, NamedTuple

from dynbfs.formats.graphs.markup import dot, gexf, gml, graphml, node_link
from dynbfs.formats.graphs.tables import edge_list, experiment, matrix
from dynbfs.formats.graphs.text import adjacency_list, arrows, dimacs, matrix_market, pajek
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.assemble import DIRECTIONS, Reading, assemble
from dynbfs.formats.reading.choices import STATED, Choices, Guess, LoadError, Notes, PreviewRow
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.reading.source import settle_source
from dynbfs.formats.registry import detect
from dynbfs.formats.scenario_file import read_scenario
from dynbfs.formats.streams import update_list
from dynbfs.formats.streams.update_list import UpdateList
from dynbfs.scenario.errors import InputError

__all__ = [
    "FORMATS",
    "Choices",
    "Guess",
    "LoadError",
    "PreviewRow",
    "Reading",
    "UpdateList",
    "load",
    "load_updates",
]


class _Reader(NamedTuple):
    label: str
    read: Callable[[Contents], Sketch]
    tabular: bool = False


_READERS: Final = {
    "edge-list": _Reader("edge list", edge_list.read, tabular=True),
    "arrows": _Reader("typed arrows", arrows.read),
    "adjacency-list": _Reader("adjacency list", adjacency_list.read),
    "matrix": _Reader("adjacency matrix", matrix.read, tabular=True),
    "experiment": _Reader("the paper's experiment format", experiment.read, tabular=True),
    "graphml": _Reader("GraphML", graphml.read),
    "gml": _Reader("GML", gml.read),
    "gexf": _Reader("GEXF", gexf.read),
    "dot": _Reader("DOT", dot.read),
    "pajek": _Reader("Pajek", pajek.read),
    "matrix-market": _Reader("Matrix Market", matrix_market.read),
    "dimacs": _Reader("DIMACS", dimacs.read),
    "node-link": _Reader("node-link JSON", node_link.read),
}
FORMATS: Final = {"scenario": "scenario", **{name: r.label for name, r in _READERS.items()}}


def load(
    data: bytes,
    file: str,
    choices: Choices = Choices(),
    overrides: Mapping[str, Any] | None = None,
) -> Reading:
    """Read a file of any format. `overrides` replace the options in a scenario file.

    Bad input raises `LoadError`, an `InputError` that holds the guesses made so far.

    >>> load(b"From;To\\na;b\\nb;c\\n", "roads.csv").scenario.edges
    (('a', 'b'), ('b', 'c'))
    """
    notes = Notes(choices)
    with notes.reading(file):
        name = notes.offer("format", FORMATS)
        contents = Contents(data, file, notes)
        if name is None:
            name, why = detect(contents)
            notes.record("format", name, FORMATS, why)
        if name == "scenario":
            return _load_scenario(contents, overrides)
        reading = assemble(_READERS[name].read(contents), notes)
    if _READERS[name].tabular:
        return reading
    notes.show((None, edge) for edge in reading.scenario.edges)
    return replace(reading, preview=notes.preview)


def load_updates(data: bytes, file: str, code_page: str | None = None) -> UpdateList:
    """Read a file of updates. `code_page` is its encoding if it is not Unicode.

    >>> load_updates(b"from,to,op\\na,b,delete\\n", "real.csv").updates
    (Update(sign='-', u='a', v='b'),)
    """
    notes = Notes(Choices())
    with notes.reading(file):
        return update_list.read(Contents(data, file, notes, code_page))


def _load_scenario(contents: Contents, overrides: Mapping[str, Any] | None) -> Reading:
    notes = contents.notes
    if not contents.text.strip():
        raise InputError("the file is empty")
    saved, remarks = read_scenario(contents.data, contents.file, overrides, notes.choices.encoding)
    directed = notes.settle("directed", saved.directed, DIRECTIONS, STATED)
    source = settle_source(saved.vertices, saved.edges, directed, notes, saved.source)
    notes.show((None, edge) for edge in saved.edges)
    unchanged = (directed, source) == (saved.directed, saved.source)
    return Reading(
        scenario=saved if unchanged else replace(saved, directed=directed, source=source),
        guesses=notes.guesses,
        remarks=(*remarks, *notes.unused()),
        preview=notes.preview,
    )
