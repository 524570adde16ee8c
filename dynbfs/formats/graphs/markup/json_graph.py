"""JSON: a scenario, or a graph in any nested form."""

import re
from typing import Final

from dynbfs.formats import scenario_file
from dynbfs.formats.graphs.markup.nested import read_document
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.documents import JsonDocument
from dynbfs.formats.reading.format import COMMENTS, Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError

_START: Final = re.compile(COMMENTS + r"""(?:\{\s*+(?:["'}/“]|\w+\s*:|$)|\[\s*+[\[{\]])""", re.S)
_NODE_LINK: Final = re.compile(
    r'\{\s*+"(?:directed|nodes|links|edges|elements|options|graph)"\s*+:'
)
_PYTHON: Final = re.compile(r"[:,] (?:True|False|None)\b|[\[:] ?\(")
_SCENARIO_KEY: Final = re.compile(  # in JSON that is not valid
    rf'format\W++{scenario_file.FORMAT}|"(?:predicted|real)"\s*+:\s*+\['
)


def is_scenario(contents: Contents) -> bool:
    """Only the keys at the top count: an attribute may have any name."""
    if not _START.match(contents.head):
        return False
    try:
        document = contents.json
    except InputError:
        return _SCENARIO_KEY.search(contents.text) is not None
    if not isinstance(document, dict):
        return False
    has_updates = "edges" in document and not {"predicted", "real"}.isdisjoint(document)
    return document.get("format") == scenario_file.FORMAT or has_updates


def claim(contents: Contents) -> Claim | None:
    head = contents.head
    if not _START.match(head):
        return None
    try:
        _ = contents.json
    except InputError:  # it may be a literal of some program
        if not _NODE_LINK.search(head) or _PYTHON.search(head):
            return Claim(Sureness.CONCEIVABLE, "it begins as JSON does")
    return Claim(Sureness.CERTAIN, "it is JSON")


def read(contents: Contents) -> Sketch:
    return read_document(JsonDocument(contents.json, contents.text), contents)


FORMAT: Final = Format("node-link", "JSON", claim, read, (".json",), timed=True)
