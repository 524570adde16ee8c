"""Edges as the player paints them. Each kind has its own line as well as its own colour."""

import cmath
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from dynbfs.export.curves import head, length
from dynbfs.export.picture import Edge
from dynbfs.export.shapes import Box, Line, Polygon, Shape


class Style(NamedTuple):
    colour: str
    width: float
    dash: tuple[float, ...] = ()


STYLES: Final = {  # in order of painting
    "other": Style("faint", 1),
    "upper": Style("upper", 1.8, (8, 4)),
    "deleted": Style("deleted", 1.8, (3, 4)),
    "inserted": Style("inserted", 1.8),
    "waiting": Style("waiting", 2.4, (0.5, 5)),
    "tree": Style("ink", 2.8),
}
_BADGES: Final = {
    "deleted": [(-2.6 - 2.6j, 2.6 + 2.6j), (-2.6 + 2.6j, 2.6 - 2.6j)],
    "inserted": [(-3.5 + 0j, 3.5 + 0j), (-3.5j, 3.5j)],
    "waiting": [(-1.7 - 3j, -1.7 + 3j), (1.7 - 3j, 1.7 + 3j)],
}
_BUSY: Final = 60  # edges, past which all but the tree and the frame's own are toned down


def draw_edges(edges: Sequence[Edge], directed: bool) -> tuple[list[Shape], list[Shape]]:
    """The lines, and apart from them the arrowheads and badges, which must cover the UP lists."""
    busy, few = len(edges) > _BUSY, sum(edge.focus for edge in edges) <= 4
    lines: list[Shape] = []
    tips: list[Shape] = []
    for edge in sorted(edges, key=lambda e: (e.focus and few, list(STYLES).index(_kind(e)))):
        strong = edge.focus and few
        opacity = 1 if strong else _opacity(edge, busy)
        if not opacity:
            continue
        colour, _, dash = STYLES[edge.mark or edge.role]
        width = STYLES[_kind(edge)].width * (0.62 if busy and not strong else 1)
        path = edge.path
        if edge.focus:
            lines.append(Line(path, "glow", 10 if few else 4, opacity=0.8 if few else 0.35))
        if directed:
            size = (5 if busy else 7) + 1.3 * width
            tips.append(Polygon(_arrowhead(path, size), colour, opacity))
            path = head(path, length(path) - 0.7 * size)  # a thick line would blunt the tip
        lines.append(Line(path, colour, width, dash, opacity))
        if edge.mark and (strong or not busy or edge.mark == "waiting"):
            tips += _badge(head(edge.path, length(edge.path) / 2)[-1], edge.mark, opacity)
    return lines, tips


def _kind(edge: Edge) -> str:
    return edge.role if edge.role == "tree" else edge.mark or edge.role


def _opacity(edge: Edge, busy: bool) -> float:
    if edge.role == "tree" or edge.mark == "waiting":
        return 1
    if edge.mark == "deleted" and edge.handled and not edge.focus:
        return 0 if busy else 0.45
    return 1 if not busy else 0.5 if edge.role == "upper" else 0.3


def _arrowhead(path: Sequence[complex], size: float) -> list[complex]:
    tip = path[-1]
    angle = cmath.phase(head(path[::-1], size)[-1] - tip)
    return [tip, tip + cmath.rect(size, angle + 0.42), tip + cmath.rect(size, angle - 0.42)]


def _badge(at: complex, mark: str, opacity: float) -> Iterator[Shape]:
    yield Box(at, 7 + 7j, 7, "paper")
    yield Box(at, 7 + 7j, 7, None, mark, 1.5, opacity=opacity)
    for a, b in _BADGES[mark]:
        yield Line([at + a, at + b], mark, 1.5, opacity=opacity)
