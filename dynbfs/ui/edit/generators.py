"""Forms that make a graph, a real sequence or a prediction."""

import streamlit as st

from dynbfs.engine.options import CHOICES
from dynbfs.scenario.checks import settings_for
from dynbfs.scenario.editing import with_updates
from dynbfs.scenario.graphs import KINDS, generate_graph
from dynbfs.scenario.sequences import Noise, noisy_prediction, random_updates
from dynbfs.ui.session import session

_NOISE = {
    "reorder": ("Reorder", 20, "changes places with the next"),
    "drop": ("Drop", 0, "is left out"),
    "add": ("Add", 0, "gets a random one before it"),
    "replace": ("Replace", 0, "is replaced by a random one"),
}


@st.dialog("Generate a graph")
def graph_dialog() -> None:
    with st.form("graph", border=False):
        kind = st.radio("Kind", list(KINDS), index=4, horizontal=True)
        left, right = st.columns(2)
        n = left.number_input("Vertices", 2, 5000, 10)
        seed = right.number_input("Seed", 0, value=1)
        directed = st.toggle("Directed", session().case.directed)
        if st.form_submit_button("Generate", type="primary"):
            session().adopt(generate_graph(kind, n, seed, directed))
            st.rerun()


@st.dialog("Generate real updates")
def real_dialog() -> None:
    current = session()
    with st.form("real", border=False):
        setting = st.radio(
            "Setting",
            CHOICES["setting"],
            horizontal=True,
            format_func=lambda s: s.replace("-", " "),
        )
        left, right = st.columns(2)
        count = left.number_input("Updates", 1, 20_000, 6)
        seed = right.number_input("Seed", 0, value=1)
        st.caption("They replace the real sequence. If the graph allows fewer, you get fewer.")
        if not st.form_submit_button("Generate", type="primary"):
            return
    if updates := random_updates(current.case, count, setting, seed):
        current.edit(with_updates(current.case, "real", updates))
        if setting in settings_for(current.case):
            current.set_options(setting=setting)
        st.rerun()
    st.error("This graph allows no such update: add vertices or edges first.")


@st.dialog("Derive a prediction")
def prediction_dialog() -> None:
    current = session()
    with st.form("prediction", border=False):
        st.caption("The prediction becomes the real sequence with these chances of a mistake.")
        rates = {
            name: st.slider(f"{label}: an update {effect}", 0, 100, rate, 5, "%d%%") / 100
            for name, (label, rate, effect) in _NOISE.items()
        }
        seed = st.number_input("Seed", 0, value=1)
        if st.form_submit_button("Derive", type="primary"):
            predicted = noisy_prediction(current.case, Noise(**rates), seed)
            current.edit(with_updates(current.case, "predicted", predicted))
            st.rerun()
