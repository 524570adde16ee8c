"""Which format a file has: by its content, and by its name only where that shows nothing."""

import re
from itertools import islice
from pathlib import PurePath
from typing import Final

from dynbfs.formats.graphs.tables import experiment, matrix
from dynbfs.formats.graphs.text import adjacency_list, arrows
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import SAMPLE
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.reading.choices import doubt
from dynbfs.formats.scenario_file import FORMAT
from dynbfs.scenario.errors import InputError, brief

_HEAD: Final = 200_000  # characters that are looked at
_COMMENTS: Final = r"(?:\s++|//[^\n]*+|#[^\n]*+|/\*.*?\*/)*+"
_SIGNATURES: Final = {
    "matrix-market": (r"\s*+%%?MatrixMarket", "it begins with %%MatrixMarket"),
    "dot": (
        rf'{_COMMENTS}(?:strict\s++)?(?:di)?graph\b{_COMMENTS}(?:"[^"]*+"|[^\s{{,;]*+){_COMMENTS}\{{',
        "it begins with graph { or digraph {",
    ),
    "gml": (
        rf'(?:{_COMMENTS}(?!graph\b)\w++[ \t]++(?:"[^"]*+"|\S++)){{0,9}}+{_COMMENTS}graph\s*+\[',
        "it has graph [",
    ),
    "dimacs": (
        r"(?:\s++|[c#%][^\n]*+)*+p[ \t]++[a-z]\w*+[ \t]++\d++[ \t]++\d++[ \t]*+(?:\n|$)",
        "it has a problem line",
    ),
    "pajek": (r"(?:[^\n]*+\n)*?[ \t]*+\* ?vertices[ \t]++\d", "it has *Vertices"),
}
_JSON: Final = re.compile(_COMMENTS + r"""(?:\{\s*+(?:["'}/“]|\w+\s*:|$)|\[\s*+[\[{\]])""")
_XML: Final = re.compile(r"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html|svg)\b)", re.IGNORECASE)
_ROOT: Final = re.compile(r"<!--.*?(?:-->|$)|<(?:\w+:)?([a-z]\w*)", re.IGNORECASE | re.DOTALL)
_SCENARIO_KEY: Final = re.compile(r'"(?:predicted|real)"\s*+:\s*+\[')
_SUFFIXES: Final = {
    ".json": "node-link",
    ".graphml": "graphml",
    ".gexf": "gexf",
    ".gml": "gml",
    ".dot": "dot",
    ".gv": "dot",
    ".net": "pajek",
    ".mtx": "matrix-market",
    ".gr": "dimacs",
}


def detect(contents: Contents) -> tuple[str, str]:
    """A key of `FORMATS`, and the reason."""
    if not contents.is_workbook and (found := _text_format(contents)):
        return found
    if experiment.recognise(contents.table):
        return "experiment", "four numbers stand above shorter lines"
    if matrix.recognise(contents.table):
        return "matrix", "the rows form a square of entries"
    return "edge-list", "the file is a table, but not an adjacency matrix"


def _text_format(contents: Contents) -> tuple[str, str] | None:
    text = contents.text
    if not text.strip():
        raise InputError("the file is empty")
    head = text[:_HEAD]
    if _JSON.match(head):
        return _json_format(text)
    if _XML.match(head):
        return _xml_format(head)
    for name, (pattern, why) in _SIGNATURES.items():
        if re.match(pattern, head, re.IGNORECASE | re.DOTALL):
            return name, why
    sample = islice(numbered_lines(head, ("#", "%", "//")), SAMPLE)
    lines = [line[:500] for _, line in sample]
    hint = _SUFFIXES.get(suffix := PurePath(contents.file).suffix.lower())
    braced = any(mark in line for line in lines for mark in "{}[]<")
    if hint and (braced or len(lines) < 2):
        return hint, f"the name ends in {suffix}"
    if arrows.recognise(lines):
        return "arrows", "arrows or brackets join the names"
    if adjacency_list.recognise(lines):
        return "adjacency-list", "each line begins with a name and a colon"
    return None


def _json_format(text: str) -> tuple[str, str]:
    if f'"{FORMAT}"' in text or _SCENARIO_KEY.search(text):
        return "scenario", "it has the keys of a scenario"
    if '"source"' in text and not re.search('"target"|"nodes"', text, re.IGNORECASE):
        return "scenario", "it is JSON with a source"
    return "node-link", "it is JSON"


def _xml_format(head: str) -> tuple[str, str]:
    root = next((found[1].lower() for found in _ROOT.finditer(head) if found[1]), "")
    if root in ("graphml", "gexf"):
        return root, f"its root element is {root}"
    if "<!ENTITY" in head:
        raise InputError("XML entities are not accepted; remove the DOCTYPE")
    kind = "a web page" if root == "html" else f"XML with the root {brief(root)}"
    raise doubt("format", f"this is {kind}, not GraphML or GEXF")
