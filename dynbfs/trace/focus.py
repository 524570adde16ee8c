"""The layout of a graph too large to show whole.

The frames are cut into scenes. Each shows the vertices that it is about and their neighbours, on
the levels that those stand on. The others have no spot.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain, groupby, islice
from typing import Any

from dynbfs.engine.graph import Edge
from dynbfs.trace.layout import Grid, columns_that_fit
from dynbfs.trace.record.frame_log import Frame
from dynbfs.trace.seating import UNREACHABLE, Move, Seating

LARGE = 120
"""The most vertices that are shown together."""
_SUBJECTS = 24  # the most vertices that one scene is about
_CAST = 50  # with their neighbours


def lay_out_in_part(
    reels: Sequence[Sequence[Frame]], edges: Sequence[Edge], source: int, label: int
) -> Grid:
    """As `lay_out`, but each scene's first frame also sets its own bands, in the table `status`."""
    neighbours = defaultdict(list)
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    columns = columns_that_fit(label)
    for frames in reels:
        stage = _Stage(neighbours, columns)
        for scene, subjects in _scenes(frames, edges):
            stage.set(scene, subjects or [source])
    return Grid(columns, [(0, 2)], {})


def _scenes(
    frames: Sequence[Frame], edges: Sequence[Edge]
) -> Iterator[tuple[list[Frame], list[int]]]:
    """Each update, cut wherever it would be about too many vertices."""
    for _, group in groupby(frames, key=lambda frame: frame.step):
        scene: list[Frame] = []
        subjects: dict[int, None] = {}
        for frame in group:
            ends = (v for edge in frame.caption.edges[:4] for v in edges[edge])
            own = dict.fromkeys(chain(frame.caption.vertices[: _SUBJECTS // 2], ends))
            if len(subjects | own) > _SUBJECTS:
                yield scene, list(subjects)
                scene, subjects = [], {}
            scene.append(frame)
            subjects |= own
        yield scene, list(subjects)


class _Stage:
    def __init__(self, neighbours: Mapping[int, list[int]], columns: int) -> None:
        self.neighbours = neighbours
        self.columns = columns
        self.tables: dict[str, dict[int, Any]] = {"level": {}, "was": {}, "parent": {}}
        self.last: Seating | None = None

    def set(self, scene: Sequence[Frame], subjects: Sequence[int]) -> None:
        self._read(scene[0])
        cast = self._cast(subjects)
        moves = [[self._move(v) for v in cast]]
        home = self._homes(moves[0])
        moves += [[self._move(v) for v in self._read(frame) if v in cast] for frame in scene[1:]]
        standing = {(v, band) for step in moves for v, *bands in step for band in bands}
        visitors = Counter(band for _, band in standing if band is not None)
        order = sorted(visitors, key=lambda band: (band == UNREACHABLE, band))
        rows = {band: -(-visitors[band] // self.columns) for band in order}
        seating = Seating(rows, self.columns, home)
        if self.last:
            for table, spots in (("spot", self.last.spot), ("ghost", self.last.ghost)):
                scene[0].changes.extend((table, v, None) for v in spots)
        for frame, step in zip(scene, moves, strict=True):
            frame.changes.extend(seating.seat(step))
        scene[0].changes.append(("status", "bands", list(rows.items())))
        scene[0].changes[:] = {(t, key): (t, key, new) for t, key, new in scene[0].changes}.values()
        self.last = seating

    def _read(self, frame: Frame) -> list[int]:
        """Follow a frame, and return the vertices whose band or ghost it changes."""
        moved: dict[int, None] = {}
        for table, v, value in frame.changes:
            if table in self.tables:
                self.tables[table][int(v)] = value
                if table != "parent":
                    moved[int(v)] = None
        return list(moved)

    def _move(self, v: int) -> Move:
        level = self.tables["level"].get(v)
        return Move(v, UNREACHABLE if level is None else level, self.tables["was"].get(v))

    def _cast(self, subjects: Sequence[int]) -> dict[int, None]:
        """The subjects, their parents, and then their neighbours in turn."""
        parents = (p for v in subjects if (p := self.tables["parent"].get(v)) is not None)
        near = (w for i in range(_CAST) for v in subjects for w in self.neighbours[v][i : i + 1])
        return dict.fromkeys(islice(dict.fromkeys(chain(subjects, parents, near)), _CAST))

    def _homes(self, moves: Sequence[Move]) -> dict[int, float]:
        """A vertex stands near a neighbour that is already placed; the rest spread out."""
        home: dict[int, float] = {}
        ordered = sorted(moves, key=lambda move: (move.band == UNREACHABLE, move.band))
        fresh = 0
        for v, _, _ in ordered:
            beside = [
                w for w in (self.tables["parent"].get(v), *self.neighbours[v][:_CAST]) if w in home
            ]
            if beside:
                home[v] = home[beside[0]]
            else:
                home[v] = (0.5 + 0.382 * fresh) % 1 * (self.columns - 1)  # the golden section
                fresh += 1
        return home
