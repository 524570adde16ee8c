"""XML as a stream of elements with line numbers, without entities or deep nesting."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit

_CHUNK = 1 << 19


@dataclass(slots=True)
class Element:
    tag: str  # in lower case, without a prefix
    attributes: dict[str, str]
    line: int
    parent: "Element | None"
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join(self.pieces)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def need(self, name: str) -> str:
        if name not in self.attributes:
            raise InputError(f"<{self.tag}> has no {name}", line=self.line)
        return self.attributes[name]

    def inside(self, *tags: str) -> "Element | None":
        """The nearest element around this one that has one of the tags."""
        element = self.parent
        while element and element.tag not in tags:
            element = element.parent
        return element


def graph_elements(text: str, root: str) -> Iterator[Element]:
    """The elements of a graph file, after a quick count of its nodes and edges."""
    check_limit("edges", len(re.findall(r"<edge\s", text)))
    check_limit("vertices", len(re.findall(r"<node\s", text)))
    body = text.lstrip()
    for element in elements(body, text.count("\n", 0, len(text) - len(body))):
        if element.parent is None and element.tag != root:
            raise InputError(f"the root is {brief(element.tag)}, not {root}", line=element.line)
        yield element


def elements(document: str | bytes, lines_above: int = 0) -> Iterator[Element]:
    """Each element as it closes, so children come before their parent."""
    parser = expat.ParserCreate()
    opened: list[Element] = []
    closed: list[Element] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        line = parser.CurrentLineNumber + lines_above
        if len(opened) == LIMITS["levels of nesting"]:
            check_limit("levels of nesting", len(opened) + 1, line)
        parent = opened[-1] if opened else None
        opened.append(Element(tag.rpartition(":")[2].lower(), attributes, line, parent))

    def refuse(*_: object) -> NoReturn:
        cause = "XML entities and other declarations are not accepted; remove the DOCTYPE"
        raise InputError(cause, line=parser.CurrentLineNumber + lines_above)

    parser.buffer_text = True
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: closed.append(opened.pop())
    parser.CharacterDataHandler = lambda text: opened[-1].pieces.append(text)
    parser.EntityDeclHandler = parser.AttlistDeclHandler = parser.SkippedEntityHandler = refuse
    try:
        for at in range(0, len(document) + 1, _CHUNK):
            parser.Parse(document[at : at + _CHUNK], at + _CHUNK > len(document))
            yield from closed
            closed.clear()
    except expat.ExpatError as error:
        cause = f"this is not valid XML: {expat.ErrorString(error.code)}"
        raise InputError(cause, line=error.lineno + lines_above) from None
