"""The player as a Streamlit component, and the way by which its requests come in."""

import os
from dataclasses import asdict
from typing import Any

import streamlit as st

from dynbfs.host.desk import Desk
from dynbfs.host.protocol import ActionRequest, Request
from dynbfs.resources import SITE_VARIABLE
from dynbfs.ui.parts.components import component

_SAVED = ("open", "option", "action")  # the requests that change what a reload must bring back


def new_requests(key: str) -> list[Request]:
    """Those of the component under `key`, each once. `web/hosts/requests.js` sends them."""
    sent = st.session_state.get(key, {}).get("requests") or ()
    fresh = [it for it in sent if it["id"] > answered(key)]
    if fresh:
        st.session_state[f"{key}_answered"] = fresh[-1]["id"]
    return [it["request"] for it in fresh]


def answered(key: str) -> int:
    return int(st.session_state.get(f"{key}_answered", 0))


def serve(key: str, desk: Desk) -> bool:
    """Hand new requests to the desk. If they change the work, the page must be run again."""
    requests = new_requests(key)
    for request in requests:
        desk.take(request)
        if request["kind"] == "action":
            st.session_state[f"{key}_action"] = request
    return any(request["kind"] in _SAVED for request in requests)


def show_player(key: str, desk: Desk, jump: dict[str, Any] | None = None) -> ActionRequest | None:
    """Return an action that the page is to take. Too large a case raises `InputError`."""
    with st.container():
        showing = asdict(desk.showing())
        showing["menus"]["site"] = os.environ.get(SITE_VARIABLE, "")
        data = {"showing": showing, "answered": answered(key), "jump": jump}
        component("player", "hosts/streamlit.js")(
            key=key, data=data, on_requests_change=lambda: None
        )
    action: ActionRequest | None = st.session_state.pop(f"{key}_action", None)
    return action
