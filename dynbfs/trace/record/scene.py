"""What is on stage while a run is recorded, and the frames made of it so far."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import count
from math import inf
from typing import NamedTuple

from dynbfs.engine import events as ev
from dynbfs.engine.repairs.cursors import InLists
from dynbfs.engine.tree import INF, VertexState
from dynbfs.scenario.errors import InputError
from dynbfs.trace.narrate.update import Showing, subject
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.schema import UNREACHABLE, Caption, Mark, Saved, State
from dynbfs.trace.tables import Change, Table


class Frame(NamedTuple):
    step: int
    caption: Caption
    changes: list[Change]
    track: int  # 0 for the run, and for snapshots one more than their origin


class Scene:
    """Change the state, then `cut` a frame."""

    def __init__(self, case: NumberedCase, in_lists: InLists | None, track: int = 0) -> None:
        self.track = track
        self.case = case
        self.state = State()
        self.frames: list[Frame] = []
        self.size = 0  # frames plus changes
        self.limit = inf  # on the size
        self.step = 0
        self.base = 0  # the snapshot last on stage
        self.showing: Showing = "snapshot"
        self.origin: Sequence[VertexState] = ()  # the tree that the repair starts from
        self.in_lists = in_lists  # set where cursors stand in for UP lists
        self._order = count()

    def cut(self, caption: Caption) -> None:
        about = subject(self.case, self.showing, caption.phase, self.step, self.base)
        caption = replace(caption, subject=about)
        self.frames.append(Frame(self.step, caption, self.state.cut(), self.track))
        self.size += 1 + len(self.frames[-1].changes)
        if self.size > self.limit:
            raise InputError(
                f"update {self.step} is too long to be shown: switch the fallback on, "
                "set the descent to jump, or use `dynbfs run`"
            )

    def show_snapshot(self, k: int, states: Sequence[VertexState]) -> tuple[int, ...]:
        """Return the vertices that move or change parent."""
        self.base = k
        return self.show(states, self.case.graph("predicted", k), "snapshot")

    def show(
        self, states: Sequence[VertexState], edges: frozenset[int], showing: Showing
    ) -> tuple[int, ...]:
        """Show a whole tree on a whole graph, with no trace of a repair."""
        state, self.showing, self.origin = self.state, showing, states
        for table in (state.mark, state.pending, state.was, state.unreached, state.wrong):
            table.fill({})
        for edge in state.edge.keys() ^ edges:
            state.edge.put(edge, 1 if edge in edges else None)
        moved = []
        for v, new in enumerate(states):
            old = state.level.get(v, INF), state.parent.get(v), state.up.get(v, ())
            if new != old or self.in_lists:
                self._set(v, new)
                moved += [v] * (new[:2] != old[:2])
        return tuple(moved)

    def vertex(self, v: int) -> VertexState:
        state = self.state
        return VertexState(state.level.get(v, INF), state.parent.get(v), state.up.get(v, ()))

    def vertices(self) -> list[VertexState]:
        return [self.vertex(v) for v in range(self.case.n)]

    def move(self, v: int, new: VertexState) -> None:
        """Change a vertex, and note the level on which it started while it is on another."""
        self._set(v, new)
        home = self.origin[v].level
        self.state.was.put(v, None if new.level == home else UNREACHABLE if home == INF else home)

    def mark(self, edges: Iterable[int], mark: Mark, pending: bool = False) -> None:
        for edge in edges:
            self.state.mark.put(edge, mark)
            self.state.pending.put(edge, 1 if pending else None)

    def finish_batch(self) -> None:
        """Count every edge of the batch as handled."""
        self.state.waiting.fill({})
        self.state.pending.fill({})

    def empty_queues(self) -> None:
        self.state.left.fill({})
        self.state.right.fill({})

    def queue(self, name: ev.QueueName) -> Table[int, tuple[tuple[int, int], ...]]:
        return self.state.left if name == "L" else self.state.right

    def queued(self, name: ev.QueueName, level: int) -> list[int]:
        entries = self.queue(name).items()
        return [v for _, v in sorted((n, v) for v, own in entries for at, n in own if at == level)]

    def save(self, v: int, old: VertexState) -> None:
        """Put v into the journal."""
        self.state.journal.put(v, Saved(next(self._order), _finite(old.level), old.parent, old.up))

    def apply(self, change: ev.Change) -> None:
        match change:
            case ev.Changed(v, new):
                if v not in self.state.journal:
                    self.save(v, self.vertex(v))
                self.move(v, new)
            case ev.Enqueued(name, v, level):
                queue = self.queue(name)
                queue.put(v, (*queue.get(v, ()), (level, next(self._order))))
            case ev.Dequeued(name, v, level):
                queue = self.queue(name)
                queue.put(v, tuple(entry for entry in queue[v] if entry[0] != level) or None)
            case ev.Spent(work):
                self.state.status.put("work", work)

    def begin(self, step: int) -> None:
        self.step = step
        self._order = count()
        self.state.status.fill({})

    def _set(self, v: int, new: VertexState) -> None:
        state = self.state
        # An orphan's cursor stays on the parent that it lost.
        if self.in_lists and not (new.parent is None and new.level == state.level.get(v, INF)):
            state.cursor.put(v, self.in_lists.cursor(v, new.parent) or None)
        state.level.put(v, _finite(new.level))
        state.parent.put(v, new.parent)
        state.up.put(v, new.up or None)


def _finite(level: int) -> int | None:
    return None if level == INF else level
