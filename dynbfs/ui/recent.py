"""The user's recent cases, which the browser keeps for all its tabs."""

from typing import Any, Literal

import streamlit as st

from dynbfs.formats.packed import pack, unpack
from dynbfs.formats.parsing.words import counted
from dynbfs.formats.scenario_file import from_document, to_document
from dynbfs.host.drawing import with_drawing
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import Scenario, check_text
from dynbfs.ui.parts.components import component
from dynbfs.ui.session import OWN, session

_LONGEST = 1_000_000  # characters of one packed case, of the five million that browsers allow
_KEY = "recent"

Entry = dict[str, Any]


def entries() -> list[Entry]:
    """The own case and those that it replaced, as the browser stores them."""
    current = session()
    own = {current.serial: current.cases[OWN]} if OWN in current.cases else {}
    known: dict[int, tuple[Scenario, Entry | None]] = st.session_state.get("recent_entries", {})
    made = st.session_state.recent_entries = {
        serial: known[serial]
        if serial in known and known[serial][0] is case
        else (case, _entry(case))
        for serial, case in (current.replaced | own).items()
    }
    return [entry | {"serial": serial} for serial, (_, entry) in made.items() if entry]


def show_recent(width: int | Literal["stretch"] = "stretch") -> bool:
    """The list, and whether a case of it has just been reopened."""
    current = session()
    own = [it["packed"] for it in entries() if it["serial"] == current.serial]
    data = {"open": own[0] if own and current.shown == OWN else None}
    component("recent")(key=_KEY, data=data, width=width, on_chosen_change=_reopen)
    return bool(st.session_state[_KEY].get("chosen")) and not current.problem


def _reopen() -> None:
    current = session()
    try:
        if entry := st.session_state[_KEY].get("chosen"):
            current.adopt(_case(entry))
    except (ValueError, KeyError, TypeError, AttributeError):
        current.problem = "that case is damaged in the browser's storage, and cannot be reopened"


def _entry(case: Scenario) -> Entry | None:
    if len(case.vertices) == 1 and not (case.title or case.notes):
        return None  # nothing is drawn yet
    packed, size = pack(to_document(case))
    if len(packed) > _LONGEST or size > LIMITS["bytes"]:
        return None
    sizes = (
        counted(len(case.vertices), "vertex", "vertices"),
        counted(len(case.edges), "edge"),
        counted(len(case.real), "real update"),
    )
    return {"title": case.title[:100], "summary": ", ".join(sizes), "packed": packed}


def _case(entry: Entry) -> Scenario:
    """A drawing that never reached the server is stored as the board had it."""
    if "drawing" in entry:
        blank = Scenario(source="s", title=check_text(entry["title"]))
        return with_drawing(blank, entry["drawing"])
    return from_document(unpack(entry["packed"], LIMITS["bytes"]))
