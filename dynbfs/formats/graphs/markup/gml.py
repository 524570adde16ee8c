"""GML. Repeated edges and missing labels are allowed, as in most published files."""

import html
import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from dynbfs.formats.graphs.tables.changes import settle_attributes
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.choices import STATED
from dynbfs.formats.reading.format import COMMENTS, Format, signature
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_TOKEN: Final = re.compile(r'#[^\n]*+|"[^"]*+"?|[\[\]]|[^\s\[\]"]++')
_ENTITY: Final = re.compile(r"&#?\w{1,10};")


class _Block(NamedTuple):
    path: tuple[str, ...]  # the keys that lead to it
    line: int
    values: dict[str, str]  # the first of each key, with those of inner blocks, as "graphics.x"

    def get(self, key: str) -> str | None:
        """Keys in GML have a case, so `Id` stands for `id` only where that is missing."""
        if key in self.values:
            return self.values[key]
        return next((value for name, value in self.values.items() if name.lower() == key), None)

    def need(self, key: str) -> str:
        if (value := self.get(key)) is None:
            raise InputError(f"this {self.path[-1]} has no {key}", line=self.line)
        return value


def read(contents: Contents) -> Sketch:
    text, sketch, graphs = contents.text, Sketch(), 0
    edges: list[_Block] = []
    check_limit("edges", len(re.findall(r"edge\s*+\[", text)))
    check_limit("vertices", nodes := len(re.findall(r"node\s*+\[", text)))
    for block in _blocks(text, any_case=not nodes):
        if block.path[1:] == ("node",) and block.path[0].lower() == "graph":
            _add_node(block, sketch)
        elif block.path[1:] == ("edge",) and block.path[0].lower() == "graph":
            sketch.edge(block.need("source"), block.need("target"), block.line)
            edges.append(block)
        elif len(block.path) == 1 and block.path[0].lower() == "graph":
            if (graphs := graphs + 1) > 1:
                raise InputError("a second graph begins; keep one in the file", line=block.line)
            sketch.directed = _direction(block)
    if not graphs:
        raise InputError("this is not GML: there is no graph [ … ]")
    attributes = [edge.values for edge in edges]
    settle_attributes(sketch, attributes, lambda: [edge.line for edge in edges], contents)
    return sketch


def _add_node(block: _Block, sketch: Sketch) -> None:
    labels = (block.get(name) for name in ("label", "labelgraphics.text", "name"))
    label = next(filter(None, labels), "")
    key = block.get("id")
    if key is None:  # no edge can name it
        key = f"node {len(sketch.declared) + 1}" if not label or label in sketch.declared else label
    sketch.declare(key, block.line)
    sketch.labels[key] = label
    sketch.place(key, block.get("graphics.x"), block.get("graphics.y"))


def _direction(graph: _Block) -> tuple[bool, str]:
    stated = graph.values.get("directed")
    if stated is None:
        return False, "GML is undirected unless it says directed 1"
    if stated.lower() not in ("0", "1", "false", "true"):
        raise InputError(f"directed is {brief(stated)}; it must be 0 or 1", line=graph.line)
    return stated.lower() in ("1", "true"), STATED


def _blocks(text: str, any_case: bool) -> Iterator[_Block]:
    """Each bracketed block as it closes. `any_case` is for files that write `Node` or `NODE`."""
    opened = [_Block((), 1, {})]
    key: str | None = None
    for line, token in _tokens(text):
        if key is None and token == "]" and len(opened) > 1:
            yield (block := opened.pop())
            for name, value in block.values.items() if len(block.path) == 3 else ():
                opened[-1].values.setdefault(f"{block.path[2]}.{name}", value)
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token[:100].lower() if any_case else token[:100]
        elif key is None or token == "]":
            expected = "a key" if key is None else f"a value for {brief(key)}"
            raise InputError(f"this is not GML: {brief(token)} stands for {expected}", line=line)
        elif token == "[":
            check_limit("levels of nesting", len(opened), line)
            opened.append(_Block((*opened[-1].path, key), line, {}))
            key = None
        else:
            opened[-1].values.setdefault(key, _value(token, line))
            key = None
    if len(opened) > 1:
        raise InputError("a bracket opens here and never closes", line=opened[-1].line)


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    line, at = 1, 0
    for match in _TOKEN.finditer(text):
        line += text.count("\n", at, at := match.start())
        if (token := match[0])[0] != "#":
            yield line, token


def _value(token: str, line: int) -> str:
    if token[0] != '"':
        return token
    if len(token) == 1 or token[-1] != '"':
        raise InputError("a quote is not closed", line=line)
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), token[1:-1])


_START: Final = (
    rf'(?:{COMMENTS}(?!graph\b)\w++[ \t]++(?:"[^"]*+"|\S++)){{0,9}}+{COMMENTS}graph\s*+\['
)
FORMAT: Final = Format(
    "gml", "GML", signature(_START, "it has graph ["), read, (".gml",), timed=True
)
