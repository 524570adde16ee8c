"""The lesson file, in TOML. `docs/teaching.md` describes it."""

import tomllib
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from dynbfs.formats.scenario_file import from_document, to_document
from dynbfs.formats.text import decode, reading
from dynbfs.formats.typed import parse_edges, parse_updates
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.lesson import PANELS, PARTS, Lesson, Stop, Task
from dynbfs.scenario.model import SEQUENCES, Scenario

_LARGEST = 1_000_000
_LESSON = {
    "title": str,
    "case": (str, dict),
    "options": dict,
    "stop": list,
    "exercise": str,
    "hide": list,
    "task": dict,
}
_CASE = {"source": str, "directed": bool, "edges": str, "predicted": str, "real": str}
_STOP = dict.fromkeys(Stop._fields, str) | {"update": int, "occurrence": int}
_TASK = {key: type(value) for key, value in Task._field_defaults.items()}
_KINDS = {str: "text in quotes", int: "a whole number", bool: "true or false", list: "a list"}


def read_lesson(data: bytes, file: str, samples: Mapping[str, Scenario]) -> Lesson:
    """`samples` are the cases that a lesson may name."""
    with reading(file):
        if len(data) > _LARGEST:
            raise InputError(f"{len(data):,} bytes; the limit for a lesson is {_LARGEST:,}")
        text = decode(data).text
        try:
            document = tomllib.loads(text)
        except (ValueError, RecursionError) as error:
            raise InputError(f"this is not valid TOML: {str(error)[:200]}") from None
        _check(document, _LESSON, ("title", "case", "stop", "exercise"), "the lesson")
        case = _case(document["case"], samples)
        options = asdict(case.options) | document.get("options", {})
        scenario = from_document(
            to_document(case) | {"title": document["title"], "options": options}
        )
        stops = tuple(_stop(stop, number) for number, stop in enumerate(document["stop"], 1))
        if not stops:
            raise InputError("the lesson has no stop")
        hide = tuple(document.get("hide", ()))
        if any(part not in PARTS for part in hide):
            raise InputError(f"hide is {brief(list(hide))}; the parts are {', '.join(PARTS)}")
        task = _task(document["task"], scenario) if "task" in document else None
        return Lesson(document["title"], scenario, stops, _prose(document["exercise"]), hide, task)


def _case(case: str | dict[str, Any], samples: Mapping[str, Scenario]) -> Scenario:
    if isinstance(case, str):
        if case not in samples:
            raise InputError(f"{brief(case)} is not a sample; there are {', '.join(samples)}")
        return samples[case]
    _check(case, _CASE, ("source", "edges"), "the case")
    directed, part = case.get("directed", True), "edges"
    try:
        vertices, edges = parse_edges(case[part], directed)
        updates = [parse_updates(case.get(part := name, "")) for name in SEQUENCES]
    except InputError as error:
        raise InputError(f"the case's {part}, {error}") from None
    predicted, real = updates
    return Scenario(
        source=case["source"],
        directed=directed,
        vertices=vertices,
        edges=edges,
        predicted=predicted,
        real=real,
    )


def _stop(stop: Any, number: int) -> Stop:
    _check(stop, _STOP, ("text",), f"stop {number}")
    if stop.get("panel", PANELS[0]) not in PANELS:
        raise InputError(f"stop {number}: the panel must be one of {', '.join(PANELS)}")
    return Stop(**stop | {"text": _prose(stop["text"])})


def _task(table: Any, case: Scenario) -> Task:
    _check(table, _TASK, (), "the task")
    task = Task(**table | {"moral": _prose(table.get("moral", ""))})
    problems = {
        f"the case has no vertex {brief(task.vertex)}": task.vertex not in ("", *case.vertices),
        "falls needs a vertex": bool(task.falls) and not task.vertex,
        f"start must be from 0 to {len(case.real)}": not 0 <= task.start <= len(case.real),
        "edits must be at least 1": task.edits < 1,
        'by must be "+", "-" or "prediction"': task.by not in ("", "+", "-", "prediction"),
        'needs must be "trivial" or "nontrivial"': task.needs not in ("", "trivial", "nontrivial"),
        "it needs one of falls, event, eta_v_star, hits and needs": not (
            task.falls or task.event or task.eta_v_star or task.hits or task.needs
        ),
    }
    if problem := next((problem for problem, found in problems.items() if found), None):
        raise InputError(f"the task: {problem}")
    return task


def _prose(text: str) -> str:
    return " ".join(text.split())


def _check(table: Any, kinds: Mapping[str, Any], needed: tuple[str, ...], where: str) -> None:
    if not isinstance(table, dict):
        raise InputError(f"{where} is {brief(table)}, not a table")
    for key, value in table.items():
        if key not in kinds:
            raise InputError(f"{where}: {brief(key)} is not a key; there are {', '.join(kinds)}")
        if not isinstance(value, kinds[key]):
            kind = _KINDS.get(kinds[key], "a table")
            raise InputError(f"{where}: {key} is {brief(value)}; it must be {kind}")
    if missing := [key for key in needed if key not in table]:
        raise InputError(f"{where} needs the key {missing[0]}")
