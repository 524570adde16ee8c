"""Checks on what a caller passes."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import fields, replace
from difflib import get_close_matches
from typing import Any, Final

from dynbfs.engine.options import Options
from dynbfs.scenario.errors import brief
from dynbfs.scenario.model import Scenario

OPTIONS: Final = [field.name for field in fields(Options)]


def checked_case(case: object, options: Mapping[str, Any] | None = None) -> Scenario:
    """`case`, with `options` in place of its own."""
    if not isinstance(case, Scenario):
        raise TypeError(f"the case is a {type(case).__name__}; dynbfs.load makes a Scenario of it")
    if not options:
        return case
    check_keywords(options, OPTIONS)
    if options.get("store", "skip") != "skip":  # the case's k goes with its store
        options = {"k": None, **options}
    return replace(case, options=replace(case.options, **options))


def check_keywords(given: Iterable[str], known: Collection[str]) -> None:
    for name in given:
        if name not in known:
            close = get_close_matches(name, known, 1)
            hint = f"did you mean {close[0]!r}?" if close else f"there are {', '.join(known)}"
            raise TypeError(f"{brief(name)} is no keyword here; {hint}")


def check_positive(**numbers: object) -> None:
    for name, number in numbers.items():
        if not (isinstance(number, int | float) and number > 0):
            raise ValueError(f"{name} is {brief(number)}; it must be a number above 0")
