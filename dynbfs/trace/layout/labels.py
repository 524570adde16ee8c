"""Places for badges and tags, where they cover no vertex, no arrowhead and no other label."""

import math
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import Final, NamedTuple

from dynbfs.trace.layout import curves
from dynbfs.trace.layout.names import text_width
from dynbfs.trace.layout.styles import RADIUS, STYLES
from dynbfs.trace.schema import Look, Point, Route, Tag, Word

_ALONG: Final = (0.5, 0.38, 0.62, 0.25, 0.75, 0.12, 0.87)  # where a badge may stand
_OWN: Final = 3  # by how much another edge must miss a badge for it to be clearly its own edge's


class Stroke(NamedTuple):
    """An edge as it is drawn."""

    tail: complex
    head: complex
    route: Route
    plain_to_see: bool

    @property
    def is_long(self) -> bool:
        return len(self.route.points) > 4


class Capsule(NamedTuple):
    """A rectangle with round ends: the shape of a vertex and of every label."""

    centre: complex
    reach: float
    radius: float


def clearance(point: complex, centre: complex, reach: float, radius: float = RADIUS) -> float:
    """How far a point is outside a capsule."""
    across = max(0, abs(point.real - centre.real) - reach + radius)
    return math.hypot(across, point.imag - centre.imag) - radius


class Labels:
    """Each label that is placed is in the way of later ones. One that has no room is left out."""

    def __init__(
        self, size: complex, nodes: Mapping[int, Capsule], strokes: Mapping[int, Stroke]
    ) -> None:
        """`strokes` may change from frame to frame."""
        self._size, self._nodes, self._strokes = size, nodes, strokes
        self._spots: dict[tuple[int, float, Look], list[Capsule]] = {}
        self._placed: list[Capsule] = []
        self._badges: dict[Stroke, tuple[Point, Capsule]] = {}  # so that a badge keeps its place

    def clear(self) -> None:
        """Start on another frame with the same nodes."""
        self._placed = []

    def badge(self, line: int) -> Point | None:
        """On its edge, and as far as need be from any other."""
        stroke = tail, head, route, _ = self._strokes[line]
        top, bottom = min(tail.imag, head.imag) - RADIUS, max(tail.imag, head.imag) + RADIUS
        obstacles = [*self._placed, *self._arrowheads((top + bottom) / 2, bottom - top + 80)]
        best, most = self._badges.get(stroke), -math.inf
        if not (best and self._is_free(best[1], obstacles, 0)):
            best, radius, (others, nodes) = None, STYLES.badge_radius, self._near(top, bottom)
            left, right = sorted((tail.real, head.real))
            others = [
                it
                for it in others
                if it is not stroke
                and (it.tail.real > left - 60 or it.head.real > left - 60)
                and (it.tail.real < right + 60 or it.head.real < right + 60)
            ]
            for point in _badge_points(route):
                shape = Capsule(curves.locate(point, tail, head), radius, radius)
                free = self._is_free(shape, obstacles + nodes, 0)
                if free and (room := _room(shape, others, most)) > most:
                    best, most = (point, shape), room
                if most >= _OWN:
                    break
        if not best:
            return None
        self._badges[stroke] = best
        self._placed.append(best[1])
        return best[0]

    def tag(self, v: int, wordings: Iterable[Sequence[Word]], look: Look) -> Tag | None:
        """Beside its vertex, in the longest wording that there is room for."""
        for words in wordings:
            reach = round(text_width("".join(word.text for word in words), STYLES.tag_font) / 2 + 4)
            if (key := (v, reach, look)) not in self._spots:
                self._spots[key] = self._spots_beside(*key)
            obstacles = [*self._placed, *self._arrowheads(self._nodes[v].centre.imag, 4 * RADIUS)]
            for shape in self._spots[key]:
                if self._is_free(shape, obstacles, 2):
                    self._placed.append(shape)
                    offset = shape.centre - self._nodes[v].centre
                    return Tag(v, round(offset.real), round(offset.imag), reach, look, tuple(words))
        return None

    def _spots_beside(self, v: int, reach: float, look: Look) -> list[Capsule]:
        """Those that are clear of nodes, and of them first those that are clear of edges."""
        centre, own, _ = self._nodes[v]
        offsets = [side * (own + reach + (6 if look == "lit-tag" else 2)) + 0j for side in (1, -1)]
        if look != "tag":
            corner = complex(own + reach - 2, -RADIUS - 3)
            corners = [-corner.conjugate(), corner, -corner, corner.conjugate()]
            offsets = corners + offsets if look == "level-tag" else offsets + corners
            offsets += [2j * RADIUS, -2j * RADIUS]
        strokes, nodes = self._near(centre.imag - 3 * RADIUS, centre.imag + 3 * RADIUS)
        nodes.remove(self._nodes[v])
        shapes = [Capsule(centre + offset, reach, STYLES.tag_radius) for offset in offsets]
        free = [shape for shape in shapes if self._is_free(shape, nodes, 6)]
        clear = [shape for shape in free if _room(shape, strokes, 0) >= 0]
        # No tree edge runs at the height of a vertex, and a level must be shown in any case.
        return clear + [it for it in free if it.centre.imag == centre.imag or look == "level-tag"]

    def _near(self, top: float, bottom: float) -> tuple[list[Stroke], list[Capsule]]:
        """Between two heights: the edges that are plain to see, and the nodes."""
        strokes = [
            it
            for it in self._strokes.values()
            if it.plain_to_see
            and (it.tail.imag < bottom or it.head.imag < bottom)
            and (it.tail.imag > top or it.head.imag > top)
        ]
        nodes = self._nodes.values()
        return strokes, [it for it in nodes if top - 40 < it.centre.imag < bottom + 40]

    def _arrowheads(self, y: float, far: float) -> set[Capsule]:
        return {
            _arrowhead(head, points[-1], tip)
            for _, head, (points, tip), _ in self._strokes.values()
            if tip and abs(head.imag - y) < far
        }

    def _is_free(self, shape: Capsule, obstacles: Sequence[Capsule], margin: float) -> bool:
        centre, reach, radius = shape
        x, y = centre.real, centre.imag
        if abs(x) + reach > self._size.real / 2 or not radius <= y <= self._size.imag - radius:
            return False
        for at, other, height in obstacles:
            near = abs(at.real - x) < reach + other + margin
            if near and clearance(centre, at, reach + other, radius + height) < margin:
                return False
        return True


