"""What one browser tab is working on."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from uuid import uuid4

import streamlit as st

from dynbfs.formats.scenario_file import read_scenario
from dynbfs.formats.text import read_bytes
from dynbfs.resources import OPEN_VARIABLE
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.ui.samples import FIRST, samples

OWN = ""
"""The name of the user's own case, which no sample has."""


@dataclass
class Session:
    cases: dict[str, Scenario] = field(default_factory=lambda: dict(samples()))
    """The samples and the user's own case, each with the options last chosen for it."""
    shown: str = FIRST
    problem: str = ""
    """An error to show on the next page that is drawn."""

    jump: dict[str, Any] | None = None
    """Where the player is to go, once."""

    def go_to(self, place: dict[str, Any], vertex: str | None = None) -> None:
        self.jump = {"id": uuid4().hex, "place": place, "vertex": vertex}

    @property
    def case(self) -> Scenario:
        return self.cases[self.shown]

    def adopt(self, scenario: Scenario) -> None:
        """Make `scenario` the user's own case, and show it."""
        self.cases[OWN], self.shown = scenario, OWN

    def set_options(self, **options: Any) -> None:
        self.cases[self.shown] = replace(self.case, options=replace(self.case.options, **options))


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _start()
    found: Session = st.session_state.session
    return found


def _start() -> Session:
    fresh = Session()
    if file := os.environ.get(OPEN_VARIABLE):
        try:
            fresh.adopt(read_scenario(read_bytes(Path(file)), Path(file).name).scenario)
        except InputError as error:
            fresh.problem = str(error)
    return fresh
