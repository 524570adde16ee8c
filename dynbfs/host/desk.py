"""The host's side of one player: it takes requests, and gives all that the player is to show."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Final, Protocol

from dynbfs.formats.link import write_link
from dynbfs.host import sandbox, tasks
from dynbfs.host.lessons import LessonFile
from dynbfs.host.network import network_of
from dynbfs.host.options import option_fields, summary
from dynbfs.host.protocol import (
    Action,
    Branch,
    Edit,
    Entry,
    Group,
    Menus,
    NetworkData,
    Picker,
    Request,
    Showing,
    Value,
)
from dynbfs.host.samples import case_picker
from dynbfs.host.traces import case_id, traces
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.schema import Window

_MOST_WARNINGS: Final = 200
_INTRO: Final = (
    "A graph keeps changing, and after every change we need each vertex's distance from a source. "
    "If the changes can be predicted, the answers can be made in advance: see here what that "
    "saves and what a wrong prediction costs, or take the lessons under Learn."
)


class Desk(ABC):
    def __init__(self, actions: Sequence[Action]) -> None:
        self.actions = list(actions)
        self.window = Window()
        self.suspects: dict[str, Suspect] = {}  # a program's answers, by the id of their case
        self._edits: list[Edit] = []
        self._problem = ""
        self._network: tuple[str, NetworkData] | None = None  # with the id of its case
        self._wants_network = False
        self._case = ""  # the id of the one that the rest is about

    @property
    @abstractmethod
    def original(self) -> Scenario: ...

    @property
    def scenario(self) -> Scenario:
        """With the sandbox's edits."""
        self._follow_case()
        return sandbox.branch(self.original, self._edits)

    @property
    def suspect(self) -> Suspect | None:
        return None if self._edits else self.suspects.get(self._case)

    def take(self, request: Request) -> None:
        self._follow_case()
        self._problem = ""
        if request["kind"] == "window":
            self.window = Window(int(request["first"]), int(request["at"]), int(request["ahead"]))
        elif request["kind"] == "network":
            self._wants_network = True
        elif request["kind"] == "branch":
            window = Window(self.window.first, int(request["at"]), 0, brief=True)
            try:
                traces([sandbox.branch(self.original, request["edits"])], window)
            except InputError as error:
                self._problem = f"{error.cause[0].upper()}{error.cause[1:]}."
            else:
                self._edits, self.window = request["edits"], window

    def showing(self) -> Showing:
        """A case that is too large for the player raises `InputError`."""
        scenario = self.scenario
        [trace] = traces([scenario], self.window, self.suspect)
        if self._wants_network and (self._network or [""])[0] != (identity := case_id(scenario)):
            self._network = identity, network_of(scenario)
        network = self._network[1] if self._network and self._wants_network else None
        branch = Branch(self._edits, self._problem, None)
        return Showing(self._case, trace, self._menus(scenario), branch, network, None)

    @abstractmethod
    def _menus(self, scenario: Scenario) -> Menus: ...

    def _follow_case(self) -> None:
        if (identity := case_id(self.original)) != self._case:
            self._case, self.window, self._edits = identity, Window(), []
            self._problem, self._wants_network = "", False


class Cases(Protocol):
    cases: dict[str, Scenario]
    shown: str

    def show(self, name: str) -> None: ...
    def adopt(self, scenario: Scenario) -> None: ...
    def set_options(self, **values: Value | None) -> None: ...


class CaseDesk(Desk):
    def __init__(self, cases: Cases, actions: Sequence[Action]) -> None:
        super().__init__(actions)
        self.cases = cases

    @property
    def original(self) -> Scenario:
        return self.cases.cases[self.cases.shown]

    def take(self, request: Request) -> None:
        super().take(request)
        if request["kind"] == "open" and request["name"] in self.cases.cases:
            self.cases.show(request["name"])
        elif request["kind"] == "option":
            value = None if request["value"] == "never" else request["value"]
            with suppress(ValueError):  # an earlier request has made it senseless
                self.cases.set_options(**{request["name"]: value})
        elif request["kind"] == "action" and request["name"] == "keep":
            title = self.original.title.removesuffix(" (what if)") or "A case"
            self.cases.adopt(replace(self.scenario, title=f"{title} (what if)", notes=""))

    def _menus(self, scenario: Scenario) -> Menus:
        link = write_link(scenario)
        return Menus(
            case_picker(self.cases.cases, self.cases.shown),
            option_fields(scenario),
            summary(scenario.options),
            warnings(scenario)[:_MOST_WARNINGS],
            self.actions,
            link and f"case={link}",
            _INTRO,
        )


class LessonDesk(Desk):
    def __init__(self, files: Sequence[LessonFile], actions: Sequence[Action]) -> None:
        super().__init__(actions)
        self.files, self.index = list(files), 0

    @property
    def file(self) -> LessonFile:
        return self.files[min(self.index, len(self.files) - 1)]

    @property
    def original(self) -> Scenario:
        return self.file.lesson.scenario

    def open(self, name: str) -> None:
        self.index = next((i for i, it in enumerate(self.files) if it.name == name), self.index)

    def take(self, request: Request) -> None:
        super().take(request)
        if request["kind"] == "open":
            self.open(request["name"])
        elif request["kind"] == "action" and request["name"] == "next-lesson":
            self.index = (self.files.index(self.file) + 1) % len(self.files)

    def showing(self) -> Showing:
        showing, task = super().showing(), self.file.lesson.task
        progress = tasks.judge(task, self.scenario, self._edits) if task else None
        branch = replace(showing.branch, progress=progress)
        return replace(showing, branch=branch, lesson=self.file.anchored)

    def to_explore(self) -> Scenario:
        """The case, with the task as its notes."""
        return replace(self.scenario, notes=self.file.lesson.exercise)

    def _menus(self, scenario: Scenario) -> Menus:
        numbered = enumerate(self.files, 1)
        entries = [Entry(it.name, f"{number}. {it.lesson.title}", "") for number, it in numbered]
        picker = Picker("Lesson", self.file.name, [Group("Lessons", entries)])
        return Menus(picker, [], "", [], self.actions, self.file.link, "")
