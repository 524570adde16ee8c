"""Judge another program's levels, parents and UP lists. Any valid BFS tree is right."""

from collections import Counter
from collections.abc import Iterator
from typing import Literal, NamedTuple, TypeAlias, get_args

import networkx as nx

from dynbfs.debug.answers import Answers, Claim, means_nothing
from dynbfs.debug.answers_json import is_json, read_json
from dynbfs.debug.answers_table import read_table
from dynbfs.debug.words import update_text
from dynbfs.formats.text import GUESSED_ENCODING, decode, reading
from dynbfs.formats.typed import quote
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.truth import Truth, real_graphs, truth
from dynbfs.trace.narrate.phrases import count, listing

_LISTED = 5

Kind: TypeAlias = Literal["level", "parent", "up", "missing"]


class Fault(NamedTuple):
    kind: Kind
    step: int
    vertex: str | None  # None where the whole update is missing
    text: str
    line: int | None = None

    def __str__(self) -> str:
        return f"{self.text} (line {self.line})" if self.line else self.text


class Report(NamedTuple):
    faults: list[Fault]
    """Those of the first update that has any: by `Kind`, and then from the source down."""
    first_wrong: Fault | None  # the first that is more than a gap in the file
    wrong: list[int]  # the updates with a wrong level, parent or UP list
    incomplete: list[int]  # the updates for which something is missing
    summary: str
    remarks: list[str]


def check_file(scenario: Scenario, data: bytes, file: str) -> Report:
    return check(read_answers(scenario, data, file))


def read_answers(scenario: Scenario, data: bytes, file: str) -> Answers:
    answers = Answers(scenario)
    with reading(file):
        text, _, guessed = decode(data)
        answers.remarks += [GUESSED_ENCODING] * guessed
        if not text.strip():
            raise InputError("the file is empty")
        (read_json if is_json(text) else read_table)(text, answers)
    return answers


def check(answers: Answers) -> Report:
    first: list[Fault] = []
    first_wrong, wrong, incomplete = None, [], []
    for faults in filter(None, faults_by_update(answers)):
        first = first or faults
        if faults[0].kind != "missing":
            first_wrong = first_wrong or faults[0]
            wrong.append(faults[0].step)
        if faults[-1].kind == "missing":
            incomplete.append(faults[0].step)
    remarks = answers.assumptions()
    if first and _counts_from_zero(answers):
        remarks.append("all is right if your update 0 is update 1: number the updates from 1")
    summary = _summary(answers, wrong, incomplete)
    return Report(first, first_wrong, wrong, incomplete, summary, remarks)


def fault_lines(scenario: Scenario, report: Report) -> list[str]:
    """The first update's faults and, if those are only gaps, the first wrong answer after them."""
    if not report.faults:
        return []
    first, wrong = report.faults[0], report.first_wrong
    lines = [f"First fault, {_when(scenario, first.step)}:"]
    lines += [f"  {fault}" for fault in report.faults[:_LISTED]]
    if len(report.faults) > _LISTED:
        lines.append(f"  and {len(report.faults) - _LISTED:,} more")
    if wrong and wrong != first:
        lines += [f"First wrong answer, {_when(scenario, wrong.step)}:", f"  {wrong}"]
    return lines


def _when(scenario: Scenario, step: int) -> str:
    if not step:
        return "before the first update"
    return f"after update {step} ({update_text(scenario.real[step - 1], scenario.directed)})"


def faults_by_update(answers: Answers, shift: int = 0) -> Iterator[list[Fault]]:
    """The starting tree is judged only if it is given, or if there is no other."""
    scenario = answers.scenario
    for step, graph in enumerate(real_graphs(scenario)):
        if claims := answers.steps.get(step - shift):
            yield _faults(answers, step, claims, graph)
        elif step or not scenario.real:
            yield [Fault("missing", step, None, "the file has nothing for this update")]


