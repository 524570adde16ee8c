"""Widgets whose value lives in the session, not in the widget."""

from collections.abc import Callable
from typing import Any

import streamlit as st


def bound(
    name: str, value: Any, change: Callable[[Any], None], shape: Any = None
) -> dict[str, Any]:
    """The `key` and `on_change` for a widget that shows `value`, and reports a new one.

    When the value, or the `shape` of the choices, changes by other means, the key changes too.
    A browser that has not caught up sends the old value back, which is then known to be no edit.
    """
    known: dict[str, tuple[int, Any]] = st.session_state.setdefault("bound_widgets", {})
    version, old_shape = known.get(name, (0, shape))
    if old_shape != shape or st.session_state.get(f"{name}_{version}", value) != value:
        version += 1
    known[name], key = (version, shape), f"{name}_{version}"
    if key not in st.session_state:
        st.session_state[key] = value

    def report() -> None:
        if known[name][0] == version:
            change(st.session_state[key])

    return {"key": key, "on_change": report}
