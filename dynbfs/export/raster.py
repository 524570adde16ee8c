"""A drawing as pixels. Pillow draws hard edges, so it draws larger and the result is reduced."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from PIL import Image, ImageDraw

from dynbfs.export.lettering import font, measure, run_size
from dynbfs.export.shapes import SCRIPT_DROP, Box, Drawing, Line, Polygon, Text, palette, ungrouped


def rasterise(drawing: Drawing, theme: str, scale: float, oversampling: int) -> Image.Image:
    canvas = _Canvas(drawing, theme, scale, oversampling)
    for shape in ungrouped(drawing.shapes):
        match shape:
            case Line():
                canvas.line(shape)
            case Polygon():
                canvas.polygon(shape)
            case Box():
                canvas.box(shape)
            case Text():
                canvas.text(shape)
    return canvas.image.reduce(oversampling)


class _Canvas:
    def __init__(self, drawing: Drawing, theme: str, scale: float, oversampling: int) -> None:
        self._colours = palette(theme)
        self._corner, self._scale = drawing.corner, scale * oversampling
        width, height = (round(side * scale) for side in (drawing.size.real, drawing.size.imag))
        size = width * oversampling, height * oversampling
        self.image = Image.new("RGB", size, self._colours["paper"])
        self._pen = ImageDraw.Draw(self.image, "RGBA")

    def line(self, shape: Line) -> None:
        ink, width = self._ink(shape.colour, shape.opacity), shape.width * self._scale
        points = _flattened(shape.points) if shape.curved else shape.points
        for dash in _dashes(points, shape.dash) if shape.dash else [points]:
            if shape.dash and shape.dash[0] < 1:
                self._pen.circle(self._pixel(dash[0]), width / 2, ink)
            else:
                self._pen.polygon(list(map(self._pixel, _ribbon(dash, self._thin(width)))), ink)

    def polygon(self, shape: Polygon) -> None:
        ink = self._ink(shape.colour, shape.opacity)
        self._pen.polygon(list(map(self._pixel, shape.points)), ink)

    def box(self, shape: Box) -> None:
        if shape.fill:
            self.polygon(Polygon(_outline(shape), shape.fill, shape.opacity))
        if shape.stroke and shape.dash:
            self.line(Line(_outline(shape), shape.stroke, shape.width, shape.dash, shape.opacity))
        elif shape.stroke:
            half = shape.half + shape.width * (0.5 + 0.5j)  # Pillow strokes inward
            self._pen.rounded_rectangle(
                (*self._pixel(shape.centre - half), *self._pixel(shape.centre + half - 0.3 - 0.3j)),
                (shape.radius + shape.width / 2) * self._scale,
                outline=self._ink(shape.stroke, shape.opacity),
                width=round(shape.width * self._scale),
            )

    def text(self, shape: Text) -> None:
        size = shape.size * shape.width / (measure(shape.runs, shape.size) or 1) or shape.size
        faces = [font(round(run_size(run, size) * self._scale), run.bold) for run in shape.runs]
        parts = list(zip(shape.runs, faces, strict=True))
        widths = [face.getlength(run.text) / self._scale for run, face in parts]
        at = shape.at - shape.anchor * sum(widths)
        for (run, face), width in zip(parts, widths, strict=True):
            start = self._pixel(at + 1j * SCRIPT_DROP[run.script] * shape.size)
            self._pen.text(start, run.text, self._ink(run.colour, 1), face, anchor="ls")
            at += width

    def _thin(self, pixels: float) -> float:
        """Half a line's width, less the pixel that Pillow adds around a polygon."""
        return max(0, pixels - 1) / 2 / self._scale

    def _pixel(self, point: complex) -> tuple[int, int]:
        scaled = (point - self._corner) * self._scale
        return round(scaled.real), round(scaled.imag)

    def _ink(self, colour: str, opacity: float) -> tuple[int, int, int, int]:
        return *self._colours[colour], round(255 * opacity)


def _outline(box: Box) -> list[complex]:
    inner = box.half - box.radius * (1 + 1j)
    corners = [inner, -inner.conjugate(), -inner, inner.conjugate()]
    points = [
        box.centre + corner + cmath.rect(box.radius, (quarter + k / 8) * math.pi / 2)
        for quarter, corner in enumerate(corners)
        for k in range(9)
    ]
    return [*points, points[0]]


def _ribbon(points: Sequence[complex], half: float) -> list[complex]:
    """The outline of a thick line: as one polygon, its joints are not painted twice."""
    before, after = [points[0], *points[:-1]], [*points[1:], points[-1]]
    ways = [_unit(p - a) + _unit(b - p) for a, p, b in zip(before, points, after, strict=True)]
    sides = [(point, 1j * half * _unit(way)) for point, way in zip(points, ways, strict=True)]
    return [p + side for p, side in sides] + [p - side for p, side in reversed(sides)]


def _unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-6 else 0j


def _flattened(points: Sequence[complex]) -> list[complex]:
    curves = (points[at : at + 4] for at in range(0, len(points) - 1, 3))
    return [points[0]] + [
        (1 - t) ** 3 * a + 3 * (1 - t) * t * ((1 - t) * b + t * c) + t**3 * d
        for a, b, c, d in curves
        for t in (step / 16 for step in range(1, 17))
    ]


def _dashes(points: list[complex], dash: Sequence[float]) -> Iterator[list[complex]]:
    piece, index, left = [points[0]], 0, dash[0]
    for a, b in pairwise(points):
        while abs(b - a) > left:
            a += left * _unit(b - a)
            yield from [[*piece, a]] * (index == 0)
            piece, index = [a], 1 - index
            left = dash[index]
        left -= abs(b - a)
        piece.append(b)
    yield from [piece] * (index == 0)
