"""Polylines and Bézier curves, as in the player's `curves.js`."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import TypeAlias

Curve: TypeAlias = Callable[[float], complex]


def mix(a: complex, b: complex, t: float) -> complex:
    return a + (b - a) * t


def cubic(a: complex, b: complex, c: complex, d: complex) -> Curve:
    return lambda t: (1 - t) ** 3 * a + 3 * (1 - t) * t * mix(b, c, t) + t**3 * d


def length(points: Sequence[complex]) -> float:
    return sum(abs(b - a) for a, b in pairwise(points))


def head(points: Sequence[complex], distance: float) -> list[complex]:
    """The start of a polyline, as long as `distance`."""
    for index, (a, b) in enumerate(pairwise(points), 1):
        if 0 <= distance < abs(b - a):
            return [*points[:index], mix(a, b, distance / abs(b - a))]
        distance -= abs(b - a)
    return list(points)


def round_corners(points: Sequence[complex]) -> list[complex]:
    rounded = [points[0]]
    for before, corner, after in zip(points, points[1:], points[2:], strict=False):
        a, b = (mix(corner, end, 6 / max(12, abs(end - corner))) for end in (before, after))
        rounded += [a, mix(corner, (a + b) / 2, 0.5), b]
    return [*rounded, points[-1]]


def trim_end(points: Sequence[complex], gap: Callable[[complex], float]) -> list[complex]:
    """Cut a polyline where it enters the shape in which it ends. `gap` is negative inside."""
    last = len(points) - 1
    while last > 1 and gap(points[last - 1]) < 0:
        last -= 1
    outside, inside = points[last - 1], points[last]
    for _ in range(14):
        middle = (outside + inside) / 2
        outside, inside = (outside, middle) if gap(middle) < 0 else (middle, inside)
    return [*points[:last], outside]
