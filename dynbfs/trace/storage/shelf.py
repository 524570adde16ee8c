"""A real store, filled with a case's snapshots, and what its look-ups cost."""

import random
from collections import Counter
from dataclasses import replace
from itertools import pairwise, product
from threading import Lock
from typing import Final, NamedTuple

from dynbfs.engine.graph import Arc
from dynbfs.engine.options import DEFAULT_K, Options
from dynbfs.engine.stores.base import Probe
from dynbfs.engine.tree import VertexState
from dynbfs.scenario.model import Scenario
from dynbfs.trace.storage.kinds import KINDS

MOST_STEPS: Final = 400
MOST_ROWS: Final = 100
MOST_CELLS: Final = 8_000
FILL_ROOM: Final = 400_000
"""Predicted steps times the size of the graph: what filling a store may cost."""
TRIAL_ROOM: Final = 200_000
"""Look-ups times the size of the graph: what the search for the worst one may cost."""


class LookUp(NamedTuple):
    before: int  # the snapshot loaded last
    target: int


class Outcome(NamedTuple):
    """What a look-up did. The states are those of the shelf's rows."""

    start: dict[int, VertexState]
    probes: list[Probe]
    end: dict[int, VertexState]
    levels: list[int]  # of every vertex, at the end


class Shelf:
    """Holds as many snapshots as there is room for, from 0 on. Threads may share one."""

    def __init__(self, scenario: Scenario, name: str, k: int = DEFAULT_K) -> None:
        self.name, self.k = name, k
        self.n = len(scenario.vertices)
        self.directed = scenario.directed
        self._size = self.n + len(scenario.edges)
        predicted = scenario.predicted[: min(MOST_STEPS, max(2, FILL_ROOM // self._size))]
        self.last = len(predicted)
        setting = KINDS[name].setting or "fully-dynamic"
        self.options = Options(setting=setting, store=name, k=k if name == "skip" else None)
        case = replace(scenario, predicted=predicted, real=(), options=self.options)
        engine = case.engine()
        self.updates = case.numbered("predicted")
        self.misfits = engine.prediction.misfits
        self.in_lists = engine.method.in_lists
        graph = engine.graph  # as it is before any update
        absent, _ = graph.split({graph.edge(u, v) for _, (_, u, v) in self._applied()})
        self.m = max(self.last, graph.m + len(absent))
        self._store = engine.prediction.store
        self._lock = Lock()

        self.entries = self.up_members = 0
        changes = self._survey()
        busiest = changes.most_common(min(MOST_ROWS, MOST_CELLS // (self.last + 1)))
        self.rows: dict[int, dict[int, VertexState]] = {v: {} for v, _ in sorted(busiest)}
        """The entries, by step, of the vertices that the grid shows: those that change most."""
        for step, v, state in self._store.records():
            if v in self.rows:
                self.rows[v][step] = state

        self.total = sum(self.cost(LookUp(*pair)) for pair in pairwise(range(self.last + 1)))
        trials, self.worst_is_exact = self._trials()
        self.costliest = max(trials, key=self.cost)
        self.worst = self.cost(self.costliest)

    @property
    def searches(self) -> bool:
        return self.name in ("changes", "skip")

    def look_up(self, look: LookUp) -> Outcome:
        with self._lock:
            tree = self._store.load(look.before)
            start = {v: tree.state(v) for v in self.rows}
            probes: list[Probe] = []
            self._store.probe = probes.append
            tree = self._store.load(look.target)
            self._store.probe = None
            return Outcome(start, probes, {v: tree.state(v) for v in self.rows}, tree.level[:])

    def cost(self, look: LookUp) -> int:
        return len(self.look_up(look).probes)

    def deletions(self, until: int) -> dict[Arc, int]:
        """The step that deletes each arc that a prediction of deletions has lost by then."""
        found = {(u, v): t for t, (_, u, v) in self._applied() if t <= until}
        return found if self.directed else found | {(v, u): t for (u, v), t in found.items()}

    def _applied(self) -> list[tuple[int, tuple[str, int, int]]]:
        return [(t, update) for t, update in enumerate(self.updates, 1) if t not in self.misfits]

    def _survey(self) -> Counter[int]:
        """Count what is stored, and return how many states each vertex goes through."""
        changes: Counter[int] = Counter()
        latest: dict[int, VertexState] = {}
        for _, v, state in self._store.records():
            self.entries += 1
            self.up_members += len(state.up)
            changes[v] += latest.get(v) != state
            latest[v] = state
        return changes

    def _trials(self) -> tuple[list[LookUp], bool]:
        """The look-ups to try, and whether the worst of all is sure to be among them."""
        across, steps = LookUp(0, self.last), range(self.last + 1)
        if not self.searches:  # all cost the same, or this one passes every change
            return [across], True
        every = [LookUp(*pair) for pair in product(steps, steps)]
        room = TRIAL_ROOM // (self._size + MOST_ROWS)
        if len(every) <= room:
            return [across, *every], True
        return [across, LookUp(self.last, 0), *random.Random(0).sample(every, room)], False
