"""GML. Repeated edges and missing labels are allowed, as in most published files."""

import html
import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.choices import STATED
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_TOKEN: Final = re.compile(r'#[^\n]*+|"[^"]*+"?|[\[\]]|[^\s\[\]"]++')
_ENTITY: Final = re.compile(r"&#?\w{1,10};")


class _Block(NamedTuple):
    path: tuple[str, ...]  # the keys that lead to it
    line: int
    values: dict[str, str]  # with those of its inner blocks, such as "graphics.x"


def read(contents: Contents) -> Sketch:
    text, sketch, graphs = contents.text, Sketch(), 0
    check_limit("edges", len(re.findall(r"edge\s*+\[", text)))
    check_limit("vertices", len(re.findall(r"node\s*+\[", text)))
    for block in _blocks(text):
        values = block.values
        if block.path == ("graph", "node"):
            sketch.declare(key := _need(block, "id"), block.line)
            labels = (values.get(name) for name in ("label", "labelgraphics.text", "name"))
            sketch.labels[key] = next(filter(None, labels), "")
            sketch.place(key, values.get("graphics.x"), values.get("graphics.y"))
        elif block.path == ("graph", "edge"):
            sketch.edge(_need(block, "source"), _need(block, "target"), block.line)
        elif block.path == ("graph",):
            if (graphs := graphs + 1) > 1:
                raise InputError("a second graph begins; keep one in the file", line=block.line)
            sketch.directed = _direction(block)
    if not graphs:
        raise InputError("this is not GML: there is no graph [ … ]")
    return sketch


def _direction(graph: _Block) -> tuple[bool, str]:
    stated = graph.values.get("directed")
    if stated is None:
        return False, "GML is undirected unless it says directed 1"
    if stated.lower() not in ("0", "1", "false", "true"):
        raise InputError(f"directed is {brief(stated)}; it must be 0 or 1", line=graph.line)
    return stated.lower() in ("1", "true"), STATED


def _need(block: _Block, key: str) -> str:
    if key not in block.values:
        raise InputError(f"this {block.path[-1]} has no {key}", line=block.line)
    return block.values[key]


def _blocks(text: str) -> Iterator[_Block]:
    """Each bracketed block as it closes."""
    opened = [_Block((), 1, {})]
    key: str | None = None
    for line, token in _tokens(text):
        if key is None and token == "]" and len(opened) > 1:
            yield (block := opened.pop())
            if len(block.path) == 3:
                inner = {f"{block.path[2]}.{name}": value for name, value in block.values.items()}
                opened[-1].values.update(inner)
        elif key is None and (token[0].isalpha() or token[0] == "_"):
            key = token[:100].lower()
        elif key is None or token == "]":
            expected = "a key" if key is None else f"a value for {brief(key)}"
            raise InputError(f"this is not GML: {brief(token)} stands for {expected}", line=line)
        elif token == "[":
            check_limit("levels of nesting", len(opened), line)
            opened.append(_Block((*opened[-1].path, key), line, {}))
            key = None
        else:
            opened[-1].values[key], key = _value(token, line), None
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
