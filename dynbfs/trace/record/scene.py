"""What is on stage while a run is recorded: the tree, its ghosts, the edges and the queues."""

from collections.abc import Iterable, Sequence
from itertools import count

from dynbfs.engine import events as ev
from dynbfs.engine.repairs.cursors import InLists
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.frame_log import Caption, FrameLog, finite


class Scene:
    """Fills the tables of a log. `docs/architecture.md` lists them."""

    def __init__(self, case: NumberedCase, in_lists: InLists | None) -> None:
        self.case = case
        self.log = FrameLog()
        self.step = 0
        self.base = 0  # the snapshot last on stage
        self.origin: Sequence[VertexState] = ()  # the tree that the repair starts from
        self.in_lists = in_lists  # set where cursors stand in for UP lists
        self._order = count()

    def cut(self, caption: Caption) -> None:
        self.log.cut(self.step, caption)

    def show_snapshot(self, k: int, states: Sequence[VertexState]) -> tuple[int, ...]:
        """Return the vertices that move or change parent."""
        self.base = k
        self.log.set("status", "snapshot", k)
        return self.show(states, self.case.graph("predicted", k), "snapshot")

    def show(
        self, states: Sequence[VertexState], edges: frozenset[int], showing: str
    ) -> tuple[int, ...]:
        """Show a whole tree on a whole graph, with no trace of a repair."""
        self.log.clear("mark", "was", "unreached", "wrong")
        for edge in self.log.tables["edge"].keys() ^ edges:
            self.log.set("edge", edge, 1 if edge in edges else None)
        self.log.set("status", "showing", showing)
        self.origin = states
        moved = tuple(v for v, s in enumerate(states) if s[:2] != self.log.state(v)[:2])
        for v, state in enumerate(states):
            self._set_state(v, state)
        return moved

    def states(self) -> list[VertexState]:
        return [self.log.state(v) for v in range(self.case.n)]

    def move(self, v: int, state: VertexState) -> None:
        """Change a vertex, and leave a ghost while it is off the level on which it started."""
        self._set_state(v, state)
        home = self.origin[v].level
        self.log.set("was", v, None if state.level == home else -1 if home == INF else home)

    def mark(self, edges: Iterable[int], mark: str) -> None:
        for edge in edges:
            self.log.set("mark", edge, mark)

    def finish_marks(self) -> None:
        """Count every edge of the batch as handled."""
        self.log.clear("waiting")
        for edge, mark in list(self.log.tables["mark"].items()):
            self.log.set("mark", edge, "deleted" if "delete" in mark else "inserted")

    def queued(self, queue: str, level: int) -> list[int]:
        entries = self.log.tables[queue].items()
        return [v for _, v in sorted((n, v) for v, own in entries for at, n in own if at == level)]

    def save(self, v: int, state: VertexState) -> None:
        """Put v into the journal."""
        self.log.set("journal", v, (next(self._order), finite(state.level), *state[1:]))

    def apply(self, change: ev.Change) -> None:
        match change:
            case ev.Changed(v, state):
                if v not in self.log.tables["journal"]:
                    self.save(v, self.log.state(v))
                self.move(v, state)
            case ev.Enqueued(queue, v, level):
                own = self.log.tables[queue].get(v, ())
                self.log.set(queue, v, (*own, (level, next(self._order))))
            case ev.Dequeued(queue, v, level):
                kept = tuple(entry for entry in self.log.tables[queue][v] if entry[0] != level)
                self.log.set(queue, v, kept or None)
            case ev.Spent(work):
                self.log.set("status", "work", work)

    def begin(self, step: int) -> None:
        self.step = step
        self._order = count()
        for key in ("work", "refused"):
            self.log.set("status", key, None)

    def _set_state(self, v: int, state: VertexState) -> None:
        orphaned = state.parent is None and state.level == self.log.state(v).level
        if self.in_lists and not orphaned:  # an orphan's cursor stays on the parent that it lost
            self.log.set("cursor", v, self.in_lists.cursor(v, state.parent) or None)
        self.log.set("level", v, finite(state.level))
        self.log.set("parent", v, state.parent)
        self.log.set("up", v, state.up or None)
