"""The five stores: what each holds, and which predictions allow it."""

from typing import Final, NamedTuple

from dynbfs.engine.options import SIGNS
from dynbfs.scenario.model import Scenario


class Kind(NamedTuple):
    holds: str
    """In the markup of a trace."""
    setting: str | None = None
    """The one setting in which the store works, if it does not work in all."""
    why: str = ""


_CURSOR = "After an insertion, an entry that a cursor has passed could be an upper parent again."

KINDS: Final = {
    "auto": Kind("a list per vertex: an entry whenever a step changes it"),
    "full": Kind("a whole tree per step, with $UP$ lists"),
    "pointers": Kind(
        "a whole tree per step, with a $cursor$ for each $UP$ list", "decremental", _CURSOR
    ),
    "changes": Kind(
        "a list per vertex: an entry whenever it is lifted",
        "incremental",
        "It keeps no UP lists, which a deletion needs, and its lists stay short only while "
        "no level grows.",
    ),
    "skip": Kind(
        "a list per vertex: an entry when it falls, or when its $cursor$ has moved $k$ places",
        "decremental",
        _CURSOR,
    ),
}


def refusals(scenario: Scenario) -> dict[str, str]:
    """For each store that the predicted sequence rules out, the reason."""
    signs = [update.sign for update in scenario.predicted]
    found = {}
    for name, kind in KINDS.items():
        allowed = SIGNS[kind.setting or "fully-dynamic"]
        if step := next((t for t, sign in enumerate(signs, 1) if sign not in allowed), None):
            wanted, met = ("deletions", "inserts") if "-" in allowed else ("insertions", "deletes")
            found[name] = f"needs {wanted} only, and predicted step {step} {met}. {kind.why}"
    return found
