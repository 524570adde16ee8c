"""Changing one option at a time, so that the combination always makes sense."""

from contextlib import suppress
from dataclasses import replace
from typing import Any, Final

from dynbfs.engine.options import CHOICES, Options
from dynbfs.scenario.checks import settings_for
from dynbfs.scenario.model import Scenario

_RANK: Final = (
    *("setting", "strategy", "store", "k", "descent", "correction", "fallback", "printed"),
    "replan",
)
"""An option gives way to those before it."""


def with_option(options: Options, name: str, value: Any) -> Options:
    """Set one option. Any later one that no longer fits returns to its default.

    >>> with_option(Options(setting="decremental", store="skip"), "setting", "incremental").store
    'auto'
    """
    result = Options()
    for other in _RANK:
        if other == name:
            result = replace(result, **{name: value})
        else:
            with suppress(ValueError):
                result = replace(result, **{other: getattr(options, other)})
    return result


def offered(scenario: Scenario, name: str) -> list[Any]:
    """The values of an option that fit the scenario's updates and its earlier options."""
    if name == "setting":
        return list(settings_for(scenario))
    values: list[Any] = []
    for value in CHOICES.get(name, (False, True)):
        with suppress(ValueError):
            with_option(scenario.options, name, value)
            values.append(value)
    return values


def revised(scenario: Scenario, **changes: Any) -> Scenario:
    """`scenario` with other fields, in a setting that allows its updates."""
    loose = replace(scenario, **changes, options=Options())
    options = scenario.options
    if options.setting not in settings_for(loose):
        options = with_option(options, "setting", "fully-dynamic")
    return replace(loose, options=options)
