"""Shrink the case to a minimal one that still shows an event, and take it to the player."""

from typing import NamedTuple

import streamlit as st

from dynbfs.debug.goals import GOALS, place_of
from dynbfs.debug.shrink import Shrunk, shrink_to, sizes
from dynbfs.debug.words import edge_text, update_text
from dynbfs.formats.typed import quote
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, Scenario
from dynbfs.ui import navigation
from dynbfs.ui.parts.downloads import download_case
from dynbfs.ui.parts.messages import show_error, show_lines
from dynbfs.ui.parts.turns import EXPERIMENTS, SECONDS, TooLongError, in_a_room
from dynbfs.ui.session import session

_KEPT = "debug_shrunk"
_SECONDS = 30
_LISTED = 30


class _Attempt(NamedTuple):
    scenario: Scenario
    goal: str
    result: Shrunk | None  # None if the case does not show the event


def show_shrink(scenario: Scenario) -> None:
    st.subheader("Shrink the case", anchor=False)
    st.markdown(
        "Take away updates, edges and vertices until no single one can go without losing the "
        "event. What is left is small enough to follow by hand."
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        goal = st.selectbox(
            "Keep a case in which",
            list(GOALS),
            format_func=GOALS.__getitem__,
            key="debug_goal",
            persist_state="session",
        )
        pressed = st.button("Shrink")
    if pressed:
        try:
            st.session_state[_KEPT] = _Attempt(scenario, goal, _shrunk(scenario, goal))
        except TooLongError as error:
            show_error(error)
    attempt = st.session_state.get(_KEPT)
    if not attempt or (attempt.scenario, attempt.goal) != (scenario, goal):
        return
    if attempt.result:
        _show_result(scenario, goal, attempt.result)
    else:
        st.info(f"In this case it never happens that {GOALS[goal]}. Choose another event or case.")


def _shrunk(scenario: Scenario, goal: str) -> Shrunk | None:
    seconds = SECONDS[-1] / 2 if in_a_room() else _SECONDS  # half a turn is left for the last try

    def shrink() -> Shrunk | None:
        try:
            return shrink_to(scenario, goal, seconds)
        except InputError:
            return None

    with st.spinner(f"Shrinking, for at most {seconds:g} seconds…"):
        return EXPERIMENTS.take(shrink)


def _show_result(scenario: Scenario, goal: str, result: Shrunk) -> None:
    small, (step, vertex) = result.scenario, result.sighting
    shows = f"At update {step} {GOALS[goal]}"
    if not result.minimal:
        st.warning(f"{shows}. The time ran out: take this case, and shrink it again.")
    elif sizes(small) == sizes(scenario):
        st.success(f"{shows}. The case is minimal as it is.")
    else:
        st.success(f"{shows}, and nothing more can go.")
    rows = [["", *sizes(small)], ["---", *["--:"] * len(sizes(small))]]
    for name, case in (("before", scenario), ("after", small)):
        rows.append([name, *(f"{size:,}" for size in sizes(case).values())])
    st.markdown("\n".join(f"|{'|'.join(row)}|" for row in rows))
    show_lines(_contents(small))
    with st.container(horizontal=True):
        if st.button("Open in Explore", type="primary"):
            session().adopt(small)
            session().go_to(place_of(small, goal, step), vertex)
            navigation.explore()
        download_case(small, "Download it")


def _contents(scenario: Scenario) -> list[str]:
    edges = [edge_text(u, v, scenario.directed) for u, v in scenario.edges]
    parts = {"Source": [quote(scenario.source)], "Edges": edges}
    for sequence in SEQUENCES:
        updates = [update_text(update, scenario.directed) for update in scenario.updates(sequence)]
        parts[f"{sequence.capitalize()} updates"] = updates
    return [
        f"{name}: {', '.join(items[:_LISTED]) or 'none'}{', …' * (len(items) > _LISTED)}"
        for name, items in parts.items()
    ]
