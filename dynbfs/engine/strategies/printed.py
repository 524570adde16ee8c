"""The paper's strategy around its printed Algorithm 5. The answers can be wrong."""

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Arc, Edge
from dynbfs.engine.online import Outcome, Problem
from dynbfs.engine.options import Options
from dynbfs.engine.repairs.printed import PrintedRepair
from dynbfs.engine.strategies.predicted import Rollback
from dynbfs.engine.tree import Tree, bfs


class Printed(Rollback):
    """The snapshots are right. Only the repair, and the batch that it is given, are as printed."""

    def __init__(self, problem: Problem, options: Options, observe: ev.Observer | None) -> None:
        super().__init__(problem, options, observe)
        self.method.repair = PrintedRepair
        self._history: list[tuple[str, Edge | None]] = []
        self._survivors: list[Arc] = []  # in the graph while a repair runs, though deleted

    def _arrive(self, sign: str, u: int, v: int) -> Edge | None:
        changed = super()._arrive(sign, u, v)
        self._history.append((sign, changed))
        return changed

    def _mend(self, size: int) -> tuple[Outcome, int]:
        """The batch is the real updates since the base, all deletions before all insertions.

        So an edge that came and went survives. Nontrivial correction makes a net batch itself.
        """
        if self.options.correction == "nontrivial":
            return super()._mend(size)
        since = self._history[self.batch.k :]
        deleted, inserted = (
            self.graph.arcs(dict.fromkeys(edge for s, edge in since if edge and s == sign))
            for sign in "-+"
        )
        if not (deleted or inserted):
            return "hit", 0
        self._survivors = [arc for arc in inserted if not self.graph.apply("+", *arc)]
        self._answer, outcome, work = self._repair(self.tree, deleted, inserted)
        self._drop_survivors()
        return outcome, work

    def _rebuild(self, wasted: int = 0) -> tuple[Tree, Outcome, int]:
        self._drop_survivors()
        return super()._rebuild(wasted)

    def _drop_survivors(self) -> None:
        while self._survivors:
            self.graph.apply("-", *self._survivors.pop())

    def _true_levels(self) -> list[int]:
        return bfs(self.graph, self.problem.source)[0].level
