"""The pages, and the frame around them."""

import streamlit as st
from streamlit import net_util
from streamlit.navigation.page import StreamlitPage

from dynbfs.host import traces
from dynbfs.resources import APP_ROOT
from dynbfs.ui import persistence
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.turns import RECORDING, TooLongError
from dynbfs.ui.session import session

_PAGES = ("explore", "learn", "edit", "open", "compare", "storage", "debug", "lab")
_RUNNING = "navigation_running"

# Inline, because Streamlit fetches an emoji or a Material icon from elsewhere.
_ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16" fill="#0072b2">'
    '<path d="M3 13L8 3l5 10" fill="none" stroke="#0072b2" stroke-width="1.5"/>'
    '<circle cx="8" cy="3" r="3"/><circle cx="3" cy="13" r="3"/><circle cx="13" cy="13" r="3"/>'
    "</svg>"
)

# Streamlit's own margins would push the player off a laptop's screen.
_STYLE = """<style>
[data-testid="stHeader"], [data-testid="stToolbar"] { height: 2.2rem; min-height: 2.2rem; }
[data-testid="stMainBlockContainer"] { padding: 2.4rem 1rem 0; --player-offset: 5.9rem; }
[data-testid="stMainBlockContainer"]:has(.st-key-player, .st-key-lesson_player) {
  padding: 2.25rem 0.4rem 0; --player-offset: 2.5rem;
}
[data-testid="stMainBlockContainer"] > [data-testid="stVerticalBlock"] { gap: 0.5rem; }
[data-testid="stLayoutWrapper"]:has(> .st-key-frame):not(:has([data-testid="stAlert"])),
.st-key-persistence { position: absolute; }
[class*="st-key-text_"] textarea { font-family: "Source Code Pro", monospace; }
[class*="st-key-why_"] { margin-top: -0.7rem; }
[class*="st-key-why_"] [data-testid="stText"] * { font-size: 0.85rem; opacity: 0.85; }
[data-test-script-state="running"] [data-testid="stMain"] { cursor: progress; }
[data-testid="stMain"] code { color: inherit; }
[class*="st-key-lab_legend"] button { color: inherit; }
[data-restoring] [data-testid="stMainBlockContainer"] { visibility: hidden; }
</style>"""


def page(name: str) -> StreamlitPage:
    path = APP_ROOT / "pages" / f"{name}.py"
    first = name == _PAGES[0]
    return st.Page(path, title=name.capitalize(), url_path="" if first else name, default=first)


def run_page() -> None:
    # As `dynbfs app` does. Under `streamlit run`, this is the first chance.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    traces.runner.set(RECORDING.take)
    st.set_page_config(page_title="dynbfs", page_icon=_ICON, layout="wide")
    st.html(_STYLE)
    current = _navigation()
    st.session_state[_RUNNING] = True
    if current.visibility == "hidden":
        st.switch_page(page(_PAGES[0]), query_params=st.query_params.to_dict())
    persistence.open_link()
    with st.container(key="frame"):  # always there, so that a page keeps its place beneath it
        persistence.keep()
        _show_problems()
    try:
        current.run()
    except TooLongError as error:
        show_error(error)


def explore(step: int | None = None, phase: str = "answer", vertex: str | None = None) -> None:
    """Switch to the player: to a phase of a real update, with a vertex picked, if given."""
    if step is not None:
        session().go_to({"step": step, "phase": phase, "offset": 0}, vertex)
    st.switch_page(page("explore"))


def require_navigation() -> None:
    """On a cold server a deep link runs a page without `app.py`: go round through it."""
    if not st.session_state.get(_RUNNING):
        _navigation()
        st.rerun()


def _navigation() -> StreamlitPage:
    """Streamlit serves the first page only at /, so a hidden one stands at its name."""
    alias = st.Page(lambda: None, title=_PAGES[0], url_path=_PAGES[0], visibility="hidden")
    return st.navigation([*map(page, _PAGES), alias], position="top")


def _show_problems() -> None:
    current = session()
    if current.problem:
        show_error(current.problem)
        st.button("Dismiss", on_click=lambda: setattr(current, "problem", ""))
    if persistence.too_large():
        st.warning("This case is too large to survive a reload: download it on the Edit page.")
