"""Run a scenario, and record as much of it as there is room for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Final

from dynbfs.engine.graph import Update
from dynbfs.engine.online import Engine
from dynbfs.engine.options import CHOICES
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.narrate import update as say
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.choice import results_under
from dynbfs.trace.record.run_recorder import RunRecorder
from dynbfs.trace.record.scene import Frame, Scene
from dynbfs.trace.record.verdict import judge
from dynbfs.trace.schema import Caption, Detail, Error, Result

ROOM: Final = 500_000
"""The cost after which no further update is recorded. `docs/export.md` says how it is counted."""
MOST: Final = {"vertices": 20_000, "edges": 100_000, "updates": 20_000}
"""The largest case that is recorded."""
_LONGEST_UPDATE: Final = 400_000  # frames and changes
_ANSWERED: Final = 1_000_000  # updates times n + m, up to which even unrecorded ones are answered


@dataclass(frozen=True)
class Recording:
    scenario: Scenario
    case: NumberedCase
    prefix: int
    in_lists: list[list[tuple[int, int]]]
    results: list[Result]
    details: dict[int, Detail]
    run: list[Frame]
    snapshots: list[Frame]

    @property
    def is_whole(self) -> bool:
        recorded = len(self.details), len(self.snapshots) - 1
        return recorded == (len(self.scenario.real), len(self.scenario.predicted))


def record(scenario: Scenario, first: int = 1, room: int = ROOM) -> Recording:
    """Record the real updates from number `first` on."""
    for (what, most), size in zip(MOST.items(), scenario.sizes(), strict=True):
        if size > most:
            raise InputError(
                f"the case has {size:,} {what}, and the player takes up to {most:,}; "
                "`dynbfs run` takes more"
            )
    case, engine = NumberedCase(scenario), scenario.engine()
    real = case.updates["real"]
    first = max(1, min(first, len(real)))
    snapshots = _record_snapshots(case, engine, first - 1, room)
    answer_all = (case.n + len(case.edges)) * len(real) <= _ANSWERED
    results = [_unrecorded(engine, update, answer_all) for update in real[: first - 1]]
    engine.release()
    recorder = engine.observe = RunRecorder(case, engine)
    scene, details = recorder.scene, {}
    for step, update in enumerate(real[first - 1 :], first):
        scene.limit = scene.size + _LONGEST_UPDATE
        result = engine.update(*update)
        results.append(Result(*result))
        plain, corrected = (
            Error(engine.errors(corrected=it), [*engine.shares(corrected=it)])
            for it in (False, True)
        )
        verdict = judge(scene, result, corrected) if case.options.printed else None
        choice = recorder.choices.get(step)
        details[step] = Detail(engine.prefix, engine.budget, plain, corrected, choice, verdict)
        answer = engine.tree.states() if step == len(real) else None
        engine.release()
        if answer:
            recorder.finish(answer, results if answer_all or first == 1 else [])
        room -= 4 * case.n + len(case.updates["predicted"]) // 4
        if scene.size > room:
            break
    engine.observe = None
    results += [_unrecorded(engine, update, answer_all) for update in real[len(results) :]]
    if case.options.predicts:
        _add_corrections(scenario, engine, details, results)
    tails = engine.method.in_lists.entries if engine.method.in_lists else []
    in_lists = [[(u, case.edge(u, v)) for u in own] for v, own in enumerate(tails)]
    run = scene.frames
    return Recording(scenario, case, engine.prefix, in_lists, results, details, run, snapshots)


def _unrecorded(engine: Engine, update: Update, answer: bool) -> Result:
    if answer:
        return Result(*engine.update(*update))
    return Result("hit" if engine.skip(*update) else "miss")


def _add_corrections(
    scenario: Scenario, engine: Engine, details: dict[int, Detail], results: Sequence[Result]
) -> None:
    recorded = range(min(details, default=1), max(details, default=0) + 1)
    for correction in reversed(CHOICES["correction"]):
        if correction == scenario.options.correction:
            found = {step: results[step - 1] for step in recorded}
        else:
            found = results_under(scenario, engine.hand_over(), correction, recorded)
        for step, detail in details.items():
            if detail.choice:
                detail.choice.corrections[correction] = found[step]


def _record_snapshots(case: NumberedCase, engine: Engine, around: int, room: int) -> list[Frame]:
    """A frame for each predicted snapshot, or for as many near `around` as there is room for."""
    predicted, scene = case.updates["predicted"], Scene(case, engine.method.in_lists)
    most = max(3, room // (8 * case.n + len(case.edges) + 200))
    start = max(0, min(around - most // 2, len(predicted) + 1 - most))
    for k in range(start, min(start + most, len(predicted) + 1)):
        scene.step = k
        moved = scene.show_snapshot(k, engine.prediction.store.load(k).states())
        edges: tuple[int, ...] = ()
        if k and k not in case.misfits["predicted"]:
            sign, u, v = predicted[k - 1]
            edges = (case.edge(u, v),)
            scene.mark(edges, "inserted" if sign == "+" else "deleted")
        moved = moved if k > start else ()
        scene.cut(Caption("browse", "snapshot", (), say.snapshot(case, k, moved), moved, edges))
    engine.prediction.store.load(0)
    return scene.frames
