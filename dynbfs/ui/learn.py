"""The Learn page: guided lessons on the live player."""

import json
from functools import cache
from hashlib import sha256
from typing import Any, NamedTuple

import streamlit as st

from dynbfs.formats.lesson_file import read_lesson
from dynbfs.formats.text import reading
from dynbfs.host.samples import samples
from dynbfs.resources import LESSONS
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.lesson import Lesson, anchor
from dynbfs.ui.navigation import explore
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.player import show_player
from dynbfs.ui.parts.toolbar import select
from dynbfs.ui.parts.traces import trace_data
from dynbfs.ui.session import session


class _File(NamedTuple):
    name: str
    data: bytes
    lesson: Lesson


def show() -> None:
    files = [*_built_in(), *filter(None, [st.session_state.get("own_lesson")])]
    index = min(session().lesson, len(files) - 1)
    file = files[index]
    with st.container(horizontal=True, vertical_alignment="center"):
        titles = [f"{number}. {it.lesson.title}" for number, it in enumerate(files, 1)]
        select("Lesson", range(len(files)), index, _choose, titles.__getitem__, 420)
        with st.popover("For lecturers", key="lecturers"):
            st.caption("A lesson is a short text file. Download one, change it, and open it here.")
            st.download_button("Download this lesson", file.data, file.name, on_click="ignore")
            st.file_uploader("Open a lesson", key="lesson_file", on_change=_take_file)
            if problem := st.session_state.get("lesson_problem"):
                show_error(problem)
    action = show_player(file.lesson.scenario, "lesson_player", lesson=_for_player(file))
    if action and action["name"] == "try":
        session().adopt(file.lesson.scenario)
        explore(0)
    elif action and action["name"] == "next-lesson":
        _choose((index + 1) % len(files))
        st.rerun()


def _choose(index: int) -> None:
    session().lesson = index


@cache
def _built_in() -> list[_File]:
    return [_read(path.name, path.read_bytes()) for path in sorted(LESSONS.glob("*.toml"))]


def _read(name: str, data: bytes) -> _File:
    return _File(name, data, read_lesson(data, name, samples()))


def _for_player(file: _File) -> dict[str, Any]:
    trace = json.loads(trace_data(file.lesson.scenario, 1)["json"])
    with reading(file.name):
        stops = anchor(file.lesson, trace)
    identity, lesson = sha256(file.data).hexdigest(), file.lesson
    return {"id": identity, "stops": stops, "exercise": lesson.exercise, "hide": lesson.hide}


def _take_file() -> None:
    st.session_state.lesson_problem = ""
    if uploaded := st.session_state.lesson_file:
        try:
            _for_player(file := _read(uploaded.name, uploaded.getvalue()))
        except InputError as error:
            st.session_state.lesson_problem = str(error)
        else:
            st.session_state.own_lesson = file
            _choose(len(_built_in()))
