"""The pages, and the frame around them."""

import streamlit as st
from streamlit.navigation.page import StreamlitPage

from dynbfs.resources import APP_ROOT
from dynbfs.ui.session import session

_PAGES = {
    "explore": "Explore",
    "learn": "Learn",
    "edit": "Edit",
    "open": "Open",
    "compare": "Compare",
    "storage": "Storage",
    "debug": "Debug",
    "lab": "Lab",
}
_RUNNING = "navigation_running"

# Streamlit's own margins would push the player off a laptop's screen.
_COMPACT = """<style>
[data-testid="stHeader"], [data-testid="stToolbar"] { height: 2.6rem; min-height: 2.6rem; }
[data-testid="stMainBlockContainer"] { padding: 2.7rem 1rem 0; --player-offset: 6.2rem; }
[data-testid="stMainBlockContainer"] > [data-testid="stVerticalBlock"] { gap: 0.5rem; }
</style>"""


def page(name: str) -> StreamlitPage:
    path = APP_ROOT / "pages" / f"{name}.py"
    return st.Page(path, title=_PAGES[name], url_path=name, default=name == "explore")


def run_page() -> None:
    st.set_page_config(page_title="dynbfs", page_icon=APP_ICON, layout="wide")
    st.html(_COMPACT)
    current = st.navigation([page(name) for name in _PAGES], position="top")
    st.session_state[_RUNNING] = True
    current.run()


def explore(step: int | None = None, phase: str = "answer", vertex: str | None = None) -> None:
    """Switch to the player: to a phase of a real update, with a vertex picked, if given."""
    if step is not None:
        session().go_to({"step": step, "phase": phase, "offset": 0}, vertex)
    st.switch_page(page("explore"))


def require_navigation() -> None:
    """On a cold server a deep link runs a page without `app.py`: go round through it."""
    if not st.session_state.get(_RUNNING):
        st.navigation([page(name) for name in _PAGES], position="top")
        st.rerun()


# Inline, because Streamlit fetches an emoji or a Material icon from elsewhere.
APP_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="#0072b2">'
    '<path d="M3 13L8 3l5 10" fill="none" stroke="#0072b2" stroke-width="1.5"/>'
    '<circle cx="8" cy="3" r="3"/><circle cx="3" cy="13" r="3"/><circle cx="13" cy="13" r="3"/>'
    "</svg>"
)
