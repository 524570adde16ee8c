"""What the usual names of columns mean."""

import re
import unicodedata
from typing import Final

_FROM: Final = {"source", "src", "from", "tail", "origin", "sender", "von", "quelle", "origen"}
_TO: Final = {"target", "tgt", "dst", "dest", "destination", "to", "head", "receiver", "recipient"}
_TO.update({"nach", "ziel", "cible", "destino"})
_PAIRS: Final = [("u", "v"), ("i", "j"), ("#1", "#2"), ("#a", "#b"), ("start", "end")]
_PAIRS.append(("parent", "child"))
_AFFIX: Final = re.compile(r"^(?:node|vertex|user|person|id)|(?:node|vertex)?(?:id|name|label)?$")
_TIME: Final = re.compile(r"t|ts|when|day|year|seconds?|.*(?:time|date|stamp|epoch).*|createdat")
_OTHER: Final = re.compile(
    r"(?:edge)?(?:weight|cost|length|distance|capacity|type|directed).*|label"
)


def plain(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name[:60]).casefold()))


def named_ends(row: list[str]) -> tuple[int, int] | None:
    """The columns that a header names as the two ends of an edge.

    >>> named_ends(["Id", "To node", "FromNodeId"])
    (2, 1)
    """
    keys = [_key(cell) for cell in row[:100]]
    for tails, heads in [(_FROM, _TO), *(({u}, {v}) for u, v in _PAIRS)]:
        us = [index for index, key in enumerate(keys) if key in tails]
        vs = [index for index, key in enumerate(keys) if key in heads]
        if us and vs:
            return us[0], vs[0]
    return None


def names_an_end(name: str) -> bool:
    """Whether `name` is one that hardly a vertex has."""
    return _key(name) in _FROM or _key(name) in _TO


def names_a_time(name: str) -> bool:
    return _TIME.fullmatch(plain(name)) is not None


def names_no_end(name: str) -> bool:
    return not name or names_a_time(name) or _OTHER.fullmatch(plain(name)) is not None


def _key(name: str) -> str:
    """`Source ID` gives `source`, and `node1` gives `#1`."""
    whole = plain(name)
    core = _AFFIX.sub("", whole)
    return f"#{core}" if core != whole and core in ("1", "2", "a", "b") else core
