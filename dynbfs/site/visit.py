"""One tab on the site: it takes the page's commands, and replies with all that is to be shown."""

from base64 import b64decode
from collections.abc import Sequence
from dataclasses import replace
from typing import Final
from urllib.parse import parse_qsl, urlencode

from dynbfs.formats.link import read_link, write_link
from dynbfs.formats.scenario_file import read_scenario, write_scenario
from dynbfs.host.desk import CaseDesk, Desk, LessonDesk
from dynbfs.host.drawing import BLANK
from dynbfs.host.network import network_of
from dynbfs.host.protocol import Action, Showing
from dynbfs.host.samples import FIRST
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.placement import placed
from dynbfs.site.cases import VisitorCases
from dynbfs.site.editor import Editor
from dynbfs.site.library import Library
from dynbfs.site.messages import Command, Page, Reply

_CASE_ACTIONS: Final = [
    Action("share", "Share", "A link to this very frame."),
    Action("export", "Save", "Download the case as a file."),
]
_LESSON_ACTIONS: Final = [
    Action("share", "Share", "A link to this lesson."),
    Action("try", "Open in Explore", "Take the case along, with all its options."),
]


class Visit:
    def __init__(self, library: Library) -> None:
        self.library = library
        self.page: Page = "explore"
        self.cases = VisitorCases(library)
        self.case_desk = CaseDesk(self.cases, _CASE_ACTIONS)
        self.lesson_desk = LessonDesk(library.lessons, _LESSON_ACTIONS)
        self.editor = Editor(self.cases)

    @property
    def desk(self) -> Desk:
        return self.lesson_desk if self.page == "learn" else self.case_desk

    def answer(self, commands: Sequence[Command]) -> Reply:
        """A command that is refused changes nothing, and the reply says why."""
        problem = ""
        for command in commands:
            try:
                self._take(command)
            except InputError as error:
                problem = str(error)
        try:
            return self._reply(problem)
        except InputError as error:  # too large for the player, but it can still be changed
            self.page = "edit"
            return self._reply(str(error))

    def _take(self, command: Command) -> None:
        if command["kind"] == "go":
            self._go(dict(parse_qsl(command["address"], keep_blank_values=True)))
        elif command["kind"] == "restore":
            self.cases.restore(command["cases"])
        elif command["kind"] == "new":
            self.cases.adopt(BLANK)
        elif command["kind"] == "load":
            self.cases.adopt(read_scenario(b64decode(command["data"]), command["file"]).scenario)
        elif command["kind"] == "draw" or command["kind"] == "type" or command["kind"] == "detail":
            self.editor.take(command)
        elif command["kind"] == "action" and command["name"] == "try":
            self.cases.adopt(self.lesson_desk.to_explore())
            self.page = "explore"
        else:
            self.desk.take(command)

    def _go(self, fields: dict[str, str]) -> None:
        if "case" in fields:
            self.cases.show_linked(read_link(fields["case"]))
        elif "sample" in fields:
            if fields["sample"] not in self.cases.cases:
                raise InputError(f"the link: there is no sample {brief(fields['sample'])}")
            self.cases.show(fields["sample"])
        elif "lesson" in fields:
            if all(file.name != fields["lesson"] for file in self.library.lessons):
                raise InputError(f"the link: there is no lesson {brief(fields['lesson'])}")
            self.lesson_desk.open(fields["lesson"])
        elif not fields:
            self.cases.show(FIRST)
        left, learns = self.page, "learn" in fields or "lesson" in fields
        self.page = "learn" if learns else "edit" if "edit" in fields else "explore"
        if left == "edit" != self.page and self.editor.unread:
            raise InputError("some text on the Edit page could not be read, and is not applied")

    def _reply(self, problem: str) -> Reply:
        editing = self.editor.editing() if self.page == "edit" else None
        showing = None if editing else self._showing()
        case = self.cases.case if editing else self.desk.scenario
        file, keep = write_scenario(case), self.cases.to_keep()
        return Reply(self.page, self._address(), case.title, file, showing, editing, keep, problem)

    def _showing(self) -> Showing:
        """Always with the network, so that a recorded reply is whole."""
        showing, case = self.desk.showing(), self.desk.scenario
        menus = replace(showing.menus, link=showing.menus.link and f"#{showing.menus.link}")
        if self.page == "explore":
            menus = replace(menus, picker=self.cases.picker())
        places = self.library.networks.get(showing.case) or placed(case)
        return replace(showing, menus=menus, network=network_of(replace(case, positions=places)))

    def _address(self) -> str:
        if self.page == "learn":
            return urlencode({"lesson": self.lesson_desk.file.name})
        name, case = self.cases.shown, self.cases.case
        link = None if self.library.cases.get(name) == case else write_link(case)
        address = urlencode({"case": link} if link else {"sample": name})
        return f"edit&{address}" if self.page == "edit" else address
