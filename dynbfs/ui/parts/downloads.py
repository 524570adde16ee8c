"""Saving a case."""

from typing import Literal

import streamlit as st

from dynbfs.export.files import file_stem
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.model import Scenario


def download_case(
    scenario: Scenario, label: str = "Download", width: Literal["content", "stretch"] = "content"
) -> None:
    st.download_button(
        label,
        lambda: write_scenario(scenario),
        f"{file_stem(scenario.title)}.json",
        "application/json",
        on_click="ignore",
        width=width,
        help="The scenario file, with its drawing and options. The Open page reads it back.",
    )
