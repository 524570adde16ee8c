"""What is on stage while a run is filmed: the tree, its ghosts, the edges and the queues."""

from collections.abc import Iterable, Sequence
from itertools import count

from dynbfs.engine import events as ev
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.case import NumberedCase
from dynbfs.trace.reel import Caption, Reel, finite


class Scene:
    """Fills the tables of a reel. `docs/architecture.md` lists them."""

    def __init__(self, case: NumberedCase) -> None:
        self.case = case
        self.reel = Reel()
        self.step = 0
        self.base = 0  # the snapshot on stage
        self.snapshot: Sequence[VertexState] = ()
        self._order = count()

    def cut(self, caption: Caption) -> None:
        self.reel.cut(self.step, caption)

    def show_snapshot(self, k: int, states: Sequence[VertexState]) -> tuple[int, ...]:
        """Return the vertices that move or change parent."""
        self.base, self.snapshot = k, states
        self.reel.set("status", "snapshot", k)
        return self.show(states, self.case.graph("predicted", k), "snapshot")

    def show(
        self, states: Sequence[VertexState], edges: frozenset[int], showing: str
    ) -> tuple[int, ...]:
        """Show a whole tree on a whole graph, with no trace of a repair."""
        self.reel.clear("mark", "was", "unreached")
        for edge in self.reel.tables["edge"].keys() ^ edges:
            self.reel.set("edge", edge, 1 if edge in edges else None)
        self.reel.set("status", "showing", showing)
        return self.reel.set_states(states)

    def move(self, v: int, state: VertexState) -> None:
        """Change a vertex, and leave a ghost while it is off its level in the snapshot."""
        self.reel.set_state(v, state)
        home = self.snapshot[v].level
        self.reel.set("was", v, None if state.level == home else -1 if home == INF else home)

    def mark(self, edges: Iterable[int], mark: str) -> None:
        for edge in edges:
            self.reel.set("mark", edge, mark)

    def finish_marks(self) -> None:
        """Count every edge of the batch as handled."""
        for edge, mark in list(self.reel.tables["mark"].items()):
            self.reel.set("mark", edge, "deleted" if "delete" in mark else "inserted")

    def queued(self, queue: str, level: int) -> list[int]:
        entries = self.reel.tables[queue]
        return sorted((v for v in entries if entries[v][0] == level), key=entries.__getitem__)

    def apply(self, change: ev.Change) -> None:
        match change:
            case ev.Changed(v, state):
                if v not in self.reel.tables["journal"]:
                    level, parent, up = self.reel.state(v)
                    self.reel.set("journal", v, (next(self._order), finite(level), parent, up))
                self.move(v, state)
            case ev.Enqueued(queue, v, level):
                self.reel.set(queue, v, (level, next(self._order)))
            case ev.Dequeued(queue, v):
                self.reel.set(queue, v, None)
            case ev.Spent(work):
                self.reel.set("status", "work", work)

    def begin(self, step: int) -> None:
        self.step = step
        self._order = count()
        for key in ("work", "refused"):
            self.reel.set("status", key, None)
