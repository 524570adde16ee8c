"""The Edit page."""

from functools import partial
from typing import Any

import streamlit as st

from dynbfs.host.drawing import BLANK, TOO_LARGE, fits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import check_text
from dynbfs.scenario.variants import revised
from dynbfs.ui.edit import board, generators
from dynbfs.ui.edit.text_boxes import show_box, show_errors
from dynbfs.ui.navigation import explore
from dynbfs.ui.parts import toolbar
from dynbfs.ui.parts.bound import bound
from dynbfs.ui.parts.downloads import download_case
from dynbfs.ui.recent import show_recent
from dynbfs.ui.session import session


def show() -> None:
    current = session()
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
        toolbar.choose_case(current, 300)
        st.button("New", on_click=current.adopt, args=(BLANK,), help="Start from one vertex.")
        _generators()
        with st.popover("Details", key="details"):
            _details()
        with st.popover("Recent", key="recent_cases"):
            show_recent(width=420)
        download_case(current.case)
        unread = any(draft.error for draft in current.drafts.values())
        # Never disabled, or the click that also applies a mended text would be lost.
        if st.button("Open in Explore", type="primary") and not unread:
            explore()
    with st.container():
        show_errors()
    drawable = fits(current.case)
    with st.container():
        if drawable:
            board.show_board()
        else:
            st.info(TOO_LARGE)
    for column, name in zip(st.columns([2.75, 1, 1]), ("edges", "predicted", "real"), strict=True):
        with column:
            show_box(name, with_flags=not drawable)


def _generators() -> None:
    if st.button("Generate graph…"):
        generators.graph_dialog()
    if st.button("Generate real…"):
        generators.real_dialog()
    if st.button("Derive predicted…", disabled=not session().case.real):
        generators.prediction_dialog()


def _details() -> None:
    case = session().case

    def field(name: str) -> dict[str, Any]:
        return bound(f"edit_{name}", getattr(case, name), partial(_set, name))

    st.text_input("Title", **field("title"))
    st.text_area("Notes", **field("notes"))
    toolbar.select("Source", case.vertices, case.source, partial(_set, "source"))
    st.toggle("Directed", **field("directed"))


def _set(name: str, value: Any) -> None:
    current = session()
    try:
        check_text(str(value))
        current.edit(revised(current.case, **{name: value}))
    except InputError as error:
        current.problem = f"{name}: {error}"
