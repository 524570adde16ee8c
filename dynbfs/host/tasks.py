"""Whether a branch does what a lesson's task asks."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from dynbfs.host.protocol import Edit, Progress
from dynbfs.scenario.lesson import Task
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.truth import real_graphs, truth
from dynbfs.scenario.variants import with_option
from dynbfs.trace.narrate.phrases import count
from dynbfs.trace.record.recording import record, work_of

_MOST_WORK = 1_000_000
_MEANS = {"+": "an insertion", "-": "a deletion", "prediction": "a change to the prediction"}


def judge(task: Task, case: Scenario, edits: Sequence[Edit]) -> Progress:
    """`case` is the branch that the edits make."""
    if not edits:
        return Progress(False, "")
    edits = _standing(edits)
    if (lack := next(_lacks(task, case, edits), None)) is None:
        return Progress(True, f"Done. {task.moral}")
    return Progress(
        False, f"Not yet: {lack}." + " Undo, and try again." * (len(edits) >= task.edits)
    )


def _standing(edits: Sequence[Edit]) -> list[Edit]:
    """A real update that the next edit replaces was only a try."""
    kept: list[Edit] = []
    for edit in edits:
        replaces = edit["kind"] == "real" and edit["instead"]
        if replaces and kept and (kept[-1]["kind"], kept[-1]["step"]) == ("real", edit["step"]):
            kept.pop()
        kept.append(edit)
    return kept


def _lacks(task: Task, case: Scenario, edits: Sequence[Edit]) -> Iterator[str]:
    if len(edits) > task.edits:
        yield f"this takes {count(task.edits, 'edit')} at most"
    used = {edit["sign"] if edit["kind"] == "real" else "prediction" for edit in edits}
    if task.by and used != {task.by}:
        yield f"do it with {_MEANS[task.by]}"
    step = next((edit["step"] for edit in reversed(edits) if edit["kind"] == "real"), 0)
    if step:
        yield from _lacks_of_update(task, case, step)
    elif task.falls or task.event or task.eta_v_star:
        yield "give it a real update"
    if task.hits:
        engine = case.engine()
        hits = sum(engine.update(*update).outcome == "hit" for update in case.numbered("real"))
        if hits < task.hits:
            yield f"the run has {count(hits, 'hit')}"
    if task.needs:
        none, trivial, nontrivial = (_work(case, it) for it in ("none", "trivial", "nontrivial"))
        if not (trivial < none if task.needs == "trivial" else nontrivial < trivial == none):
            yield f"the work is {none} uncorrected, {trivial} trivial and {nontrivial} nontrivial"


def _lacks_of_update(task: Task, case: Scenario, step: int) -> Iterator[str]:
    if task.falls:
        graphs = islice(real_graphs(case), step - 1, step + 1)
        before, after = (truth(graph, case.source).level.get(task.vertex) for graph in graphs)
        if before is None or after is None or after - before != task.falls:
            before_text, after_text = ("∞" if it is None else it for it in (before, after))
            moves = f"goes from level {before_text} to {after_text}"
            yield f"{task.vertex} {moves if before != after else 'stays where it is'}"
    recording = record(case, step, 0)
    captions = [frame.caption for frame in recording.run if frame.step == step]
    about = [it for it in captions if not task.vertex or case.ids()[task.vertex] in it.vertices]
    if task.event and all(caption.kind != task.event for caption in about):
        yield f"that does not happen in update {step}"
    if (eta_v_star := recording.details[step].corrected.totals[2]) < task.eta_v_star:
        yield f"$eta_v_star$ is only {eta_v_star}"


def _work(case: Scenario, correction: str) -> int:
    options = with_option(
        with_option(case.options, "strategy", "rollback"), "correction", correction
    )
    return sum(work_of(replace(case, options=options), len(case.real), _MOST_WORK))
