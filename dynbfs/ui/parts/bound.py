"""Widgets whose value lives in the session, not in the widget."""

from collections.abc import Callable
from dataclasses import dataclass
from time import time_ns
from typing import Any

import streamlit as st


@dataclass
class _Held:
    version: int
    value: Any
    shape: Any


def bound(
    name: str, value: Any, change: Callable[[Any], None], shape: Any = None
) -> dict[str, Any]:
    """The `value`, `key` and `on_change` of a widget that shows `value`, and reports a new one.

    Streamlit also reports changes that no user made: a browser that has not caught up sends an old
    value back, and a widget that has left the page returns to its default. So the default is always
    the current value, and the key changes whenever the value, or the `shape` of the choices,
    changes by other means.
    """
    known: dict[str, _Held] = st.session_state.setdefault("bound_widgets", {})
    # Not from 0: after a restart of the server, the browser still sends the former keys' values.
    held = known.setdefault(name, _Held(time_ns(), value, shape))
    if (held.value, held.shape) != (value, shape):
        held = known[name] = _Held(held.version + 1, value, shape)
    key = f"{name}_{held.version}"

    def unreported() -> bool:
        return known[name] is held and st.session_state.get(key, held.value) != held.value

    def report() -> None:
        if unreported():
            new = st.session_state[key]
            change(new)
            held.value = new

    if unreported():  # a later rerun cut the callback short
        report()
        st.rerun()
    return {"value": value, "key": key, "on_change": report}
