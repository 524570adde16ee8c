"""The player as a Streamlit component, and the way by which its requests come in."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field
from typing import Any

import streamlit as st

from dynbfs.host.protocol import ActionRequest, Lesson, Menus, Request
from dynbfs.scenario.model import Scenario
from dynbfs.trace.schema import Window
from dynbfs.ui.parts.components import component
from dynbfs.ui.parts.traces import case_id, trace_data


@dataclass
class Inbox:
    """The requests of the component under `key`. `web/hosts/requests.js` sends them."""

    key: str
    answered: int = 0
    case: str = ""  # the id of the one on show
    window: Window = field(default_factory=Window)
    action: ActionRequest | None = None

    def answer(self, handle: Callable[[Request], None]) -> ActionRequest | None:
        """Hand each new request to `handle`, and return an action that the page is to take.

        The page is then run again from its start, where the changed work is saved.
        """
        fresh = st.session_state.get(self.key, {}).get("requests") or ()
        fresh = [sent for sent in fresh if sent["id"] > self.answered]
        for sent in fresh:
            self.answered = sent["id"]
            request: Request = sent["request"]
            if request["kind"] == "window":
                self.window = Window(int(request["first"]), int(request["at"]))
            elif request["kind"] == "action":
                self.action = request
            handle(request)
        if fresh:
            st.rerun()
        action, self.action = self.action, None
        return action

    def data_for(self, scenario: Scenario) -> dict[str, Any]:
        if (identity := case_id(scenario)) != self.case:
            self.case, self.window = identity, Window()
        return {"caseId": identity, "answered": self.answered}


def inbox(key: str) -> Inbox:
    found: Inbox = st.session_state.setdefault(f"{key}_inbox", Inbox(key))
    return found


def show_player(
    box: Inbox,
    scenario: Scenario,
    menus: Menus,
    jump: dict[str, Any] | None = None,
    lesson: Lesson | None = None,
) -> None:
    """A case that is too large for the player raises `InputError`."""
    data = box.data_for(scenario)
    with st.container():
        [data["trace"]] = trace_data([scenario], box.window)
        data |= {"menus": asdict(menus), "jump": jump, "lesson": lesson and asdict(lesson)}
        player = component("player", "hosts/streamlit.js")
        player(key=box.key, data=data, on_requests_change=lambda: None)
