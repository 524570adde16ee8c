"""The paper's strategy around its printed Algorithm 5. The answers can be wrong."""

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Arc, Edge
from dynbfs.engine.online import Outcome, Problem, Step
from dynbfs.engine.options import Options
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.repairs.printed import PrintedRepair
from dynbfs.engine.strategies.predicted import Rollback
from dynbfs.engine.tree import Tree, bfs


class Printed(Rollback):
    """The snapshots are right, and the repair is as printed."""

    def __init__(self, problem: Problem, options: Options, observe: ev.Observer | None) -> None:
        super().__init__(problem, options, observe)
        self._repairer = PrintedRepair

    def _true_levels(self) -> list[int]:
        return bfs(self.graph, self.problem.source)[0].level


class PrintedWithLists(Printed):
    """So is the batch: the real updates since the base, all deletions before all insertions.

    An edge that came and went survives. Only nontrivial correction makes a net batch.
    """

    _history: list[tuple[str, Edge | None]]  # the real updates since the origin
    _survivors: list[Arc]  # in the graph while a repair runs, though deleted

    def update(self, sign: str, u: int, v: int) -> Step:
        hit = self.skip(sign, u, v)
        if self.observe:
            self.observe(self._choice())
            self.observe(self._snapshot())
        if hit:
            return self._answered(self._hits[self.batch.k])
        deleted, inserted = self._listed("-"), self._listed("+")
        self._survivors = [arc for arc in inserted if not self.graph.apply("+", *arc)]
        self._answer, outcome, work = self._repair(self.tree, deleted, inserted)
        self._drop_survivors()
        return self._answered(Step(outcome, self.base, self._batch_size(), work))

    def skip(self, sign: str, u: int, v: int) -> bool:
        self.release()
        changed = self._arrive(sign, u, v)
        self._history.append((sign, changed))
        self.rule.advance(changed, self._exact)
        return not any(edge for _, edge in self._history[self.batch.k :])

    def _listed(self, sign: str) -> list[Arc]:
        since = self._history[self.batch.k :]
        return self.graph.arcs(dict.fromkeys(edge for s, edge in since if edge and s == sign))

    def _adopt(self, prediction: Prediction) -> None:
        super()._adopt(prediction)
        self._history = []
        self._survivors = []

    def _rebuild(self, wasted: int = 0) -> tuple[Tree, Outcome, int]:
        self._drop_survivors()
        return super()._rebuild(wasted)

    def _drop_survivors(self) -> None:
        while self._survivors:
            self.graph.apply("-", *self._survivors.pop())
