"""What is settled before any frame is laid out. The two sides of a comparison share one plan."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Final

from dynbfs.engine.graph import Edge
from dynbfs.trace.layout.folding import WIDEST, Extent, Span, choose_rows
from dynbfs.trace.layout.names import shortened, text_width
from dynbfs.trace.layout.styles import RADIUS, STYLES
from dynbfs.trace.record.recording import Recording
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.schema import UNREACHABLE, Caption, State

_LAPTOP: Final = 1020  # the width that a laptop has for the tree, when it is at its smallest
_GAP: Final = 12  # between the vertices of a row
_PADDING: Final = 6  # on each side of a name
_STEADY: Final = 6  # rows: a run that never needs more has them all throughout


@dataclass
class UpdatePlan:
    extent: Extent = field(default_factory=lambda: Extent(0, False))
    subjects: dict[int, None] = field(default_factory=dict)  # the vertices that it names
    levels: dict[int, None] = field(default_factory=dict)  # where it meets them
    touched: set[int] = field(default_factory=set)  # the vertices that its repair looks at

    @cached_property
    def rows(self) -> list[Span]:
        return choose_rows(self.extent, (), self.levels)


class Plan:
    def __init__(self, recordings: Sequence[Recording]) -> None:
        names, case = recordings[0].scenario.vertices, recordings[0].case
        self.n, self.edges, self.directed = case.n, case.edges, case.directed
        self.updates: dict[tuple[int, int], UpdatePlan] = defaultdict(UpdatePlan)
        self.rank = _preorder(recordings[0].run[0], case.n)  # the order of siblings
        self.layouts: dict[object, dict[int, float]] = {}  # so that a tree comes back as it was
        tracks = [it.run for it in recordings]
        tracks += [snapshots.frames for it in recordings for snapshots in it.snapshots]
        peak = max(map(self._survey, tracks))
        depth, lost = map(max, zip(*(it.extent for it in self.updates.values()), strict=True))
        if depth + 1 + lost <= _STEADY:
            for update in self.updates.values():
                update.extent = Extent(depth, bool(lost))

        slots = max(2, min(peak, WIDEST))
        self.labels = shortened(names, max(44, min(100, _LAPTOP / slots - _GAP - 2 * _PADDING)))
        self.reach = [reach_of(label) for label in self.labels]
        vertex = 2 * max(self.reach)
        longest = max(self.labels, key=text_width)
        tag = text_width(f"UP {{{longest}, {longest}}}", STYLES.tag_font) + 12
        self.tagged = slots * (vertex + tag) <= 0.7 * _LAPTOP  # whether every vertex shows its list
        self.gap = tag if self.tagged else _GAP
        self.width = slots * (vertex + self.gap) + self.gap

    def of(self, frame: Frame) -> UpdatePlan:
        return self.updates[frame.track, frame.step]

    def _survey(self, frames: Sequence[Frame]) -> int:
        """Add to the plan of each update, and return the most that any level ever holds."""
        state, peak = State(), 0
        held = Counter({UNREACHABLE: self.n})  # vertices and ghosts
        for _, group in groupby(frames, key=lambda frame: frame.step):
            levels: set[int] = set()
            for frame in group:
                state.apply(frame.changes)
                update = self.of(frame)
                gained = [state.level.get(v, UNREACHABLE) for v in state.level.before]
                gained += [state.was[v] for v in state.was.before if v in state.was]
                held.update(gained)
                held.subtract(
                    UNREACHABLE if at is None else at for at in state.level.before.values()
                )
                held.subtract(at for at in state.was.before.values() if at is not None)
                gained = gained if levels else list(+held)
                levels.update(gained)
                peak = max([peak, *(held[level] for level in gained)])
                if frame.caption.phase != "rebuild":
                    own = dict.fromkeys(named(frame.caption, self.edges))
                    update.subjects |= own
                    update.levels |= dict.fromkeys(state.level.get(v, UNREACHABLE) for v in own)
                if frame.caption.phase in ("batch", "sweep"):
                    ends = (v for edge in frame.caption.edges for v in self.edges[edge])
                    update.touched.update(frame.caption.vertices, ends)
            depth, lost = update.extent
            update.extent = Extent(max(depth, *levels), lost or UNREACHABLE in levels)
        return peak


def _preorder(frame: Frame, n: int) -> list[int]:
    """Each vertex's place in a walk around the frame's tree. Unreachable ones come last."""
    state, children = State(), defaultdict(list)
    state.apply(frame.changes)
    for v in reversed(range(n)):
        children[state.parent.get(v)].append(v)
    rank, stack = [n] * n, sorted(children[None], key=state.level.__contains__)
    for place in range(n):
        if stack:
            rank[v := stack.pop()] = place
            stack += children[v]
    return rank


@lru_cache(maxsize=4096)
def reach_of(text: str) -> float:
    return max(RADIUS, round(text_width(text) / 2 + _PADDING))


def named(caption: Caption, edges: Sequence[Edge]) -> list[int]:
    """The vertices that a frame must show, the main one first."""
    ends = (v for edge in caption.edges[:3] for v in edges[edge])
    told = map(int, re.findall(r"@(\d+)", caption.text))
    return list(dict.fromkeys([*caption.vertices[:1], *ends, *told]))
