"""An uploader whose file outlasts it: a switch of page empties Streamlit's own."""

from collections.abc import Callable

import streamlit as st

File = tuple[str, bytes]  # its name and its contents


def uploader(label: str, key: str, held: str | None, take: Callable[[File | None], None]) -> None:
    """`held` is the name of the file in use, and `take` is told of each new one, or of none."""

    def changed() -> None:
        if not st.session_state[key]:
            take(None)

    box = st.container(gap="xsmall")  # or what follows would move, and lose an upload under way
    file = box.file_uploader(label, key=key, on_change=changed)
    # Not in the callback, which the rerun for a second file can cut short.
    if file and file.file_id != st.session_state.get(f"{key}_taken"):
        take((file.name, file.getvalue()))
        st.session_state[f"{key}_taken"] = file.file_id
    elif held and not file:
        with box.container(horizontal=True, vertical_alignment="center"):
            st.text(held)
            st.button("Remove", f"{key}_remove", on_click=take, args=(None,))
