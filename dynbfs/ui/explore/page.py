"""The Explore page."""

from contextlib import suppress
from typing import Final

import streamlit as st

from dynbfs.formats.link import write_link
from dynbfs.host.options import option_fields, summary
from dynbfs.host.protocol import Action, ActionRequest, Menus, Request
from dynbfs.host.samples import case_picker
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.errors import InputError
from dynbfs.trace.schema import Place
from dynbfs.ui.explore import what_if
from dynbfs.ui.explore.exports import show_exports
from dynbfs.ui.parts import toolbar
from dynbfs.ui.parts.downloads import download_case
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.player import inbox, show_player
from dynbfs.ui.session import session

_ACTIONS: Final = [
    Action("branch", "What if…", "Keep the real updates so far, and try another next."),
    Action("share", "Share", "A link to this very frame."),
    Action("export", "Export", "Save the case, this frame, this update or the whole player."),
]
_MOST_WARNINGS: Final = 200


def _handle(request: Request) -> None:
    current = session()
    if request["kind"] == "open" and request["name"] in current.cases:
        current.show(request["name"])
    elif request["kind"] == "option":
        with suppress(ValueError):  # an earlier request has made it senseless
            current.set_options(**{request["name"]: request["value"]})


def show() -> None:
    current, box = session(), inbox("player")
    action, case = box.answer(_handle), current.case
    menus = Menus(
        case_picker(current.cases, current.shown),
        option_fields(case),
        summary(case.options),
        warnings(case)[:_MOST_WARNINGS],
        _ACTIONS,
        write_link(case),
    )
    try:
        show_player(box, case, menus, current.jump)
    except InputError as error:
        show_error(error)
        toolbar.choose_case(current)
        toolbar.choose_options(case, current.set_options)
    if action and action["name"] == "branch":
        what_if.ask(action["place"]["step"])
    elif action and action["name"] == "export":
        _export(action, box.window.first)


@st.dialog("Export")
def _export(action: ActionRequest, first: int) -> None:
    case = session().case
    button, about = st.columns([1, 2], vertical_alignment="center")
    about.caption("The case itself, with its drawing and options.")
    with button:
        download_case(case, "The case (.json)", "stretch")
    show_exports(case, Place(**action["place"]), action["drawn"], first)
