"""One sentence for each frame around a repair: arrival, base, answer, fallback and rollback."""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, TypeAlias

from dynbfs.engine import events as ev
from dynbfs.engine.api import MISFITS
from dynbfs.engine.stores.base import Probe
from dynbfs.engine.tree import VertexState
from dynbfs.trace.narrate.ahead import meaning
from dynbfs.trace.narrate.phrases import action, agree, count, edge, level, listing, names
from dynbfs.trace.narrate.pseudocode import base_rule_name
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.schema import Phase, Result

Showing: TypeAlias = Literal[
    "snapshot", "repair", "last", "mend", "undo", "rebuild", "answer", "rollback", "prepare"
]


def subject(case: NumberedCase, showing: Showing, phase: Phase, step: int, k: int) -> str:
    """Which tree is on stage. `k` is the snapshot that was there last."""
    if showing == "snapshot" and k == case.origin > 0 and phase != "base":
        return f"$snapshot$ {k}, the real tree when it replanned"
    if showing == "snapshot" and phase == "base":
        return f"still $snapshot$ {k}, until the base is loaded"
    return {
        "snapshot": f"$snapshot$ {k}, as predicted" if k else "$snapshot$ 0, the starting graph",
        "repair": f"$snapshot$ {k}, being repaired",
        "last": f"the real tree after update {step - 1}" if step > 1 else "the starting tree",
        "mend": "the last answer, being repaired",
        "undo": "undoing the $journal$",
        "rebuild": "the real graph, by a plain BFS",
        "answer": f"the {'answer' if case.options.printed else 'real tree'} after update {step}",
        "prepare": f"$snapshot$ {step}, being made in advance",
        "rollback": f"rolling back to $snapshot$ {k}",
    }[showing]


def start(case: NumberedCase) -> str:
    tree = f"This is the BFS tree from @{case.source}, each vertex on the level of its distance"
    if not case.updates["real"]:
        return f"{tree}; the case has no real updates to play."
    return f"{tree}; press Play or → to receive the first real update."


def arrival(case: NumberedCase, event: ev.Arrived, prefix: int) -> str:
    """`prefix` is the length of the exact common prefix before this update."""
    step, predicted = event.step, case.updates["predicted"]
    if event.misfit:
        would = f"Real update {step} would {action(event.update, case.directed)}"
        return f"{would}, but {MISFITS[event.misfit]}, so the graph stays as it is."
    does = f"Real update {step} {action(event.update, case.directed, 's')}"
    if not case.options.predicts:
        return f"{does}; this strategy makes no use of the prediction."
    exact_so_far = prefix == step - 1
    if step > len(predicted):
        return f"{does}; the prediction {'has already ended' if predicted else 'is empty'}."
    if case.matches(step):
        parted = f", although the sequences parted at update {prefix + 1}"
        return f"{does}, as predicted{'' if exact_so_far else parted}."
    guess = f"{does}, but the prediction was to {action(predicted[step - 1], case.directed)}"
    first = f": this is the first error{' since the replan' * bool(case.origin)}"
    return f"{guess}{first * exact_so_far}."


def choice(case: NumberedCase, step: int, event: ev.BaseChosen) -> str:
    k, rule = event.base, base_rule_name(case.options)
    base = f"The $base$ is $snapshot$ {k}"
    if len(case.updates["predicted"]) == case.origin:
        return f"{base}, the only one, because no update is predicted."
    if rule == "none":
        agreed = f"it ends after update {k}" if k else "the first update already differs"
        agreed = "so far it is unbroken" if k == step else agreed
        return f"{base}: without correction only exact agreement counts, and {agreed}."
    if rule == "trivial":
        when = f"step {k} is the latest" if k else "the start is the only point"
        return f"{base}, because {when} at which the real and the predicted graph were equal."
    if rule == "happened":
        predicted = case.updates["predicted"]
        if k == len(predicted):
            return f"{base}, the last, because every predicted change has really happened."
        change = action(predicted[k], case.directed)
        missing = f"the {'next' if k else 'first'} predicted change, to {change}"
        happened = "all its changes have really happened, while " if k else ""
        return f"{base}, because {happened}{missing}, has not{'' if k else ' happened'}."
    size, plain = event.distances[k - case.origin], event.distances[event.prefix - case.origin]
    if not size:
        return f"{base}, because its graph is exactly the real one."
    nearest = f"{base}, because no snapshot's graph is nearer the real one"
    versus = f", against {plain} for snapshot {event.prefix} without correction"
    return f"{nearest}: it differs in {_size(case, size)}{versus if plain > size else ''}."


def difference(base: int, predicted_only: int, real_only: int) -> str:
    undo = f"undo {count(predicted_only, 'change')} that only the snapshot has (set $P$)"
    make = f"make {count(real_only, 'real change')} that the snapshot lacks (set $A$)"
    tasks = listing([undo] * bool(predicted_only) + [make] * bool(real_only))
    return f"To get from snapshot {base} to the real graph, the $batch$ must {tasks}."


