"""Frames for a run: an observer of the engine."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import takewhile
from typing import cast

from dynbfs.engine import events as ev
from dynbfs.engine.online import Engine, Outcome
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.stores.base import Probe
from dynbfs.engine.strategies.predicted import Rollback
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.narrate import ahead
from dynbfs.trace.narrate import update as say
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.choice import describe_choice
from dynbfs.trace.record.repair_recorder import RepairRecorder
from dynbfs.trace.record.scene import Scene
from dynbfs.trace.schema import Caption, Choice, Kind, Phase, Result


class RunRecorder:
    def __init__(self, case: NumberedCase, engine: Engine) -> None:
        """Start from where `engine` stands. Its answer must have been released."""
        self.case = case
        self.engine = engine
        self.scene = Scene(case, engine.method.in_lists)
        self.choices: dict[int, Choice] = {}  # by step: what the base panel shows
        self._rolls_back = case.options.traits.rolls_back
        self.predictions: list[tuple[NumberedCase, Prediction]] = []  # in use, one after another
        self._probes: list[Probe] = []
        self._repair: RepairRecorder | None = None
        self._abandoned = False
        self._outcome = ""  # of the last update answered
        if isinstance(engine, Rollback):
            self._follow_prediction()
            self.scene.show_snapshot(engine.base, engine.tree.states())
        self._last_base = self.scene.base
        if not self._rolls_back:
            self.scene.show(engine.tree.states(), case.graph("real", engine.step), "last")
        self._reached = set(self.scene.state.level)  # in the last answer
        if not engine.step:
            self.scene.cut(Caption("start", "start", (), say.start(case)))

    def __call__(self, event: ev.Event) -> None:
        if self._repair and isinstance(event, ev.OverBudget | ev.Answered):
            self._repair.finish()
            self._repair = None
        (self._repair or self._record)(event)

    def finish(self, answer: Sequence[VertexState], steps: Sequence[Result]) -> None:
        """Close the run with its last answer, and with the sum of its steps if they are known."""
        self.scene.show(answer, self.case.graph("real", self.scene.step), "answer")
        self.scene.cut(Caption("end", "end", (), say.end(steps)))

    def _record(self, event: ev.Event) -> None:
        scene, state = self.scene, self.scene.state
        match event:
            case ev.Arrived():
                self._arrive(event)
            case ev.BaseChosen():
                self._choose(event)
            case ev.Loaded(base, states):
                again = base == scene.base and self._rolls_back
                text = say.loaded(self.case, base, again, self._probes)
                state.journal.fill({})
                moved = scene.show_snapshot(base, states)
                scene.cut(
                    Caption("load", "loaded", ("load",), text, moved, values=(("k", f"{base}"),))
                )
            case ev.Resumed(journal):
                state.journal.fill({})
                for v, old in journal.items():
                    scene.save(v, old)
                if self.case.options.predicts:
                    scene.cut(Caption("base", "resumes", ("call",), say.resumed(self._last_base)))
            case ev.BatchFormed(deleted, inserted):
                scene.mark((self.case.edge(*arc) for arc in deleted), "deleted", pending=True)
                scene.mark((self.case.edge(*arc) for arc in inserted), "inserted", pending=True)
                scene.showing = "repair" if self._rolls_back else "mend"
                scene.cut(Caption("batch", "batch", ("call",), say.batch(self.case, event)))
                self._repair = RepairRecorder(scene, self.engine.graph)
            case ev.OverBudget(cost):
                self._abandon(cost)
            case ev.Rebuilt(states):
                self._rebuild(states)
            case ev.Answered():
                self._answer(event)
            case ev.Restored(v, old):
                text = say.restored(v, scene.vertex(v), old)
                scene.move(v, old)
                state.journal.put(v, None)
                scene.showing = "rollback" if self._rolls_back else "undo"
                phase: Phase = "rebuild" if self._abandoned else "rollback"
                line = "abandon" if self._abandoned else "rollback"
                scene.cut(Caption(phase, "restored", (line,), text, (v,)))
            case ev.Replanned(step, _, _, states, work):
                self._follow_prediction()
                state.journal.fill({})
                self._last_base = step
                scene.show_snapshot(step, states)
                scene.cut(
                    Caption("replan", "replanned", ("replan",), ahead.replanned(self.case, work))
                )
            case ev.Released() if self._rolls_back:
                scene.show_snapshot(scene.base, scene.origin)
                text = say.released(scene.base, self._outcome == "rebuild")
                scene.cut(Caption("rollback", "released", ("rollback",), text))

    def _follow_prediction(self) -> None:
        engine, prediction = self.engine, self.engine.prediction
        if engine.origin:
            misfits = {engine.origin + k: why for k, why in prediction.misfits.items()}
            self.case = self.case.replanned(engine.origin, prediction.updates, misfits)
        self.scene.case, prediction.store.probe = self.case, self._probes.append
        self.predictions.append((self.case, prediction))

    def _arrive(self, event: ev.Arrived) -> None:
        scene = self.scene
        scene.begin(event.step)
        self._probes.clear()
        if self._rolls_back:
            scene.showing = "snapshot"
        else:
            scene.show(scene.vertices(), self.case.graph("real", event.step - 1), "last")
        sign, u, v = event.update
        edges = () if event.misfit else (self.case.edge(u, v),)
        scene.mark(edges, "inserted" if sign == "+" else "deleted", pending=True)
        text = say.arrival(self.case, event, min(self.engine.prefix, event.step - 1))
        phase: Phase = "base" if self.case.options.predicts else "arrive"
        scene.cut(Caption(phase, "arrives", ("arrive",), text, (), edges))

    def _choose(self, event: ev.BaseChosen) -> None:
        scene = self.scene
        choice = self.choices[scene.step] = describe_choice(self.case, scene.step, event)
        kind: Kind = "base-stays" if event.base == self._last_base else "base-moves"
        self._last_base = event.base
        values = (("k", f"{event.base}"),)
        scene.cut(
            Caption(
                "base", kind, ("choose",), say.choice(self.case, scene.step, event), values=values
            )
        )
        if self._rolls_back and (choice.predicted_only.size or choice.real_only.size):
            text = say.difference(event.base, choice.predicted_only.size, choice.real_only.size)
            scene.cut(Caption("base", "difference", ("difference",), text, values=values))

    def _abandon(self, cost: int) -> None:
        state, self._abandoned = self.scene.state, True
        state.status.put("refused", cost)
        work, last = state.status.get("work", 0), self.scene.frames[-1].caption
        popped = last.vertices if last.kind in ("popped", "passes") else ()
        text = say.over_budget(work, cost, self.engine.budget or 0, *popped)
        self.scene.cut(Caption("rebuild", "fallback", ("abandon",), text, popped))
        self.scene.empty_queues()
        state.waiting.fill({})

    def _answer(self, event: ev.Answered) -> None:
        scene, hit = self.scene, event.outcome == "hit"
        self._outcome, self._abandoned = event.outcome, False
        scene.finish_batch()
        scene.empty_queues()  # the printed algorithm can leave entries behind
        scene.showing = "answer"
        from_snapshot = self._rolls_back or (hit and self.case.options.predicts)
        base = scene.base if from_snapshot else None
        text = say.answer(event, base, sorted(scene.state.was))
        reached, self._reached = self._reached, set(scene.state.level)
        unreported = bool(reached - self._reached) and not self._shown_since_arrival("unreachable")
        also: tuple[Kind, ...] = ("unreachable",) if unreported else ()
        kind = cast(Outcome, event.outcome)
        scene.cut(Caption("answer", kind, ("hit" if hit else "answer",), text, also=also))

    def _shown_since_arrival(self, kind: Kind) -> bool:
        frames = takewhile(lambda f: f.step == self.scene.step, reversed(self.scene.frames))
        return any(frame.caption.kind == kind for frame in frames)

    def _rebuild(self, states: Sequence[VertexState]) -> None:
        """The BFS, a level a frame. Vertices wait, dimmed, where the snapshot has them."""
        scene, state = self.scene, self.scene.state
        scene.finish_batch()
        scene.showing = "rebuild"
        state.parent.fill({})
        state.up.fill({})
        levels = defaultdict(list)
        for v, new in enumerate(states):
            levels[new.level].append(v)
            state.unreached.put(v, 1)
        work = state.status.get("work", 0)
        for depth, vertices in sorted(levels.items()):
            for v in vertices:
                scene.move(v, states[v])
                state.unreached.put(v, None)
            if depth == INF:
                scene.cut(Caption("rebuild", "bfs", ("rebuild",), say.bfs_end(vertices)))
                break
            work += sum(len(self.engine.graph.out[v]) for v in vertices)
            state.status.put("work", work)
            text = say.bfs_level(depth, vertices)
            scene.cut(Caption("rebuild", "bfs", ("rebuild",), text, tuple(vertices), (), depth))
