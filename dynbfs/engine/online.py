"""What every strategy shares: the real graph, the repair with its fallback, and the measures."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from typing import Literal, NamedTuple, TypeAlias

from dynbfs.engine import events as ev
from dynbfs.engine import measures
from dynbfs.engine.clock import cpu_time
from dynbfs.engine.graph import Arc, Edge, Graph, Misfit, Update
from dynbfs.engine.memory import MemoryLimit
from dynbfs.engine.options import Options
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.repairs.batch import OverBudgetError, budget_for
from dynbfs.engine.repairs.method import Method
from dynbfs.engine.tree import Entry, Tree, VertexState, bfs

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


class Replan(NamedTuple):
    """What it cost to redo the snapshots. No `Step` includes it."""

    step: int
    """The real updates so far, and the number of the snapshot that holds the real graph."""
    updates: int
    """The predicted updates that were played from there."""
    work: int
    """Counted as in a `Step`."""
    seconds: float
    """CPU time."""


class Problem(NamedTuple):
    """All that is known before the first real update, checked, on the vertices 0 to n - 1."""

    n: int
    edges: Sequence[Arc]
    directed: bool
    source: int
    predicted: Sequence[Update]
    prepared: Prediction | None = None
    """The preprocessing of an engine with the same store, which has handed it over."""
    memory_limit: float | None = None
    """For the snapshots, in megabytes."""
    tick: Callable[[int], None] | None = None
    """If set, it hears of each predicted update that has been preprocessed."""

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
        self.prefix = 0  # i: how many of them were predicted exactly, from the origin on
        self.origin = 0  # the number of the first snapshot held: the step of the last replan
        self.misfits: dict[int, Misfit] = {}  # real updates that did not apply, by step
        self.replans: list[Replan] = []
        self._repairer = self.method.repair
        self._limit = MemoryLimit(problem.memory_limit)
        self._prediction = problem.prepared
        self._past_misfits: dict[int, Misfit] = {}  # of the predictions that were replaced
        self._prefix_levels: list[int] | None = None
        self._expect(problem.predicted)

    @property  # `cached_property` touches `__dict__`, which slows every attribute of the engine
    def prediction(self) -> Prediction:
        """A strategy that uses none preprocesses it only if asked for it.

        Its own numbers start at the origin: snapshot `origin` + k is number k of its store.
        """
        if not self._prediction:
            problem = self.problem
            self._prediction = self._preprocess(problem.graph(), problem.predicted, problem.tick)
        return self._prediction

    @property
    def predicted_misfits(self) -> dict[int, Misfit]:
        """The predicted updates that do not apply, by the number of their snapshots."""
        found = (self._prediction.misfits if self._prediction else self._played()[1]).items()
        return self._past_misfits | {self.origin + k: reason for k, reason in found}

    @property
    @abstractmethod
    def tree(self) -> Tree:
        """A BFS tree of the real graph."""

    @abstractmethod
    def update(self, sign: str, u: int, v: int) -> Step: ...

    def revise(self, predicted: Sequence[Update]) -> Replan:
        """Expect `predicted` from now on. If its snapshots do not fit, nothing changes."""
        started = cpu_time()
        return self._start_over(self._preprocess(self.graph.copy(), predicted), started)

    def release(self) -> None:  # noqa: B027
        """Give up the last answer, if the strategy does so before each update."""

    def skip(self, sign: str, u: int, v: int) -> bool:
        """Take an update that needs no answer, and return whether it is a hit.

        Until the next `update`, `tree` may be the base snapshot instead of the answer.
        """
        return self.update(sign, u, v).outcome == "hit"

    def hand_over(self) -> Problem:
        """The problem with its preprocessing, for another engine. This one is then spent."""
        return self.problem._replace(prepared=None if self.replans else self.prediction)

    @property
    def replan_work(self) -> int:
        """That of redoing the snapshots just before the last update, if they were redone."""
        replans = self.replans
        return replans[-1].work if replans and replans[-1].step == self.step - 1 else 0

    @property
    def budget(self) -> int | None:
        return budget_for(self.graph) if self._budgeted else None

    def entry(self, v: int) -> Entry:
        return self.tree.entry(v)

    def state(self, v: int) -> VertexState:
        """Where the tree keeps no UP lists, v's is read off the graph, in O(degree)."""
        level, parent, up = self.entry(v)
        if not self.options.upper_lists:
            levels = self.tree.level
            up = tuple(u for u in self.graph.into[v] if levels[u] == level - 1)
        return VertexState(level, parent, tuple(up))

    def states(self) -> list[VertexState]:
        if self.options.upper_lists:
            return list(self.tree.states())
        return [self.state(v) for v in range(self.graph.n)]

    def shares(self, corrected: bool) -> list[measures.Share]:
        """The vertices that the base, or else the exact prefix's snapshot, has wrong.

        O(n), or O(1) if no update lies between the two.
        """
        if not self._eta_e(corrected):
            return []
        if corrected:
            predicted = self._base_levels()
        else:
            if not self._prefix_levels:  # once behind, the prefix stays where it is
                self._prefix_levels = self._snapshot_levels(self.prefix - self.origin)
            predicted = self._prefix_levels
        return list(measures.shares(self.graph, predicted, self._true_levels()))

    def errors(self, corrected: bool) -> measures.Errors:
        return measures.total(self._eta_e(corrected), self.shares(corrected))

    def _eta_e(self, corrected: bool) -> int:
        return self._batch_edges() if corrected else self.step - self.prefix

    def _snapshot_levels(self, k: int) -> list[int]:
        """A prediction that is not in use is not preprocessed for this: one BFS will do."""
        if self._prediction:
            return self._prediction.store.levels(k)
        return bfs(self._played(k)[0], self.problem.source)[0].level

    def _played(self, k: int | None = None) -> tuple[Graph, dict[int, Misfit]]:
        """The graph after k updates of the first prediction, and those that do not apply."""
        graph = self.problem.graph()
        results = enumerate((graph.apply(*update) for update in self.problem.predicted[:k]), 1)
        return graph, {step: misfit for step, misfit in results if misfit}

    @abstractmethod
    def _base_levels(self) -> list[int]: ...

    @abstractmethod
    def _batch_edges(self) -> int: ...

    def _true_levels(self) -> list[int]:
        return self.tree.level

    def _preprocess(
        self, graph: Graph, predicted: Sequence[Update], tick: Callable[[int], None] | None = None
    ) -> Prediction:
        return Prediction(graph, predicted, self.method, self.options, self._limit, tick)

    def _expect(self, predicted: Sequence[Update]) -> None:
        self._expected = iter([(sign, self.graph.edge(u, v)) for sign, u, v in predicted])
        self._exact = True  # whether the prefix reaches the last real update
        self._prefix_levels = None

    def _start_over(self, prediction: Prediction, started: float) -> Replan:
        """Take up snapshots that begin with the real graph, and note what they cost."""
        past = self.predicted_misfits.items()
        self._past_misfits = {step: reason for step, reason in past if step <= self.step}
        self._adopt(prediction)
        step, updates, work = self.step, prediction.updates, prediction.work
        self.replans.append(Replan(step, len(updates), work, cpu_time() - started))
        if self.observe:
            misfits = {step + k: reason for k, reason in prediction.misfits.items()}
            states = prediction.store.load(0).states()
            self.observe(ev.Replanned(step, tuple(updates), misfits, states, work))
        return self.replans[-1]

    def _adopt(self, prediction: Prediction) -> None:
        self._prediction = prediction
        self.origin = self.prefix = self.step
        self._expect(prediction.updates)

    def _arrive(self, sign: str, u: int, v: int) -> Edge | None:
        """Apply a real update to the graph, and return the edge that it flips."""
        graph = self.graph
        misfit = graph.apply(sign, u, v)
        edge = (u, v) if graph.directed or u < v else (v, u)  # `graph.edge`, without the call
        self.step += 1
        if self._exact and (sign, edge) == next(self._expected, None):
            self.prefix = self.step
        else:
            self._exact = False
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
        repair = self._repairer(self.graph, tree, self.budget, self.observe)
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
