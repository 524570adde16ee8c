"""Hand a tab's work to the browser: for that tab after a reload, and as a recent case for all."""

from collections.abc import Callable
from dataclasses import asdict, dataclass, field, replace
from functools import partial
from typing import Any
from uuid import uuid4

import streamlit as st

from dynbfs.engine.options import Options
from dynbfs.formats.link import read_link, read_place
from dynbfs.formats.packed import pack, unpack
from dynbfs.formats.scenario_file import from_document, to_document
from dynbfs.host.lessons import built_in
from dynbfs.host.samples import samples
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS
from dynbfs.ui import recent
from dynbfs.ui.edit import board, text_boxes
from dynbfs.ui.parts.components import component
from dynbfs.ui.session import OWN, Draft, Session, session

_ROOM = 2_400_000  # characters: browsers give sessionStorage about 5 MB, at two bytes each
_KEY = "persistence"


@dataclass
class _State:
    id: str = field(default_factory=lambda: uuid4().hex)
    restored: bool = False
    follow_link: Callable[[], None] | None = None  # again, once earlier work has come back
    packed_from: tuple[Any, ...] = ()
    packed: str | None = None
    boxes: dict[str, int] = field(default_factory=dict)


def _state() -> _State:
    state: _State = st.session_state.setdefault("persistence_state", _State())
    return state


def open_link() -> None:
    """Open what the address names, then take it out, so that a reload keeps later work."""
    query, current = st.query_params, session()
    if not {"case", "sample", "lesson"} & set(query):
        return
    try:
        follow = _state().follow_link = _target(query.to_dict(), current)
    except InputError as error:
        current.problem = str(error)
    else:
        follow()
        if "lesson" not in query:
            start = {"step": 0, "phase": "start", "offset": 0}
            current.go_to(read_place(query.get("at", "")) or start, drawn="drawn" in query)
    query.clear()


def _target(query: dict[str, str], current: Session) -> Callable[[], None]:
    if "case" in query:
        return partial(current.adopt, read_link(query["case"]))
    kind = "sample" if "sample" in query else "lesson"
    names = [*samples()] if kind == "sample" else [file.name for file in built_in()]
    if query[kind] not in names:
        raise InputError(f"the link: there is no {kind} {brief(query[kind])}")
    if kind == "sample":
        return partial(current.show, query[kind])
    return partial(setattr, current, "lesson", names.index(query[kind]))


def keep() -> None:
    """Hand the work to the browser, which first hands back any that an earlier session left."""
    _restore()
    board.receive()
    state, current = _state(), session()
    parts = (
        current.lesson,
        current.shown,
        *current.cases.values(),
        *current.drafts.items(),
    )
    if parts != state.packed_from:
        state.packed_from, state.packed, state.boxes = parts, _pack(current), text_boxes.stamps()
    data = {
        "id": state.id,
        "restored": state.restored,
        "work": state.packed,
        "board": board.receipt(),
        "boxes": state.boxes,
        "recent": recent.entries(),
    }
    component("persistence")(key=_KEY, data=data, on_saved_change=lambda: None, height=0)


def too_large() -> bool:
    return _state().packed is None and bool(_state().packed_from)


def _pack(current: Session) -> str | None:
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
    text, size = pack(work)
    return text if len(text) <= _ROOM and size <= LIMITS["bytes"] else None


def _restore() -> None:
    """This is no callback, which a later rerun could cut short for good: it can start again."""
    state, current = _state(), session()
    saved = st.session_state.get(_KEY, {}).get("saved")
    if state.restored or not saved or saved["id"] != state.id:  # one for an earlier session is old
        return
    try:
        _unpack(saved["work"], current)
        if saved["edit"]:
            board.apply_edit(saved["edit"])
        for box, text in saved["typed"].items():
            text_boxes.apply_text(box, text)
    except (ValueError, KeyError, TypeError, AttributeError):
        current.problem = "the work that this tab had saved is damaged, and could not be restored"
    if state.follow_link:
        state.follow_link()
    state.restored = True


def _unpack(text: str, current: Session) -> None:
    work = unpack(text, LIMITS["bytes"])
    current.lesson = max(0, int(work["lesson"]))
    current.drafts = {str(box): Draft(*map(str, draft)) for box, draft in work["drafts"].items()}
    if work["own"]:
        current.cases[OWN] = from_document(work["own"])
    for name in work["options"].keys() & samples().keys():
        current.cases[name] = replace(samples()[name], options=Options(**work["options"][name]))
    if work["shown"] in current.cases:
        current.shown = work["shown"]
