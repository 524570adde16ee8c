"""The drawing board, as a Streamlit component."""

from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st

from dynbfs.host.drawing import drawing_of, with_drawing
from dynbfs.scenario.editing import flags
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, Scenario
from dynbfs.ui.edit.text_boxes import applied_texts
from dynbfs.ui.parts.components import component
from dynbfs.ui.session import session

_KEY = "board"
_CONFIRMED = "board_confirmed"


@dataclass
class _Link:
    """What the page and the board last agreed on."""

    scenario: Scenario | None = None
    stamp: str = field(default_factory=lambda: uuid4().hex)
    revision: int = 0
    error: str = ""


def show_board() -> None:
    case, link = session().case, _link()
    data = {
        "stamp": link.stamp,
        "revision": link.revision,
        "title": case.title,
        "drawing": drawing_of(case),
        "flags": {sequence: flags(case, sequence) for sequence in SEQUENCES},
        "error": link.error,
        "texts": applied_texts(),
        "note": " ".join(draft.note for draft in session().drafts.values()).strip()[:300],
    }
    component("board")(key=_KEY, data=data, on_edit_change=receive)


def receive() -> None:
    """Take up the board's latest edit, unless the case has since changed by other means.

    This is called on every run, as a later rerun can cut a callback short.
    """
    current, link = session(), _link()
    edit = st.session_state.get(_KEY, {}).get("edit")
    if not edit or edit["stamp"] != link.stamp or edit["revision"] <= link.revision:
        return
    try:
        apply_edit(edit)
    except InputError as error:
        link.scenario, link.error = None, f"That change was not made: {error.cause}."
    else:
        link.scenario, link.revision, link.error = current.case, edit["revision"], ""


def apply_edit(edit: dict[str, Any]) -> None:
    current = session()
    st.session_state[_CONFIRMED] = {name: edit[name] for name in ("stamp", "revision")}
    current.edit(with_drawing(current.case, edit["drawing"]))


def receipt() -> dict[str, Any]:
    """For the browser: the stamp that an edit must have to apply, and the last edit received."""
    return {"stamp": _link().stamp, "confirmed": st.session_state.get(_CONFIRMED)}


def _link() -> _Link:
    case = session().case
    link: _Link = st.session_state.setdefault("board_link", _Link())
    if link.scenario is not case:
        link = st.session_state.board_link = _Link(case, error="" if link.scenario else link.error)
    return link
