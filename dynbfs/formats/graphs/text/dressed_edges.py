"""Typed edges with more on them than names and an arrow: `1. a -> b`, `a -4-> b`, `A-B: 4`."""

import re
from typing import Final

_NUMBER: Final = r"-?\d++(?:\.\d++)?(?: ?[a-z]{1,7})?"  # perhaps with a unit
_NAME: Final = r"\w[\w.' ]{0,99}?"
_WEIGHT: Final = rf" *+[:=] *+{_NUMBER}| *+\({_NUMBER}\)| *+\[{_NUMBER}\]"
_SPACED: Final = re.compile(
    rf"""(?P<count>\d++[.)]\ ++|[*•]\ ++)?(?P<u>{_NAME})\ *+
    (?:(?P<label>-{{1,2}}\ ?\(?\d[\d.]*+\)?\ ?)(?=-))?
    (?P<link>-{{1,2}}>|→|<->|--|(?<=\ )[-–—](?=\ ))
    \ *+(?P<v>{_NAME})(?P<weight>{_WEIGHT.replace(" ", "[ ]")})?""",
    re.VERBOSE,
)
_TIGHT: Final = re.compile(rf"(\w++)[-–](\w++)(?:{_WEIGHT}|[ \t]++{_NUMBER})?")


def undressed(lines: list[str]) -> list[str] | None:
    """The lines as plain arrows, if all are dressed alike.

    >>> undressed(["1. a -> b: 4 km", "2. b -> c: 2 km"]), undressed(["A-B, B-C, C-A"])
    (['a -> b', 'b -> c'], ['A -- B, B -- C, C -- A'])
    """
    return (_spaced(lines) or _tight(lines)) if lines else None


def _spaced(lines: list[str]) -> list[str] | None:
    found = []
    for line in lines:
        if len(line) > 300 or not (match := _SPACED.fullmatch(line)):
            return None
        found.append(match)
    styles = {tuple(bool(it[part]) for part in ("count", "label", "weight")) for it in found}
    if len(styles) > 1 or not any(styles.pop()):
        return None
    return [f"{it['u']} {it['link']} {it['v']}" for it in found]


def _tight(lines: list[str]) -> list[str] | None:
    """A dash may be part of a name, so some name must stand on both sides of one."""
    rows = [line.split(",") for line in lines] if len(lines) == 1 else [[it] for it in lines]
    edges = []
    for row in rows:
        found = [_TIGHT.fullmatch(item.strip()) for item in row]
        if not all(found):
            return None
        edges.append([(it[1], it[2]) for it in found if it])
    starts, ends = ({edge[side] for row in edges for edge in row} for side in (0, 1))
    if starts.isdisjoint(ends):
        return None
    return [", ".join(f"{u} -- {v}" for u, v in row) for row in edges]
