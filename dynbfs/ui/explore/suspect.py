"""The answers of the user's program, which the player draws over the case that they are for."""

import os
from pathlib import Path

import streamlit as st

from dynbfs.debug.check import read_answers
from dynbfs.debug.suspect import suspect_of
from dynbfs.formats.text import read_bytes
from dynbfs.host.traces import case_id
from dynbfs.resources import ANSWERS_VARIABLE
from dynbfs.scenario.errors import InputError
from dynbfs.trace.record.suspect import Suspect
from dynbfs.ui.session import session

_KEY = "suspects"


def suspects() -> dict[str, Suspect]:
    """By the id of the case. At first, that of `dynbfs app --answers`."""
    if _KEY not in st.session_state:
        st.session_state[_KEY] = {}
        if file := os.environ.get(ANSWERS_VARIABLE):
            try:
                show_answers(read_bytes(Path(file)), Path(file).name)
            except InputError as error:
                session().problem = str(error)
    found: dict[str, Suspect] = st.session_state[_KEY]
    return found


def show_answers(data: bytes, file: str) -> None:
    """They are for the case on show. The player will go to the first that is wrong."""
    current = session()
    suspect = suspect_of(read_answers(current.case, data, file))
    st.session_state[_KEY] = {case_id(current.case): suspect}
    if (step := min(suspect.wrong, default=None)) is not None:
        current.go_to({"step": step, "phase": "answer" if step else "start", "offset": 1})
