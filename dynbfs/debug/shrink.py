"""Reduce a scenario until no single update, edge or vertex can go."""

import math
import time
from collections.abc import Sequence
from dataclasses import replace
from typing import Final, NamedTuple

from dynbfs.debug.cuts import CUTS, Cut, started_later, without_idle
from dynbfs.debug.goals import GOALS, Finder, Sighting, finder, prepared
from dynbfs.debug.program import Program, Trial
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, Scenario

_FAILURES: Final = {
    "crash": "{} crashes",
    "timeout": "{} runs out of time",
    "unreadable": "{}'s output cannot be read",
    "incomplete": "{}'s output is incomplete",
}


class Shrunk(NamedTuple):
    scenario: Scenario
    sighting: Sighting
    tries: int
    minimal: bool  # False if the time ran out first


def shrink_to(scenario: Scenario, goal: str, seconds: float = math.inf) -> Shrunk:
    """A minimal case that still shows one of `GOALS`."""
    return shrink(prepared(scenario, goal), finder(goal), GOALS[goal], seconds)


def shrink_failure(program: Program, first: Trial, find: Finder, seconds: float) -> Shrunk:
    """A minimal case on which `program` still fails.

    A sequence whose updates all apply stays so: an idle update might meet another bug.
    """
    if first.kind == "right":
        raise InputError(f"there is nothing to keep: {program.name}'s output is right on this case")
    valid = [sequence for sequence in SEQUENCES if not misfits(first.scenario, sequence)]
    return shrink(first.scenario, find, describe(program, first), seconds, valid)


def describe(program: Program, failure: Trial) -> str:
    """How it failed, as a clause."""
    return _FAILURES.get(failure.kind, "{}'s output is wrong").format(program.name)


def shrink(
    scenario: Scenario,
    find: Finder,
    what: str,
    seconds: float = math.inf,
    valid: Sequence[str] = (),
) -> Shrunk:
    """A minimal case in which `find` still finds something. `what` says what, as a clause.

    In the sequences named by `valid`, an update that no longer applies goes too.
    """
    deadline = time.monotonic() + seconds
    sighting = find(scenario)
    if not sighting:
        raise InputError(f"there is nothing to keep: in this case it never happens that {what}")
    search = _Search(scenario, sighting, find, deadline, valid)
    try:
        search.run()
        minimal = True
    except _OutOfTimeError:
        minimal = False
    origin = f"“{scenario.title}”" if scenario.title else "a larger case"
    notes = f"Shrunk from {origin}. At update {search.sighting.step} {what}."
    result = replace(search.best, title=f"Shrunk: {what}", notes=notes)
    return Shrunk(result, search.sighting, search.tries, minimal)


def sizes(scenario: Scenario) -> dict[str, int]:
    return {
        "vertices": len(scenario.vertices),
        "edges": len(scenario.edges),
        "predicted updates": len(scenario.predicted),
        "real updates": len(scenario.real),
    }


class _OutOfTimeError(Exception):
    pass


class _Search:
    """Each step that is kept loses an update, or else a vertex or an edge, so the search ends."""

    def __init__(
        self,
        best: Scenario,
        sighting: Sighting,
        find: Finder,
        deadline: float,
        valid: Sequence[str],
    ) -> None:
        self.best = best
        self.sighting = sighting
        self.tries = 1
        self._find = find
        self._deadline = deadline
        self._valid = valid
        self._failed: set[int] = set()

    def run(self) -> None:
        """Large pieces go first. The last round tries every single part, and none can go."""
        pieces = 1
        while True:
            before = self.best
            self._trim_ends()
            for cut in CUTS:
                self._sweep(cut, pieces)
            if self.best is before and pieces >= max(cut.size(before) for cut in CUTS):
                return
            pieces *= 2

    def _trim_ends(self) -> None:
        if self.sighting.step < len(self.best.real):
            self._keeps(replace(self.best, real=self.best.real[: self.sighting.step]))
        steps = self.sighting.step - 1
        while steps > 0 and not self._keeps(started_later(self.best, steps)):
            steps //= 2

    def _sweep(self, cut: Cut, pieces: int) -> None:
        """From the end, so that a piece that goes does not move those still to try."""
        size = cut.size(self.best)
        length = max(1, math.ceil(size / pieces))
        for start in reversed(range(0, size, length)):
            if start < cut.size(self.best):
                self._keeps(cut.without(self.best, start, start + length))

    def _keeps(self, case: Scenario) -> bool:
        case = without_idle(case, self._valid)
        key = hash((case.vertices, case.edges, case.predicted, case.real))
        if key in self._failed:
            return False
        if time.monotonic() > self._deadline:
            raise _OutOfTimeError
        self.tries += 1
        if sighting := self._find(case):
            self.best, self.sighting = case, sighting
        else:
            self._failed.add(key)
        return sighting is not None
