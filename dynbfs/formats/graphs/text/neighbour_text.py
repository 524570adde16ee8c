"""The neighbours on one line of an adjacency list, without their weights."""

import re
from collections.abc import Sequence
from typing import Final

from dynbfs.formats.parsing.words import is_number

_NAME: Final = r""""[^"]*+"|'[^']*+'|[^\s,;:=()\[\]{}]++"""
_WEIGHT: Final = r"(?:(?:w|wt|weight|cost)\s*+[=:]?\s*+)?[-+]?(?:\d++\.?\d*+|\.\d++)"
_WEIGHTED: Final = [  # each with the name as its group
    re.compile(rf"{form}(?:[\s,;]++|$)")
    for form in (
        rf"[(\[{{]\s*+({_NAME})\s*+[,:]?\s*+{_WEIGHT}\s*+[)\]}}]",
        rf"({_NAME})\s*+[(\[]\s*+{_WEIGHT}\s*+[)\]]",
        rf"({_NAME})\s*+[:=]\s*+{_WEIGHT}",
        rf"([^\s,;/]++)/{_WEIGHT}",
    )
]
_COMMA_WEIGHTED: Final = re.compile(rf"({_NAME}),{_WEIGHT}(?:[\s;]++|$)")
_SPACE_WEIGHTED: Final = re.compile(rf"({_NAME})\s++{_WEIGHT}\s*+(?:[,;]\s*+|$)")
_WORD_WEIGHTED: Final = re.compile(rf"(?!\d)({_NAME})[\s,]++{_WEIGHT}(?:[\s,;]++|$)")
_ARROW: Final = re.compile(r"\s*+(?:-{1,2}>|→|=>)\s*+")
_NOTHING: Final = re.compile(r"(?:^|[\s,])(?:none|null|nil|nullptr|∅|[-–—/]|\(none\))\s*+$", re.I)
_BY_ANY: Final = re.compile(r""""[^"]*+"|'[^'\s]*+'(?![^\s,;])|[^\s,;]++""")
_BY_COMMA: Final = re.compile(r"""\s*+("[^"]*+"|[^,;\t]++)""")


def neighbours(heads: Sequence[str], texts: Sequence[str]) -> tuple[list[list[str]], bool]:
    """The names in each text, and whether they had weights. All lines are written alike.

    >>> neighbours("ab", ["b(3), c(1)", "c (2)"])
    ([['b', 'c'], ['c']], True)
    """
    known = set(heads)
    texts = [_unwrapped(text, known) for text in texts]
    by_comma = [[unquoted(item.strip()) for item in _BY_COMMA.findall(text)] for text in texts]
    if any(not name.isalnum() and name in known for names in by_comma for name in names):
        return by_comma, False  # names with spaces or brackets
    forms = list(_WEIGHTED)
    if any(len(text.split()) > 1 for text in texts):
        forms.append(_COMMA_WEIGHTED)
    if any("," in text for text in texts):
        forms.append(_SPACE_WEIGHTED)
    if not any(map(is_number, known)):
        forms.append(_WORD_WEIGHTED)
    for form in forms if any(texts) else ():
        if all(re.fullmatch(f"(?:{form.pattern})*+", text) for text in texts):
            return [[unquoted(name) for name in form.findall(text)] for text in texts], True
    spaced = [name for names in by_comma for name in names if " " in name]
    has_commas = any(len(names) > 1 for names in by_comma) or any(" " in head for head in known)
    if has_commas and not all(known.issuperset(name.split()) for name in spaced):
        return by_comma, False
    return [[unquoted(name) for name in _BY_ANY.findall(text)] for text in texts], False


def unquoted(name: str) -> str:
    return name[1:-1] if len(name) > 1 and name[0] == name[-1] and name[0] in "\"'" else name


def _unwrapped(text: str, known: set[str]) -> str:
    """Without brackets around the list, the arrows of a linked list, and a word for its end."""
    text = _ARROW.sub(", ", text).strip(" \t,;")
    if text[:1] + text[-1:] in ("[]", "{}") and text[0] not in text[1:].partition(text[-1])[2]:
        text = text[1:-1].strip()
    if (end := _NOTHING.search(text[-12:])) and end[0].strip(" \t,") not in known:
        text = text.removesuffix(end[0])
    return text.strip(" \t,;")
