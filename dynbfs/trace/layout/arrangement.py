"""What the two layouts, on levels and as drawn, have in common."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Sequence

from dynbfs.trace.layout.folding import Span, choose_rows
from dynbfs.trace.layout.plan import Plan
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.schema import UNREACHABLE, Route, State


class Arrangement(ABC):
    """Where the nodes of one frame are. A vertex is its own node; ghosts and pills come after."""

    shows_levels: bool  # whether a vertex stands on its level's band

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.rows: list[Span] = []
        self.places: dict[int, complex] = {}
        self.reach: dict[int, float] = {}
        self.texts: dict[int, str] = {}
        self.pills: dict[int, int] = {}  # by row
        self.ties: dict[int, int] = {}  # by lower node: tree edges of which one end is a pill
        self.size = 0j
        self._members: defaultdict[int, set[int]] = defaultdict(set)  # by level
        self._members[UNREACHABLE] = set(range(plan.n))
        self._sizes = [0] * (2 * plan.n + 2)  # of the finite levels, to be summed quickly

    @abstractmethod
    def follow(self, frame: Frame, state: State, named: Sequence[int]) -> bool:
        """Go on to the next frame, and return whether anything has moved."""

    @abstractmethod
    def route(self, tail: int, head: int, in_tree: bool) -> Route: ...

    def row_of(self, level: int) -> int:
        return next(row for row, (first, last) in enumerate(self.rows) if first <= level <= last)

    def _rows_for(self, frame: Frame, state: State, named: Sequence[int]) -> list[Span]:
        """Of the rows in use and those planned for the update, the first that suit the frame."""
        update = self.plan.of(frame)
        needed = [state.level.get(v, UNREACHABLE) for v in named]
        needed += [] if frame.caption.level is None else [frame.caption.level]
        needed += [state.was[v] for v in named[:1] if v in state.wrong and v in state.was]
        needed = [level for level in needed if level <= update.extent.depth]
        current = [self.rows] * is_mid_repair(frame)
        for rows in (*filter(None, current), update.rows):
            if all((level, level) in rows for level in needed):
                return rows
        ends = (state.level.get(v, 0) for edge in state.mark for v in self.plan.edges[edge])
        return choose_rows(update.extent, needed, dict.fromkeys(ends))

    def _track_levels(self, state: State) -> None:
        for v, old in state.level.before.items():
            self._members[UNREACHABLE if old is None else old].remove(v)
            self._members[state.level.get(v, UNREACHABLE)].add(v)
            for level, change in ((old, -1), (state.level.get(v), 1)):
                if level is not None:
                    self._sizes[level] += change

    def _size_of(self, first: int, last: int) -> int:
        return len(self._members[first]) if first == last else sum(self._sizes[first : last + 1])


def is_mid_repair(frame: Frame) -> bool:
    caption = frame.caption
    return caption.phase in ("batch", "sweep", "rebuild") or caption.kind == "restored"
