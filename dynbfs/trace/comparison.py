"""What the Compare page sets side by side."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, Final

from dynbfs.engine.options import Options
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import with_option
from dynbfs.trace.record.recording import work_of

PAIRINGS: Final[dict[str, tuple[dict[str, Any], dict[str, Any]]]] = {
    "Without and with correction": ({"correction": "none"}, {"correction": "nontrivial"}),
    "Trivial against nontrivial": ({"correction": "trivial"}, {"correction": "nontrivial"}),
    "Prediction against classical": ({}, {"strategy": "classical"}),
    "Rollback against resume": ({}, {"strategy": "resume"}),
    "Without and with replanning": ({"replan": None}, {"replan": 2}),
    "Step against jump": ({"descent": "step"}, {"descent": "jump"}),
    "Printed against corrected": (
        {"setting": "fully-dynamic", "printed": True},
        {"setting": "fully-dynamic"},
    ),
}
_STRATEGIES: Final[list[dict[str, Any]]] = [
    {"correction": "none"},
    {"correction": "trivial"},
    {"correction": "nontrivial"},
    {"strategy": "resume", "correction": "nontrivial"},
    {"strategy": "classical"},
    {"strategy": "recompute"},
]
_MOST_WORK: Final = 1_500_000
"""The work, over all its updates, after which a strategy's row is left unfinished."""


def pairings(scenario: Scenario) -> dict[str, tuple[Options, ...]]:
    """The standard pairs that make sense for this case."""
    found = {}
    for name, sides in PAIRINGS.items():
        with suppress(ValueError):
            found[name] = tuple(_changed(scenario.options, changes) for changes in sides)
    return found


def describe(options: Options) -> str:
    """
    >>> describe(Options(strategy="resume", descent="jump"))
    'resume, nontrivial correction, jump'
    """
    correction = "no" if options.correction == "none" else options.correction
    parts = {
        "Algorithm 5 as printed" if options.printed else options.strategy: True,
        f"{correction} correction": options.predicts,
        "jump": options.descent == "jump",
        f"store {options.store}": options.store != "auto",
        f"replan after {options.replan}": options.replan is not None,
        "no fallback": options.traits.repairs and not options.fallback,
    }
    return ", ".join(part for part, applies in parts.items() if applies)


def work_by_strategy(scenario: Scenario, sides: Sequence[Options]) -> list[dict[str, Any]]:
    """The work of each update under every strategy, and under both sides' options."""
    every = [_changed(scenario.options, changes) for changes in _STRATEGIES]
    rows = {describe(options): options for options in (*every, *sides)}
    return [
        {
            "name": name,
            "sides": [index for index, side in enumerate(sides) if describe(side) == name],
            "work": work_of(replace(scenario, options=options), len(scenario.real), _MOST_WORK),
        }
        for name, options in rows.items()
    ]


def _changed(options: Options, changes: dict[str, Any]) -> Options:
    """Starting from the paper's strategy, and keeping the case's other options."""
    for name, value in {"strategy": "rollback", "printed": False, **changes}.items():
        options = with_option(options, name, value)
    return options
