"""What one browser tab is working on."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple
from uuid import uuid4

import streamlit as st

from dynbfs.formats.load import load
from dynbfs.formats.text import read_bytes
from dynbfs.host.samples import FIRST, samples
from dynbfs.resources import OPEN_VARIABLE
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.variants import with_option

OWN = ""
"""The name of the user's own case, which no sample has."""
_REPLACED = 3


class Draft(NamedTuple):
    """The text in one of the editor's boxes, as typed."""

    text: str
    meaning: str  # what it stands for, as the app writes it; if that changes, so does the text
    error: str = ""  # if set, the text could not be read, and is kept until it can
    note: str = ""  # how pasted text was read


@dataclass
class Session:
    cases: dict[str, Scenario] = field(default_factory=lambda: dict(samples()))
    """The samples and the user's own case, each with the options last chosen for it."""
    shown: str = FIRST
    serial: int = 0
    """Counts the own cases. Edits do not change it."""
    replaced: dict[int, Scenario] = field(default_factory=dict)
    """The latest own cases that gave way, by serial: the browser may not have their last edit."""
    drafts: dict[str, Draft] = field(default_factory=dict)
    lesson: int = 0
    problem: str = ""
    """An error to show on the next page that is drawn."""
    jump: dict[str, Any] | None = None
    """Where the player is to go, once."""

    @property
    def case(self) -> Scenario:
        return self.cases[self.shown]

    def adopt(self, scenario: Scenario) -> None:
        """Make `scenario` the user's own case, and show it. The former one stays a recent case."""
        if OWN in self.cases:
            self.replaced[self.serial] = self.cases[OWN]
            self.replaced.pop(self.serial - _REPLACED, None)
        self.serial += 1
        self.cases[OWN] = scenario
        self.show(OWN)

    def show(self, name: str) -> None:
        """The comments and spelling of typed text belong to the case that it was typed for."""
        self.shown = name
        self.drafts = {box: draft for box, draft in self.drafts.items() if draft.error}

    def edit(self, scenario: Scenario) -> None:
        """Change the case on show. A changed sample becomes the user's own case."""
        if self.shown == OWN:
            self.cases[OWN] = scenario
        elif scenario != self.case:
            self.adopt(scenario)

    def set_options(self, **values: Any) -> None:
        options = self.case.options
        for name, value in values.items():
            options = with_option(options, name, value)
        self.cases[self.shown] = replace(self.case, options=options)

    def go_to(self, place: dict[str, Any], vertex: str | None = None, **more: Any) -> None:
        self.jump = {"id": uuid4().hex, "place": place, "vertex": vertex, **more}


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state.session = _start()
    found: Session = st.session_state.session
    return found


def _start() -> Session:
    fresh = Session()
    if file := os.environ.get(OPEN_VARIABLE):
        try:
            fresh.adopt(load(read_bytes(Path(file)), Path(file).name).scenario)
        except InputError as error:
            fresh.problem = str(error)
    return fresh
