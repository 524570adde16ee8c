"""From a scenario to a trace: all that the player shows, as JSON data."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, Final

from dynbfs.engine.graph import Update
from dynbfs.engine.online import Engine, Step
from dynbfs.engine.options import CHOICES
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, Scenario
from dynbfs.scenario.placement import placed
from dynbfs.trace.focus import LARGE, lay_out_in_part
from dynbfs.trace.layout import lay_out
from dynbfs.trace.narrate import update as say
from dynbfs.trace.narrate.glossary import GLOSSARY
from dynbfs.trace.narrate.pseudocode import base_rule_name, heading, phases, pseudocode, queues
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.choice import steps_under
from dynbfs.trace.record.frame_log import Caption, Frame
from dynbfs.trace.record.run_recorder import RunRecorder
from dynbfs.trace.record.scene import Scene
from dynbfs.trace.record.verdict import judge

TRACE_VERSION: Final = 1
LONGEST_LABEL: Final = 12
ROOM: Final = 500_000
"""The frames, changes and whole-tree reads after which no further update is recorded."""
MOST: Final = {"vertices": 20_000, "edges": 100_000, "updates": 20_000}
"""The largest case that is recorded."""
_LONGEST_UPDATE: Final = 1_000_000  # frames and changes


def build_trace(scenario: Scenario, first: int = 1, room: int = ROOM) -> dict[str, Any]:
    """Record the real updates from number `first` on, as many as fit into `room`."""
    _check_size(scenario)
    case, engine = NumberedCase(scenario), scenario.engine()
    real = case.updates["real"]
    first = max(1, min(first, len(real)))
    snapshots = _record_snapshots(case, engine, first - 1, room)
    answer_all = (case.n + len(case.edges)) * len(real) <= 2 * ROOM
    steps = [_unrecorded(engine, update, answer_all) for update in real[: first - 1]]
    engine.release()
    recorder = engine.observe = RunRecorder(case, engine)
    details: dict[int, dict[str, Any]] = {}
    for step, update in enumerate(real[first - 1 :], first):
        recorder.scene.log.limit = recorder.scene.log.size + _LONGEST_UPDATE
        result = engine.update(*update)
        steps.append(result._asdict())
        details[step] = {**recorder.choices.get(step, {}), **_measures(engine)}
        if case.options.printed:
            details[step]["verdict"] = judge(recorder.scene, result, details[step]["corrected"])
        answer = engine.tree.states() if step == len(real) else None
        engine.release()
        if answer:
            recorder.finish(
                answer, [Step(**it) for it in steps] if answer_all or first == 1 else []
            )
        room -= 4 * case.n + 2 * len(case.updates["predicted"])
        if recorder.scene.log.size > room:
            break
    engine.observe = None
    steps += [_unrecorded(engine, update, answer_all) for update in real[len(steps) :]]
    if case.options.predicts:
        _add_other_corrections(scenario, engine, details, steps)

    label = min(LONGEST_LABEL, max(map(len, scenario.vertices)))
    frames = recorder.scene.log.frames
    if case.n > LARGE:
        grid = lay_out_in_part([frames, snapshots], case.edges, case.source, label)
    else:
        grid = lay_out([frames, snapshots], case.n, case.edges, label)
    captions: dict[Caption, int] = {}
    return {
        "version": TRACE_VERSION,
        **_about(scenario, case),
        "in_lists": _in_lists(case, engine),
        "prefix": engine.prefix,
        "steps": steps,
        "details": details,
        "grid": {**grid._asdict(), "label": label},
        "run": _packed(frames, captions),
        "snapshots": _packed(snapshots, captions),
        "captions": [caption._asdict() for caption in captions],
    }


def _check_size(scenario: Scenario) -> None:
    for (what, most), size in zip(MOST.items(), scenario.sizes(), strict=True):
        if size > most:
            raise InputError(
                f"the case has {size:,} {what}, and the player takes up to {most:,}; "
                "`dynbfs run` takes more"
            )


def _unrecorded(engine: Engine, update: Update, answer: bool) -> dict[str, Any]:
    """In a large case such an update is not even answered: it is only known as a hit or a miss."""
    if answer:
        return engine.update(*update)._asdict()
    return {"outcome": "hit" if engine.skip(*update) else "miss"}


def _about(scenario: Scenario, case: NumberedCase) -> dict[str, Any]:
    options, drawn = scenario.options, scenario.positions and case.n <= LARGE
    sequences = {
        sequence: [
            [*update, case.misfits[sequence].get(step), case.matches(step)]
            for step, update in enumerate(case.updates[sequence], 1)
        ]
        for sequence in SEQUENCES
    }
    return {
        "title": scenario.title,
        "notes": scenario.notes,
        "names": scenario.vertices,
        "source": case.source,
        "directed": case.directed,
        "edges": case.edges,
        "positions": list(placed(scenario).values()) if drawn else None,
        **sequences,
        "options": asdict(options),
        "rule": base_rule_name(options),
        "heading": heading(options),
        "phases": list(phases(options).items()),
        "queues": queues(options),
        "lists": "cursor" if options.cursors else "upper" if options.upper_lists else "none",
        "code": [line._asdict() for line in pseudocode(options)],
        "glossary": {name: symbol._asdict() for name, symbol in GLOSSARY.items()},
    }


def _in_lists(case: NumberedCase, engine: Engine) -> list[list[tuple[int, int]]]:
    """Where there are cursors: per vertex, each entry's tail and edge id."""
    lists = engine.method.in_lists.entries if engine.method.in_lists else []
    return [[(u, case.edge(u, v)) for u in tails] for v, tails in enumerate(lists)]


def _measures(engine: Engine) -> dict[str, Any]:
    return {
        "prefix": engine.prefix,
        "budget": engine.budget,
        "errors": engine.errors(corrected=False),
        "corrected": engine.errors(corrected=True),
        "shares": engine.shares(corrected=False),
        "corrected_shares": engine.shares(corrected=True),
    }


def _add_other_corrections(
    scenario: Scenario,
    engine: Engine,
    details: dict[int, dict[str, Any]],
    steps: Sequence[dict[str, Any]],
) -> None:
    recorded = range(min(details, default=1), max(details, default=0) + 1)
    for correction in reversed(CHOICES["correction"]):
        if correction == scenario.options.correction:
            found = {step: steps[step - 1] for step in recorded}
        else:
            found = steps_under(scenario, engine.hand_over(), correction, recorded)
        for step in recorded:
            details[step].setdefault("corrections", {})[correction] = found[step]


def _record_snapshots(case: NumberedCase, engine: Engine, around: int, room: int) -> list[Frame]:
    """A frame for each predicted snapshot, or for as many near `around` as there is room for."""
    predicted, scene = case.updates["predicted"], Scene(case, engine.method.in_lists)
    most = max(3, room // (8 * case.n + len(case.edges)))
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
    return scene.log.frames


def _packed(frames: Sequence[Frame], captions: dict[Caption, int]) -> list[list[Any]]:
    """Each frame as [step, caption number, changes]. Repairs repeat, so captions are shared."""
    return [[f.step, captions.setdefault(f.caption, len(captions)), f.changes] for f in frames]
