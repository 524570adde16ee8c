"""From a file's ids and labels to vertex names."""

import re
import unicodedata
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from itertools import islice
from typing import Final

from dynbfs.formats.parsing.words import counted, is_whole
from dynbfs.formats.reading.choices import Notes
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import check_name

NAMES: Final = {"labels": "the labels", "ids": "the ids"}
_UNSEEN: Final = re.compile("[\u200b\u2060\ufeff]")
_CONTROL: Final = re.compile("[\x00-\x1f\x7f-\x9f]")
SHEET_ERROR: Final = re.compile(r"#(?:N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)")
_SCRAP: Final = re.compile(
    r"[\[{].*|[-+=:|<>.]+|\w+:|'[^']*|[^']*',|.*\w\|.*\|\w.*|\w+=\w+|\d+,[1-9]\d?|.*\[.*=.*\]|<[^>]*|[^<]*>"
)
_DRESSED_NUMBER: Final = re.compile(r"\d+[.,]0+|\d{1,3}(?:[ ,.]\d{3}){1,2}|[\d.,]+E\+\d+|[０-９]+")
_PADDED_NUMBER: Final = re.compile(r"0*(\d+?)(?:[.,]0+)?")


def tidy(text: str) -> str:
    """`text` as it looks: on one line, with single spaces and composed accents.

    >>> tidy(" Cafe\\u0301\\n  Noir") == "Café Noir"
    True
    """
    if not text.isascii():
        text = unicodedata.normalize("NFC", _UNSEEN.sub("", text[:10_000]))
    return " ".join(text.split())


def vertex_name(text: str, line: int | None) -> str:
    name = tidy(text)
    try:
        if _CONTROL.search(name):
            raise InputError(f"the name {brief(name)} has a control character")
        if SHEET_ERROR.fullmatch(name):
            raise InputError(f"{name} is a spreadsheet's error, not a name")
        return check_name(name)
    except InputError as error:
        raise InputError(error.cause, line=line) from None


def name_vertices(sketch: Sketch, notes: Notes) -> dict[str, str]:
    """The name for each id."""
    labels = _chosen_labels(sketch, notes)
    names = {key: vertex_name(labels.get(key, key), line) for key, line in sketch.lines.items()}
    if labels:
        _tell_apart(names, notes)
    if sketch.declared and (stray := [key for key in names if key not in sketch.declared]):
        cause = f"an edge names {brief(stray[0])}, which is not among the listed vertices"
        added = counted(len(stray), "vertex", "vertices")
        notes.remark(f"{cause}; {added} added", sketch.lines[stray[0]])
    remark_on_lookalikes(names.values(), notes)
    if not labels:
        remark_on_numbers({names[key]: line for key, line in sketch.lines.items()}, notes)
    return names


def check_whole_names(sketch: Sketch, text: str, notes: Notes) -> None:
    """Refuse names that are scraps of some other syntax, unless the user insists on the format."""
    names = sketch.lines
    scraps = [name for name in names if not name.isalnum() and is_scrap(name, names)]
    if scraps and f'"{scraps[0]}"' in text:
        return  # the quotes show that it is meant
    if scraps and (10 * len(scraps) >= len(names) or scraps[0] in list(islice(names, 2))):
        cause = f"{brief(scraps[0])} would be a name, but looks like a piece of other notation"
        if notes.choices.format is None:
            likely = "a Python or JSON literal, an adjacency list, DOT or Mermaid"
            raise InputError(
                f'{cause}, as in {likely} with a fault. Such a name needs "quotes"',
                line=names[scraps[0]],
            )
        notes.remark(cause, names[scraps[0]])


def is_scrap(name: str, names: Container[str]) -> bool:
    unpaired = any(name.count(left) != name.count(right) for left, right in ("()", "[]", "{}"))
    signed = name[:1] in ("+", "-") and name[1:] in names and not is_whole(name[1:])
    return unpaired or signed or _SCRAP.fullmatch(name[:300]) is not None


def remark_on_lookalikes(names: Iterable[str], notes: Notes) -> None:
    first: dict[str, str] = {}
    for name in names:
        folded = unicodedata.normalize("NFKC", name).casefold().strip("'‘’“”\"").rstrip(".,;")
        number = _PADDED_NUMBER.fullmatch(folded[:40])
        other = first.setdefault(number[1] if number and len(folded) <= 40 else folded, name)
        if other != name:
            notes.remark(f"{brief(other)} and {brief(name)} look alike, but are different vertices")
            return


def remark_on_numbers(lines: Mapping[str, int | None], notes: Notes) -> None:
    """Point at a number that a spreadsheet has dressed up, or at a word among numbers."""
    odd = [name for name in lines if not is_whole(name)]
    if dressed := next(filter(_DRESSED_NUMBER.fullmatch, odd), None):
        notes.remark(f"{brief(dressed)} is kept as a name, not read as a number", lines[dressed])
    elif 0 < 4 * len(odd) < len(lines) and odd[0] not in ("s", "t"):
        notes.remark(f"{brief(odd[0])} is a vertex, though most are numbers", lines[odd[0]])


def _chosen_labels(sketch: Sketch, notes: Notes) -> dict[str, str]:
    labels = {key: label for key, text in sketch.labels.items() if (label := tidy(text))}
    if all(key == label for key, label in labels.items()):
        return {}
    if max(map(len, labels.values())) > LIMITS["characters in a name"] // 2:
        guess, why = "ids", "some labels are too long for names"
    elif sketch.prefer_labels:
        guess, why = "labels", "the vertices have labels"
    else:
        guess, why = "ids", "in this format the ids are names"
    return labels if notes.settle("names", guess, NAMES, why) == "labels" else {}


def _tell_apart(names: dict[str, str], notes: Notes) -> None:
    """Add its id to each name that several vertices share."""
    count = Counter(names.values())
    shared = [key for key, name in names.items() if count[name] > 1]
    if shared:
        notes.remark(
            f"several vertices are labelled {brief(names[shared[0]])}; ids tell them apart"
        )
    for key in shared:
        names[key] = vertex_name(f"{names[key]} ({key})", None)
    if len(set(names.values())) < len(names):
        raise InputError("the labels do not tell the vertices apart; set the names to ids")