def loaded(case: NumberedCase, base: int, again: bool, probes: Sequence[Probe]) -> str:
    store = case.options.store
    state = "is still in place" if again else "is loaded"
    if store in ("changes", "skip") and not again:
        replays = sum(probe.kind == "replay" for probe in probes)
        steps = [count(len(probes) - replays, "search step")]
        steps += [count(replays, "replayed cursor move")] * (store == "skip")
        state = f"is pieced together from the change lists, in {listing(steps)}"
    return f"Snapshot {base} {state}: {meaning(case, base)}, computed in advance."


def resumed(base: int) -> str:
    kept = "the last answer is kept, and only this update applied"
    return f"Snapshot {base} is not exactly right, so {kept}."


def batch(case: NumberedCase, event: ev.BatchFormed) -> str:
    arcs = {"delete": event.deleted, "insert": event.inserted}
    tasks = [
        f"{verb} {listing(edge(arc, case.directed) for arc in found[:: 1 if case.directed else 2])}"
        for verb, found in arcs.items()
        if found
    ]
    what = "$batch$" if case.options.traits.rolls_back else "update"
    return f"The {what} is marked on the tree: the repair must {', and then '.join(tasks)}."


def over_budget(work: int, cost: int, budget: int, popped: int | None = None) -> str:
    past = f"past the $budget$ of {budget}"
    if not work:
        return f"The batch alone costs {cost}, {past}, so no repair is tried."
    scan = "The next scan" if popped is None else f"Scanning the edges of @{popped}"
    return f"{scan} would take the $work$ from {work} to {work + cost}, {past}: the repair stops."


def bfs_level(depth: int, reached: Sequence[int]) -> str:
    if not depth:
        return f"A plain BFS of the real graph starts afresh from @{reached[0]}, on level 0."
    return f"From level {depth - 1} the BFS reaches {names(reached)}, on level {depth}."


def bfs_end(unreached: Sequence[int]) -> str:
    they = agree(len(unreached), "it is", "they are")
    return f"The BFS ends without meeting {names(unreached)}, so {they} unreachable."


def answer(event: ev.Answered, base: int | None, moved: Sequence[int]) -> str:
    """`base` is None if the answer comes from the last one."""
    if base is None and not event.work and event.outcome != "rebuild":
        return "The graph is as it was, so the last answer still holds."
    if event.outcome == "hit":
        return (
            f"A hit: the $batch$ is empty, so snapshot {base} is the answer, with no work at all."
        )
    cost = f"for $work$ {event.work}"
    if event.outcome == "rebuild":
        return f"The rebuilt tree is the answer, {cost} in all."
    if base is None:
        verdict = f"{names(moved) or 'no vertex'} changed level"
        return f"Nothing is queued, so this tree is the answer, {cost}: {verdict}."
    wrong = f"only {names(moved)}" if len(moved) < 3 else names(moved)
    verdict = f"had {wrong} on a wrong level" if moved else "had every level right"
    return f"Nothing is queued, so this tree is the answer, {cost}: snapshot {base} {verdict}."


def restored(v: int, now: VertexState, saved: VertexState) -> str:
    undone = "The newest $journal$ entry is undone"
    if now.level != saved.level:
        under = "" if saved.parent is None else f", under @{saved.parent}"
        return f"{undone}: @{v} returns from {level(now.level)} to {level(saved.level)}{under}."
    if now.parent != saved.parent:
        its_list = " and its old $UP$ list" if now.up != saved.up else ""
        return f"{undone}: @{v} gets back its parent @{saved.parent}{its_list}."
    if now.up == saved.up:
        return f"{undone}, although @{v} has come back to what it was."
    held = f"holding {names(saved.up)}" if saved.up else "being empty"
    return f"{undone}: $UP$[@{v}] goes back to {held}."


def released(base: int, rebuilt: bool) -> str:
    how = "The rebuilt tree is dropped" if rebuilt else "The $journal$ is empty"
    return f"{how}, so snapshot {base} is exactly as it was, ready to be a base again."


def end(steps: Sequence[Result]) -> str:
    if not steps:
        return "The run is over, and this is the final tree."
    tally: Counter[str] = Counter(step.outcome for step in steps)
    work = sum(step.work or 0 for step in steps)
    parts = listing(
        count(tally[kind], kind) for kind in ("hit", "repair", "rebuild") if tally[kind]
    )
    return (
        f"This is the final tree, after {parts} that took {count(work, 'unit')} of $work$ in all."
    )


def _size(case: NumberedCase, arcs: int) -> str:
    return count(arcs, "edge") if case.directed else f"{arcs} arcs ({count(arcs // 2, 'edge')})"
