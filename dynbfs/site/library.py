"""The cases and lessons that a site offers."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from dynbfs.formats.load import load
from dynbfs.formats.text import read_bytes, reading
from dynbfs.host.lessons import LessonFile, built_in, listed
from dynbfs.host.network import network_of
from dynbfs.host.samples import samples
from dynbfs.host.traces import case_id, traces
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.placement import Point
from dynbfs.trace.schema import Window


@dataclass(frozen=True)
class Library:
    cases: dict[str, Scenario]
    added: list[str]  # the names of the lecturer's cases
    lessons: list[LessonFile]
    networks: dict[str, dict[str, Point]]
    """By a case's id, its places in the view of the whole graph. They take numpy to find."""


def gather(files: Sequence[Path]) -> tuple[Library, list[str]]:
    """The samples and lessons that dynbfs has, and those in `files`; and remarks on the files."""
    cases, lessons, remarks = dict(samples()), list(built_in()), []
    for path in files:
        data = read_bytes(path)
        with reading(str(path)):
            if path.suffix.lower() == ".toml":
                lesson = listed(f"{path.stem}.toml", data)
                _check_free(lesson.name, [it.name for it in lessons], "lesson")
                lessons.append(lesson)
            else:
                _check_free(path.stem, list(cases), "case")
                found = load(data, str(path))
                case = replace(found.scenario, title=found.scenario.title or path.stem)
                traces([case], Window())  # it may be too large for the player
                cases[path.stem] = case
                remarks += [f"{path}: {remark}" for remark in found.remarks]
                if not case.real:
                    remarks.append(f"{path}: it has no real updates, so there is little to play")
    every = [*cases.values(), *(file.lesson.scenario for file in lessons)]
    added = [name for name in cases if name not in samples()]
    return Library(cases, added, lessons, {case_id(it): _places(it) for it in every}), remarks


def _check_free(name: str, taken: Sequence[str], what: str) -> None:
    if name in taken:
        raise InputError(f"the site has a {what} named {brief(name)} already: rename the file")


def _places(case: Scenario) -> dict[str, Point]:
    nodes = zip(case.vertices, network_of(case).nodes, strict=False)  # none, if it is too large
    return {v: (float(str(node["x"])), float(str(node["y"]))) for v, node in nodes}
