"""The Storage page."""

import json
from hashlib import sha256

import streamlit as st

from dynbfs.engine.options import DEFAULT_K
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.storage.kinds import KINDS, refusals
from dynbfs.trace.storage.shelf import LookUp, Shelf
from dynbfs.trace.storage.view import build_view
from dynbfs.ui.parts import toolbar
from dynbfs.ui.parts.components import component
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.turns import RECORDING
from dynbfs.ui.session import session
from dynbfs.ui.storage import toolbar as storage_toolbar

_KEY = "storage"


def show() -> None:
    current = session()
    case, case_id = current.case, _prediction_id(current.case)
    refused = refusals(case)
    offered = [name for name in KINDS if name not in refused]
    with st.container(horizontal=True, vertical_alignment="center"):
        toolbar.choose_case(current)
        choice = storage_toolbar.choose_store(case, case_id, offered)
        storage_toolbar.explain_refusals(current, refused)
        storage_toolbar.offer_to_player(current, choice)
    with st.container():  # always there, so that a spinner does not displace the view
        try:
            shelves = {
                name: _shelf(case_id, case, name, choice.k if name == "skip" else DEFAULT_K)
                for name in offered
            }
        except InputError as error:
            show_error(error)
            return
    look = _wanted(case_id, shelves[offered[-1]])
    view = build_view(case, list(shelves.values()), shelves[choice.store], look)
    data = {
        "caseId": case_id,
        "gridId": f"{case_id}:{choice.store}:{choice.k}",
        "view": json.dumps(view, separators=(",", ":")),
    }
    component("storage")(key=_KEY, data=data, on_wanted_change=lambda: None)


def _prediction_id(case: Scenario) -> str:
    """The same for two cases that fill the stores alike."""
    facts = case.source, case.vertices, case.edges, case.directed, case.predicted
    return sha256(repr(facts).encode()).hexdigest()[:24]


def _wanted(case_id: str, compact: Shelf) -> LookUp:
    """The look-up last picked for this case, or else the one with the most to show."""
    picked = st.session_state.get(_KEY, {}).get("wanted") or {}
    if picked.get("caseId") == case_id:
        steps = (max(0, min(int(picked[end]), compact.last)) for end in LookUp._fields)
        st.session_state.storage_look = case_id, LookUp(*steps)
    elif st.session_state.get("storage_look", [None])[0] != case_id:
        st.session_state.storage_look = case_id, compact.costliest
    look: LookUp = st.session_state.storage_look[1]
    return look


@st.cache_resource(max_entries=8, show_spinner="Filling the stores…")
def _shelf(case_id: str, _case: Scenario, name: str, k: int) -> Shelf:
    return RECORDING.take(lambda: Shelf(_case, name, k))
