"""The download buttons. A file is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial
from typing import Final

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dynbfs.export import files
from dynbfs.export.files import Maker
from dynbfs.export.handouts.storyboard import plan_storyboard
from dynbfs.export.handouts.worksheet import MOST_VARIANTS, plan_worksheet
from dynbfs.export.table import write_table
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.replay import is_ahead
from dynbfs.trace.schema import Place, Trace, Window
from dynbfs.ui.parts.messages import show_error
from dynbfs.ui.parts.turns import RECORDING

_KINDS: Final = {  # by the end of the file's name: the button's label, and what the file is for
    ".html": ("Player (HTML)", "The whole run in one file. It needs no server."),
    ".svg": ("Frame (SVG)", "This frame, for slides and web pages."),
    ".png": ("Frame (PNG)", "This frame, for programs that take no SVG."),
    ".tex": ("Frame (TikZ)", "This frame, as a LaTeX document."),
    ".gif": ("Update (GIF)", "This update, animated. It takes some seconds."),
    ".csv": ("Table (CSV)", "The outcome, work and errors of every update."),
    "-storyboard.html": ("Storyboard", "This update's key frames, with their sentences."),
    "-run-storyboard.html": ("Run storyboard", "The batch and the answer of every update."),
    "-worksheet.html": ("Worksheet", "Bases, queues and levels to fill in."),
    "-key.html": ("Answer key", "The same sheets, filled in."),
    "-lesson.html": ("Lesson (HTML)", "This lesson in one file. It needs no server."),
}
_MEDIA_TYPES: Final = {
    "html": "text/html",
    "svg": "image/svg+xml",
    "png": "image/png",
    "tex": "text/x-tex",
    "gif": "image/gif",
    "csv": "text/csv",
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
    for kind in ("svg", "png", "tex"):
        offer(f".{kind}", moment, partial(files.plan_frame, trace, place, kind, drawn))
    offer(".gif", moment, partial(files.plan_gif, trace, place, drawn))
    offer(".csv", stem, lambda: partial(write_table, scenario))
    with st.expander("Handouts to print"):
        _offer_handouts(scenario, 0 if is_ahead(place) else place.step, stem)


def _offer_handouts(scenario: Scenario, update: int, stem: str) -> None:
    st.caption("Each is a page that your browser prints, or saves as PDF.")
    offer("-storyboard.html", f"{stem}-update-{update}", partial(plan_storyboard, scenario, update))
    offer("-run-storyboard.html", stem, partial(plan_storyboard, scenario))
    left, right = st.columns(2)
    about = "Each variant has new updates on the same graph. With 0, the case stays as it is."
    variants = left.number_input("Variants", 0, MOST_VARIANTS, help=about)
    about = "Another number gives other variants."
    seed = right.number_input("Seed", 0, help=about, disabled=not variants)
    stem += f"-seed-{seed}" if variants else ""
    for ending, key in (("-worksheet.html", False), ("-key.html", True)):
        offer(ending, stem, partial(plan_worksheet, scenario, key, variants, seed))


def _offer_player(plan: Callable[[], Maker], trace: Trace, stem: str) -> None:
    """Only recording a long run tells whether it fits, so that waits to be asked for."""
    first = trace.forecasts[0]
    recorded = first.snapshots.frames[0][0], first.snapshots.frames[-1][0]
    if (*trace.pictured, *recorded) == (0, len(trace.real), 0, len(first.updates)):
        offer(".html", stem, plan)
        return
    slot = st.empty()
    with slot.container():
        row = _row("This run is long: it must first be recorded whole.")
        pressed = row.button("Prepare HTML", width="stretch")
    if pressed:
        with slot.container():
            offer(".html", stem, plan)


def offer(ending: str, stem: str, plan: Callable[[], Maker]) -> None:
    """A button for the file that `plan` makes, or a disabled one with the reason."""
    label, about = _KINDS[ending]
    make: Maker | None = None
    try:
        make = RECORDING.take(plan)
    except InputError as error:
        about = f"{error.cause[0].upper()}{error.cause[1:]}."  # these hold no text of the user's
    _row(about).download_button(
        label,
        make or b"",
        stem + ending,
        _MEDIA_TYPES[ending.partition(".")[2]],
        on_click="ignore",
        disabled=not make,
        width="stretch",
    )


def _row(about: str) -> DeltaGenerator:
    """The place for a button, with `about` beside it."""
    left, right = st.columns([1, 2], vertical_alignment="center")
    right.caption(about)
    return left
