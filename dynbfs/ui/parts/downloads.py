"""Saving a case."""

import re
from typing import Literal

import streamlit as st

from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.model import Scenario


def download_case(
    scenario: Scenario, label: str = "Download", width: Literal["content", "stretch"] = "content"
) -> None:
    stem = "_".join(re.findall(r"\w+", scenario.title.lower()))[:60] or "case"
    st.download_button(
        label,
        lambda: write_scenario(scenario),
        f"{stem}.json",
        "application/json",
        on_click="ignore",
        width=width,
        help="The scenario file, with its drawing and options. The Open page reads it back.",
    )
