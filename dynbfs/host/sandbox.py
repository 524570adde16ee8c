"""A branch of a case: the original, and a list of edits to its two sequences."""

from collections.abc import Sequence

from dynbfs.engine.api import MISFITS
from dynbfs.host.protocol import Edit
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.variants import revised

_MOST_EDITS = 100


def branch(original: Scenario, edits: Sequence[Edit]) -> Scenario:
    """An edit that makes no sense raises `InputError`."""
    if len(edits) > _MOST_EDITS:
        raise InputError(f"a branch holds {_MOST_EDITS} edits: keep it as your case, and go on")
    for edit in edits:
        original = _edited(original, edit)
    return original


def _edited(case: Scenario, edit: Edit) -> Scenario:
    step = edit["step"]
    if edit["kind"] == "prediction":
        predicted, to = list(case.predicted), edit["to"]
        if not all(1 <= at <= len(predicted) for at in (step, step if to is None else to)):
            raise InputError(f"the prediction has only {len(predicted)} updates")
        update = predicted.pop(step - 1)
        if to is not None:
            predicted.insert(to - 1, update)
        return revised(case, predicted=tuple(predicted))
    if not 1 <= step <= len(case.real) + (not edit["instead"]):
        raise InputError(f"there is no real update {step}")
    if unknown := [name for name in (edit["u"], edit["v"]) if name not in case.vertices]:
        raise InputError(f"the case has no vertex {brief(unknown[0])}")
    update, rest = Update(edit["sign"], edit["u"], edit["v"]), step - 1 + edit["instead"]
    result = revised(case, real=(*case.real[: step - 1], update, *case.real[rest:]))
    if misfit := misfits(result, "real").get(step):
        when = f"after real update {step - 1}" if step > 1 else "at the start"
        raise InputError(f"that would change nothing: {MISFITS[misfit]} {when}")
    return result
