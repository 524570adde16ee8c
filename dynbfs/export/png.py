"""A drawing as PNG, fine enough for print."""

import io
from typing import Final

from PIL.PngImagePlugin import PngInfo

from dynbfs.export.notices import typeface, write_notices
from dynbfs.export.raster import rasterise
from dynbfs.export.shapes import Drawing

_SCALE: Final = 2
_LONGEST_SIDE: Final = 4000  # in pixels


def write_png(drawing: Drawing, theme: str) -> bytes:
    scale = min(_SCALE, _LONGEST_SIDE / max(drawing.size.real, drawing.size.imag))
    file, about = io.BytesIO(), PngInfo()
    about.add_text("Title", drawing.title)
    about.add_text("Description", drawing.description)
    about.add_text("Comment", write_notices("picture", typeface()))
    rasterise(drawing, theme, scale, 2).save(file, "PNG", pnginfo=about, dpi=(96 * scale,) * 2)
    return file.getvalue()
