"""The Explore page."""

from typing import Final

import streamlit as st

from dynbfs.host.desk import CaseDesk
from dynbfs.host.protocol import Action, ActionRequest
from dynbfs.scenario.errors import InputError
from dynbfs.trace.schema import Place
from dynbfs.ui.explore.exports import show_exports
from dynbfs.ui.explore.suspect import suspects
from dynbfs.ui.parts import toolbar
from dynbfs.ui.parts.downloads import download_case
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.player import serve, show_player
from dynbfs.ui.session import session

_ACTIONS: Final = [
    Action("share", "Share", "A link to this very frame."),
    Action("export", "Export", "Save the case, this frame, this update or the whole player."),
]


def show() -> None:
    current = session()
    desk: CaseDesk = st.session_state.setdefault("case_desk", CaseDesk(current, _ACTIONS))
    desk.suspects = suspects()
    if serve("player", desk):
        st.rerun()
    try:
        action = show_player("player", desk, current.jump)
    except InputError as error:
        show_error(error)
        toolbar.choose_case(current)
        toolbar.choose_options(current.case, current.set_options)
    else:
        if action and action["name"] == "export":
            _export(desk, action)


@st.dialog("Export")
def _export(desk: CaseDesk, action: ActionRequest) -> None:
    case = desk.scenario
    button, about = st.columns([1, 2], vertical_alignment="center")
    about.caption("The case itself, with its drawing and options.")
    with button:
        download_case(case, "The case (.json)", "stretch")
    show_exports(case, Place(**action["place"]), action["drawn"], desk.window, desk.suspect)
