"""Measure, place and wrap text, and typeset the markup of a trace."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from importlib.resources.abc import Traversable
from itertools import groupby
from unicodedata import east_asian_width

from PIL import ImageFont

from dynbfs.export.shapes import SCRIPT_SIZE, Run, Text
from dynbfs.trace.schema import Trace

_MEASURED_AT = 1000
_WEIGHTS = {"Regular": "400", "Semibold": "600 900"}


@cache
def font(size: float, bold: bool) -> ImageFont.FreeTypeFont:
    path = _font_file("Semibold" if bold else "Regular")
    return ImageFont.truetype(str(path), size, layout_engine=ImageFont.Layout.BASIC)


def font_faces(address: Callable[[str, bytes], str]) -> str:
    """The typeface as CSS. `address` takes the name of a face and its file, and gives a URL."""
    return "".join(
        f'@font-face {{ font-family: "Source Sans Pro"; font-weight: {weight}; font-display: swap; '
        f'src: url("{address(face.lower(), _font_file(face).read_bytes())}"); }}\n'
        for face, weight in _WEIGHTS.items()
    )


def run_size(run: Run, size: float) -> float:
    return size * SCRIPT_SIZE if run.script else size


def measure(runs: Sequence[Run], size: float) -> float:
    return sum(_length(run.text, run.bold) * run_size(run, size) for run in runs)


def text(
    at: complex, runs: Sequence[Run], size: float, anchor: float = 0, room: float = 1e9
) -> Text:
    """A line whose middle is at the height of `at`."""
    return Text(
        at + 0.33j * size, list(_joined(runs)), size, min(room, measure(runs, size)), anchor
    )


def wrap(runs: Sequence[Run], size: float, width: float) -> list[list[Run]]:
    lines: list[list[Run]] = [[]]
    for word in _words(runs):
        if lines[-1] and measure(lines[-1] + word, size) > width:
            lines.append([])
        lines[-1] += word
    return lines


def rich(trace: Trace, markup: str, colour: str = "ink", bold: bool = False) -> list[Run]:
    """`@3` is a vertex, and `$UP$` a symbol."""
    runs = []
    for index, part in enumerate(re.split(r"(@\d+|\$\w+\$)", markup)):
        if index % 2 == 0:
            runs.append(Run(part, colour, bold))
        elif part[0] == "@":
            runs.append(Run(trace.mentions[int(part[1:])], colour, True))
        else:
            symbol = trace.glossary[part[1:-1]]
            runs.append(Run(symbol.text, colour, bold))
            runs += [
                Run(getattr(symbol, script), colour, bold, script) for script in ("sup", "sub")
            ]
    return [run for run in runs if run.text]


def _font_file(face: str) -> Traversable:
    return files("font_source_sans_pro") / "files" / f"SourceSansPro-{face}.ttf"


@lru_cache(maxsize=20_000)
def _length(letters: str, bold: bool) -> float:
    """In font sizes. The font lacks East Asian letters, which are square in any that has them."""
    narrow = "".join(c for c in letters if east_asian_width(c) not in "WF")
    return font(_MEASURED_AT, bold).getlength(narrow) / _MEASURED_AT + len(letters) - len(narrow)


def _words(runs: Sequence[Run]) -> Iterator[list[Run]]:
    word: list[Run] = []
    for run in runs:
        for piece in re.findall(r"[^ ]+ *| +", run.text):
            word.append(run._replace(text=piece))
            if piece.endswith(" "):
                yield word
                word = []
    yield word


def _joined(runs: Sequence[Run]) -> Iterator[Run]:
    for style, group in groupby(runs, key=lambda run: run[1:]):
        yield Run("".join(run.text for run in group), *style)
