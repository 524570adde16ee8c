"""What the usual names of columns mean."""

import re
import unicodedata
from itertools import dropwhile
from typing import Final

_FROM: Final = {"source", "src", "from", "tail", "origin", "sender", "von", "quelle", "origen"}
_TO: Final = {"target", "tgt", "dst", "dest", "destination", "to", "head", "receiver", "recipient"}
_TO.update({"nach", "ziel", "cible", "destino"})
_PAIRS: Final = [  # the surest first: from and to, like start and end, may also be times
    ({"source"}, {"target"}),
    (_FROM - {"from", "von"}, _TO - {"to"}),
    ({"from"}, {"to"}),
    (_FROM, _TO),
    *(({u}, {v}) for u, v in [("u", "v"), ("i", "j"), ("#1", "#2"), ("#a", "#b")]),
    ({"parent"}, {"child"}),
    ({"start"}, {"end"}),
]
_AFFIX: Final = re.compile(r"^(?:node|vertex|user|person|id)|(?:node|vertex)?(?:id|name|label)?$")
_TIME: Final = re.compile(r"t|ts|when|day|year|seconds?|.*(?:time|date|stamp|epoch).*|createdat")
_QUANTITY: Final = re.compile(
    r"(?:edge)?(?:weight|cost|length|distance|capacity|rating|score|trust|amount|count|freq).*|w|value"
)
_OTHER: Final = re.compile(r"(?:edge)?(?:type|directed).*|label|unnamed\d+|index")
_WORDS: Final = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+")
_TWINS: Final = [({*_FROM, "start"}, {*_TO, "end"}), ({"1"}, {"2"}), ({"a"}, {"b"})]
_NO_VERTEX: Final = re.compile(r"[vxy]|var|col(?:umn)?|field|valid|.*(?:lat|lng|lon|itude)")
_DEFAULT: Final = re.compile(r"(v|x|var|col|column|field|c|)(\d{1,6})")


def plain(name: str) -> str:
    """A column's name without case, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", name[:60]).casefold()))


def named_ends(row: list[str]) -> tuple[int, int] | None:
    """The columns that a header names as the two ends of an edge.

    >>> named_ends(["Id", "To node", "FromNodeId"])
    (2, 1)
    """
    pairs = named_pairs(row)
    return pairs[0] if pairs else None


def named_pairs(row: list[str]) -> list[tuple[int, int]]:
    """Each pair of columns whose names may mean the ends of an edge, the surest first."""
    keys, pairs = [_key(cell) for cell in row[:100]], []
    if "source" in row[:100] and "target" in row[:100]:  # an attribute Source does not overrule it
        pairs.append((row.index("source"), row.index("target")))
    for tails, heads in _PAIRS:
        us = [index for index, key in enumerate(keys) if key in tails]
        vs = [index for index, key in enumerate(keys) if key in heads]
        if us and vs:
            pairs.append((us[0], vs[0]))
    if pairs and (
        rest := named_pairs(["" if at in pairs[0] else c for at, c in enumerate(row[:100])])
    ):
        return [pairs[0], *rest]
    return pairs[:1]


def twin_names(row: list[str]) -> list[tuple[int, int]]:
    """Pairs of names that differ only as start and end do. They need not be the ends of an edge.

    >>> twin_names(["Line", "Station A", "Station B"]), twin_names(["start_lat", "end_lat"])
    ([(1, 2)], [])
    """
    places: dict[tuple[str, int, bool], int] = {}
    for at, name in enumerate(row[:100]):
        words = [word.lower() for word in _WORDS.findall(name[:60])]
        for index, word in enumerate(words):
            stem = "".join(words[:index] + words[index + 1 :])
            for kind, sides in enumerate(_TWINS):
                if any(word in side for side in sides) and not _NO_VERTEX.fullmatch(stem):
                    places.setdefault((stem, kind, word in sides[1]), at)
    return [
        (at, places[stem, kind, True])
        for (stem, kind, is_second), at in places.items()
        if not is_second and (stem, kind, True) in places and not names_no_end(stem)
    ]


def default_names(row: list[str]) -> str | None:
    """The prefix of the names that R, pandas and others give to columns that have none.

    >>> default_names(["", "V1", "V2"]), default_names(["0", "1"]), default_names(["V2", "V1"])
    ('v', '', None)
    """
    cells = list(dropwhile(names_an_index, row[:100]))
    found = [match for cell in cells if (match := _DEFAULT.fullmatch(plain(cell)))]
    if len(found) != len(cells) or len(cells) < 2 or len({match[1] for match in found}) > 1:
        return None
    first = 1 if found[0][1] and found[0][2] == "1" else 0
    counting = [match[2] for match in found] == [str(first + n) for n in range(len(cells))]
    return found[0][1] if counting and (found[0][1] or all(map(str.isdigit, cells))) else None


def names_an_index(name: str) -> bool:
    return not name or name.startswith("Unnamed: ")


def names_a_quantity(name: str) -> bool:
    return _QUANTITY.fullmatch(plain(name)) is not None


def names_an_end(name: str) -> bool:
    """Whether `name` is one that hardly a vertex has."""
    return _key(name) in _FROM or _key(name) in _TO


def names_a_time(name: str) -> bool:
    return _TIME.fullmatch(plain(name)) is not None


def names_no_end(name: str) -> bool:
    if plain(name) in ("w", "value"):  # v and w may be the ends
        return False
    return (
        not name
        or names_a_time(name)
        or names_a_quantity(name)
        or bool(_OTHER.fullmatch(plain(name)))
    )


def _key(name: str) -> str:
    """`Source ID` gives `source`, and `node1` gives `#1`."""
    whole = plain(name)
    core = _AFFIX.sub("", whole)
    return f"#{core}" if core != whole and core in ("1", "2", "a", "b") else core
