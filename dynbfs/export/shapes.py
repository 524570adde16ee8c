"""A drawing that knows no file format. Lengths are pixels, and y grows downward.

A point is a complex number, and a colour is a name in the player's style sheet.
"""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import Final, NamedTuple, TypeAlias

from dynbfs.web.bundle import styles

Rgb: TypeAlias = tuple[int, int, int]
SCRIPT_SIZE: Final = 0.72
SCRIPT_DROP: Final = {"": 0.0, "sub": 0.2, "sup": -0.3}  # of the baseline, in font sizes
_PAPER: Final = {"light": (255, 255, 255), "dark": (14, 17, 23)}


class Line(NamedTuple):
    points: list[complex]
    colour: str
    width: float = 1
    dash: tuple[float, ...] = ()  # a first length below 1 makes round dots
    opacity: float = 1
    curved: bool = False  # whether the points after the first are those of cubic Bézier curves


class Polygon(NamedTuple):
    points: list[complex]
    colour: str
    opacity: float = 1


class Box(NamedTuple):
    """A rectangle with round corners, or at the extreme a circle."""

    centre: complex
    half: complex  # from the centre to the lower right corner
    radius: float = 0
    fill: str | None = None
    stroke: str | None = None
    width: float = 1
    dash: tuple[float, ...] = ()
    opacity: float = 1


class Run(NamedTuple):
    """Plain text in one style."""

    text: str
    colour: str = "ink"
    bold: bool = False
    script: str = ""  # a key of SCRIPT_DROP


class Text(NamedTuple):
    """One line. A writer whose font is wider squeezes it into `width`."""

    at: complex  # on the baseline
    runs: list[Run]
    size: float
    width: float
    anchor: float  # the part of the width that lies left of `at`: 0, 0.5 or 1


class Group(NamedTuple):
    """The shapes of one vertex or edge, and what a program may want to know of it."""

    data: dict[str, str | float]
    shapes: list["Shape"]


Shape: TypeAlias = Line | Polygon | Box | Text | Group


def ungrouped(shapes: Iterable[Shape]) -> Iterator[Line | Polygon | Box | Text]:
    for shape in shapes:
        yield from ungrouped(shape.shapes) if isinstance(shape, Group) else [shape]


class Drawing(NamedTuple):
    corner: complex  # the upper left one
    size: complex
    shapes: list[Shape]  # in order of painting
    title: str
    description: str


@cache
def palette(theme: str) -> dict[str, Rgb]:
    """The player's colours, in the theme `light` or `dark`."""
    light, _, dark = styles("common/theme.css").partition('[data-theme="dark"]')
    found = re.findall(r"--([\w-]+): #(\w{6});", light + dark * (theme == "dark"))
    channels = {name: bytes.fromhex(value) for name, value in found}
    return {name: (r, g, b) for name, (r, g, b) in channels.items()} | {"paper": _PAPER[theme]}
