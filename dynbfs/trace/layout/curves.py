"""The shapes of edges. On level bands, an edge runs only in the space between two rows."""

import cmath
import math
from functools import cache, lru_cache
from itertools import pairwise
from operator import mul
from typing import Final

from dynbfs.trace.layout.styles import ARROW, RADIUS
from dynbfs.trace.schema import Point, Route

_LEAVES, _ARRIVES = 0.35, 0.7  # angles from the vertical, so that tree edges have it to themselves
_SAMPLES: Final = 5  # for each curve


@cache
def to_child(arrow: bool) -> Route:
    """All tree edges sink at the same rate, so two that keep their order never meet."""
    start, tip = _at(0, RADIUS * 1j), _at(1, -RADIUS * 1j)
    end = _at(1, -(RADIUS + ARROW * arrow) * 1j)
    points = start, _mix(start, end, 0.25, 0.42), _mix(start, end, 1, 0.42), end
    return _route(points, tip if arrow else None)


@lru_cache(maxsize=4096)
def across_rows(
    down: bool, lean: int, lanes: tuple[float, ...], tail: float, head: float, arrow: bool
) -> Route:
    """`lanes` say where it passes each row between its ends. `tail` and `head` are reaches."""
    way = 1 if down else -1
    stops = [_port(0, tail, _LEAVES, lean or -way, way)]
    for row, lane in enumerate(lanes, 1):
        ty = row / (len(lanes) + 1)
        stops += [Point(0.5, ty, lane, 0, 0, side * way * (RADIUS - 3)) for side in (-1, 1)]
    angle = _ARRIVES if arrow else _LEAVES
    stops.append(_port(1, head, angle, -lean or -way, -way, ARROW * arrow))
    points = stops[:1]
    for start, end in pairwise(stops):
        points += [_mix(start, end, 0, 0.6), _mix(start, end, 1, 0.4), end]
    return _route((*points,), _port(1, head, angle, -lean or -way, -way) if arrow else None)


def along_row(distance: float, tail: float, head: float, room: float, arrow: bool) -> Route:
    """An arc in the `room` below a row, deeper if longer. An edge and its reverse differ."""
    size = min(4, int(abs(distance) / 90)) + (1 if distance < 0 and arrow else 0)
    return _arc(1 if distance > 0 else -1, (0.45 + size / 10) * room, tail, head, arrow)


@lru_cache(maxsize=4096)
def _arc(side: int, depth: float, tail: float, head: float, arrow: bool) -> Route:
    angle = _ARRIVES if arrow else _LEAVES
    start, end = _port(0, tail, _LEAVES, side, 1), _port(1, head, angle, -side, 1, ARROW * arrow)
    first, second = (point._replace(dy=depth, oy=RADIUS + 2) for point in (start, end))
    return _route((start, first, second, end), _port(1, head, angle, -side, 1) if arrow else None)


def bowed(
    way: complex, bend: float, tail: float, head: float, arrow: bool, lopsided: int = 0
) -> Route:
    """In a drawing: pushed `bend` to the left, if `lopsided` at one end only."""
    push = -1j * bend * way / (abs(way) or 1)
    first, second = push * (lopsided >= 0), push * (lopsided <= 0)
    near = 1 / 3 if abs(bend) < 50 else 1 / 10  # a high arch leaves steeply, to clear a whole row
    out, back = way * near + first or 1, -way * near + second or 1
    start, tip = _outline(out, tail), _outline(back, head)
    end = tip + ARROW * arrow * back / abs(back)
    inner = way + end - start
    handles = [_at(0, start + inner * near + first), _at(1, end - inner * near + second)]
    return _route((_at(0, start), *handles, _at(1, end)), _at(1, tip) if arrow else None)


def locate(point: Point, tail: complex, head: complex, stretch: complex = 1 + 1j) -> complex:
    """`tail` and `head` are where the ends are in the stretched picture."""
    tx, ty, dx, dy, ox, oy = point
    return complex(
        tail.real + (head.real - tail.real) * tx + dx * stretch.real + ox,
        tail.imag + (head.imag - tail.imag) * ty + dy * stretch.imag + oy,
    )


def part_way(route: Route, t: float) -> Point:
    """Each of the route's curves takes an equal share of t."""
    curves = len(route.points) // 3
    index = min(int(t * curves), curves - 1)
    t, controls = t * curves - index, route.points[3 * index : 3 * index + 4]
    weights = (1 - t) ** 3, 3 * (1 - t) ** 2 * t, 3 * (1 - t) * t**2, t**3
    columns = zip(*controls, strict=True)
    return Point(*(round(sum(map(mul, weights, c)), 3) for c in columns))


@lru_cache(maxsize=4096)
def samples(route: Route, each: int = _SAMPLES) -> tuple[Point, ...]:
    steps = each * (len(route.points) // 3)
    return tuple(part_way(route, step / steps) for step in range(steps + 1))


def _route(points: tuple[Point, ...], tip: Point | None) -> Route:
    def short(point: Point) -> Point:
        return Point(*(round(value, 3) for value in point))

    return Route(tuple(map(short, points)), tip and short(tip))


def _at(t: float, offset: complex) -> Point:
    return Point(t, t, 0, 0, round(offset.real, 1), round(offset.imag, 1))


def _port(t: float, reach: float, angle: float, side: int, way: int, out: float = 0) -> Point:
    """On the outline at one end, or `out` beyond it: on the right or left, below or above."""
    corner = cmath.rect(RADIUS + out, angle)
    return _at(t, complex(side * (reach - RADIUS + corner.imag), way * corner.real))


def _mix(a: Point, b: Point, across: float, down: float) -> Point:
    return Point(*(p + (q - p) * part for p, q, part in zip(a, b, (across, down) * 3, strict=True)))


def _outline(way: complex, reach: float) -> complex:
    """Where a ray from the centre of a node leaves it."""
    unit, flat = way / abs(way), reach - RADIUS
    if RADIUS * abs(unit.real) <= flat * abs(unit.imag):
        return unit * RADIUS / abs(unit.imag)
    return unit * (flat * abs(unit.real) + math.sqrt(RADIUS**2 - (flat * unit.imag) ** 2))