def _room(shape: Capsule, strokes: Iterable[Stroke], least: float) -> float:
    """From a label to the nearest edge, up to enough. The search stops once below `least`."""
    centre, reach, radius = shape
    x, y, across, down, room = centre.real, centre.imag, reach + _OWN, radius + _OWN, float(_OWN)
    for tail, head, route, _ in strokes:
        low, high = (tail.real, head.real) if tail.real < head.real else (head.real, tail.real)
        if low - 40 < x + across and x - across < high + 40:
            for a, b, left, right, top, bottom in _segments(tail, head, route):
                if top - down < y < bottom + down and left - across < x < right + across:
                    part = max(0, min(1, ((centre - a) / (b - a or 1)).real))
                    room = min(room, clearance(a + (b - a) * part, *shape))
            if room < least:
                break
    return room


@lru_cache(maxsize=4096)
def _arrowhead(head: complex, base: Point, tip: Point) -> Capsule:
    return Capsule(head + complex(base.ox + tip.ox, base.oy + tip.oy) / 2, 4, 4)


@lru_cache(maxsize=4096)
def _badge_points(route: Route) -> list[Point]:
    return [curves.part_way(route, t) for t in _ALONG]


@lru_cache(maxsize=4096)
def _segments(
    tail: complex, head: complex, route: Route
) -> list[tuple[complex, complex, float, float, float, float]]:
    """Each with the box around it."""
    path = [curves.locate(point, tail, head) for point in curves.samples(route)]
    return [
        (a, b, min(a.real, b.real), max(a.real, b.real), min(a.imag, b.imag), max(a.imag, b.imag))
        for a, b in pairwise(path)
    ]
