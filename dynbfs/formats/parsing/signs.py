"""The ways in which a table says that an edge comes or goes."""

import re
from collections.abc import Iterable
from typing import Final

from dynbfs.formats.parsing.column_names import plain
from dynbfs.formats.typed import EDGE_NOUNS, sign_of

_COMES: Final = (
    "create connect link open up on follow join start begin appear new addition enable form "
    "establish activate attach restore gain"
)
_GOES: Final = (
    "destroy disconnect unlink close down off unfollow leave left end stop disappear drop cut "
    "erase removal disable rem unfriend expire dissolve break deactivate detach fail lost"
)
_WORDS: Final = {
    word + ending: sign
    for sign, words in (("+", _COMES), ("-", _GOES))
    for word in words.split()
    for ending in ("", "d", "ed", word[-1] + "ed")
    if len(word) > 3 or not ending
}
_NOUN: Final = re.compile("^(?:{0})(?=...)|(?<=...)(?:{0})$".format("|".join(EDGE_NOUNS)))
_ACTION: Final = re.compile(
    r"(?:edge|event|update|change)?(?:op|operation|action|delta)|update|change"
)
_MAYBE_ACTION: Final = re.compile(
    r"(?:edge|event|update|change)?(?:type|kind|sign|status|state|event)"
)
_LETTERS: Final = [
    {comes: "+", goes: "-"} for comes, goes in [*["ad", "ar", "id", "ir", "cd"], ("ae", "de")]
]
_UNITS: Final = {"1": "+", "+1": "+", "-1": "-"}
_BITS: Final = [{"1": "+", "0": "-"}, {"true": "+", "false": "-"}]


def is_sign(cell: str) -> bool:
    """A symbol or a verb that can hardly mean anything else."""
    return firm_sign(cell) is not None


def firm_sign(cell: str) -> str | None:
    cell = cell[:40].removeprefix("'")  # a spreadsheet guards + with a quote
    return sign_of(cell) or (sign_of(_NOUN.sub("", plain(cell))) if cell[:1].isalpha() else None)


def word_sign(cell: str) -> str | None:
    """The sign of any word for coming or going, which in another column may be a name."""
    return firm_sign(cell) or _WORDS.get(word := plain(cell)) or _WORDS.get(_NOUN.sub("", word))


def coded_signs(values: Iterable[str]) -> dict[str, str] | None:
    """The sign of each value, if all are of one code: 1 and −1, 1 and 0, or a pair of letters.

    >>> coded_signs(["A", "D"]), coded_signs(["+1", "-1.0"])
    ({'A': '+', 'D': '-'}, {'+1': '+', '-1.0': '-'})
    """
    keys = {value: value.lower().replace("−", "-").removesuffix(".0") for value in values}
    for code in (_UNITS, *_BITS, *_LETTERS):
        if code.keys() >= set(keys.values()):
            return {value: code[key] for value, key in keys.items()}
    return None


def names_actions(name: str) -> bool:
    return name == "+/-" or _ACTION.fullmatch(plain(name)) is not None


def may_name_actions(name: str) -> bool:
    return names_actions(name) or _MAYBE_ACTION.fullmatch(plain(name)) is not None


def toggles(
    cells: Iterable[str], us: Iterable[str], vs: Iterable[str], comes: str, goes: str
) -> int:
    """How often `goes` follows `comes` on an edge, if they nearly always take turns, else 0.

    >>> toggles("xxy", "aba", "bcb", "x", "y"), toggles("xxy", "aba", "bcb", "y", "x")
    (1, 0)
    """
    present: set[tuple[str, str]] = set()
    count = out_of_turn = 0
    for cell, u, v in zip(cells, us, vs, strict=True):
        if cell == comes:
            out_of_turn += (u, v) in present
            present.add((u, v))
        elif cell == goes:
            count += (u, v) in present
            out_of_turn += present.isdisjoint([(u, v), (v, u)])
            present.discard((u, v) if (u, v) in present else (v, u))
    return count if 4 * out_of_turn < count else 0


def undoing(signs: Iterable[str], us: Iterable[str], vs: Iterable[str]) -> float:
    """The share of the minus signs that follow a plus on the same pair, as a deletion does."""
    present: set[frozenset[str]] = set()
    minuses = undone = 0
    for sign, u, v in zip(signs, us, vs, strict=True):
        pair = frozenset((u, v))
        if sign == "+":
            present.add(pair)
        else:
            minuses += 1
            undone += pair in present
    return undone / max(minuses, 1)
