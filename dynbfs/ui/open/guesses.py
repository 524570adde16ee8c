"""How a file is read: each guess with its reason and its overrule, and a stream's range."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from dynbfs.formats.load import Choices, Guess, LoadError, Reading
from dynbfs.formats.parsing.words import counted
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.stream import states_ends
from dynbfs.ui.open.upload import WINDOW_LABELS, Upload
from dynbfs.ui.parts.bound import bound
from dynbfs.ui.parts.toolbar import select

T = TypeVar("T")

_MOST_OPTIONS = 5000
_ACROSS = 3
_WINDOW_HELP = {
    "lifetime": "An edge is deleted this long after its latest event, such as `3600` or `1h`. "
    "Leave it empty for insertions only.",
    "predict_from": "The start of an earlier period of the same length, whose updates are the "
    "prediction.",
}


def _revise(shown: Upload, revised: Upload) -> None:
    """A choice made about one file must not bring it back once another has taken its place."""
    now: Upload | None = st.session_state.get("upload")
    if now and now.data is shown.data:
        st.session_state.upload = revised


def show_guesses(upload: Upload) -> None:
    result = upload.result
    if upload.as_stream or not isinstance(result, Reading) or result.timed:
        other = upload.toggled()
        label = "Read it as a timestamped stream of edges"
        st.toggle(label, **bound("as_stream", upload.as_stream, lambda _: _revise(upload, other)))
    guesses: Sequence[Guess] = result.guesses if isinstance(result, Reading | LoadError) else ()
    if upload.as_stream:
        with suppress(InputError):  # shown as the result
            guesses = guesses if isinstance(result, Reading) else upload.stream.guesses
            _window(upload)
    for column, guess in _grid(guesses):
        with column:
            _guess(upload, guess)
    if upload.choices != Choices():
        st.button(
            "Guess again", on_click=_revise, args=(upload, replace(upload, choices=Choices()))
        )


def _grid(items: Sequence[T]) -> Iterator[tuple[DeltaGenerator, T]]:
    for start in range(0, len(items), _ACROSS):
        yield from zip(st.columns(_ACROSS), items[start:], strict=False)


def _guess(upload: Upload, guess: Guess) -> None:
    values = dict.fromkeys([*islice(guess.options, _MOST_OPTIONS), guess.value])
    select(
        guess.label,
        list(values),
        guess.value,
        lambda value: _revise(upload, upload.overruled(guess.field, value)),
        lambda value: guess.options.get(value, "choose one"),
        key=f"guess_{guess.field}",
    )
    st.container(key=f"why_{guess.field}").text(guess.why)


def _window(upload: Upload) -> None:
    first, last = map(upload.stream.write, upload.stream.span)
    st.text(f"{counted(len(upload.stream.events), 'event')}, {upload.stream.period}")

    def changed(name: str, text: str) -> None:
        now: Upload = st.session_state.get("upload") or upload
        _revise(upload, replace(now, window=now.window | {name: text}))

    hints = {"start": first, "end": last, "lifetime": "for ever", "predict_from": "no prediction"}
    if upload.stream.scheduled:
        hints["predict_from"] = "the schedule"
    names = list(WINDOW_LABELS)
    if states_ends(upload.stream.events) and not upload.window.get("lifetime"):
        names.remove("lifetime")
    for column, name in _grid(names):
        column.text_input(
            WINDOW_LABELS[name],
            placeholder=hints.get(name),
            help=_WINDOW_HELP.get(name),
            **bound(f"window_{name}", upload.window.get(name, ""), partial(changed, name)),
        )
