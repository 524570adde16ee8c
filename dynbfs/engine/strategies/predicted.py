"""The strategies that use the prediction."""

from collections.abc import Sequence

from dynbfs.engine import events as ev
from dynbfs.engine.clock import cpu_time
from dynbfs.engine.correction import base_rule
from dynbfs.engine.graph import Update
from dynbfs.engine.memory import MemoryLimitError
from dynbfs.engine.online import Engine, Outcome, Problem, Replan, Step
from dynbfs.engine.options import Options
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.progress import Progress
from dynbfs.engine.tree import Entry, Tree


class Rollback(Engine):
    """The paper's: repair the base snapshot for the whole batch, answer, and undo the repair."""

    def __init__(self, problem: Problem, options: Options, observe: ev.Observer | None) -> None:
        super().__init__(problem, options, observe)
        self._answer: Tree | None = None  # a repaired or rebuilt tree; None after a hit
        self._progress: Progress | None = None  # only with the option `replan`
        self._adopt(self.prediction)
        self._follow()

    def update(self, sign: str, u: int, v: int) -> Step:
        """Roll back, apply the update, choose the base, and repair it unless it is right."""
        if self._answer or self._progress:
            self.release()
        changed = self._arrive(sign, u, v)
        self.rule.advance(changed, self._exact)
        if self.observe:
            self.observe(self._choice())
            self.observe(self._snapshot())
        if self.batch.edges:
            self._answer, outcome, work = self._repair_base()
            step = Step(outcome, self.base, self._batch_size(), work)
        else:
            step = self._hits[self.batch.k]
        if self.observe:
            self.observe(ev.Answered(step.outcome, step.work))
        return step

    def skip(self, sign: str, u: int, v: int) -> bool:
        self.release()
        changed = self._arrive(sign, u, v)
        self.rule.advance(changed, self._exact)
        return not self.batch.edges

    def release(self) -> None:
        """The next update does this first, so that queries in between see the answer."""
        if self._answer:
            self._give_up_answer()
        if self._progress and self._progress.due:
            self._replan(self._progress)

    def revise(self, predicted: Sequence[Update]) -> Replan:
        replan = super().revise(predicted)
        self._follow()
        return replan

    def hand_over(self) -> Problem:
        self._give_up_answer()
        return super().hand_over()

    @property
    def base(self) -> int:
        return self.origin + self.batch.k

    @property
    def tree(self) -> Tree:
        return self._answer or self.store.load(self.batch.k)

    def entry(self, v: int) -> Entry:
        """After a hit the store answers, and no snapshot need be loaded."""
        return self._answer.entry(v) if self._answer else self.store.entry(self.batch.k, v)

    def _choice(self) -> ev.BaseChosen:
        return ev.BaseChosen(self.base, self.prefix, self.rule.distances())

    def _snapshot(self) -> ev.Loaded:
        return ev.Loaded(self.base, self.store.load(self.batch.k).states())

    def _repair_base(self) -> tuple[Tree, Outcome, int]:
        """A batch over the budget is neither listed nor given a snapshot to repair."""
        size, budget = self._batch_size(), self.budget
        if budget is None or size <= budget:
            return self._repair(self.tree, *self.graph.split(self.batch.edges))
        if self.observe:
            self.observe(ev.BatchFormed(*map(tuple, self.graph.split(self.batch.edges))))
            self.observe(ev.OverBudget(size))
        return self._rebuild()

    def _give_up_answer(self) -> None:
        if self._answer:
            self._roll_back(self._answer)
            self._answer = None
            if self.observe:
                self.observe(ev.Released())

    def _follow(self) -> None:
        """Follow a prediction of the caller's own, to know what is still to come at a replan."""
        if self.options.replan:
            self._progress = Progress(self.prediction, self.options.replan)
            self.rule.listener = self._progress.note

    def _replan(self, progress: Progress) -> None:
        """Nobody asked for it, so it cannot be refused: it plays as many updates as fit."""
        started = cpu_time()
        updates = progress.still_to_come(self.graph, self.prefix - self.origin)
        while True:
            try:
                self._start_over(self._preprocess(self.graph.copy(), updates), started)
                self.rule.listener = progress.note
                return
            except MemoryLimitError as error:
                updates = updates[: error.fitting]

    def _adopt(self, prediction: Prediction) -> None:
        self._give_up_answer()
        super()._adopt(prediction)
        self.store = prediction.store
        self.rule = base_rule(self.options, prediction.changes, self.graph)
        self.batch = self.rule.batch
        self._hits = [Step("hit", self.step + k, 0, 0) for k in range(len(prediction.changes) + 1)]

    def _batch_size(self) -> int:
        return len(self.batch.edges) * self.graph.arcs_per_edge

    def _base_levels(self) -> list[int]:
        return self.store.levels(self.batch.k)

    def _batch_edges(self) -> int:
        return len(self.batch.edges)


class Resume(Rollback):
    """Keep the repaired tree and apply only the new update, until a snapshot is right again."""

    _borrowed = True  # whether the answer is a snapshot under its journal, not a rebuilt tree

    def update(self, sign: str, u: int, v: int) -> Step:
        self.release()
        last, changed = self.batch.k, self._arrive(sign, u, v)
        if self._answer and not self._borrowed:
            self._answer.commit()  # there is no snapshot to go back to
        self.rule.advance(changed, self._exact)
        if self.observe:
            self.observe(self._choice())
        if not self.batch.edges:
            self._give_up_answer()
            if self.observe:
                self.observe(self._snapshot())
            return self._answered(self._hits[self.batch.k])
        self._answer, outcome, work = self._carry_on(self._answer or self.store.load(last), changed)
        self._borrowed &= outcome == "repair"
        return self._answered(Step(outcome, self.base, self._batch_size(), work))

    def skip(self, sign: str, u: int, v: int) -> bool:
        return Engine.skip(self, sign, u, v)  # every later answer builds on this one

    def release(self) -> None:
        """The answer is kept, unless it is time to replan."""
        if self._progress and self._progress.due:
            super().release()

    def _give_up_answer(self) -> None:
        super()._give_up_answer()
        self._borrowed = True
