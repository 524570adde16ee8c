"""The Learn page: guided lessons on the live player."""

from functools import partial
from typing import Final

import streamlit as st

from dynbfs.export.files import file_stem
from dynbfs.export.handouts.lesson import plan_lesson
from dynbfs.host.desk import LessonDesk
from dynbfs.host.lessons import built_in, open_lesson
from dynbfs.host.protocol import Action
from dynbfs.scenario.errors import InputError
from dynbfs.ui.explore.exports import offer
from dynbfs.ui.navigation import explore
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.player import serve, show_player
from dynbfs.ui.parts.turns import RECORDING
from dynbfs.ui.session import session

_ACTIONS: Final = [
    Action("share", "Share", "A link to this lesson."),
    Action("try", "Open in Explore", "Take the case along, with all its options."),
    Action("export", "Export", "This lesson as one file that needs no server."),
    Action("files", "For lecturers", "Download this lesson, or open your own."),
]


def show() -> None:
    current = session()
    desk: LessonDesk = st.session_state.setdefault("lesson_desk", LessonDesk(built_in(), _ACTIONS))
    desk.index = current.lesson
    if serve("lesson_player", desk):
        current.lesson = desk.index
        st.rerun()
    action = show_player("lesson_player", desk)
    if action and action["name"] == "try":
        current.adopt(desk.to_explore())
        explore(0)
    elif action and action["name"] == "export":
        _export(desk)
    elif action and action["name"] == "files":
        _for_lecturers(desk)


@st.dialog("Export")
def _export(desk: LessonDesk) -> None:
    offer("-lesson.html", file_stem(desk.file.lesson.title), partial(plan_lesson, desk.file))


@st.dialog("For lecturers")
def _for_lecturers(desk: LessonDesk) -> None:
    st.caption("A lesson is a short text file. Download one, change it, and open it here.")
    name = f"{desk.file.name.removesuffix('.toml')}.toml"
    st.download_button("Download this lesson", desk.file.data, name, on_click="ignore")
    if uploaded := st.file_uploader("Open a lesson"):
        try:
            own = RECORDING.take(lambda: open_lesson(uploaded.name, uploaded.getvalue()))
            desk.files = [*built_in(), own]
        except InputError as error:
            show_error(error)
        else:
            session().lesson = len(built_in())
            st.rerun()
