"""The level bands, each with its own L_L on the left and L_R on the right."""

from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from dynbfs.export.geometry import Levels
from dynbfs.export.lettering import label, measure, rich, text
from dynbfs.export.moments import Moment, Trace
from dynbfs.export.shapes import Box, Line, Run, Shape

QUEUES: Final = {"L": ("left", "$L_L$ no parent"), "R": ("right", "$L_R$ to offer")}
"""The colour and the heading of each."""
_LEVEL_WIDTH: Final = 40
_CHIP_FONT: Final = 12.5
_CHIP_PITCH: Final = 22


class Entry(NamedTuple):
    level: int
    order: int
    vertex: int
    change: str  # in this frame: "arrived", "left" or nothing


class Bands:
    """They reach from `left` to `right`, on both sides of the stage."""

    def __init__(self, trace: Trace, geometry: Levels) -> None:
        self.geometry = geometry
        widths = (measure([Run(label(trace, v), bold=True)], _CHIP_FONT) for v in geometry.reach)
        self._chip = max(22, max(widths, default=0) + 10)
        self._column = max(86, self._chip + 12)
        starts = {"L": -self._column, "R": geometry.width}
        self._starts = {name: x for name, x in starts.items() if name in trace["queues"]}
        self.left = -_LEVEL_WIDTH - self._column * ("L" in self._starts)
        self.right = geometry.width + self._column * ("R" in self._starts)

    def draw(self, moment: Moment) -> Iterator[Shape]:
        level_x = self.left + _LEVEL_WIDTH / 2
        yield text(level_x - 12j, [Run("level", "muted")], 13, 0.5)
        for index, (band, (top, height)) in enumerate(self.geometry.bands.items()):
            swept, middle = band == moment.caption["level"], 1j * (top + height / 2)
            if swept or index % 2:
                half = complex(self.right - self.left, height) / 2
                yield Box(self.left + half.real + middle, half, 0, "sweep" if swept else "wash")
            number = Run("∞" if band < 0 else str(band), "ink" if swept else "muted", True)
            yield text(level_x + middle, [number], 15, 0.5)
        for x in dict.fromkeys([self.left + _LEVEL_WIDTH, 0, self.right, self.geometry.width]):
            yield Line([complex(x), complex(x, self.geometry.height)], "line")
        for name, x in self._starts.items():
            colour, heading = QUEUES[name]
            yield text(x + self._column / 2 - 12j, rich(moment.trace, heading, colour), 13, 0.5)
            queued = entries(moment, name)
            for band in self.geometry.bands:
                if own := [entry for entry in queued if entry.level == band]:
                    yield from self._queue(moment.trace, name, own)

    def _queue(self, trace: Trace, name: str, own: Sequence[Entry]) -> Iterator[Shape]:
        top, height = self.geometry.bands[own[0].level]
        across = int((self._column - 6) // (self._chip + 3))
        room = across * int(height // _CHIP_PITCH)
        kept = sorted(sorted(own, key=lambda e: not e.change)[: room - (len(own) > room)])
        hidden = sum(entry not in kept and entry.change != "left" for entry in own)
        lines = (len(kept) + bool(hidden) - 1) // across
        first = complex(self._starts[name] + 6 + self._chip / 2, top + height / 2)
        spots = [
            first + complex(i % across * (self._chip + 3), (i // across - lines / 2) * _CHIP_PITCH)
            for i in range(len(kept) + 1)
        ]
        for at, entry in zip(spots, kept, strict=False):
            yield from self._entry(at, label(trace, entry.vertex), QUEUES[name][0], entry.change)
        if hidden:
            yield text(spots[-1], [Run(f"+{hidden}", "muted")], _CHIP_FONT, 0.5)

    def _entry(self, at: complex, name: str, colour: str, change: str) -> Iterator[Shape]:
        half = self._chip / 2 + 9j
        if change == "arrived":
            yield Box(at, half + 2.5 + 2.5j, 6, "glow")
        gone = change == "left"
        yield Box(at, half, 4, None if gone else f"{colour}-wash", colour, dash=(2, 2) * gone)
        yield text(at, [Run(name, "muted" if gone else "ink", True)], _CHIP_FONT, 0.5)
        if gone:
            yield Line([at - half.real + 4 + 1j, at + half.real - 4 + 1j], "muted")


def entries(moment: Moment, name: str) -> list[Entry]:
    """A queue's entries by level, first to last, with those that this frame took out."""
    table, before = moment.tables[name], moment.before[name]
    found = []
    for v in {*table, *before}:
        now = dict(table.get(v, ()))
        old = dict(before[v] or ()) if v in before else now
        for level, order in (old | now).items():
            change = "left" if level not in now else "" if level in old else "arrived"
            found.append(Entry(level, order, v, change))
    return sorted(found)
