"""One sentence for each frame of the work that is done in advance."""

from collections.abc import Sequence

from dynbfs.engine.api import MISFITS
from dynbfs.trace.narrate.phrases import action, count, names
from dynbfs.trace.record.case import NumberedCase


def foreseen(case: NumberedCase, k: int) -> str:
    update = action(case.updates["predicted"][k - 1], case.directed)
    return f"In advance, $snapshot$ {k} is made by repairing snapshot {k - 1}, to {update}."


def too_costly(budget: int) -> str:
    return f"This repair would pass the $budget$ of {budget}, so a plain BFS makes the snapshot."


def snapshot(case: NumberedCase, k: int, moved: Sequence[int]) -> str:
    filed = f"Snapshot {k} is filed away"
    if k == case.origin:
        return f"{filed}: it is {meaning(case, k)}."
    update = (
        f"{filed}: the prediction is to {action(case.updates['predicted'][k - 1], case.directed)}"
    )
    if misfit := case.misfits["predicted"].get(k):
        return f"{update}, which changes nothing because {MISFITS[misfit]}."
    if moved:
        return f"{update}, which gives {names(moved)} a new level or parent."
    return f"{update}, which changes no level or parent."


def replanned(case: NumberedCase, work: int) -> str:
    misses = count(case.options.replan or 0, "miss", "misses")
    rest = count(len(case.updates["predicted"]) - case.origin, "update")
    return (
        f"After {misses} in a row the real tree becomes $snapshot$ {case.origin}, and the "
        f"snapshots are redone for the {rest} still expected, for $work$ {work} counted apart."
    )


def meaning(case: NumberedCase, k: int) -> str:
    if not case.origin:
        after = f"after {count(k, 'predicted update')}" if k else "of the starting graph"
        return f"the BFS tree {after}"
    more = f" and {count(k - case.origin, 'predicted one')}" * (k > case.origin)
    return f"the BFS tree after {count(case.origin, 'real update')}{more}"
