"""The Compare page: two configurations of one case, locked to the same update."""

from dataclasses import asdict, replace
from functools import partial
from typing import Any

import streamlit as st

from dynbfs.engine.options import Options
from dynbfs.host.traces import case_id, digest, traces
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import with_option
from dynbfs.trace.comparison import PAIRINGS, describe, pairings, work_by_strategy
from dynbfs.trace.schema import Window
from dynbfs.ui.parts import toolbar
from dynbfs.ui.parts.components import component
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.player import answered, new_requests
from dynbfs.ui.parts.turns import RECORDING
from dynbfs.ui.session import session

_KEY = "comparison"
_CUSTOM = "Your own pair"
_SIDES = ("Left", "Right")


def show() -> None:
    current = session()
    case, offered = current.case, pairings(current.case)
    identity = case_id(case)
    name = st.session_state.get("pairing", next(iter(PAIRINGS)))
    own_case, own = st.session_state.get("own_pair", ("", ()))
    if own_case == identity:
        offered[_CUSTOM] = own
    name = name if name in offered else next(iter(offered))
    sides = [replace(case, options=options) for options in offered[name]]

    def change(index: int, **values: Any) -> None:
        pair = list(offered[name])
        for option, value in values.items():
            pair[index] = with_option(pair[index], option, value)
        st.session_state.update(own_pair=(identity, tuple(pair)), pairing=_CUSTOM)

    with st.container(horizontal=True, vertical_alignment="center"):
        toolbar.choose_case(current)
        choose = partial(st.session_state.__setitem__, "pairing")
        toolbar.select("Comparison", list(offered), name, choose, width=300)
        for index, side in enumerate(sides):
            with st.popover(f"{_SIDES[index]} options", key=f"side_{index}"):
                toolbar.choose_options(side, partial(change, index), f"side_{index}_")
    windows: dict[str, Window] = st.session_state.setdefault("comparison_windows", {})
    for request in new_requests(_KEY):
        if request["kind"] == "window":
            windows.clear()
            windows[identity] = Window(int(request["first"]), int(request["at"]), request["ahead"])
    try:
        texts = traces(sides, windows.get(identity, Window()))
    except InputError as error:
        show_error(error)
        return
    data = {
        "caseId": identity,
        "answered": answered(_KEY),
        "traces": list(map(asdict, texts)),
        "titles": [describe(side.options) for side in sides],
        "work": _work(" ".join(map(digest, sides)), case, offered[name]),
    }
    with st.container():
        component("compare")(key=_KEY, data=data, on_requests_change=lambda: None)


@st.cache_resource(max_entries=32, show_spinner="Running every strategy…")
def _work(
    identity: str,
    _case: Scenario,
    _sides: tuple[Options, ...],
) -> list[dict[str, Any]]:
    return RECORDING.take(partial(work_by_strategy, _case, _sides))
