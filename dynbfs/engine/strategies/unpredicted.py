"""The strategies that ignore the prediction. Their base is the last answer."""

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Edge
from dynbfs.engine.online import Engine, Outcome, Problem, Step
from dynbfs.engine.options import Options
from dynbfs.engine.stores.base import unrepaired_levels
from dynbfs.engine.tree import Tree


class Classical(Engine):
    """The tree of Even and Shiloach, the paper's Algorithms 1 and 2: a batch of one update."""

    def __init__(self, problem: Problem, options: Options, observe: ev.Observer | None) -> None:
        super().__init__(problem, options, observe)
        self._tree, _ = self.method.fresh(self.graph)
        self._last = self._tree  # under its journal, the answer before this one
        self._changed: Edge | None = None

    @property
    def tree(self) -> Tree:
        return self._tree

    def update(self, sign: str, u: int, v: int) -> Step:
        self.tree.commit()
        self._last, self._changed = self._tree, self._arrive(sign, u, v)
        if not self._changed:
            return self._answered(Step("hit", None, 0, 0))
        self._tree, outcome, work = self._next_tree(self._changed)
        return self._answered(Step(outcome, None, self.graph.arcs_per_edge, work))

    def _next_tree(self, changed: Edge) -> tuple[Tree, Outcome, int]:
        return self._carry_on(self._tree, changed)

    def _base_levels(self) -> list[int]:
        return unrepaired_levels(self._last)

    def _batch_edges(self) -> int:
        return 1 if self._changed else 0


class Recompute(Classical):
    """A plain BFS after every change."""

    _skipped = False

    @property
    def tree(self) -> Tree:
        if self._skipped:
            (self._tree, _), self._skipped = self.method.fresh(self.graph), False
        return self._tree

    def skip(self, sign: str, u: int, v: int) -> bool:
        self._skipped = True
        return not self._arrive(sign, u, v)

    def _next_tree(self, changed: Edge) -> tuple[Tree, Outcome, int]:
        return self._rebuild()
