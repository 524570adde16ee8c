"""An update as an animated GIF: each frame stays long enough to be read, and vertices glide."""

import io
from collections.abc import Iterator, Sequence
from itertools import product
from typing import Final

from PIL import Image

from dynbfs.export.moments import Moment
from dynbfs.export.picture import Picture, gliding, picture_of
from dynbfs.export.raster import rasterise
from dynbfs.export.shapes import Drawing, palette
from dynbfs.export.sheet import Sheet

LONGEST_SIDE: Final = 1600  # in pixels
_GLIDE_STEPS: Final = 8
_GLIDE_MS: Final = 50
_PAUSE_MS: Final = 700
_LETTER_MS: Final = 30


def write_gif(moments: Sequence[Moment], drawn: bool, theme: str, speed: float = 1) -> bytes:
    sheet, colours = Sheet(moments, drawn), _colour_table(theme)
    scale = min(1, LONGEST_SIDE / max(sheet.size.real, sheet.size.imag))

    def images() -> Iterator[Image.Image]:
        for drawing, milliseconds in _film(sheet, moments):
            image = rasterise(drawing, theme, scale)
            image = image.quantize(palette=colours, dither=Image.Dither.NONE)
            image.info["duration"] = min(600_000, max(20, round(milliseconds / speed, -1)))
            yield image

    file, frames = io.BytesIO(), images()
    next(frames).save(file, "GIF", save_all=True, append_images=frames, loop=0)
    return file.getvalue()


def _film(sheet: Sheet, moments: Sequence[Moment]) -> Iterator[tuple[Drawing, int]]:
    previous: Picture | None = None
    for moment in moments:
        picture = picture_of(moment, sheet.geometry, previous)
        if previous and previous.vertices != picture.vertices:
            for step in range(1, _GLIDE_STEPS):
                on_the_way = gliding(previous, picture, step / _GLIDE_STEPS)
                yield sheet.draw(on_the_way, picture), _GLIDE_MS
        drawing = sheet.draw(picture)
        yield drawing, _PAUSE_MS + _LETTER_MS * len(drawing.description)
        previous = picture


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
