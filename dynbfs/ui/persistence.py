"""Keep a tab's work in that tab's `sessionStorage`, so that it survives a reload."""

from dataclasses import asdict, dataclass, field, replace
from typing import Any
from uuid import uuid4

import streamlit as st

from dynbfs.engine.options import Options
from dynbfs.formats.link import read_link, read_place
from dynbfs.formats.packed import pack, unpack
from dynbfs.formats.scenario_file import from_document, to_document
from dynbfs.host.samples import samples
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS
from dynbfs.ui.edit.text_boxes import apply_text
from dynbfs.ui.parts.components import component
from dynbfs.ui.session import OWN, Draft, Session, session

_ROOM = 2_400_000  # characters: browsers give sessionStorage about 5 MB, at two bytes each
_KEY = "persistence"


@dataclass
class _State:
    id: str = field(default_factory=lambda: uuid4().hex)
    restored: bool = False
    from_link: bool = False
    packed_from: tuple[Any, ...] = ()
    packed: str | None = None


def _state() -> _State:
    state: _State = st.session_state.setdefault("persistence_state", _State())
    return state


def open_link() -> None:
    """Adopt the case in the address, then take it out, so that a reload keeps later work."""
    query, current = st.query_params, session()
    if "case" not in query:
        return
    try:
        current.adopt(read_link(query["case"]))
    except InputError as error:
        current.problem = str(error)
    else:
        _state().from_link = True
        start = {"step": 0, "phase": "start", "offset": 0}
        current.go_to(read_place(query.get("at", "")) or start, drawn="drawn" in query)
    query.clear()


def keep() -> None:
    """Hand the work to the browser, which first hands back any that an earlier session left."""
    state, current = _state(), session()
    parts = (
        current.lesson,
        current.shown,
        *current.cases.values(),
        *current.history,
        *current.drafts.items(),
    )
    if parts != state.packed_from:
        state.packed_from, state.packed = parts, _pack(current)
    data = {"id": state.id, "restored": state.restored, "work": state.packed}
    component("persistence")(key=_KEY, data=data, on_saved_change=_restore, height=0)


def too_large() -> bool:
    return _state().packed is None and bool(_state().packed_from)


def _pack(current: Session) -> str | None:
    """With as much of the history as there is room for."""
    work = {
        "shown": current.shown,
        "lesson": current.lesson,
        "own": to_document(current.cases[OWN]) if OWN in current.cases else None,
        "options": {
            name: asdict(current.cases[name].options)
            for name, sample in samples().items()
            if current.cases[name].options != sample.options
        },
        "drafts": current.drafts,
    }
    for history in (current.history, current.history[-1:], []):
        text, size = pack({**work, "history": [to_document(case) for case in history]})
        if len(text) <= _ROOM and size <= LIMITS["bytes"]:
            return text
    return None


def _restore() -> None:
    state, current = _state(), session()
    if state.restored:
        return
    state.restored, linked = True, current.case
    try:
        saved = st.session_state[_KEY]["saved"]
        _unpack(saved["work"], current)
        if typing := saved["typing"]:
            apply_text(typing["box"], typing["text"])
    except (ValueError, KeyError, TypeError, AttributeError):
        current.problem = "the work that this tab had saved is damaged, and could not be restored"
    if state.from_link:
        current.adopt(linked)


def _unpack(text: str, current: Session) -> None:
    work = unpack(text, LIMITS["bytes"])
    current.lesson = max(0, int(work["lesson"]))
    current.history = [from_document(document) for document in work["history"]]
    current.drafts = {str(box): Draft(*map(str, draft)) for box, draft in work["drafts"].items()}
    if work["own"]:
        current.cases[OWN] = from_document(work["own"])
    for name in work["options"].keys() & samples().keys():
        current.cases[name] = replace(samples()[name], options=Options(**work["options"][name]))
    if work["shown"] in current.cases:
        current.shown = work["shown"]
