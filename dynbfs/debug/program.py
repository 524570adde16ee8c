"""A program under test: what it does on one case, and whether it does the same on another."""

import time
from typing import NamedTuple, Protocol

from dynbfs.debug.check import Report, check_file, fault_lines
from dynbfs.debug.goals import Sighting
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario


class ProgramError(InputError):
    """The program gave no answers. Errors with equal `kind` and `mark` are taken as one bug."""

    def __init__(self, cause: str, kind: str, mark: object = None, said: str = "") -> None:
        super().__init__(cause)
        self.kind = kind  # "crash", "timeout" or "unreadable"
        self.mark = mark
        self.said = said  # the end of its standard error, or its traceback


class Program(Protocol):
    name: str  # as in "the command"

    def output(self, scenario: Scenario, timeout: float) -> bytes:
        """A file of answers, or else `ProgramError`."""


class Trial(NamedTuple):
    """One run of a program."""

    scenario: Scenario
    result: Report | ProgramError
    output: bytes
    seconds: float

    @property
    def kind(self) -> str:
        """`right`, `wrong`, `incomplete`, or the kind of the error."""
        if isinstance(self.result, ProgramError):
            return self.result.kind
        return "wrong" if self.result.wrong else "incomplete" if self.result.faults else "right"

    def sighting(self) -> Sighting:
        """Where a failed run went wrong. Without answers, that is at the last update at most."""
        if isinstance(self.result, ProgramError):
            return Sighting(len(self.scenario.real), None)
        fault = self.result.first_wrong or self.result.faults[0]
        return Sighting(fault.step, fault.vertex)

    def lines(self) -> list[str]:
        """What happened, for a person."""
        if isinstance(self.result, ProgramError):
            cause, said = str(self.result), self.result.said.splitlines()
            more = [f"  {line}" for line in said] if len(said) > 1 else []
            return [f"{cause[0].upper()}{cause[1:]}", *more]
        return [*fault_lines(self.scenario, self.result), self.result.summary]


def try_on(program: Program, scenario: Scenario, timeout: float) -> Trial:
    started = time.monotonic()
    try:
        output = program.output(scenario, timeout)
    except ProgramError as error:
        return Trial(scenario, error, b"", time.monotonic() - started)
    seconds = time.monotonic() - started
    try:
        report = check_file(scenario, output, f"{program.name}'s output")
    except InputError as error:
        return Trial(scenario, ProgramError(str(error), "unreadable"), output, seconds)
    return Trial(scenario, report, output, seconds)


class SameFailure:
    """A finder of the cases on which a program fails as it did in the `first` trial."""

    def __init__(self, program: Program, first: Trial, timeout: float) -> None:
        self.latest = first  # that failed so
        self.hitches = 0  # cases on which it gave no answers, for another reason
        self._program = program
        self._timeout = timeout

    def __call__(self, scenario: Scenario) -> Sighting | None:
        if self.latest.scenario.real and not scenario.real:
            return None  # there would be nothing to answer
        if scenario is not self.latest.scenario:
            trial = try_on(self._program, scenario, self._timeout)
            if _bug(trial) != _bug(self.latest):
                self.hitches += isinstance(trial.result, ProgramError)
                return None
            self.latest = trial
        return self.latest.sighting()


def _bug(trial: Trial) -> tuple[str, object]:
    return trial.kind, trial.result.mark if isinstance(trial.result, ProgramError) else None
