"""The case and its options as Streamlit's widgets, for the pages that have no player."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from dynbfs.host.options import option_fields
from dynbfs.scenario.model import Scenario
from dynbfs.ui.parts.bound import bound
from dynbfs.ui.session import OWN, Session


def choose_case(session: Session, width: int = 360) -> None:
    def title(name: str) -> str:
        text = session.cases[name].title
        return (f"Yours: {text}" if text else "Your case") if name == OWN else text or name

    names = sorted(session.cases, key=lambda name: name != OWN)
    select("Case", names, session.shown, session.show, title, width)


def choose_options(scenario: Scenario, choose: Callable[..., None], prefix: str = "") -> None:
    """`choose(name=value)` is called on a change."""

    def change(name: str, value: Any) -> None:
        choose(**{name: None if value == "never" else value})

    for field in option_fields(scenario):
        key, changed = prefix + field.name, partial(change, field.name)
        if isinstance(field.value, bool):
            st.toggle(field.label, help=field.help, **bound(key, field.value, changed))
        else:
            select(field.label, field.choices, field.value, changed, key=key, help=field.help)


def select(
    label: str,
    values: Sequence[Any],
    current: Any,
    choose: Callable[[Any], None],
    describe: Callable[[Any], str] = str,
    width: int | None = None,
    key: str = "",
    help: str | None = None,
) -> None:
    """A select box whose value lives in the session. Given a width, it shows no label."""
    binding = bound(f"choose_{key or label.lower()}", current, choose, [*map(describe, values)])
    st.selectbox(
        label,
        values,
        values.index(binding.pop("value")),
        help=help,
        format_func=describe,
        label_visibility="collapsed" if width else "visible",
        width=width or "stretch",
        **binding,
    )
