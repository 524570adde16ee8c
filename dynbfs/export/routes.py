"""Find each edge a way that touches no vertex but its two ends, as the player's `routes.js`."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from itertools import product
from typing import Final, NamedTuple

from dynbfs.export.curves import Curve, cubic, mix, round_corners, trim_end
from dynbfs.export.geometry import Geometry, Levels

_CLEARANCE: Final = 4
_BENDS: Final = (16, 30, 46, 66)
_SHAPES: Final = ((1, 1), (-1, -1), (1, 0), (-1, 0), (0, 1), (0, -1))  # the bend near each end
_CELL: Final = 24


class Occupant(NamedTuple):
    """A vertex or its ghost."""

    vertex: int
    at: complex


class Router:
    def __init__(self, geometry: Geometry, occupants: Iterable[Occupant]) -> None:
        self.geometry = geometry
        self._margins = [3 * _CLEARANCE] * geometry.roomy + [_CLEARANCE]  # the wider first
        self.rows: dict[int, list[Occupant]] = defaultdict(list)  # by height, from left to right
        self._cells: dict[tuple[int, int], list[Occupant]] = defaultdict(list)
        self._found: dict[tuple[Occupant, Occupant, bool], list[complex]] = {}
        for occupant in sorted(occupants, key=lambda occupant: occupant.at.real):
            self.rows[row_key(occupant.at.imag)].append(occupant)
            half = complex(geometry.reach[occupant.vertex], geometry.radius)
            half += self._margins[0] * (1 + 1j)
            (left, top), (right, bottom) = _cell(occupant.at - half), _cell(occupant.at + half)
            for cell in product(range(left, right + 1), range(top, bottom + 1)):
                self._cells[cell].append(occupant)

    def route(self, start: Occupant, end: Occupant, curved: bool) -> list[complex]:
        """A polyline from outline to outline: straight, else a curve, else between the rows."""
        if (start, end, curved) not in self._found:
            direct = (self._direct(start, end, curved, margin) for margin in self._margins)
            path = next(filter(None, direct), None) or self._between(start, end)
            for vertex, centre in (end, start):
                path = trim_end(path, partial(self.geometry.gap, centre=centre, v=vertex))[::-1]
            self._found[start, end, curved] = path
        return self._found[start, end, curved]

    def _direct(
        self, start: Occupant, end: Occupant, curved: bool, margin: int
    ) -> list[complex] | None:
        a, b = start.at, end.at
        length = abs(b - a)
        if not length or (
            not curved and self._clear(partial(mix, a, b), length, margin, start, end)
        ):
            return [a, b]
        for curve, bend in _curves(start, end, curved) if length <= 900 else ():
            if self._clear(curve, length + 2 * bend, margin, start, end):
                return [curve(k / 24) for k in range(25)]
        return None

    def _clear(self, curve: Curve, length: float, margin: int, *own: Occupant) -> bool:
        geometry, samples = self.geometry, math.ceil(length / 5)
        for point in (curve(i / samples) for i in range(1, samples)):
            if not (2 < point.real < geometry.width - 2 and 2 < point.imag < geometry.height - 2):
                return False
            for other in self._cells.get(_cell(point), ()):
                if other not in own and geometry.gap(point, other.at, other.vertex) < margin:
                    return False
        return True

    def _between(self, start: Occupant, end: Occupant) -> list[complex]:
        """Along the channels between rows, and through a gap in each. A drawing has no rows."""
        geometry, a, b = self.geometry, start.at, end.at
        if not isinstance(geometry, Levels):
            return [a, b]
        stub = geometry.radius + _CLEARANCE + 1
        side = 0.45 * ((b.real > a.real) - (b.real < a.real))
        first, last = a + side * geometry.reach[start.vertex], b - side * geometry.reach[end.vertex]
        if a.imag == b.imag:
            dip = 1j * min(stub + abs(last - first) / 40, geometry.pitch_y / 2 - 1)
            return round_corners([a, first + dip, last + dip, b])
        down = 1 if b.imag > a.imag else -1
        points = [a, first + 1j * down * stub]
        for crossed in range(1, round(abs(b.imag - a.imag) / geometry.pitch_y)):
            y, here = a.imag + down * crossed * geometry.pitch_y, points[-1]
            if row := self.rows.get(row_key(y)):
                wanted = mix(here, last, (y - here.imag) / (b.imag - here.imag)).real
                x = _gap_near(geometry, row, wanted)
                points += [complex(x, y - down * stub), complex(x, y + down * stub)]
        return round_corners([*points, last - 1j * down * stub, b])


def _curves(start: Occupant, end: Occupant, curved: bool) -> Iterator[tuple[Curve, int]]:
    """Longer edges arch higher, and an edge and its reverse differ, so that none hides another."""
    a, b = start.at, end.at
    length, level = abs(b - a), a.imag == b.imag
    normal = -1j * (b - a) / length
    extra = curved * min(length / 16, 22) + 3 * (start.vertex > end.vertex)
    near = min(1 / 3, 30 / length) if level else 1 / 3
    for bend, (first, second) in product(_BENDS, _SHAPES[:2] if level else _SHAPES):
        push = normal * (bend + extra)
        yield cubic(a, mix(a, b, near) + first * push, mix(b, a, near) + second * push, b), bend


def _gap_near(geometry: Levels, row: list[Occupant], x: float) -> float:
    """The nearest x at which a row can be crossed."""
    for vertex, at in row:
        half = min(geometry.reach[vertex] + 9, geometry.pitch_x / 2)
        if abs(x - at.real) < half:
            left = at.real - half > 2 if x < at.real else at.real + half > geometry.width - 2
            return at.real + (-half if left else half)
    return x


def _cell(point: complex) -> tuple[int, int]:
    return int(point.real // _CELL), int(point.imag // _CELL)


def row_key(y: float) -> int:
    """The same for all heights that differ only by rounding errors."""
    return round(round(y, 4))
