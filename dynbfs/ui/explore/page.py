"""The Explore page."""

from typing import Any

import streamlit as st

from dynbfs.ui.explore import what_if
from dynbfs.ui.explore.exports import show_exports
from dynbfs.ui.parts import toolbar
from dynbfs.ui.parts.downloads import download_case
from dynbfs.ui.parts.player import show_player
from dynbfs.ui.session import session


def show() -> None:
    current = session()
    widgets = toolbar.OptionWidgets(current.case, current.set_options)
    with st.container(horizontal=True, vertical_alignment="center"):
        toolbar.choose_case(current)
        widgets.basics()
        with st.popover(f"Variant: {widgets.summary() or 'default'}", key="variants"):
            widgets.variants()
        toolbar.show_warnings(current)
    actions = ["branch", "share", "export"]
    action = show_player(current.case, "player", jump=current.jump, actions=actions)
    if action and action["name"] == "branch":
        what_if.ask(action["place"]["step"])
    elif action and action["name"] == "export":
        _export(action)


@st.dialog("Export")
def _export(action: dict[str, Any]) -> None:
    case = session().case
    button, about = st.columns([1, 2], vertical_alignment="center")
    about.caption("The case itself, with its drawing and options.")
    with button:
        download_case(case, "The case (.json)", "stretch")
    show_exports(case, action["place"], action["drawn"])
