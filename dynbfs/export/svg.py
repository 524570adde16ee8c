"""A drawing as SVG, with its text as text."""

import re
from collections.abc import Sequence
from html import escape
from typing import Final

from dynbfs.export.lettering import run_size
from dynbfs.export.shapes import (
    SCRIPT_DROP,
    Box,
    Drawing,
    Group,
    Line,
    Polygon,
    Shape,
    Text,
    palette,
)

_FONTS: Final = "'Source Sans 3', 'Source Sans Pro', Carlito, Calibri, Helvetica, Arial, sans-serif"
_ANCHORS: Final = {0: None, 0.5: "middle", 1: "end"}


def write_svg(drawing: Drawing, theme: str) -> bytes:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{svg_element(drawing, theme)}\n'.encode()


def svg_element(drawing: Drawing, theme: str) -> str:
    colours = {name: f"#{bytes(rgb).hex()}" for name, rgb in palette(theme).items()}
    corner, size = drawing.corner, drawing.size
    paper = Box(corner + size / 2, size / 2, fill="paper")
    parts = [_tag("title", escape(drawing.title)), _tag("desc", escape(drawing.description))]
    parts += [_shape(shape, colours) for shape in (paper, *drawing.shapes)]
    return _tag(
        "svg",
        "\n".join(["", *parts, ""]),
        xmlns="http://www.w3.org/2000/svg",
        role="img",
        width=size.real,
        height=size.imag,
        viewBox=f"{_points([corner, size])}",
        font_family=_FONTS,
        stroke_linejoin="round",
    )


def _shape(shape: Shape, colours: dict[str, str]) -> str:
    if isinstance(shape, Group):
        data = {f"data_{name}": value for name, value in shape.data.items()}
        return _tag("g", "".join(_shape(part, colours) for part in shape.shapes), **data)
    if isinstance(shape, Text):
        return _text(shape, colours)
    opacity = None if shape.opacity == 1 else shape.opacity
    if isinstance(shape, Polygon):
        fill = colours[shape.colour]
        return _tag("polygon", points=_points(shape.points), fill=fill, opacity=opacity)
    stroke = shape.colour if isinstance(shape, Line) else shape.stroke
    pen = {
        "stroke": stroke and colours[stroke],
        "stroke_width": stroke and shape.width,
        "stroke_dasharray": " ".join(map(str, shape.dash)) or None,
        "stroke_linecap": "round" if shape.dash and shape.dash[0] < 1 else None,
        "opacity": opacity,
    }
    if isinstance(shape, Line):
        path = f"M{_points(shape.points[:1])}{'LC'[shape.curved]}{_points(shape.points[1:])}"
        return _tag("path", "", d=path, fill="none", **pen)
    corner, size = shape.centre - shape.half, 2 * shape.half
    place = {"x": corner.real, "y": corner.imag, "width": size.real, "height": size.imag}
    fill = colours[shape.fill] if shape.fill else "none"
    return _tag("rect", "", **place, rx=shape.radius or None, fill=fill, **pen)


def _text(shape: Text, colours: dict[str, str]) -> str:
    spans, dropped = [], 0.0
    for run in shape.runs:
        drop = SCRIPT_DROP[run.script] * shape.size
        spans.append(
            _tag(
                "tspan",
                escape(run.text),
                fill=colours[run.colour],
                font_weight=600 if run.bold else None,
                font_size=run_size(run, shape.size) if run.script else None,
                dy=drop - dropped or None,
            )
        )
        dropped = drop
    fitted = sum(len(run.text) for run in shape.runs) > 2  # a letter or two cannot spill over
    return _tag(
        "text",
        "".join(spans),
        x=shape.at.real,
        y=shape.at.imag,
        font_size=shape.size,
        text_anchor=_ANCHORS[shape.anchor],
        textLength=shape.width if fitted else None,
        lengthAdjust="spacingAndGlyphs" if fitted else None,
    )


def _tag(name: str, content: str = "", **attributes: str | float | None) -> str:
    pairs = "".join(
        f' {key.replace("_", "-")}="{_quoted(value) if isinstance(value, str) else _number(value)}"'
        for key, value in attributes.items()
        if value is not None
    )
    return f"<{name}{pairs}>{content}</{name}>" if content else f"<{name}{pairs}/>"


def _quoted(value: str) -> str:
    """Whole, but for the characters that XML cannot hold."""
    held = re.sub("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "?", escape(value))
    return re.sub("[\t\n\r]", lambda space: f"&#{ord(space[0])};", held)


def _points(points: Sequence[complex]) -> str:
    return " ".join(f"{_number(point.real)} {_number(point.imag)}" for point in points)


def _number(value: float) -> str:
    return f"{round(value, 2):.10g}"
