"""Put a frame's picture and its words together into one drawing."""

from collections.abc import Iterator, Sequence
from typing import Final

from dynbfs.export import draw_captions as captions
from dynbfs.export.draw_bands import Bands
from dynbfs.export.draw_edges import draw_edges
from dynbfs.export.draw_lists import draw_lists
from dynbfs.export.draw_vertices import draw_ghosts, draw_glows, draw_levels, draw_vertices
from dynbfs.export.geometry import Drawn, Levels
from dynbfs.export.lettering import measure, rich, shorten, text, wrap
from dynbfs.export.moments import Moment
from dynbfs.export.picture import Picture
from dynbfs.export.shapes import Box, Drawing, Run, Shape

_MARGIN: Final = 10
_HEADING: Final = 30
_COLUMN_HEADS: Final = 25
_LEGEND: Final = 28
_QUEUE_LINE: Final = 20
_NARRATION_FONT: Final = 17
_LINE: Final = 22


class Sheet:
    """One size and one geometry for all of `moments`, so that they can follow one another."""

    def __init__(self, moments: Sequence[Moment], drawn: bool) -> None:
        trace = moments[0].trace
        geometry = self.geometry = Drawn(moments) if drawn else Levels(moments)
        self._bands = Bands(trace, geometry) if isinstance(geometry, Levels) else None
        self._left = self._bands.left if self._bands else 0
        self._width = (self._bands.right if self._bands else geometry.width) - self._left
        self._queues = "" if self._bands else trace["queues"]
        self._bottom = geometry.height + _QUEUE_LINE * len(self._queues) + _LEGEND
        self._told = 14 + _LINE * max(len(self._narration(moment)) for moment in moments)
        self._corner = complex(self._left - _MARGIN, -_MARGIN - _HEADING - _COLUMN_HEADS)
        height = self._bottom + 8 + self._told + _MARGIN - self._corner.imag
        self.size = complex(round(self._width + 2 * _MARGIN), round(height))

    def draw(self, picture: Picture, settled: Picture | None = None) -> Drawing:
        """While vertices glide, `settled` is the picture that they are bound for."""
        moment = picture.moment
        lines, tips = draw_edges(picture.edges, moment.trace["directed"])
        shapes = [
            *(self._bands.draw(moment) if self._bands else ()),
            *self._borders(),
            *draw_ghosts(picture),
            *draw_glows(picture),
            *lines,
            *draw_lists(picture, settled or picture),
            *tips,
            *draw_vertices(picture),
            *(() if self._bands else draw_levels(picture)),
            *self._above(moment),
            *self._below(moment),
        ]
        title = shorten(moment.trace["title"], 200) or "A BFS tree"
        told = "".join(run.text for run in rich(moment.trace, moment.caption["text"]))
        return Drawing(self._corner, self.size, shapes, title, told)

    def _narration(self, moment: Moment) -> list[list[Run]]:
        return wrap(rich(moment.trace, moment.caption["text"]), _NARRATION_FONT, self._width - 28)

    def _strip(self, top: float, bottom: float, width: float | None = None) -> Box:
        half = complex(width or self._width, bottom - top) / 2
        return Box(complex(self._left, top) + half, half)

    def _borders(self) -> Iterator[Shape]:
        yield self._strip(0, self._bottom - _LEGEND)._replace(stroke="line")
        yield self._strip(-_COLUMN_HEADS, self._bottom)._replace(stroke="line")

    def _above(self, moment: Moment) -> Iterator[Shape]:
        at = complex(self._left, -_COLUMN_HEADS - _HEADING / 2 - 2)
        heading, trail = captions.heading(moment), captions.phase_trail(moment)
        yield text(at, heading, 17)
        if measure(heading, 17) + measure(trail, 13.5) + 20 > self._width:
            trail = [run for run in trail if run.bold]
        if trail:
            yield text(at + self._width, trail, 13.5, 1)
        yield text(self.geometry.width / 2 - 12j, captions.subject(moment), 14, 0.5)

    def _below(self, moment: Moment) -> Iterator[Shape]:
        for index, name in enumerate(self._queues):
            at = complex(self._left + 10, self.geometry.height + _QUEUE_LINE * (index + 0.3))
            yield text(at, captions.queue_line(moment, name), 13.5)
        centre = complex(self._left + self._width / 2, self._bottom - _LEGEND / 2)
        yield from captions.draw_legend(moment.trace, not self._bands, centre, self._width)
        top, lines = self._bottom + 8, self._narration(moment)
        yield self._strip(top, top + self._told)._replace(fill="wash")
        yield self._strip(top, top + self._told, 4)._replace(fill="glow")
        for index, line in enumerate(lines):
            y = top + self._told / 2 + _LINE * (index - (len(lines) - 1) / 2)
            yield text(complex(self._left + 16, y), line, _NARRATION_FONT)
