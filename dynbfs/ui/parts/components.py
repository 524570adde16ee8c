"""Mount a browser module as a Streamlit component."""

from functools import cache

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from dynbfs.web.bundle import script, styles


@cache
def _source(name: str) -> tuple[str, str]:
    return script(f"{name}/streamlit.js") + "export default main.mount;\n", styles(
        f"{name}/{name}.css"
    )


def component(name: str) -> ComponentRenderer:
    """The component in the folder `web/<name>/`."""
    js, css = _source(name)
    return st.components.v2.component(f"dynbfs_{name}", js=js, css=css)
