"""Mermaid flowcharts, with chains, `&`, subgraphs and labels."""

import html
import re
from itertools import product
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_START: Final = (
    r"(?:\s*+---\n.*?\n---)?(?:\s++|%%[^\n]*+)*+"
    r"(?:(?:graph|flowchart(?:-elk)?)[ \t]++(?:T[DB]|BT|LR|RL)[ \t]*+(?=[;\n]|[^\n]*-->|\Z)"
    r"|(?:graph(?=\s++[^\n]*-->)|flowchart)[ \t]*+(?=[;\n]))"
)
_NOT_AN_EDGE: Final = re.compile(
    r"(?:(?:subgraph|direction|style|classDef|class|linkStyle|click)\s(?!\s*+[-=&])|acc\w++\s*+:)[^;]*+"
    r"|end\s*+(?=;|$)|%%.*"
)
_NODE: Final = re.compile(
    r"""\s*+(?P<id>\w++(?:[-.]\w++)*+)
    (?: \s*+(?:[\[({]++[/\\]?|>)\s*+(?:"(?P<quoted>[^"]*+)"|(?P<bare>[^\])}]*+))\s*+[/\\]?[\])}]++
      | @\{(?:[^}"]++|"(?P<named>[^"]*+)")*+\}
    )?(?::::\w++(?:-\w++)*+)?\s*+""",
    re.VERBOSE,
)
_LINK: Final = re.compile(
    r"""(?:\w++@)?(?P<back><|[ox](?=[-=]))?
    (?: (?P<hidden>~{3,}+)
      | (?:--|==|-\.)(?![-=.>]|[ox]\s)\s*+(?:"[^"]*+"|.{1,200}?)\s*+(?:-{2,}+|={2,}+|\.++-)
      | -{2,}+ | ={2,}+ | -\.++-
    )(?P<head>[>ox])?\s*+(?:\|[^|]*+\|)?""",
    re.VERBOSE,
)
_DRESSED_LINK: Final = re.compile(  # in a flowchart whose first line is missing
    r"\w++(?:[\[({][^\])}]*[^\W\d][^\])}]*+[\])}]++ *+-->| *+-->(?: *+\|| *+\w++[\[({]++[^\W\d]))"
)
_GAP: Final = re.compile(r"[\s;]*+")


def claim(contents: Contents) -> Claim | None:
    if re.match(_START, contents.head, re.IGNORECASE | re.DOTALL):
        return Claim(Sureness.CERTAIN, "it begins as a flowchart")
    if any(_DRESSED_LINK.match(line) for _, line in contents.top):
        return Claim(Sureness.CERTAIN, "it has the shapes or the labels of a flowchart")
    return None


def read(contents: Contents) -> Sketch:
    text, sketch = contents.text, Sketch()
    start = re.match(_START, text, re.IGNORECASE | re.DOTALL)
    above = start[0] if start else ""
    for number, line in numbered_lines("\n" * above.count("\n") + text[len(above) :]):
        at = 0
        while (at := _past(_GAP, line, at)) < len(line):
            other = _past(_NOT_AN_EDGE, line, at)
            at = other if other > at else _chain(line, at, number, sketch)
    return sketch


def _past(pattern: re.Pattern[str], line: str, at: int) -> int:
    found = pattern.match(line, at)
    return found.end() if found else at


def _chain(line: str, at: int, number: int, sketch: Sketch) -> int:
    tails, at = _nodes(line, at, number, sketch)
    while link := _LINK.match(line, at):
        heads, at = _nodes(line, link.end(), number, sketch)
        check_limit("edges", len(sketch.edges) + len(tails) * len(heads), number)
        for u, v in () if link["hidden"] else product(tails, heads):
            ends = (v, u) if link["back"] and not link["head"] else (u, v)
            sketch.edge(*ends, number, bool(link["back"]) == bool(link["head"]))
        tails = heads
    if line[at:][:1] not in ("", ";", "%"):
        raise InputError(f"this is not Mermaid: {brief(line[at:])} stands for a link", line=number)
    return at


def _nodes(line: str, at: int, number: int, sketch: Sketch) -> tuple[list[str], int]:
    """The nodes that `&` joins, and where they end."""
    keys = []
    while node := _NODE.match(line, at):
        keys.append(node["id"])
        sketch.vertex(node["id"], number)
        if label := node["quoted"] or (node["bare"] or "").rstrip("/\\") or node["named"]:
            label = re.sub(r"<br\s*/?>|\\n", " ", label.strip("`"))
            sketch.labels[node["id"]] = html.unescape(label.replace("#quot;", '"'))
        if not line.startswith("&", node.end()):
            return keys, node.end()
        at = node.end() + 1
    found = brief(line[at:].strip()) if line[at:].strip() else "the end of the line"
    raise InputError(f"this is not Mermaid: {found} stands for a node", line=number)


FORMAT: Final = Format("mermaid", "Mermaid", claim, read, (".mmd", ".mermaid"))
