"""The Learn page: guided lessons on the live player."""

from functools import cache
from hashlib import sha256
from typing import Final, NamedTuple

import streamlit as st

from dynbfs.formats.lesson_file import read_lesson
from dynbfs.formats.text import reading
from dynbfs.host import protocol
from dynbfs.host.lessons import anchor
from dynbfs.host.protocol import Action, Entry, Group, Menus, Picker
from dynbfs.host.samples import samples
from dynbfs.resources import LESSONS
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.lesson import Lesson
from dynbfs.ui.navigation import explore
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.player import inbox, show_player
from dynbfs.ui.session import session

_ACTIONS: Final = [Action("files", "For lecturers", "Download this lesson, or open your own.")]


class _File(NamedTuple):
    name: str
    data: bytes
    lesson: Lesson
    anchored: protocol.Lesson


def show() -> None:
    files = [*_built_in(), *filter(None, [st.session_state.get("own_lesson")])]
    current, box = session(), inbox("lesson_player")

    def handle(request: protocol.Request) -> None:
        if request["kind"] == "open":
            current.lesson = int(request["name"])
        elif request["kind"] == "action" and request["name"] == "next-lesson":
            current.lesson = (min(current.lesson, len(files) - 1) + 1) % len(files)

    action = (asked := box.answer(handle)) and asked["name"]
    index = min(current.lesson, len(files) - 1)
    file = files[index]
    if action == "try":
        current.adopt(file.lesson.scenario)
        explore(0)
    entries = [Entry(f"{i}", f"{i + 1}. {it.lesson.title}", "") for i, it in enumerate(files)]
    picker = Picker("Lesson", f"{index}", [Group("Lessons", entries)])
    menus = Menus(picker, [], "", [], _ACTIONS, None)
    show_player(box, file.lesson.scenario, menus, lesson=file.anchored)
    if action == "files":
        _for_lecturers(file)


@st.dialog("For lecturers")
def _for_lecturers(file: _File) -> None:
    st.caption("A lesson is a short text file. Download one, change it, and open it here.")
    st.download_button("Download this lesson", file.data, file.name, on_click="ignore")
    if uploaded := st.file_uploader("Open a lesson"):
        try:
            st.session_state.own_lesson = _read(uploaded.name, uploaded.getvalue())
        except InputError as error:
            show_error(error)
        else:
            session().lesson = len(_built_in())
            st.rerun()


@cache
def _built_in() -> list[_File]:
    return [_read(path.name, path.read_bytes()) for path in sorted(LESSONS.glob("*.toml"))]


def _read(name: str, data: bytes) -> _File:
    lesson = read_lesson(data, name, samples())
    with reading(name):
        stops = anchor(lesson)
    anchored = protocol.Lesson(sha256(data).hexdigest(), stops, lesson.exercise, lesson.hide)
    return _File(name, data, lesson, anchored)
