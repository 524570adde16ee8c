"""Traces as the components take them, in a bounded cache that all sessions share."""

from collections.abc import Sequence
from dataclasses import replace
from hashlib import sha256

import streamlit as st

from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import lay_out
from dynbfs.trace.record.recording import record
from dynbfs.trace.schema import Window, to_json

CACHED = 32


def digest(scenario: Scenario) -> str:
    return sha256(write_scenario(scenario).encode()).hexdigest()[:24]


def case_id(scenario: Scenario) -> str:
    """The same under all options."""
    return digest(replace(scenario, options=Options()))


def trace_data(sides: Sequence[Scenario], window: Window) -> list[dict[str, str]]:
    identity = f"{' '.join(map(digest, sides))}:{window.first}:{window.at}"
    return [{"id": identity, "json": text} for text in _traces(identity, sides, window)]


@st.cache_resource(max_entries=CACHED, show_spinner=False)
def _traces(identity: str, _sides: Sequence[Scenario], _window: Window) -> list[str]:
    recordings = [record(side, _window.first) for side in _sides]
    return list(map(to_json, lay_out(recordings, _window)))
