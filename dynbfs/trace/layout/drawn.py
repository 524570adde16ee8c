"""The vertices where the user drew them. The bands remain, to hold the queues."""

from collections.abc import Sequence
from itertools import combinations
from typing import Final

from dynbfs.trace.layout import curves
from dynbfs.trace.layout.arrangement import Arrangement
from dynbfs.trace.layout.labels import clearance
from dynbfs.trace.layout.plan import Plan
from dynbfs.trace.layout.styles import RADIUS
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.schema import Route, State

_ROOM: Final = 640 + 320j  # that a small drawing spreads over
_LARGEST: Final = 2400
_APART: Final = 34  # leaves room for an arrowhead and a badge between two vertices
_BENDS: Final = (0, 22, -22, 40, -40, 50, -50, 70, -70, 100, -100)


class Drawn(Arrangement):
    shows_levels = False

    def __init__(self, plan: Plan, positions: Sequence[tuple[float, float]]) -> None:
        super().__init__(plan)
        self.texts, self.reach = dict(enumerate(plan.labels)), dict(enumerate(plan.reach))
        xs, ys = zip(*positions, strict=True)
        given = [complex(x - (min(xs) + max(xs)) / 2, y - min(ys)) for x, y in positions]
        extent = complex(max(xs) - min(xs), max(ys) - min(ys))
        fitted = 1 / (max(extent.real / _ROOM.real, extent.imag / _ROOM.imag) or 1)
        most = _LARGEST / (max(extent.real, extent.imag) or 1)
        scale = min(most, max(fitted, self._parting(given)))
        margin = complex(max(plan.reach) + 60, RADIUS + 24)
        self.size = _rounded(extent * scale + 2 * margin)
        self.places = {v: _rounded(at * scale + 1j * margin.imag) for v, at in enumerate(given)}
        self._arcs = set(plan.edges)
        self._routes: dict[tuple[int, int], Route] = {}

    def follow(self, frame: Frame, state: State, named: Sequence[int]) -> bool:
        before, self.rows = self.rows, self._rows_for(frame, state, named)
        return self.rows != before

    def route(self, tail: int, head: int, in_tree: bool) -> Route:
        """Straight, unless it would hide its reverse or pass through a vertex."""
        if (tail, head) not in self._routes:
            a, b, directed = self.places[tail], self.places[head], self.plan.directed
            paired = directed and (head, tail) in self._arcs
            bends = [bend for bend in _BENDS if bend > 0 or not paired]
            routes = [
                curves.bowed(b - a, bend, self.reach[tail], self.reach[head], directed, lopsided)
                for lopsided in (0, 1, -1)
                for bend in bends
            ]
            clear = (route for route in routes if self._is_clear(route, tail, head))
            self._routes[tail, head] = next(clear, routes[0])
        return self._routes[tail, head]

    def _is_clear(self, route: Route, tail: int, head: int) -> bool:
        a, b = self.places[tail], self.places[head]
        near = [
            (at, self.reach[v])
            for v, at in self.places.items()
            if v not in (tail, head) and abs(at - a) + abs(at - b) < abs(b - a) + 200
        ]
        along = curves.samples(route, 8 * (1 + int(abs(b - a) / 100))) if near else ()
        points = (curves.locate(point, a, b) for point in along)
        return all(clearance(point, *vertex) > 5 for point in points for vertex in near)

    def _parting(self, given: Sequence[complex]) -> float:
        """The least scale at which all vertices are apart."""
        needs = [0.0]
        for (u, a), (v, b) in combinations(enumerate(given), 2):
            across = abs((a - b).real) / (self.reach[u] + self.reach[v] + _APART)
            if apart := max(across, abs((a - b).imag) / (2 * RADIUS + _APART)):
                needs.append(1 / apart)
        return max(needs)


def _rounded(point: complex) -> complex:
    return complex(round(point.real, 1), round(point.imag, 1))
