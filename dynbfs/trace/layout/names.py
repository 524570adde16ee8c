"""Names, measured without a font, and shortened so that they stay distinct."""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import takewhile
from unicodedata import category, east_asian_width

from dynbfs.trace.layout.styles import STYLES


def text_width(text: str, size: float = STYLES.font) -> float:
    """An estimate. A painter whose font is wider squeezes the text."""
    return size * sum(map(_letter_width, text))


def printable(text: str) -> str:
    """On one line, and without the characters that no format can hold."""
    if text.isprintable():
        return text
    return "".join(" " if c.isspace() else "?" if category(c) in ("Cc", "Cn") else c for c in text)


def shortened(names: Sequence[str], room: float) -> list[str]:
    """Names that begin alike keep their ends, or else the part in which they differ.

    >>> shortened(["router-core-01", "router-core-02", "switchboard", "a"], 60)
    ['…ore-01', '…ore-02', 'switc…', 'a']
    """
    full = [printable(name) for name in names]
    labels = {v: name for v, name in enumerate(full) if text_width(name) <= room}
    groups: dict[str, list[int]] = {}
    for v, name in enumerate(full):
        if v not in labels:
            groups.setdefault(_start(name, room, "…"), []).append(v)
    for start, group in groups.items():
        own = [full[v] for v in group]
        alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*own, strict=False))
        same = len(own[0][: len(list(alike))].rstrip("0123456789"))
        forms = (
            [start] * len(own),
            ["…" + _start(name[::-1], room, "…")[-2::-1] for name in own],
            [_start("…" + name[same:], room, "…") for name in own],
        )
        best = next((form for form in forms if len(set(form)) == len(form)), forms[0])
        labels.update(zip(group, best, strict=True))
    return _numbered([labels[v] for v in range(len(full))], full, room)


def _numbered(labels: list[str], full: Sequence[str], room: float) -> list[str]:
    """Labels that are still alike end in a number."""
    uses, number = Counter(labels), 0
    for v, label in enumerate(labels):
        while uses[labels[v]] > 1 or (labels[v] != label and uses[labels[v]]):
            number += 1
            labels[v] = _start(full[v], room, f"#{number}")
        uses[labels[v]] += labels[v] != label
    return labels


def _start(letters: Iterable[str], room: float, ending: str) -> str:
    kept, left = "", room - text_width(ending)
    for letter in letters:
        if (left := left - text_width(letter)) < 0 and kept:
            break
        kept += letter
    return kept + ending


@cache
def _letter_width(letter: str) -> float:
    if letter in "iljtfrI.,:;'|!()[]{} -":
        return 0.31
    if letter in "mwMW…@%&∞→":
        return 0.82
    if not letter.isascii() and (east_asian_width(letter) in "WF" or category(letter) == "Mn"):
        return float(category(letter) != "Mn")
    return 0.62 if letter.isupper() else 0.53
