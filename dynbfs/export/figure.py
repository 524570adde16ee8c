"""A frame as a figure: the stage with its bands and queues, heading, legend and sentence."""

from collections.abc import Iterator, Sequence
from typing import Final

from dynbfs.export.lettering import measure, rich, text, wrap
from dynbfs.export.shapes import Box, Drawing, Line, Run, Shape
from dynbfs.export.stage import Stage, arrowhead, badge, outline, stroke
from dynbfs.trace.layout.names import printable
from dynbfs.trace.replay import Moment
from dynbfs.trace.schema import UNREACHABLE, LegendItem, Queue, Trace

_LEAST: Final = 680 + 380j  # the stage's size
_MARGIN, _HEADING, _COLUMN_HEADS, _LEGEND, _LEVELS = 10, 30, 25, 28, 48
_SENTENCE_FONT, _LINE, _SMALL_FONT, _CHIP_PITCH = 17, 22, 13, 22
_QUEUES: Final = {"left": "$L_L$ no parent", "right": "$L_R$ to offer"}


class Figure:
    """One size for all of `moments`, so that they can follow one another.

    A `bare` one is no larger than its stage needs, and has no heading, legend or sentence.
    """

    def __init__(self, moments: Sequence[Moment], drawn: bool, bare: bool = False) -> None:
        self._trace, self._drawn, self._bare = moments[0].trace, drawn, bare
        least = 0j if bare else _LEAST
        sizes = [moment.picture.size for moment in moments]
        self._stage = complex(
            max(least.real, *(size["width"] for size in sizes)),
            max(least.imag, *(size["height"] for size in sizes)),
        )
        widest = max(measure([Run(label, bold=True)], _SMALL_FONT) for label in self._trace.labels)
        self._chip = max(22, widest + 10)
        self._column = max(64 if bare else 86, self._chip + 12)
        starts = {"left": -self._column, "right": self._stage.real}
        self._queues = {name: starts[name] for name in self._trace.method.queues}
        self._left = -_LEVELS - self._column * ("left" in self._queues)
        self._width = self._stage.real + self._column * ("right" in self._queues) - self._left
        self._told = 14 + _LINE * max(len(self._sentence(moment)) for moment in moments)
        self._corner = complex(self._left - _MARGIN, -_MARGIN - _HEADING - _COLUMN_HEADS)
        height = self._stage.imag + _LEGEND + 8 + self._told + _MARGIN - self._corner.imag
        self.size = complex(round(self._width + 2 * _MARGIN), round(height))
        if bare:
            self._corner = complex(self._left - 1, -_COLUMN_HEADS - 1)
            self.size = complex(self._width + 2, self._stage.imag + _COLUMN_HEADS + 2)

    def stage(self, moment: Moment) -> Stage:
        return Stage(self._trace, moment.picture, self._stage, not self._drawn)

    def draw(self, moment: Moment, stage: Stage) -> Drawing:
        shapes = [*self._bands(moment), *stage.shapes(), *self._column_heads(moment)]
        shapes += [] if self._bare else [*self._above(moment), *self._below(moment)]
        told = "".join(run.text for run in rich(self._trace, moment.caption.text))
        title = printable(self._trace.title[:200]) or "A BFS tree"
        return Drawing(self._corner, self.size, shapes, title, told)

    def _sentence(self, moment: Moment) -> list[list[Run]]:
        return wrap(rich(self._trace, moment.caption.text), _SENTENCE_FONT, self._width - 28)

    def _strip(self, top: float, bottom: float, width: float | None = None) -> Box:
        half = complex(width or self._width, bottom - top) / 2
        return Box(complex(self._left, top) + half, half)

    def _bands(self, moment: Moment) -> Iterator[Shape]:
        picture, stage = moment.picture, self._stage
        height = stage.imag / len(picture.band)
        for row, (first, last, _) in picture.band.items():
            swept, y = first == moment.caption.level, (row + 0.5) * height
            if swept or row % 2:
                strip = self._strip(y - height / 2, y + height / 2)
                yield strip._replace(fill="sweep" if swept else "wash")
            name = (
                "∞" if first == UNREACHABLE else f"{first}–{last}" if last > first else f"{first}"
            )
            number = Run(name, "ink" if swept else "muted", True)
            yield text(complex(self._left + _LEVELS / 2, y), [number], 15, 0.5, _LEVELS - 4)
            for side, x in self._queues.items():
                if queue := (picture.left if side == "left" else picture.right).get(row):
                    yield from self._queue(queue, side, complex(x, y), height)
        if self._drawn:
            yield Box(stage / 2, stage / 2, fill="paper")
        for x in dict.fromkeys([self._left + _LEVELS, 0, stage.real]):
            yield Line([complex(x), complex(x, stage.imag)], "line")
        yield self._strip(0, stage.imag)._replace(stroke="line")
        yield self._strip(-_COLUMN_HEADS, stage.imag + _LEGEND * (not self._bare))._replace(
            stroke="line"
        )

    def _queue(self, queue: Queue, colour: str, start: complex, height: float) -> Iterator[Shape]:
        across = int((self._column - 6) // (self._chip + 3))
        room = across * max(1, int(height // _CHIP_PITCH))
        room -= max(queue.size, len(queue.entries)) > room > 1
        kept = sorted(queue.entries, key=lambda entry: not entry[1])[:room]
        chips = [
            (self._trace.labels[v], change) for v, change in queue.entries if (v, change) in kept
        ]
        hidden = queue.size - sum(change != "left" for _, change in kept)
        chips += [(f"+{hidden}", "")] * (hidden > 0)
        for index, (name, change) in enumerate(chips):
            line = index // across - (len(chips) - 1) // across / 2
            half, gone = self._chip / 2 + 9j, change == "left"
            at = start + 6 + half.real + index % across * (self._chip + 3) + 1j * line * _CHIP_PITCH
            if change == "arrived":
                yield Box(at, half + 2.5 + 2.5j, 6, "glow")
            if index < len(kept):
                yield Box(at, half, 4, None if gone else f"{colour}-wash", colour, 1, (2, 2) * gone)
            yield text(at, [Run(name, "muted" if gone else "ink", True)], _SMALL_FONT, 0.5)
            if gone:
                yield Line([at - half.real + 4 + 1j, at + half.real - 4 + 1j], "muted")

    def _above(self, moment: Moment) -> Iterator[Shape]:
        trace, caption = self._trace, moment.caption
        at = complex(self._left, -_COLUMN_HEADS - _HEADING / 2 - 2)
        yield text(at, _heading(moment), 17)
        if phase := dict(trace.method.phases).get(caption.phase):
            yield text(at + self._width, [Run(phase, "accent", True)], 15, 1)

    def _column_heads(self, moment: Moment) -> Iterator[Shape]:
        trace, caption = self._trace, moment.caption
        yield text(self._left + _LEVELS / 2 - 12j, [Run("level", "muted")], _SMALL_FONT, 0.5)
        yield text(self._stage.real / 2 - 12j, rich(trace, caption.subject, bold=True), 14, 0.5)
        for side, x in self._queues.items():
            head = _QUEUES[side].split()[0] if self._bare else _QUEUES[side]
            yield text(x + self._column / 2 - 12j, rich(trace, head, side), 13, 0.5)

    def _below(self, moment: Moment) -> Iterator[Shape]:
        bottom = self._stage.imag + _LEGEND
        yield from _legend(self._trace, complex(self._left, bottom - _LEGEND / 2), self._width)
        top, lines = bottom + 8, self._sentence(moment)
        yield self._strip(top, top + self._told)._replace(fill="wash")
        yield self._strip(top, top + self._told, 4)._replace(fill="glow")
        for index, line in enumerate(lines):
            y = top + self._told / 2 + _LINE * (index - (len(lines) - 1) / 2)
            yield text(complex(self._left + 16, y), line, _SENTENCE_FONT)


def draw_legend(trace: Trace) -> Drawing:
    """For bare figures."""
    size = complex(_LEAST.real + 160, _LEGEND)
    shapes = [*_legend(trace, 0.5j * _LEGEND, size.real)]
    return Drawing(0j, size, shapes, "Legend", ", ".join(item.name for item in trace.legend))


def _legend(trace: Trace, start: complex, width: float) -> Iterator[Shape]:
    samples = [36 if item.pen else 14 for item in trace.legend]
    names = [measure([Run(item.name)], _SMALL_FONT) + 5 for item in trace.legend]
    gap = (width - sum(samples) - sum(names)) / (len(trace.legend) + 1)
    at = start + gap
    for item, sample, name in zip(trace.legend, samples, names, strict=True):
        yield from _sample(trace, item, at, at + sample)
        yield text(at + sample + 5, [Run(item.name, "muted")], _SMALL_FONT)
        at += sample + name + gap


def _heading(moment: Moment) -> list[Run]:
    trace, step = moment.trace, moment.step
    if moment.caption.phase == "browse" or "foresee" in moment.caption.calls:
        return [Run(f"Snapshot {step}", bold=True)]
    if not step:
        return [Run("Before the first update", bold=True)]
    sign, u, v = trace.real[step - 1][:3]
    return [
        Run(f"Update {step} of {len(trace.real)}: ", bold=True),
        Run("insert ", "inserted", True) if sign == "+" else Run("delete ", "deleted", True),
        *rich(trace, f"@{u}{'→' if trace.directed else '–'}@{v}", bold=True),
    ]


def _sample(trace: Trace, item: LegendItem, start: complex, end: complex) -> Iterator[Shape]:
    if item.look:
        look = trace.styles.looks[item.look]
        yield outline((start + end) / 2, (7 - look.margin) * (1 + 1j), look)
    elif pen := item.pen:
        base = end - 8 * trace.directed
        yield from stroke([start, start, base, base], pen, trace.styles)
        yield from [arrowhead(base, end, pen, trace.styles)] * trace.directed
        yield from badge((start + base) / 2, pen, trace.styles) if pen.badge else ()
