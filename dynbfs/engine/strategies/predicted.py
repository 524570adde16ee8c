"""The strategies that use the prediction."""

from dynbfs.engine import events as ev
from dynbfs.engine.correction import base_rule
from dynbfs.engine.graph import Edge
from dynbfs.engine.online import Engine, Outcome, Problem, Step
from dynbfs.engine.options import Options
from dynbfs.engine.tree import Tree


class Rollback(Engine):
    """The paper's: repair the base snapshot for the whole batch, answer, and undo the repair."""

    def __init__(self, problem: Problem, options: Options, observe: ev.Observer | None) -> None:
        super().__init__(problem, options, observe)
        self.store = self.prediction.store
        self.rule = base_rule(options, self.prediction.changes, self.graph)
        self.batch = self.rule.batch
        self._answer: Tree | None = None  # a repaired or rebuilt tree; None after a hit
        self._hits = [Step("hit", k, 0, 0) for k in range(len(self.prediction.changes) + 1)]

    @property
    def tree(self) -> Tree:
        """After a hit, the snapshot is loaded only when it is read."""
        return self._answer or self.store.load(self.batch.k)

    def update(self, sign: str, u: int, v: int) -> Step:
        if self._answer:
            self._give_up_answer()
        changed = self._arrive(sign, u, v)
        self.rule.advance(self.step, changed, self.prefix)
        # The printed algorithm may have a batch even where the net one is empty.
        if self.batch.edges or self.observe or self.options.printed:
            size = self._announce_base()
            self._show_base()
            outcome, work = self._mend(size)
            return self._answered(Step(outcome, self.batch.k, size, work))
        return self._hits[self.batch.k]

    def skip(self, sign: str, u: int, v: int) -> bool:
        self._give_up_answer()
        return not self._choose_base(self._arrive(sign, u, v))

    def hand_over(self) -> Problem:
        self._give_up_answer()
        return super().hand_over()

    def release(self) -> None:
        """The next update does this first, so that queries in between see the answer."""
        self._give_up_answer()

    def _mend(self, size: int) -> tuple[Outcome, int]:
        if not size:
            return "hit", 0
        budget = self.budget
        if budget is not None and size > budget and not self.observe:
            self._answer, outcome, work = self._rebuild()  # without even listing the batch
        else:
            self._answer, outcome, work = self._repair(
                self.tree, *self.graph.split(self.batch.edges)
            )
        return outcome, work

    def _choose_base(self, changed: Edge | None) -> int:
        self.rule.advance(self.step, changed, self.prefix)
        return self._announce_base()

    def _announce_base(self) -> int:
        """Return the size of the batch."""
        if self.observe:
            self.observe(ev.BaseChosen(self.batch.k, self.prefix, self.rule.distances()))
        return len(self.batch.edges) * self.graph.arcs_per_edge

    def _show_base(self) -> None:
        if self.observe:
            self.observe(ev.Loaded(self.batch.k, self.tree.states()))

    def _give_up_answer(self) -> None:
        if self._answer:
            self._roll_back(self._answer)
            self._answer = None
            if self.observe:
                self.observe(ev.Released())

    def _base_levels(self) -> list[int]:
        return self.store.levels(self.batch.k)

    def _batch_edges(self) -> int:
        return len(self.batch.edges)


class Resume(Rollback):
    """Keep the repaired tree and apply only the new update, until a snapshot is right again."""

    _borrowed = True  # whether the answer is a snapshot under its journal, not a rebuilt tree

    def update(self, sign: str, u: int, v: int) -> Step:
        last, changed = self.batch.k, self._arrive(sign, u, v)
        if self._answer and not self._borrowed:
            self._answer.commit()  # there is no snapshot to go back to
        size = self._choose_base(changed)
        if not size:
            self._give_up_answer()
            self._show_base()
            self._borrowed = True
            return self._answered(self._hits[self.batch.k])
        self._answer, outcome, work = self._carry_on(self._answer or self.store.load(last), changed)
        self._borrowed &= outcome == "repair"
        return self._answered(Step(outcome, self.batch.k, size, work))

    def skip(self, sign: str, u: int, v: int) -> bool:
        return Engine.skip(self, sign, u, v)  # every later answer builds on this one

    def release(self) -> None:
        pass
