"""`check`, `shrink` and `fuzz`."""

import math
from dataclasses import dataclass
from typing import Any
from warnings import warn

from dynbfs.api.arguments import check_positive, checked_case
from dynbfs.api.function import Function, Implementation
from dynbfs.api.inputs import as_file
from dynbfs.debug import check as judge
from dynbfs.debug.answers import Answers
from dynbfs.debug.fuzz import search
from dynbfs.debug.fuzz.cases import Family
from dynbfs.debug.program import ProgramError, SameFailure, try_on
from dynbfs.debug.shrink import shrink_failure, shrink_to
from dynbfs.engine.options import Options
from dynbfs.scenario.model import Scenario

_UNFINISHED = "the time for shrinking ran out, so more could perhaps go: shrink the result again"


@dataclass(frozen=True, repr=False)
class Verdict:
    """True if every answer is there, and right."""

    faults: list[judge.Fault]  # of the first update that has any
    wrong: list[int]  # the updates with a wrong answer
    text: str

    def __bool__(self) -> bool:
        return not self.faults

    def __repr__(self) -> str:
        return self.text


def check(case: Scenario, answers: object) -> Verdict:
    """Judge a function, or a list, a file or a DataFrame of answers, by a fresh BFS.

    A function takes the case, and returns or yields an answer for each real update: a dict of
    levels, or a tuple of dicts with the levels, the parents and perhaps the UP lists.

    >>> import dynbfs, networkx as nx
    >>> case = dynbfs.load(nx.path_graph(2), 0, real=[("-", 0, 1)])
    >>> print(check(case, lambda case: [{"0": 0, "1": 1}]).faults[0])
    you have vertex 1 on level 1, but no path leads to it from 0
    >>> bool(check(case, [{"0": 0}]))
    True
    """
    report = judge.check(answers_of(checked_case(case), answers))
    lines = [*judge.fault_lines(case, report), report.summary]
    lines += [f"Note: {remark}" for remark in report.remarks]
    return Verdict(report.faults, report.wrong, "\n".join(lines))


def answers_of(case: Scenario, given: Any) -> Answers:
    """What a function raises is passed on, with its traceback."""
    if file := as_file(given):
        with file.reading():
            answers = judge.read_answers(case, file.data, file.name)
    else:
        function = (lambda _: given) if isinstance(given, list) else given
        try:
            output = Function(function).output(case, math.inf)
        except ProgramError as error:
            raise error.__cause__ or error from None
        answers = judge.read_answers(case, output, "the function's output")
    if not file or file.rows is not None:  # there are no lines to look at
        for claims in answers.steps.values():
            claims.update({v: claim._replace(line=None) for v, claim in claims.items()})
    return answers


def shrink(
    case: Scenario, keep: Implementation | str, *, seconds: float = math.inf, timeout: float = 10
) -> Scenario:
    """A minimal case on which a function still fails in the same way, or that shows an event."""
    checked_case(case)
    check_positive(seconds=seconds, timeout=timeout)
    if isinstance(keep, str):
        shrunk = shrink_to(case, keep, seconds)
    else:
        program = Function(keep)
        first = try_on(program, case, timeout)
        if isinstance(first.result, ProgramError) and first.kind == "unreadable":
            raise first.result
        shrunk = shrink_failure(program, first, SameFailure(program, first, timeout), seconds)
    if not shrunk.minimal:
        warn(_UNFINISHED, stacklevel=2)
    return shrunk.scenario


def fuzz(
    function: Implementation,
    *,
    setting: str = "fully-dynamic",
    directed: bool = True,
    valid_only: bool = False,
    seed: int = 0,
    seconds: float = 30,
    cases: int | None = None,
    timeout: float = 5,
) -> Scenario | None:
    """A shrunk case on which a function is wrong, raises or hangs, or None if none is found.

    The case's `notes` say what happens.
    """
    check_positive(seconds=seconds, timeout=timeout, cases=1 if cases is None else cases)
    family = Family(Options(setting=setting).setting, directed, valid_only, seed)
    outcome = search.fuzz(Function(function), family, search.Effort(seconds, cases, timeout))
    if not outcome.minimal:
        warn(_UNFINISHED, stacklevel=2)
    return outcome.failure.scenario if outcome.failure else None
