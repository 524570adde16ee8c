"""The row of choices above the player."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from dynbfs.engine.options import CHOICES
from dynbfs.scenario.checks import settings_for, warnings
from dynbfs.trace.phrases import count
from dynbfs.ui.messages import show_lines
from dynbfs.ui.session import OWN, Session


def choose_case(session: Session) -> None:
    def title(name: str) -> str:
        text = session.cases[name].title
        return (f"Yours: {text}" if text else "Your case") if name == OWN else text or name

    names = sorted(session.cases, key=lambda name: name != OWN)
    _select("Case", names, session.shown, title, lambda name: setattr(session, "shown", name), 380)


def choose_options(session: Session) -> None:
    options = session.case.options
    _option(session, "setting", settings_for(session.case), 205)
    _option(session, "correction", CHOICES["correction"], 205)
    st.session_state.fallback = options.fallback
    st.toggle(
        "Fallback",
        key="fallback",
        help="Give up a repair that would cost more than a plain BFS, and run the BFS.",
        on_change=lambda: session.set_options(fallback=st.session_state.fallback),
    )


def show_warnings(session: Session) -> None:
    if lines := warnings(session.case):
        with st.popover(count(len(lines), "warning")):
            show_lines(lines)


def _option(session: Session, name: str, values: Sequence[str], width: int) -> None:
    _select(
        name.capitalize(),
        values,
        getattr(session.case.options, name),
        lambda value: f"{name.capitalize()}: {value.replace('-', ' ')}",
        lambda value: session.set_options(**{name: value}),
        width,
    )


def _select(
    label: str,
    values: Sequence[str],
    current: str,
    describe: Callable[[str], str],
    choose: Callable[[Any], None],
    width: int,
) -> None:
    """A select box whose value lives in the session, not in the widget."""
    key = f"choose_{label.lower()}"
    st.session_state[key] = current
    st.selectbox(
        label,
        values,
        key=key,
        format_func=describe,
        on_change=lambda: choose(st.session_state[key]),
        label_visibility="collapsed",
        width=width,
    )
