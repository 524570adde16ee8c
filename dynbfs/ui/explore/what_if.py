"""Branch a run at the current update, and try another next one."""

import streamlit as st

from dynbfs.engine.api import MISFITS
from dynbfs.formats.typed import parse_updates, write_updates
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.editing import branch
from dynbfs.scenario.errors import InputError
from dynbfs.ui.parts.messages import literal, show_error
from dynbfs.ui.session import session


@st.dialog("What if…")
def ask(step: int) -> None:
    """Keep the first `step` real updates, and ask for the next."""
    case = session().case
    was = write_updates(case.real[step : step + 1])
    guess = write_updates(case.predicted[step : step + 1])
    facts = [f"really it was {literal(was)}"] * bool(was)
    facts += [f"the prediction is {literal(guess)}"] * bool(guess)
    st.markdown(f"Try another **update {step + 1}**{': ' * bool(facts)}{'; '.join(facts)}.")
    with st.form("what_if", border=False):
        text = st.text_input(f"Update {step + 1}", placeholder="+ a b, or - a b")
        keep = bool(case.real[step + 1 :]) and st.checkbox("Keep the later real updates", True)
        st.caption("The branch becomes your case. The Edit page can bring back the one before.")
        if not st.form_submit_button("Branch", type="primary"):
            return
    try:
        updates = parse_updates(text)
        if not updates:
            raise InputError("type an update, such as + a b")
        other = branch(case, step, updates, keep)
        if misfit := misfits(other, "real").get(step + 1):
            raise InputError(f"that would change nothing: {MISFITS[misfit]} after update {step}")
    except InputError as error:
        show_error(error.cause)
    else:
        session().adopt(other)
        session().go_to({"step": step + 1, "phase": "", "offset": 0})
        st.rerun()
