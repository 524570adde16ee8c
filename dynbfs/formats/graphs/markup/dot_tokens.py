"""The tokens of Graphviz's DOT language."""

import re
from collections.abc import Iterator
from typing import Final, NamedTuple

from dynbfs.scenario.errors import InputError, brief

_KEYWORDS: Final = frozenset(["strict", "graph", "digraph", "subgraph", "node", "edge"])
_TOKEN: Final = re.compile(
    r"""
    (?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+
    (?: "(?P<quoted>(?:[^"\\]++|\\.)*+)"
      | (?P<mark>->|--|[{}\[\];,=:+])
      | (?P<word>-?(?:[0-9]*+\.[0-9]++|[0-9]++\.?)(?!\w)|(?:\w|[^\x00-\x7f\s]|\xa0(?=\w))++)
      | (?P<other>.?)
    )
    """,
    re.VERBOSE | re.DOTALL,
)
_ANGLE: Final = re.compile("[<>]")


class Token(NamedTuple):
    kind: str  # "name", "end", or the keyword or mark itself
    text: str
    line: int


def tokens(text: str) -> Iterator[Token]:
    """The tokens, and then the end without end."""
    line, counted, at = 1, 0, 0
    while (match := _TOKEN.match(text, at)) and (kind := match.lastgroup):
        line += text.count("\n", counted, counted := match.start(kind))
        word, at = match[kind], match.end()
        if kind == "quoted":
            yield Token("name", word.replace("\\\n", "").replace('\\"', '"'), line)
        elif kind == "mark" or word.lower() in _KEYWORDS:
            yield Token(word.lower(), word, line)
        elif kind == "word":
            yield Token("name", word, line)
        elif word == "<":
            start, at = at, _end_of_html(text, at, line)
            yield Token("name", text[start : at - 1], line)
        elif word:
            cause = "a quote is not closed" if word == '"' else f"{brief(word)} needs quotes"
            raise InputError(f"this is not valid DOT: {cause}", line=line)
        else:
            yield Token("end", "the end of the file", line)


def _end_of_html(text: str, at: int, line: int) -> int:
    depth = 1
    for angle in _ANGLE.finditer(text, at):
        if not (depth := depth + (1 if angle[0] == "<" else -1)):
            return angle.end()
    raise InputError("this is not valid DOT: a < is not closed", line=line)
