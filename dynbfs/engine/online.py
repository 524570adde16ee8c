"""The online phase: answer each real update from a snapshot, repaired if need be."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from dynbfs.engine import events as ev
from dynbfs.engine import measures
from dynbfs.engine.correction import base_rule
from dynbfs.engine.graph import Arc, Graph, Misfit, Update
from dynbfs.engine.options import Options
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.repair import OverBudgetError, Repair, budget_for
from dynbfs.engine.tree import Tree, bfs


class Step(NamedTuple):
    """What one real update cost."""

    outcome: Literal["hit", "repair", "rebuild"]
    base: int
    """The snapshot used."""
    batch_size: int
    """The arcs by which that snapshot's graph differs from the real one."""
    work: int
    """Batch arcs handled plus adjacency entries examined, a rebuild's included."""


class Engine:
    """The whole algorithm, on integer vertices and checked input."""

    def __init__(
        self,
        n: int,
        edges: Sequence[Arc],
        directed: bool,
        source: int,
        predicted: Sequence[Update],
        options: Options,
        observe: ev.Observer | None = None,
    ) -> None:
        self.graph = Graph(n, edges, directed)
        self.source = source
        self.options = options
        self.observe = observe
        self.prediction = Prediction(Graph(n, edges, directed), source, predicted, options.store)
        self.step = 0  # j: real updates so far
        self.prefix = 0  # i: how many of them were predicted exactly, from the start
        self.misfits: dict[int, Misfit] = {}  # real updates that did not apply, by step
        self.rule = base_rule(options, self.prediction.changes, self.graph)
        self._answer: Tree | None = None  # a repaired or rebuilt tree; None after a hit
        self._prefix_levels: tuple[int, list[int]] | None = None

    @property
    def tree(self) -> Tree:
        """A BFS tree of the real graph. After a hit, the snapshot is loaded only when read."""
        return self._answer or self.prediction.store.load(self.rule.batch.k)

    @property
    def budget(self) -> int | None:
        return budget_for(self.graph) if self.options.fallback else None

    def update(self, sign: str, u: int, v: int) -> Step:
        self.release()
        self._arrive(sign, u, v)
        base, size = self.rule.batch.k, len(self.rule.batch.edges) * self.graph.arcs_per_edge
        if self.observe:
            self.observe(ev.BaseChosen(base, self.prefix, self.rule.distances()))
            self.observe(ev.Loaded(base, self.tree.states()))
        step = self._repair(base, size) if size else Step("hit", base, 0, 0)
        if self.observe:
            self.observe(ev.Answered(step.outcome, step.work))
        return step

    def skip(self, sign: str, u: int, v: int) -> None:
        """Take an update that needs no answer. `tree` is not valid until the next `update`."""
        self.release()
        self._arrive(sign, u, v)

    def release(self) -> None:
        """Give up the last answer. The next update does this first, so queries stay right."""
        if self._answer:
            self._roll_back(self._answer)
            self._answer = None
            if self.observe:
                self.observe(ev.Released())

    def shares(self, corrected: bool) -> list[measures.Share]:
        """The vertices that the base, or else the exact prefix's snapshot, has wrong. O(n)."""
        store = self.prediction.store
        if corrected:
            predicted = store.levels(self.rule.batch.k)
        else:
            if not self._prefix_levels or self._prefix_levels[0] != self.prefix:
                self._prefix_levels = self.prefix, store.levels(self.prefix)
            predicted = self._prefix_levels[1]
        return list(measures.shares(self.graph, predicted, self.tree.level))

    def errors(self, corrected: bool) -> measures.Errors:
        eta_e = len(self.rule.batch.edges) if corrected else self.step - self.prefix
        return measures.total(eta_e, self.shares(corrected))

    def _arrive(self, sign: str, u: int, v: int) -> None:
        misfit = self.graph.apply(sign, u, v)
        edge, predicted = self.graph.edge(u, v), self.prediction.updates
        if self.prefix == self.step < len(predicted) and predicted[self.step] == (sign, *edge):
            self.prefix += 1
        self.step += 1
        if misfit:
            self.misfits[self.step] = misfit
        if self.observe:
            self.observe(ev.Arrived(self.step, (sign, u, v), misfit))
        self.rule.advance(self.step, None if misfit else edge, self.prefix)

    def _repair(self, base: int, size: int) -> Step:
        budget = self.budget
        if budget is not None and size > budget and not self.observe:
            return Step("rebuild", base, size, self._rebuild())  # without even listing the batch
        tree = self.prediction.store.load(base)
        deleted, inserted = self.graph.split(self.rule.batch.edges)
        if self.observe:
            self.observe(ev.BatchFormed(tuple(deleted), tuple(inserted)))
        repair = Repair(self.graph, tree, budget, self.observe)
        try:
            repair.run(deleted, inserted)
        except OverBudgetError as stop:
            if self.observe:
                self.observe(ev.OverBudget(stop.args[0]))
            self._roll_back(tree)
            return Step("rebuild", base, size, repair.work + self._rebuild())
        self._answer = tree
        return Step("repair", base, size, repair.work)

    def _rebuild(self) -> int:
        self._answer, work = bfs(self.graph, self.source)
        if self.observe:
            self.observe(ev.Rebuilt(self._answer.states(), work))
        return work

    def _roll_back(self, tree: Tree) -> None:
        while tree.journal:
            v = tree.undo()
            if self.observe:
                self.observe(ev.Restored(v, tree.state(v)))
