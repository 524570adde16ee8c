"""What every strategy shares: the real graph, the repair with its fallback, and the measures."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

from dynbfs.engine import events as ev
from dynbfs.engine import measures
from dynbfs.engine.graph import Arc, Edge, Graph, Misfit, Update
from dynbfs.engine.options import Options
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.repairs.batch import OverBudgetError, budget_for
from dynbfs.engine.repairs.method import Method
from dynbfs.engine.tree import Tree, VertexState

Outcome: TypeAlias = Literal["hit", "repair", "rebuild"]


class Step(NamedTuple):
    """What one real update cost."""

    outcome: Outcome
    base: int | None
    """The snapshot used. None under a strategy that uses no prediction."""
    batch_size: int
    """The arcs by which that snapshot's graph, or else the last one, differs from the real one."""
    work: int
    """Batch arcs handled plus adjacency entries examined, a rebuild's included."""


class Problem(NamedTuple):
    """All that is known before the first real update, checked, on the vertices 0 to n - 1."""

    n: int
    edges: Sequence[Arc]
    directed: bool
    source: int
    predicted: Sequence[Update]
    prepared: Prediction | None = None
    """The preprocessing of an engine with the same store, which has handed it over."""

    def graph(self) -> Graph:
        return Graph(self.n, self.edges, self.directed)


class Engine(ABC):
    def __init__(self, problem: Problem, options: Options, observe: ev.Observer | None) -> None:
        self.problem = problem
        self.options = options
        self.observe = observe
        self._budgeted = options.budgeted
        self.graph = problem.graph()
        self.method = Method(self.graph, problem.source, options)
        self.step = 0  # j: real updates so far
        self.prefix = 0  # i: how many of them were predicted exactly, from the start
        self.misfits: dict[int, Misfit] = {}  # real updates that did not apply, by step
        # The prediction as `_arrive` compares it, and then an end mark that nothing equals.
        self._expected = [*((s, *self.graph.edge(u, v)) for s, u, v in problem.predicted), None]
        self._prefix_levels: tuple[int, list[int]] | None = None
        self._prediction = problem.prepared

    @property  # `cached_property` touches `__dict__`, which slows every attribute of the engine
    def prediction(self) -> Prediction:
        """A strategy that uses none preprocesses it only if asked for its errors."""
        if not self._prediction:
            method = Method(graph := self.problem.graph(), self.problem.source, self.options)
            self._prediction = Prediction(graph, self.problem.predicted, method, self.options)
        return self._prediction

    @property
    @abstractmethod
    def tree(self) -> Tree:
        """A BFS tree of the real graph."""

    @abstractmethod
    def update(self, sign: str, u: int, v: int) -> Step: ...

    def release(self) -> None:  # noqa: B027
        """Give up the last answer, if the strategy does so before each update."""

    def skip(self, sign: str, u: int, v: int) -> bool:
        """Take an update that needs no answer, and return whether it is a hit.

        Until the next `update`, `tree` may be the base snapshot instead of the answer.
        """
        return self.update(sign, u, v).outcome == "hit"

    def hand_over(self) -> Problem:
        """The problem with its preprocessing, for another engine. This one is then spent."""
        return self.problem._replace(prepared=self.prediction)

    @property
    def budget(self) -> int | None:
        return budget_for(self.graph) if self._budgeted else None

    def state(self, v: int) -> VertexState:
        """Where the tree keeps no UP lists, v's is read off the graph, in O(degree)."""
        tree = self.tree
        if self.options.upper_lists:
            return tree.state(v)
        up = tuple(u for u in self.graph.into[v] if tree.level[u] == tree.level[v] - 1)
        return VertexState(tree.level[v], tree.parent[v], up)

    def states(self) -> list[VertexState]:
        return [self.state(v) for v in range(self.graph.n)]

    def shares(self, corrected: bool) -> list[measures.Share]:
        """The vertices that the base, or else the exact prefix's snapshot, has wrong. O(n)."""
        if corrected:
            predicted = self._base_levels()
        else:
            if not self._prefix_levels or self._prefix_levels[0] != self.prefix:
                self._prefix_levels = self.prefix, self.prediction.store.levels(self.prefix)
            predicted = self._prefix_levels[1]
        return list(measures.shares(self.graph, predicted, self._true_levels()))

    def errors(self, corrected: bool) -> measures.Errors:
        eta_e = self._batch_edges() if corrected else self.step - self.prefix
        return measures.total(eta_e, self.shares(corrected))

    @abstractmethod
    def _base_levels(self) -> list[int]: ...

    @abstractmethod
    def _batch_edges(self) -> int: ...

    def _true_levels(self) -> list[int]:
        return self.tree.level

    def _arrive(self, sign: str, u: int, v: int) -> Edge | None:
        """Apply a real update to the graph, and return the edge that it flips."""
        graph, step = self.graph, self.step
        misfit = graph.apply(sign, u, v)
        edge = (u, v) if graph.directed or u < v else (v, u)  # `graph.edge`, without the call
        if self.prefix == step and self._expected[step] == (sign, edge[0], edge[1]):
            self.prefix = step + 1
        self.step = step + 1
        if misfit:
            self.misfits[self.step] = misfit
        if self.observe:
            self.observe(ev.Arrived(self.step, (sign, u, v), misfit))
        return None if misfit else edge

    def _repair(
        self, tree: Tree, deleted: Sequence[Arc], inserted: Sequence[Arc]
    ) -> tuple[Tree, Outcome, int]:
        """`tree` repaired or, past the budget, a new one; and the work."""
        if self.observe:
            self.observe(ev.BatchFormed(tuple(deleted), tuple(inserted)))
        repair = self.method.repair(self.graph, tree, self.budget, self.observe)
        try:
            repair.run(deleted, inserted)
        except OverBudgetError as stop:
            if self.observe:
                self.observe(ev.OverBudget(stop.args[0]))
            self._roll_back(tree)
            return self._rebuild(repair.work)
        return tree, "repair", repair.work

    def _rebuild(self, wasted: int = 0) -> tuple[Tree, Outcome, int]:
        tree, work = self.method.fresh(self.graph)
        if self.observe:
            self.observe(ev.Rebuilt(tree.states(), work))
        return tree, "rebuild", wasted + work

    def _roll_back(self, tree: Tree) -> None:
        while self.observe and tree.journal:
            v = tree.undo()
            self.observe(ev.Restored(v, tree.state(v)))
        tree.undo_all()

    def _carry_on(self, tree: Tree, edge: Edge | None) -> tuple[Tree, Outcome, int]:
        """Repair the last answer for one update alone."""
        if self.observe:
            self.observe(ev.Resumed(tree.saved()))
        return self._repair(tree, *self.graph.split([edge])) if edge else (tree, "repair", 0)

    def _answered(self, step: Step) -> Step:
        if self.observe:
            self.observe(ev.Answered(step.outcome, step.work))
        return step