def _faults(
    answers: Answers, step: int, claims: dict[str, Claim], graph: "nx.Graph[str]"
) -> list[Fault]:
    right = truth(graph, answers.scenario.source)
    faults = []
    for v in sorted(graph, key=lambda v: right.level.get(v, len(graph))):
        claim = claims.get(v)
        if claim is None:
            faults.append(Fault("missing", step, v, f"the file has no level for vertex {quote(v)}"))
        elif claim.level != right.level.get(v):
            text = _wrong_level(v, claim.level, right, answers.scenario)
            faults.append(Fault("level", step, v, text, claim.line))
        elif answers.has_parents and claim.parent is None and right.uppers.get(v):
            text = f"the file has no parent for vertex {quote(v)}"
            faults.append(Fault("missing", step, v, text, claim.line))
        elif answers.has_parents and (text := _wrong_parent(v, claim.parent or "", right, graph)):
            faults.append(Fault("parent", step, v, text, claim.line))
        elif answers.has_up and claim.up is None and right.uppers.get(v):
            text = f"the file has no UP list for vertex {quote(v)}"
            faults.append(Fault("missing", step, v, text, claim.line))
        elif answers.has_up and (text := _wrong_up(v, claim.up or (), right, graph)):
            faults.append(Fault("up", step, v, text, claim.line))
    return sorted(faults, key=lambda fault: get_args(Kind).index(fault.kind))


def _wrong_level(v: str, level: int | None, right: Truth[str], scenario: Scenario) -> str:
    given = f"you have vertex {quote(v)} {'unreachable' if level is None else f'on level {level}'}"
    if v not in right.level:
        hint = "; write inf for that" if (level or 0) >= len(scenario.vertices) else ""
        return f"{given}, but no path leads to it from {quote(scenario.source)}{hint}"
    path = [v]
    while right.uppers[path[-1]]:
        path.append(right.uppers[path[-1]][0])
    names = [quote(u) for u in reversed(path)]
    if len(names) > 8:
        names[3:-4] = ["…"]
    why = f"a shortest path is {' → '.join(names)}" if len(path) > 1 else "it is the source"
    return f"{given}, but it is on level {right.level[v]}: {why}"


def _wrong_parent(v: str, parent: str, right: Truth[str], graph: "nx.Graph[str]") -> str:
    uppers = right.uppers.get(v)
    if parent in (uppers or [v]) or (not uppers and means_nothing(parent)):
        return ""
    if not uppers:
        what = "the source" if v in right.level else "an unreachable vertex"
        return f"you give vertex {quote(v)} the parent {quote(parent)}, but {what} has none"
    allowed = listing(map(quote, uppers))
    allowed = f"it must be {allowed}" if len(uppers) == 1 else f"it must be one of {allowed}"
    if parent not in graph:
        return f"you give vertex {quote(v)} no parent; {allowed}"
    why = _why_not_above(parent, v, right, graph)
    return f"you give vertex {quote(v)} the parent {quote(parent)}, but {why}; {allowed}"


def _wrong_up(v: str, up: tuple[str, ...], right: Truth[str], graph: "nx.Graph[str]") -> str:
    """The order of an UP list is free."""
    uppers, given = right.uppers.get(v, []), Counter(up)
    whose = f"your UP list of vertex {quote(v)}"
    if extra := sorted(given.keys() - uppers):
        if uppers:
            why = _why_not_above(extra[0], v, right, graph)
        else:
            why = (
                f"that of {'the source' if v in right.level else 'an unreachable vertex'} is empty"
            )
        return f"{whose} holds {quote(extra[0])}, but {why}"
    if lacking := [u for u in uppers if u not in given]:
        u = quote(lacking[0])
        return f"{whose} lacks {u}, which is on level {right.level[v] - 1} and has an edge to it"
    repeated = [u for u, times in given.items() if times > 1]
    return f"{whose} holds {quote(repeated[0])} more than once" if repeated else ""


def _why_not_above(u: str, v: str, right: Truth[str], graph: "nx.Graph[str]") -> str:
    if not graph.has_edge(u, v):
        return f"there is no edge from {quote(u)} to {quote(v)}"
    return f"that is on level {right.level.get(u, '∞')}, not {right.level[v] - 1}"


def _counts_from_zero(answers: Answers) -> bool:
    last = len(answers.scenario.real)
    return sorted(answers.steps) == list(range(last)) and not any(faults_by_update(answers, 1))


def _summary(answers: Answers, wrong: list[int], incomplete: list[int]) -> str:
    total = count(len(answers.scenario.real), "update")
    if not (wrong or incomplete):
        what = "level and parent" if answers.has_parents else "level"
        rest = " So does every UP list." * answers.has_up
        rest += " No parents were given." * (not answers.has_parents)
        return f"Right: every {what} agrees with a plain BFS, over {total}.{rest}"
    parts = [
        f"{what} for {'update' if len(steps) == 1 else 'updates'} {listing(map(str, steps))}"
        for what, steps in (("wrong", wrong), ("incomplete", incomplete))
        if steps
    ]
    return f"The answers are {', and '.join(parts)}. The case has {total}."
