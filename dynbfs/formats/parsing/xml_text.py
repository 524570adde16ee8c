"""XML as a stream of elements with line numbers, without entities or deep nesting."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit

_CHUNK = 1 << 19
_XML = re.compile(r"\s*+<(?:[?!]|(?:\w+:)?(?:graphml|gexf|html|svg|table)\b)", re.IGNORECASE)
_ROOT = re.compile(r"<!--.*?(?:-->|$)|<(?:\w+:)?([a-z]\w*)", re.IGNORECASE | re.DOTALL)


@dataclass(slots=True)
class Element:
    prefix: str
    tag: str  # in lower case
    part: str  # the tag if it is the file's own structure, and empty within an extension or data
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

    def inside(self, *parts: str) -> "Element | None":
        """The nearest element around this one that is one of these parts."""
        element = self.parent
        while element and element.part not in parts:
            element = element.parent
        return element


def root_of(head: str) -> str | None:
    """The root's tag, if the text begins as XML."""
    if not _XML.match(head):
        return None
    return next((found[1].lower() for found in _ROOT.finditer(head) if found[1]), "")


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
        prefix, _, name = tag.rpartition(":")
        own = not parent or (parent.part not in ("", "data") and parent.prefix == prefix)
        opened.append(Element(prefix, name.lower(), name.lower() * own, attributes, line, parent))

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
