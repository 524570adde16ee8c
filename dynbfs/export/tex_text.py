"""Plain text for TeX: no character of a name is ever taken as a command."""

import re
from typing import Final
from unicodedata import name as unicode_name
from unicodedata import normalize

_SPELLED: Final = {
    **{c: f"\\{c}" for c in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\textquotedbl{}",
    "'": r"\textquotesingle{}",
    "`": r"\textasciigrave{}",
    "–": r"\textendash{}",
    "…": r"\dots{}",
    "›": r"\guilsinglright{}",
    "→": r"$\rightarrow$",
    "∞": r"$\infty$",
    "−": "$-$",
}
_GREEK: Final = re.compile(r"GREEK (SMALL|CAPITAL) LETTER (?!OMICRON)([A-Z]+)")
_GREEK_CAPITALS: Final = "ΓΔΘΛΞΠΣΥΦΨΩ"


def plain(text: str) -> str:
    r"""
    >>> print(plain("50%_$ η"))
    50\%\_\$ $\eta$
    """
    spelled = "".join(_SPELLED.get(c) or _greek(c) or c for c in normalize("NFC", text))
    return re.sub(r"([-,])(?=\1)", r"\1\\kern0pt", spelled)  # two would make one ligature


def stand_ins(tex: str) -> list[str]:
    """Preamble lines by which pdfLaTeX prints the code of a letter that it lacks, and goes on."""
    lines = [
        rf"\ifcsname u8:\detokenize{{{c}}}\endcsname\else"
        rf"\DeclareUnicodeCharacter{{{ord(c):04X}}}{{[{ord(c):04X}]}}\fi"
        for c in sorted(set(tex))
        if not c.isascii()
    ]
    return [r"\ifdefined\Umathchar\else", *lines, r"\fi"] if lines else []


def _greek(c: str) -> str | None:
    letter = _GREEK.fullmatch(unicode_name(c, ""))
    if not (letter and ("α" <= c <= "ω" or c in _GREEK_CAPITALS)):
        return None
    name = letter[2].lower().replace("lamda", "lambda")
    return f"$\\{name.capitalize() if letter[1] == 'CAPITAL' else name}$"
