"""From a sketch to a scenario: direction, duplicates, positions and the source."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Final

from dynbfs.formats.reading.choices import STATED, Guess, Notes, PreviewRow
from dynbfs.formats.reading.history import settle_history
from dynbfs.formats.reading.names import name_vertices
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.reading.source import settle_source
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.stream import Window, cut

DIRECTIONS: Final = {True: "directed", False: "undirected"}
_DRAWING_SIZE: Final = 600


@dataclass(frozen=True, kw_only=True)
class Reading:
    """A scenario, and how its file was read."""

    scenario: Scenario
    guesses: tuple[Guess, ...]
    remarks: tuple[str, ...]  # what the user should check
    preview: tuple[PreviewRow, ...]  # a table's first rows, or else the first edges
    duplicates: int = 0  # edges dropped
    self_loops: int = 0
    timed: bool = False  # the file has times, so it can be read as a stream
    has_intervals: bool = False  # it says when edges end, which only a stream can show


def assemble(sketch: Sketch, notes: Notes) -> Reading:
    if not sketch.lines:
        raise InputError("there are no vertices and no edges")
    names = name_vertices(sketch, notes)
    directed = settle_direction(sketch, notes)
    edges, duplicates, self_loops = _distinct_edges(sketch, names, directed)
    ever, real = edges, tuple(Update(sign, names[u], names[v]) for sign, u, v in sketch.real)
    if sketch.is_log:
        part = cut(settle_history(sketch, names, directed, notes).events, Window(), directed)
        if part.capped:
            limit = LIMITS["updates"]
            raise InputError(f"more than {limit:,} updates; read a range of it as a stream")
        edges, real, duplicates = part.edges, part.real, 0
    vertices = tuple(dict.fromkeys(names.values()))
    stated = None if sketch.source is None else names[sketch.source]
    scenario = Scenario(
        source=settle_source(vertices, ever, directed, notes, stated),
        vertices=vertices,
        edges=edges,
        predicted=sketch.predicted,
        real=real,
        directed=directed,
        positions=_in_view({names[key]: point for key, point in sketch.positions.items()}),
    )
    return Reading(
        scenario=scenario,
        guesses=notes.guesses,
        remarks=(*notes.remarks, *notes.unused()),
        preview=notes.preview,
        duplicates=duplicates,
        self_loops=self_loops,
        timed=sketch.timed,
        has_intervals=sketch.has_intervals,
    )


def settle_direction(sketch: Sketch, notes: Notes) -> bool:
    kinds = {both_ways for _, _, both_ways in sketch.edges}
    if kinds == {True, False}:
        guess, why = True, "the file mixes both kinds; an undirected edge becomes two arcs"
    elif sketch.directed:
        guess, why = sketch.directed
    else:
        guess, why = kinds != {True}, STATED
    return notes.settle("directed", guess, DIRECTIONS, why)


def _distinct_edges(
    sketch: Sketch, names: Mapping[str, str], directed: bool
) -> tuple[tuple[tuple[str, str], ...], int, int]:
    """The edges in the file's order, and the numbers of duplicates and self-loops dropped."""
    edges: dict[tuple[str, str], None] = {}
    duplicates = self_loops = 0
    for tail, head, both_ways in sketch.edges:
        u, v, before = names[tail], names[head], len(edges)
        if u == v:
            self_loops += 1
            continue
        if directed or (v, u) not in edges:
            edges[u, v] = None
        if directed and both_ways:
            edges[v, u] = None
        duplicates += len(edges) == before
    return tuple(edges), duplicates, self_loops


def _in_view(positions: dict[str, tuple[float, float]]) -> dict[str, tuple[float, float]]:
    """The drawing, scaled if its unit is far from a pixel. One without extent is no drawing."""
    if not positions:
        return {}
    xs, ys = zip(*positions.values(), strict=True)
    left, top = min(xs), min(ys)
    size = max(max(xs) - left, max(ys) - top)
    if (size >= 100 or len(positions) == 1) and max(map(abs, xs + ys)) <= 100_000:
        return positions
    if not 1e-9 < size < 1e18:
        return {}
    scale = _DRAWING_SIZE / size
    return {
        name: (round((x - left) * scale, 1), round((y - top) * scale, 1))
        for name, (x, y) in positions.items()
    }
