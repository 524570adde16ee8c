"""From a scenario to a trace: record it, then lay it out."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from operator import attrgetter
from typing import Final

from dynbfs.engine.api import MISFITS
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.placement import placed
from dynbfs.trace.layout.drawn import Drawn
from dynbfs.trace.layout.levels import Levels
from dynbfs.trace.layout.names import shortened
from dynbfs.trace.layout.picture import Pools, illustrate
from dynbfs.trace.layout.plan import Plan
from dynbfs.trace.layout.styles import STYLES, legend
from dynbfs.trace.narrate.glossary import GLOSSARY
from dynbfs.trace.narrate.pseudocode import method_of
from dynbfs.trace.narrate.quiz import make_quiz
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.recording import Recording, record
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.record.snapshots import Snapshots
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.schema import Caption, Forecast, Log, State, Trace, Track, Update, Window

PICTURED: Final = 2500
"""About how many frames of a run are laid out at a time."""
_BRIEF: Final = 60
_EXPECTED: Final = 200  # the updates of a replan that are listed
_MOST_DRAWN: Final = 120  # vertices
_MENTION_WIDTH: Final = 200


def build_trace(
    scenario: Scenario, window: Window | None = None, suspect: Suspect | None = None
) -> Trace:
    window = window or Window()
    return lay_out([record(scenario, window.first, ahead=window.ahead, suspect=suspect)], window)[0]


def lay_out(sides: Sequence[Recording], window: Window, most: int = PICTURED) -> list[Trace]:
    """One case under one or more sets of options, all with the same order, width and bands."""
    plan, most = Plan(sides), _BRIEF if window.brief else most
    steps = _part_around(window.at, Counter(it.step for side in sides for it in side.run), most)
    return [_trace(side, plan, window, steps) for side in sides]


def _part_around(at: int, frames: Counter[int], most: int) -> tuple[int, int]:
    """Cut the updates into parts of `most` frames or so, and give the ends of one."""
    first, size = min(frames), 0
    for step in sorted(frames):
        if size >= most:
            if step > at:
                return first, step - 1
            first, size = step, 0
        size += frames[step]
    return first, max(frames)


def _trace(recording: Recording, plan: Plan, window: Window, steps: tuple[int, int]) -> Trace:
    scenario = recording.scenario
    case, method, pools = recording.case, method_of(scenario.options), Pools()
    captions: dict[Caption, int] = {}
    drawable = scenario.positions and case.n <= _MOST_DRAWN
    drawn = Drawn(plan, list(placed(scenario).values())) if drawable else None

    def track(frames: Sequence[Frame], first: int, last: int) -> Track:
        part = range(*(bisect_left(frames, at, key=attrgetter("step")) for at in (first, last + 1)))
        part = part or range(len(frames) - 1, len(frames))
        return Track(
            [(step, captions.setdefault(caption, len(captions))) for step, caption, *_ in frames],
            Log(list(State.__annotations__), [frame.changes for frame in frames]),
            illustrate(frames, part, Levels(plan), recording, pools),
            illustrate(frames, part, drawn, recording, pools) if drawn else None,
        )

    def forecast(snapshots: Snapshots) -> Forecast:
        own, work, frames, prepared = snapshots
        stop = own.origin + _EXPECTED if own.origin else None
        expected = _updates(own, "predicted", own.origin, stop)
        pictures = track(frames, 0, frames[-1].step)
        return Forecast(own.origin, expected, own.prefix(), work, pictures, prepared)

    run, forecasts = track(recording.run, *steps), list(map(forecast, recording.snapshots))
    return Trace(
        title=scenario.title,
        notes=scenario.notes,
        names=scenario.vertices,
        labels=plan.labels,
        mentions=shortened(scenario.vertices, _MENTION_WIDTH),
        source=case.source,
        directed=case.directed,
        edges=case.edges,
        in_lists=recording.in_lists,
        initial=case.initial,
        forecasts=forecasts,
        real=_updates(case, "real", 0, None),
        method=method,
        results=recording.results,
        details=recording.details,
        run=run,
        tally=recording.tally,
        check=recording.check,
        quiz=make_quiz(recording),
        window=window,
        pictured=steps,
        captions=list(captions),
        routes=list(pools.routes),
        pens=list(pools.pens),
        styles=STYLES,
        legend=legend(
            method, {pen.kind for pen in pools.pens}, bool(recording.check) and not method.printed
        ),
        glossary=GLOSSARY,
    )


def _updates(case: NumberedCase, sequence: str, start: int, stop: int | None) -> list[Update]:
    why = {step: MISFITS[misfit] for step, misfit in case.misfits[sequence].items()}
    return [
        Update(*update, why.get(step), case.flips[sequence][step - 1], case.matches(step))
        for step, update in enumerate(case.updates[sequence][start:stop], start + 1)
    ]
