"""Where everything is in one frame, or on the way to it."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from dynbfs.export.geometry import Drawn, Geometry
from dynbfs.export.moments import Moment
from dynbfs.export.routes import Occupant, Router


class Edge(NamedTuple):
    path: list[complex]
    role: str  # tree, upper or other
    mark: str = ""  # deleted, inserted or waiting
    handled: bool = False  # whether the repair has dealt with the mark
    focus: bool = False
    ends: tuple[int, int] = (0, 0)


@dataclass(frozen=True)
class Picture:
    moment: Moment
    geometry: Geometry
    vertices: dict[int, complex]
    ghosts: dict[int, complex]
    router: Router
    edges: list[Edge]


def picture_of(moment: Moment, geometry: Geometry, previous: Picture | None = None) -> Picture:
    """If nothing has moved since `previous`, its routes still hold."""
    vertices, ghosts = geometry.points(moment, "spot"), geometry.points(moment, "ghost")
    if previous and (previous.vertices, previous.ghosts) == (vertices, ghosts):
        router = previous.router
    else:
        router = Router(geometry, map(Occupant._make, [*vertices.items(), *ghosts.items()]))
    ids = visible_edges(moment)
    arcs = {tuple(moment.trace["edges"][edge]) for edge in ids}
    edges = [_edge(moment, edge, vertices, router, arcs) for edge in ids]
    return Picture(moment, geometry, vertices, ghosts, router, edges)


def visible_edges(moment: Moment) -> list[int]:
    tables, ends = moment.tables, moment.trace["edges"]
    ids = sorted({*tables["edge"], *tables["mark"]})
    return [edge for edge in ids if all(v in tables["spot"] for v in ends[edge])]


def gliding(start: Picture, goal: Picture, part: float) -> Picture:
    """`goal`, with its vertices only `part` of the way there. Edges follow their ends."""
    left = 1 - part * part * (3 - 2 * part)
    lag = {v: (start.vertices.get(v, at) - at) * left for v, at in goal.vertices.items()}

    def following(edge: Edge) -> Edge:
        tail, head = (lag[v] for v in edge.ends)
        last = len(edge.path) - 1
        path = [point + tail + (head - tail) * i / last for i, point in enumerate(edge.path)]
        return edge._replace(path=path)

    vertices = {v: at + lag[v] for v, at in goal.vertices.items()}
    return replace(goal, vertices=vertices, edges=list(map(following, goal.edges)))


def _edge(
    moment: Moment, edge: int, at: dict[int, complex], router: Router, arcs: set[tuple[int, ...]]
) -> Edge:
    trace, tables = moment.trace, moment.tables
    tail, head = trace["edges"][edge]
    if not trace["directed"] and at[tail].imag > at[head].imag:
        tail, head = head, tail
    if isinstance(router.geometry, Drawn):
        curved = trace["directed"] and (head, tail) in arcs
    else:
        curved = tables["level"].get(tail, math.inf) >= tables["level"].get(head, math.inf)
    path = router.route(Occupant(tail, at[tail]), Occupant(head, at[head]), curved)
    ways = [(tail, head)] if trace["directed"] else [(tail, head), (head, tail)]
    is_tree = any(tables["parent"].get(v) == u for u, v in ways)
    is_upper = any(u in tables["up"].get(v, ()) for u, v in ways)
    state = tables["mark"].get(edge, "")
    mark = "deleted" if "delete" in state else "inserted" if "insert" in state else ""
    return Edge(
        path,
        "tree" if is_tree else "upper" if is_upper else "other",
        "waiting" if edge in tables["waiting"] else mark,
        state == mark,
        edge in moment.caption["edges"],
        (tail, head),
    )
