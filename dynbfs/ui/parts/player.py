"""The player, as a Streamlit component."""

from typing import Any

import streamlit as st

from dynbfs.formats.link import write_link
from dynbfs.scenario.model import Scenario
from dynbfs.ui.parts.components import component
from dynbfs.ui.parts.traces import case_id, first_step, trace_data


def show_player(scenario: Scenario, key: str, **extras: Any) -> dict[str, Any] | None:
    """Show it, and return what the user has just asked the page to do, if anything.

    `extras` are further fields of the data that `web/player/streamlit.js` describes.
    """
    case = case_id(scenario)
    first = first_step(key, case)
    with st.container():
        trace = trace_data(scenario, first)
        data = {"caseId": case, "trace": trace, "link": write_link(scenario), **extras}
        result = component("player")(
            key=key, data=data, on_wanted_change=lambda: None, on_action_change=lambda: None
        )
    action: dict[str, Any] | None = result.action
    return action
