"""The download buttons. A file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial
from typing import Final

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dynbfs.export import files
from dynbfs.export.files import Maker
from dynbfs.export.table import write_table
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.replay import is_ahead
from dynbfs.trace.schema import Place, Trace, Window
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.turns import RECORDING

_KINDS: Final = {  # the button's label, the media type, and what the file is for
    "html": ("Player (HTML)", "text/html", "The whole run in one file. It needs no server."),
    "svg": ("Frame (SVG)", "image/svg+xml", "This frame, for slides and web pages."),
    "tex": ("Frame (TikZ)", "text/x-tex", "This frame, as a LaTeX document."),
    "gif": ("Update (GIF)", "image/gif", "This update, animated. It takes some seconds."),
    "csv": ("Table (CSV)", "text/csv", "The outcome, work and errors of every update."),
}


def show_exports(
    scenario: Scenario,
    place: Place,
    drawn: bool,
    window: Window | None = None,
    suspect: Suspect | None = None,
) -> None:
    """The player is at `place`, perhaps in the drawn layout, with that window."""
    try:
        with st.spinner("Running the updates…"):
            trace = RECORDING.take(partial(files.trace_at, scenario, place, window, suspect))
    except InputError as error:
        show_error(error)
        return
    drawn = drawn and bool(trace.run.drawn)
    stem = files.file_stem(scenario.title)
    moment = f"{stem}-{'snapshot' if is_ahead(place) else 'update'}-{place.step}"
    _offer_player(partial(files.plan_html, scenario, suspect=suspect), trace, stem)
    for kind in ("svg", "tex"):
        _offer(kind, moment, partial(files.plan_frame, trace, place, kind, drawn))
    _offer("gif", moment, partial(files.plan_gif, trace, place, drawn))
    _offer("csv", stem, lambda: partial(write_table, scenario))


def _offer_player(plan: Callable[[], Maker], trace: Trace, stem: str) -> None:
    """Only recording a long run tells whether it fits, so that waits to be asked for."""
    first = trace.forecasts[0]
    recorded = first.snapshots.frames[0][0], first.snapshots.frames[-1][0]
    if (*trace.pictured, *recorded) == (0, len(trace.real), 0, len(first.updates)):
        _offer("html", stem, plan)
        return
    slot = st.empty()
    with slot.container():
        row = _row("This run is long: it must first be recorded whole.")
        pressed = row.button("Prepare HTML", width="stretch")
    if pressed:
        with slot.container():
            _offer("html", stem, plan)


def _offer(kind: str, stem: str, plan: Callable[[], Maker]) -> None:
    label, media_type, about = _KINDS[kind]
    make: Maker | None = None
    try:
        make = RECORDING.take(plan)
    except InputError as error:
        about = f"{error.cause[0].upper()}{error.cause[1:]}."  # these hold no text of the user's
    _row(about).download_button(
        label,
        make or b"",
        f"{stem}.{kind}",
        media_type,
        on_click="ignore",
        disabled=not make,
        width="stretch",
    )


def _row(about: str) -> DeltaGenerator:
    """The place for a button, with `about` beside it."""
    left, right = st.columns([1, 2], vertical_alignment="center")
    right.caption(about)
    return left
