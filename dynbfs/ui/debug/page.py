"""The Debug page."""

import streamlit as st

from dynbfs.ui.debug.check import show_check
from dynbfs.ui.debug.shrink import show_shrink
from dynbfs.ui.parts import toolbar
from dynbfs.ui.session import session


def show() -> None:
    current = session()
    toolbar.choose_case(current)
    left, right = st.columns(2, border=True)
    with left:
        show_check(current.case)
    with right:
        show_shrink(current.case)
