"""Where each vertex stands in each frame."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, TypeAlias

from dynbfs.engine.graph import Edge
from dynbfs.trace.columns import SMALL, tree_order, untangle
from dynbfs.trace.record.frame_log import Frame
from dynbfs.trace.seating import UNREACHABLE, Move, Seating, Spot

Bands: TypeAlias = list[tuple[int, int]]
"""(band, rows), from the top."""

_STAGE = (680, 400)  # the room for the tree on a laptop, in pixels
_ROW_HEIGHT = 42
_FOLLOWED = 0.85  # the player scrolls a deep tree rather than shrink it past this
_MOST_TREES = 8


class Grid(NamedTuple):
    columns: int
    bands: Bands
    crowded: dict[int, Bands]
    """Where all the bands would not fit: by real update, those that it uses."""


def lay_out(reels: Sequence[Sequence[Frame]], n: int, edges: Sequence[Edge], label: int) -> Grid:
    """Add changes to the tables `spot` and `ghost` to every frame. The first log is the run.

    `label` is the length of the longest name shown.
    """
    moves = [list(_moves(frames, n)) for frames in reels]
    survey = _Survey(n)
    for frames, steps in zip(reels, moves, strict=True):
        survey.add(frames, steps)
    columns = _columns(survey, label, n)
    rows = dict(_bands(_rows(survey.peaks, columns)))
    trees = [[len(rows) - 1 if b == UNREACHABLE else b for b in tree] for tree in survey.trees]
    parent = {int(v): p for table, v, p in reels[0][0].changes if table == "parent"}
    home = tree_order(trees[0], parent, columns)
    if max(rows.values()) == 1:
        home = untangle(home, columns, edges, trees, survey.meetings)
        columns = max(math.ceil(max(home)) + 1, *survey.peaks.values())
    for frames, steps in zip(reels, moves, strict=True):
        seating = Seating(rows, columns, home)
        for frame, step in zip(frames, steps, strict=True):
            frame.changes.extend(seating.seat(step))
    fits = sum(rows.values()) * _ROW_HEIGHT <= _STAGE[1]
    return Grid(columns, list(rows.items()), {} if fits else _bands_by_update(reels[0]))


def columns_that_fit(label: int) -> int:
    return _STAGE[0] // (_cell(label) + 12)


def _cell(label: int) -> int:
    """The least width of a column."""
    return max(40, 22 + 7 * label)


def _rows(occupants: Counter[int], columns: int) -> Counter[int]:
    return Counter({band: math.ceil(count / columns) for band, count in occupants.items()})


def _bands(rows: Counter[int]) -> Bands:
    """Every band down to the deepest in use, and then ∞ if it is."""
    finite = [(band, max(1, rows[band])) for band in range(max(+rows) + 1)]
    return finite + [(UNREACHABLE, rows[UNREACHABLE])] * (rows[UNREACHABLE] > 0)


def _bands_by_update(frames: Sequence[Frame]) -> dict[int, Bands]:
    spots: dict[int | str, Spot] = {}
    found = {}
    for step, group in groupby(frames, key=lambda frame: frame.step):
        rows: Counter[int] = Counter()
        for index, frame in enumerate(group):
            moved = {v: spot for table, v, spot in frame.changes if table == "spot"}
            spots.update(moved)
            for band, row, _ in (moved if index else spots).values():
                rows[band] = max(rows[band], row + 1)
        found[step] = _bands(rows)
    return found


def _moves(frames: Sequence[Frame], n: int) -> Iterator[list[Move]]:
    """Per frame, the vertices whose band or ghost changes. In the first, all of them."""
    tables: dict[str, list[int | None]] = {"level": [None] * n, "was": [None] * n}
    level, was = tables.values()
    touched = dict.fromkeys(range(n))
    for frame in frames:
        for table, v, value in frame.changes:
            if table in tables:
                tables[table][int(v)] = value
                touched[int(v)] = None
        yield [Move(v, UNREACHABLE if (at := level[v]) is None else at, was[v]) for v in touched]
        touched = {}


class _Survey:
    """What the reels ask of the layout."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.peaks: Counter[int] = Counter()  # the most occupants of each band
        self.step_peaks: list[Counter[int]] = []  # the same within each step
        self.meetings: set[tuple[int, int]] = set()  # in a small graph, who ever shares a band
        self.trees: dict[tuple[int, ...], None] = {}  # typical assignments of bands

    def add(self, frames: Sequence[Frame], moves: Sequence[list[Move]]) -> None:
        held: dict[int, set[int]] = {}  # per vertex, the bands where it or its ghost stands
        band = [0] * self.n
        now: Counter[int] = Counter()
        for _, group in groupby(zip(frames, moves, strict=True), key=lambda pair: pair[0].step):
            peaks = now.copy()
            for frame, step in group:
                for v, at, ghost in step:
                    now.subtract(held.get(v, ()))
                    band[v], held[v] = at, {at} if ghost is None else {at, ghost}
                    now.update(held[v])
                for v, at, _ in step:
                    peaks[at] = max(peaks[at], now[at])
                    if self.n <= SMALL:
                        met = (w for w in held if w != v and at in held[w])
                        self.meetings.update((min(v, w), max(v, w)) for w in met)
                typical = not self.trees or frame.caption.phase == "answer"
                if typical and len(self.trees) < _MOST_TREES:
                    self.trees[tuple(band)] = None
            self.peaks |= peaks
            self.step_peaks.append(peaks)


def _columns(survey: _Survey, label: int, n: int) -> int:
    """The number of columns that lets the vertices be largest, and then gives them most room."""
    cell = _cell(label)
    typical = survey.step_peaks[:: 1 + len(survey.step_peaks) // 20]

    def scale(columns: int, peaks: Counter[int]) -> float:
        rows = sum(count for _, count in _bands(_rows(peaks, columns)))
        tall = max(_FOLLOWED, _STAGE[1] / (rows * _ROW_HEIGHT))
        return min(1, _STAGE[0] / (columns * cell), tall) - rows / 1000

    widest = max(survey.peaks.values())
    candidates = range(min(widest, 200), 0, -1)
    best = max(candidates, key=lambda columns: sum(scale(columns, p) for p in typical))
    roomy = min(n, widest + 3, _STAGE[0] // max(90, cell)) if best == widest else 0
    return max(best, roomy)
