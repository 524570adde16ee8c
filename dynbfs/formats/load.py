"""Read any graph file. `docs/formats.md` lists the formats, the guesses and the overrules."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from dynbfs.formats.graphs.markup.json_graph import is_scenario
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.assemble import DIRECTIONS, Reading, assemble
from dynbfs.formats.reading.choices import STATED, Choices, Guess, LoadError, Notes, PreviewRow
from dynbfs.formats.reading.source import settle_source
from dynbfs.formats.registry import FORMATS, read_sketch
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
        if name is None and is_scenario(contents):
            name = notes.record("format", "scenario", FORMATS, "it has the keys of a scenario")
        if name == "scenario":
            return _load_scenario(contents, overrides)
        kind, sketch = read_sketch(contents)
        reading = assemble(sketch, notes)
    if kind.tabular:
        return reading
    case = reading.scenario
    notes.show((None, row) for row in case.edges or case.real)
    return replace(reading, preview=notes.preview)


def load_updates(
    data: bytes, file: str, code_page: str | None = None, *, predicted: bool = False
) -> UpdateList:
    """Read a file of updates. `code_page` is its encoding if it is not Unicode.

    Of a timetable, the actual times are read, or the scheduled ones if `predicted`.

    >>> load_updates(b"from,to,op\\na,b,delete\\n", "real.csv").updates
    (Update(sign='-', u='a', v='b'),)
    """
    notes = Notes(Choices())
    with notes.reading(file):
        return update_list.read(Contents(data, file, notes, code_page, as_stream=True), predicted)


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
