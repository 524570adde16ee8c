"""The Lab's sweep, kept over a rerun, a page switch and a reload.

A reload starts a new session. So the server holds the latest sweeps of all sessions, each under a
random ticket, and a tab holds its own ticket.
"""

from collections import OrderedDict
from copy import copy
from dataclasses import dataclass
from secrets import token_hex

import streamlit as st

from dynbfs.lab.sweep import Sweep
from dynbfs.ui.parts.components import component

_KEPT = 32
_KEY = "lab_results"


@dataclass
class Lab:
    sweep: Sweep | None = None
    running: bool = False
    ticket: str | None = None  # empty once the tab's own has been found to be out of date

    def hold(self, sweep: Sweep) -> None:
        sweeps = _sweeps()
        sweeps.pop(self.ticket or "", None)
        self.sweep, self.ticket = sweep, token_hex(16)
        sweeps[self.ticket] = sweep
        while len(sweeps) > _KEPT:
            sweeps.popitem(last=False)


def lab_state() -> Lab:
    """Also asks the tab for the ticket of an earlier session, if this one has no sweep."""
    lab: Lab = st.session_state.setdefault("lab", Lab())
    ticket = st.session_state.get(_KEY, {}).get("ticket")
    if ticket and lab.ticket is None:
        found = _sweeps().get(str(ticket))
        lab.ticket = ""
        if found:
            own = copy(found)  # a duplicated tab has the same ticket
            own.runs, own.stores = dict(found.runs), dict(found.stores)
            lab.hold(own)
    component(_KEY)(key=_KEY, data={"ticket": lab.ticket}, on_ticket_change=lambda: None, height=0)
    return lab


@st.cache_resource(show_spinner=False)
def _sweeps() -> OrderedDict[str, Sweep]:
    return OrderedDict()
