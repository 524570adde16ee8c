"""The player, as a Streamlit component."""

import json
from dataclasses import replace
from hashlib import sha256

import streamlit as st

from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import build_trace
from dynbfs.ui.components import component


def show_player(scenario: Scenario, key: str = "player") -> None:
    case_id = _digest(replace(scenario, options=Options()))
    wanted = st.session_state.get(key, {}).get("wanted") or {}
    first = wanted["step"] if wanted.get("caseId") == case_id else 1
    trace_id = f"{_digest(scenario)}:{first}"
    data = {"caseId": case_id, "traceId": trace_id, "trace": _trace(trace_id, scenario, first)}
    component("player")(key=key, data=data, on_wanted_change=lambda: None)


def _digest(scenario: Scenario) -> str:
    return sha256(write_scenario(scenario).encode()).hexdigest()[:24]


@st.cache_resource(max_entries=32, show_spinner="Running the updates…")
def _trace(trace_id: str, _scenario: Scenario, first: int) -> str:
    return json.dumps(build_trace(_scenario, first), separators=(",", ":"))
