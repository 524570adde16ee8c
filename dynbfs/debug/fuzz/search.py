"""Try a program on case after case, and shrink the first on which it fails."""

import math
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import Final, NamedTuple

from dynbfs.debug.fuzz.cases import Family, hard_case
from dynbfs.debug.goals import Sighting
from dynbfs.debug.program import Program, ProgramError, SameFailure, Trial, try_on
from dynbfs.debug.shrink import describe, shrink_failure
from dynbfs.scenario.model import Scenario

_LEAST_SHRINKING: Final = 20  # seconds
_LEAST_TIMEOUT: Final = 0.25


class Effort(NamedTuple):
    seconds: float = 30  # for the search; shrinking then gets two thirds as long
    cases: int | None = None
    timeout: float = 5  # for one run


class Progress(NamedTuple):
    stage: str  # "trying", "found" or "shrinking"
    number: int  # of the case
    scenario: Scenario  # while shrinking, the smallest so far
    seconds: float


class Outcome(NamedTuple):
    cases: int
    updates: int  # in all the cases
    most_vertices: int
    failure: Trial | None = None  # on the shrunk case
    minimal: bool = True


def fuzz(
    program: Program,
    family: Family,
    effort: Effort,
    tell: Callable[[Progress], None] = lambda _: None,
) -> Outcome:
    started, outcome, slowest = time.monotonic(), Outcome(0, 0, 0), 0.0

    def report(stage: str, scenario: Scenario) -> None:
        tell(Progress(stage, outcome.cases, scenario, time.monotonic() - started))

    for number in count(1):
        case = hard_case(family, number)
        most = max(outcome.most_vertices, len(case.vertices))
        outcome = Outcome(number, outcome.updates + len(case.real), most)
        report("trying", case)
        trial = try_on(program, case, effort.timeout)
        if trial.kind != "right":
            report("found", case)
            failure, minimal = _shrunk(program, trial, effort, slowest, report)
            notes = f"Shrunk from case {number} of seed {family.seed}. {_sentence(failure)}"
            title = f"Found by fuzzing: {describe(program, failure)}"
            small = replace(failure.scenario, title=title, notes=notes)
            return outcome._replace(failure=failure._replace(scenario=small), minimal=minimal)
        slowest = max(slowest, trial.seconds)
        if number >= (effort.cases or math.inf) or time.monotonic() - started >= effort.seconds:
            break
    return outcome


def _shrunk(
    program: Program,
    first: Trial,
    effort: Effort,
    slowest: float,
    report: Callable[[str, Scenario], None],
) -> tuple[Trial, bool]:
    """A hang is chased with a shorter time-out, and the result confirmed with the full one."""
    timeout = effort.timeout
    if first.kind == "timeout":
        timeout = min(timeout, max(_LEAST_TIMEOUT, 3 * slowest or timeout / 5))
    same = SameFailure(program, first, timeout)

    def find(scenario: Scenario) -> Sighting | None:
        report("shrinking", same.latest.scenario)
        return same(scenario)

    seconds = max(effort.seconds * 2 / 3, _LEAST_SHRINKING)
    minimal = shrink_failure(program, first, find, seconds).minimal
    if timeout == effort.timeout:
        return same.latest, minimal
    confirmed = try_on(program, same.latest.scenario, effort.timeout)
    return (confirmed, minimal) if confirmed.kind == "timeout" else (first, False)


def _sentence(failure: Trial) -> str:
    if isinstance(failure.result, ProgramError):
        return f"{failure.lines()[0]}."
    fault = failure.result.first_wrong or failure.result.faults[0]
    return f"After update {fault.step}, {fault.text}."
