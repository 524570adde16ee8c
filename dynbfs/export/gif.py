"""An update as an animated GIF: each frame stays long enough to be read, and vertices glide."""

import io
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Final

from PIL import Image

from dynbfs.export.figure import Figure
from dynbfs.export.notices import typeface, write_notices
from dynbfs.export.raster import rasterise
from dynbfs.export.shapes import Drawing, palette
from dynbfs.trace.replay import Moment

_LONGEST_SIDE: Final = 1600  # in pixels
_GLIDE_STEPS: Final = 8
_GLIDE_MS: Final = 50
_PAUSE_MS: Final = 700
_LETTER_MS: Final = 30
_SHORT: Final = 100  # frames: a longer update is drawn more coarsely, and with no glides


def write_gif(moments: Sequence[Moment], drawn: bool, theme: str, speed: float = 1) -> bytes:
    figure, colours, short = Figure(moments, drawn), _colour_table(theme), len(moments) <= _SHORT
    scale = min(1, _LONGEST_SIDE / max(figure.size.real, figure.size.imag))

    def images() -> Iterator[Image.Image]:
        for drawing, milliseconds in _drawings(figure, moments, glides=short):
            image = rasterise(drawing, theme, scale, 3 if short else 2)
            image = image.quantize(palette=colours, dither=Image.Dither.NONE)
            image.info["duration"] = min(600_000, max(20, round(milliseconds / speed, -1)))
            yield image

    file, frames, notices = io.BytesIO(), images(), write_notices("picture", typeface())
    next(frames).save(file, "GIF", save_all=True, append_images=frames, loop=0, comment=notices)
    return file.getvalue()


def _drawings(
    figure: Figure, moments: Sequence[Moment], glides: bool
) -> Iterator[tuple[Drawing, int]]:
    start: dict[int, complex] = {}
    for moment in moments:
        stage = figure.stage(moment)
        goal = stage.places
        lag = {node: start.get(node, at) - at for node, at in goal.items()}
        for step in range(1, _GLIDE_STEPS) if glides and any(lag.values()) else ():
            left = 1 - (t := step / _GLIDE_STEPS) * t * (3 - 2 * t)
            stage.places = {node: at + lag[node] * left for node, at in goal.items()}
            yield figure.draw(moment, stage), _GLIDE_MS
        start = stage.places = goal
        drawing = figure.draw(moment, stage)
        yield drawing, _PAUSE_MS + _LETTER_MS * len(drawing.description)


def _colour_table(theme: str) -> Image.Image:
    """One table for all frames, so that nothing flickers: the colours, and their soft edges."""
    colours = palette(theme)
    washes = [name for name in colours if "wash" in name or name in ("sweep", "glow")]
    inks = [name for name in colours if name not in (*washes, "paper", "line")]
    ramps = [*product(["line", *inks, "glow"], ["paper"]), *product(["ink", "muted"], washes)]
    table = list(colours.values())
    for (ink, ground), step in product(ramps, range(1, 8)):
        pairs = zip(colours[ink], colours[ground], strict=True)
        r, g, b = (round(x + (y - x) * step / 8) for x, y in pairs)
        if all(max(abs(r - x), abs(g - y), abs(b - z)) > 5 for x, y, z in table):
            table.append((r, g, b))
    image = Image.new("P", (1, 1))
    image.putpalette([channel for colour in table[:255] for channel in colour])
    return image
