"""Traces as the components take them, in a bounded cache that all sessions share."""

import json
from dataclasses import replace
from hashlib import sha256
from typing import Any

import streamlit as st

from dynbfs.engine.memory import MemoryLimitError
from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import build_trace
from dynbfs.ui.parts.messages import show_error

CACHED = 32


def digest(scenario: Scenario) -> str:
    return sha256(write_scenario(scenario).encode()).hexdigest()[:24]


def case_id(scenario: Scenario) -> str:
    """The same under all options."""
    return digest(replace(scenario, options=Options()))


def first_step(key: str, case: str) -> int:
    """The update from which the component under `key` has asked for frames."""
    wanted = st.session_state.get(key, {}).get("wanted") or {}
    return int(wanted["step"]) if wanted.get("caseId") == case else 1


def trace_data(scenario: Scenario, first: int) -> dict[str, Any]:
    """If the case is too large to film, say so and end the page."""
    trace_id = f"{digest(scenario)}:{first}"
    try:
        return {"id": trace_id, "json": _trace(trace_id, scenario, first)}
    except (InputError, MemoryLimitError) as error:
        show_error(error)
        st.stop()


@st.cache_resource(max_entries=CACHED, show_spinner=False)
def _trace(trace_id: str, _scenario: Scenario, first: int) -> str:
    return json.dumps(build_trace(_scenario, first), separators=(",", ":"))
