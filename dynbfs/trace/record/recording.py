"""Run a scenario, and record as much of it as there is room for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise, takewhile
from typing import Final

from dynbfs.engine.graph import Update
from dynbfs.engine.memory import MemoryLimitError
from dynbfs.engine.online import Engine
from dynbfs.engine.options import CHOICES, STRATEGIES
from dynbfs.engine.prediction import Prediction
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import with_option
from dynbfs.trace.narrate.bounds import run_bound, update_bound
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.choice import results_under
from dynbfs.trace.record.run_recorder import RunRecorder
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.record.snapshots import Snapshots, record_snapshots
from dynbfs.trace.record.suspect import Suspect, show_wrong_answer
from dynbfs.trace.record.verdict import check_of, judge
from dynbfs.trace.schema import Bound, Check, Detail, Error, Result, Tally

ROOM: Final = 500_000
"""The cost after which no further update is recorded. `docs/export.md` says how it is counted."""
MOST: Final = {"vertices": 20_000, "edges": 100_000, "updates": 20_000}
"""The largest case that is recorded."""
_LONGEST_UPDATE: Final = 400_000  # frames and changes
_ANSWERED: Final = 1_000_000  # updates times n + m, up to which even unrecorded ones are answered
_RIVALS_WORK: Final = 400_000  # after which a rival's tally is left unfinished
_ROOM_A_FRAME: Final = 1600  # of the making of snapshots
_BEYOND: Final = 8  # the snapshots of a replan that are recorded past its last real update


@dataclass(frozen=True)
class Recording:
    scenario: Scenario
    case: NumberedCase
    in_lists: list[list[tuple[int, int]]]
    results: list[Result]
    details: dict[int, Detail]
    tally: Tally
    check: Check | None
    run: list[Frame]
    snapshots: list[Snapshots]

    @property
    def snapshots_recorded(self) -> int:
        return self.snapshots[0].frames[-1].step


def record(
    scenario: Scenario,
    first: int = 1,
    room: int = ROOM,
    ahead: int = 1,
    suspect: Suspect | None = None,
) -> Recording:
    """Record the real updates from number `first` on, and the making of snapshots from `ahead`."""
    for (what, most), size in zip(MOST.items(), scenario.sizes(), strict=True):
        if size > most:
            raise InputError(
                f"the case has {size:,} {what}, and the player takes up to {most:,}; "
                "`dynbfs run` takes more"
            )
    try:
        return _record(scenario, max(1, min(first, len(scenario.real))), room, ahead, suspect)
    except MemoryLimitError as error:
        raise InputError(str(error)) from None


def _record(
    scenario: Scenario, first: int, room: int, ahead: int, suspect: Suspect | None
) -> Recording:
    case, engine, options = NumberedCase(scenario), scenario.engine(), scenario.options
    real, size = case.updates["real"], case.n + len(case.edges)
    snapshots = [_first_snapshots(case, engine, max(first, ahead) - 1, room, ahead)]
    answer_all = size * len(real) <= _ANSWERED
    results = [_unrecorded(engine, update, answer_all) for update in real[: first - 1]]
    engine.release()
    recorder = engine.observe = RunRecorder(case, engine)
    scene, details = recorder.scene, {}
    wrong, verdicts = suspect.wrong if suspect and not options.printed else {}, {}
    if 0 in wrong and first == 1:
        verdicts[0] = show_wrong_answer(scene, wrong[0])
    bounds: list[Bound | None] = [None] * (first > 1)
    for step, update in enumerate(real[first - 1 :], first):
        scene.limit = scene.size + _LONGEST_UPDATE
        result = engine.update(*update)
        results.append(Result(*result))
        plain, corrected = (
            Error(engine.errors(corrected=it), [*engine.shares(corrected=it)])
            for it in (False, True)
        )
        bounds.append(update_bound(engine, result, corrected))
        details[step] = Detail(
            engine.prefix,
            engine.budget,
            plain,
            corrected,
            recorder.choices.get(step),
            bounds[-1],
            run_bound(options, engine.graph.arcs_per_edge, plain, bounds),
        )
        if options.printed:
            verdicts[step] = judge(scene, result, corrected)
        elif step in wrong:
            verdicts[step] = show_wrong_answer(scene, wrong[step])
        if step < len(real):
            engine.release()
        else:
            answer = engine.tree.states()
            if options.traits.rolls_back:
                engine.hand_over()  # rolls back, and does not replan for updates that never come
            recorder.finish(answer, results if answer_all or first == 1 else [])
        room -= 4 * case.n + (len(case.updates["predicted"]) + step - engine.prefix) // 4
        room -= 4 * size * bool(options.replan)
        if scene.size > room:
            break
    engine.observe, last = None, len(results)
    results += [_unrecorded(engine, update, answer_all) for update in real[last:]]
    replans = [(it.step, it.work) for it in engine.replans]
    tally = Tally(_sums(results), _rivals(scenario, last), snapshots[0].work, replans)
    if options.predicts:
        engine.hand_over()
        snapshots += _later_snapshots(engine, recorder.predictions, last)
        _add_corrections(scenario, engine, details, results)
    tails = engine.method.in_lists.entries if engine.method.in_lists else []
    in_lists = [[(u, case.edge(u, v)) for u in own] for v, own in enumerate(tails)]
    check = Check("Your program", suspect.summary, [*wrong], verdicts) if suspect else None
    check = check_of(verdicts) if options.printed else check
    return Recording(
        scenario, case, in_lists, results, details, tally, check, scene.frames, snapshots
    )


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
        elif scenario.options.replan:
            continue  # it would replan at other times, and so have other snapshots
        else:
            found = results_under(scenario, engine.hand_over(), correction, recorded)
        for step, detail in details.items():
            if detail.choice:
                detail.choice.corrections[correction] = found[step]


def _first_snapshots(
    case: NumberedCase, engine: Engine, around: int, room: int, ahead: int
) -> Snapshots:
    """All, or as many near `around` as there is room for."""
    count, options = len(case.updates["predicted"]) + 1, case.options
    most = max(3, room // (8 * case.n + len(case.edges) + 200))
    start = max(0, min(around - most // 2, count - most))
    frames = room // _ROOM_A_FRAME if ahead and options.predicts and not options.printed else 0
    wanted = range(start, min(start + most, count))
    return record_snapshots(case, engine, engine.prediction, wanted, max(1, start, ahead), frames)


def _later_snapshots(
    engine: Engine, predictions: Sequence[tuple[NumberedCase, Prediction]], last: int
) -> list[Snapshots]:
    ends = [later for _, later in pairwise([*(case.origin for case, _ in predictions), last])]
    found = []
    for (case, prediction), end in zip(predictions, ends, strict=True):
        if case.origin:
            wanted = range(case.origin, min(end + _BEYOND, len(case.updates["predicted"])) + 1)
            found.append(record_snapshots(case, engine, prediction, wanted, 1, 0))
    return found


def _sums(results: Sequence[Result]) -> list[int]:
    known = takewhile(lambda result: result.work is not None, results)
    return list(accumulate(result.work or 0 for result in known))


def _rivals(scenario: Scenario, last: int) -> dict[str, list[int]]:
    """The strategies that use no prediction."""
    return {
        name: list(accumulate(work_of(replace(scenario, options=options), last, _RIVALS_WORK)))
        for name, traits in STRATEGIES.items()
        if not traits.predicts and name != scenario.options.strategy
        for options in [with_option(scenario.options, "strategy", name)]
    }


def work_of(scenario: Scenario, updates: int, most: int) -> list[int]:
    """The work of the first real updates, until their sum passes `most`."""
    engine, work = scenario.engine(), []
    for update in scenario.numbered("real")[:updates]:
        work.append(engine.update(*update).work)
        if (most := most - work[-1]) < 0:
            break
    return work
