"""Vertices and ghosts, as the player paints them."""

from collections.abc import Iterator

from dynbfs.export.geometry import Geometry
from dynbfs.export.lettering import label, measure, text
from dynbfs.export.picture import Picture
from dynbfs.export.shapes import Box, Run, Shape


def draw_vertices(picture: Picture) -> Iterator[Shape]:
    geometry = picture.geometry
    trace, tables = picture.moment.trace, picture.moment.tables
    for v, at in picture.vertices.items():
        queue = "left" if v in tables["L"] else "right" if v in tables["R"] else None
        lost = v not in tables["level"] or v in tables["unreached"]
        stroke = queue or ("faint" if lost else "ink")
        yield _outline(geometry, v, at)._replace(
            fill=f"{queue}-wash" if queue else "wash" if lost else "paper",
            stroke=stroke,
            width=2.4 if queue else 1.7 if geometry.roomy else 1.2,
        )
        if v == trace["source"]:
            yield _outline(geometry, v, at, 3)._replace(stroke=stroke, width=1.2)
        if v in tables["wrong"]:
            yield _outline(geometry, v, at, 6)._replace(stroke="deleted", width=4)
        yield text(at, [Run(label(trace, v), "muted" if lost else "ink", True)], geometry.font, 0.5)


def draw_glows(picture: Picture) -> Iterator[Shape]:
    """Around the vertices that the frame is about. Arrowheads must cover these."""
    margin = 7 if picture.geometry.roomy else 4.5
    for v in filter(picture.vertices.__contains__, picture.moment.caption["vertices"]):
        yield _outline(picture.geometry, v, picture.vertices[v], margin)._replace(fill="glow")


def draw_ghosts(picture: Picture) -> Iterator[Shape]:
    geometry, trace = picture.geometry, picture.moment.trace
    for v, at in picture.ghosts.items():
        yield _outline(geometry, v, at)._replace(stroke="faint", width=1.2, dash=(3, 3))
        yield text(at, [Run(label(trace, v), "faint", True)], geometry.font, 0.5)


def draw_levels(picture: Picture) -> Iterator[Shape]:
    """Without bands, each vertex wears its level."""
    geometry, levels = picture.geometry, picture.moment.tables["level"]
    for v, at in picture.vertices.items():
        corner = at + complex(geometry.reach[v], -geometry.radius)
        yield from level_tag(corner, str(levels.get(v, "∞")))


def level_tag(at: complex, level: str) -> list[Shape]:
    runs = [Run(level, "paper", True)]
    return [Box(at, measure(runs, 11) / 2 + 4 + 7j, 4, "muted"), text(at, runs, 11, 0.5)]


def _outline(geometry: Geometry, v: int, at: complex, margin: float = 0) -> Box:
    radius = geometry.radius + margin
    return Box(at, complex(geometry.reach[v] + margin, radius), radius)
