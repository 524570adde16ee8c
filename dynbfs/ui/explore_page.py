"""The Explore page."""

import streamlit as st

from dynbfs.ui import toolbar
from dynbfs.ui.messages import show_error
from dynbfs.ui.player import show_player
from dynbfs.ui.session import session


def show() -> None:
    current = session()
    with st.container():  # always there, so that the player keeps its place in the page
        if current.problem:
            show_error(current.problem)
            current.problem = ""
        with st.container(horizontal=True, vertical_alignment="center"):
            toolbar.choose_case(current)
            toolbar.choose_options(current)
            toolbar.show_warnings(current)
    show_player(current.case)
