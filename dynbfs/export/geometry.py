"""Where the vertices stand: on the player's bands, or where they were drawn."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import Final

from dynbfs.export.lettering import label, measure
from dynbfs.export.moments import Moment, Trace
from dynbfs.export.shapes import Run

STAGE: Final = 660 + 430j  # the room that a small picture spreads over
_LARGEST_DRAWN: Final = 2400


class Geometry:
    """A stage with its upper left corner at 0. It grows where the player's would zoom out."""

    width: float
    height: float

    def __init__(self, trace: Trace, vertices: Sequence[int], roomy: bool) -> None:
        self.roomy = roomy
        self.radius = 15 if roomy else 10
        self.font = 16 if roomy else 12.5
        self.small_font = 13 if roomy else 11.5
        widths = {v: measure([Run(label(trace, v), bold=True)], self.font) for v in vertices}
        self.reach = {v: max(self.radius, w / 2 + self.radius / 2) for v, w in widths.items()}
        self.widest = 2 * max(self.reach.values(), default=self.radius)

    def points(self, moment: Moment, table: str) -> dict[int, complex]:
        """The centres of the vertices (`spot`) or of their ghosts (`ghost`)."""
        raise NotImplementedError

    def gap(self, point: complex, centre: complex, v: int) -> float:
        """How far `point` is outside the outline of vertex v, were v at `centre`."""
        dx = max(0, abs(point.real - centre.real) - self.reach[v] + self.radius)
        return math.hypot(dx, point.imag - centre.imag) - self.radius


class Levels(Geometry):
    def __init__(self, moments: Sequence[Moment]) -> None:
        last = moments[-1]
        grid = last.trace["grid"]
        step = -1 if last.caption["phase"] == "browse" else last.step
        bands = _scene_bands(moments) or grid["crowded"].get(step, grid["bands"])
        columns, rows = grid["columns"], sum(count for _, count in bands)
        staggered = any(count > 1 for _, count in grid["bands"])
        super().__init__(last.trace, shown(moments), not staggered and columns <= 12)
        span = columns + (0.5 if staggered else 0.3 * self.roomy)  # room for an UP list
        least = self.widest * 1.7 + 40 if self.roomy else self.widest + 14
        self.pitch_x = max(least, STAGE.real / span)
        self.pitch_y = max(2 * self.radius + 32, min(96, STAGE.imag / rows))
        self.width, self.height = span * self.pitch_x, rows * self.pitch_y
        self.bands: dict[int, tuple[float, float]] = {}  # the top and the height of each
        top = 0.0
        for band, count in bands:
            self.bands[band] = top, count * self.pitch_y
            top += count * self.pitch_y

    def points(self, moment: Moment, table: str) -> dict[int, complex]:
        return {
            v: complex(
                (column + 0.5 + row % 2 / 2) * self.pitch_x,
                self.bands[band][0] + (row + 0.5) * self.pitch_y,
            )
            for v, (band, row, column) in moment.tables[table].items()
            if band in self.bands and v in self.reach
        }


def _scene_bands(moments: Sequence[Moment]) -> list[tuple[int, int]]:
    """In a large graph each scene has bands of its own: these serve them all."""
    rows: Counter[int] = Counter()
    for moment in moments:
        rows |= Counter(dict(moment.tables["status"].get("bands", ())))
    return sorted(rows.items(), key=lambda band: (band[0] < 0, band))


class Drawn(Geometry):
    """The drawn positions, scaled to fill the stage, or further until no two vertices touch."""

    def __init__(self, moments: Sequence[Moment]) -> None:
        trace, vertices = moments[-1].trace, shown(moments)
        super().__init__(trace, vertices, len(vertices) <= 40)
        given = {v: complex(*trace["positions"][v]) for v in vertices}
        xs, ys = [p.real for p in given.values()], [p.imag for p in given.values()]
        corner = complex(min(xs), min(ys))
        extent = complex(max(xs), max(ys)) - corner
        margin = complex(self.widest / 2 + 30, self.radius + 34)
        room = STAGE - margin
        fitted = 1 / (max(extent.real / room.real, extent.imag / room.imag) or 1)
        most = _LARGEST_DRAWN / (max(extent.real, extent.imag) or 1)
        scale = min(most, max(fitted, self._parting(given)))
        self.width = max(STAGE.real + 120, extent.real * scale + 2 * margin.real)
        self.height = extent.imag * scale + 2 * margin.imag
        origin = (complex(self.width, self.height) - extent * scale) / 2
        self._points = {v: origin + (point - corner) * scale for v, point in given.items()}

    def points(self, moment: Moment, table: str) -> dict[int, complex]:
        return {v: self._points[v] for v in moment.tables[table]} if table == "spot" else {}

    def _parting(self, given: dict[int, complex]) -> float:
        """The least scale that leaves room for an arrow between any two vertices."""
        needs = [0.0]
        for (u, a), (v, b) in combinations(given.items(), 2):
            across = abs((a - b).real) / (self.reach[u] + self.reach[v] + 24)
            if apart := max(across, abs((a - b).imag) / (2 * self.radius + 24)):
                needs.append(1 / apart)
        return max(needs)


def shown(moments: Sequence[Moment]) -> list[int]:
    """The vertices that have a spot in any of the frames. The rest are hidden."""
    return sorted({v for moment in moments for v in moment.tables["spot"]})
