"""Mount a browser module as a Streamlit component."""

import streamlit as st
from streamlit.components.v2.types import ComponentRenderer

from dynbfs.web.bundle import script, styles


def component(name: str, entry: str = "") -> ComponentRenderer:
    """The component in the folder `web/<name>/`, mounted by `entry` or by its `streamlit.js`."""
    js = script(entry or f"{name}/streamlit.js") + "export default main.mount;\n"
    return st.components.v2.component(f"dynbfs_{name}", js=js, css=styles(f"{name}/{name}.css"))
