"""The Open page: read a file, show how it was read, and let each guess be overruled."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice
from pathlib import PurePath

import pandas as pd
import streamlit as st

from dynbfs.formats.load import Choices, Guess, LoadError, PreviewRow, Reading, load_updates
from dynbfs.formats.parsing.times import write_moment
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.editing import with_updates
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES
from dynbfs.trace.narrate.phrases import count
from dynbfs.ui.navigation import explore, page
from dynbfs.ui.open.upload import WINDOW_LABELS, Upload
from dynbfs.ui.parts.bound import bound
from dynbfs.ui.parts.messages import show_error, show_lines
from dynbfs.ui.parts.toolbar import select
from dynbfs.ui.session import session

_MOST_OPTIONS = 5000
_ACROSS = 3
_WINDOW_HELP = {
    "lifetime": "An edge is deleted this long after its latest event, such as `3600` or `1h`. "
    "Leave it empty for insertions only.",
    "predict_from": "The start of an earlier period of the same length, whose updates are the "
    "prediction.",
}


def show() -> None:
    left, right = st.columns([3, 2], gap="medium")
    with left:
        st.file_uploader(
            "A saved case, a graph or a timestamped stream: an edge list, CSV, xlsx, a matrix, "
            "GraphML, GML, GEXF, DOT, Pajek, Matrix Market, DIMACS, JSON or the paper's format",
            key="graph_file",
            on_change=_take_file,
        )
        upload: Upload | None = st.session_state.get("upload")
        if upload:
            _how_to_read(upload)
        with st.expander("Replace the current case's updates from a file"):
            _update_files()
    with right:
        if upload:
            _outcome(upload)
        else:
            st.caption("Your current case stays as it is until you open what was read.")


def _take_file() -> None:
    file = st.session_state.graph_file
    st.session_state.upload = file and Upload(file.name, file.getvalue())


def _revise(shown: Upload, revised: Upload) -> None:
    """A choice made about one file must not bring it back once another has taken its place."""
    now: Upload | None = st.session_state.get("upload")
    if now and now.data is shown.data:
        st.session_state.upload = revised


def _how_to_read(upload: Upload) -> None:
    result = upload.result
    if upload.as_stream or not isinstance(result, Reading) or result.timed:
        other = replace(upload, as_stream=not upload.as_stream, choices=Choices())
        label = "Read it as a timestamped stream of edges"
        st.toggle(label, **bound("as_stream", upload.as_stream, lambda _: _revise(upload, other)))
    guesses: Sequence[Guess] = result.guesses if isinstance(result, Reading | LoadError) else ()
    if upload.as_stream:
        with suppress(InputError):  # shown as the result
            guesses = guesses if isinstance(result, Reading) else upload.stream.guesses
            _window(upload)
    for start in range(0, len(guesses), _ACROSS):
        for column, guess in zip(st.columns(_ACROSS), guesses[start:], strict=False):
            with column:
                _guess(upload, guess)
    if upload.choices != Choices():
        st.button(
            "Guess again", on_click=_revise, args=(upload, replace(upload, choices=Choices()))
        )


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
    first, last = (write_moment(time, upload.stream.dated) for time in upload.stream.span)
    st.text(f"{count(len(upload.stream.events), 'event')}, from {first} to {last}")

    def changed(name: str, text: str) -> None:
        now: Upload = st.session_state.upload or upload
        _revise(upload, replace(now, window=now.window | {name: text}))

    hints = {"start": first, "end": last, "lifetime": "for ever", "predict_from": "no prediction"}
    for column, name in zip(st.columns(len(WINDOW_LABELS)), WINDOW_LABELS, strict=True):
        column.text_input(
            WINDOW_LABELS[name],
            placeholder=hints.get(name),
            help=_WINDOW_HELP.get(name),
            **bound(f"window_{name}", upload.window.get(name, ""), partial(changed, name)),
        )


def _outcome(upload: Upload) -> None:
    result = upload.result
    if isinstance(result, InputError):
        show_error(result)
        st.caption("Your current case is unchanged.")
        _preview(result.preview if isinstance(result, LoadError) else ())
        return
    case = result.scenario
    sizes = [
        count(len(case.vertices), "vertex", "vertices"),
        count(len(case.edges), "directed edge" if case.directed else "undirected edge"),
        f"{len(case.predicted)} predicted and {count(len(case.real), 'real update')}",
    ]
    dropped = count(result.duplicates, "repeated edge"), count(result.self_loops, "self-loop")
    st.success(f"Read {', '.join(sizes)}. Dropped {' and '.join(dropped)}.")
    with st.container(horizontal=True):
        to_explore = st.button("Open in Explore", type="primary" if case.real else "secondary")
        to_edit = st.button("Open in Edit", type="secondary" if case.real else "primary")
    if to_explore or to_edit:
        session().adopt(case if case.title else replace(case, title=PurePath(upload.name).stem))
        explore() if to_explore else st.switch_page(page("edit"))
    notes = [*result.remarks, *warnings(case)]
    if notes:
        with st.container(border=True, height=130 if len(notes) > 3 else "content"):
            show_lines(notes)
    _preview(result.preview)


def _preview(rows: Sequence[PreviewRow]) -> None:
    if rows:
        st.caption("The first rows, as read")
        table = (
            pd.DataFrame([row.cells for row in rows])
            .fillna("")
            .rename(columns=lambda c: str(c + 1))
        )
        if all(row.line for row in rows):
            table.insert(0, "line", pd.Series([row.line for row in rows]))
        st.dataframe(table, hide_index=True, row_height=28)


def _update_files() -> None:
    for column, sequence in zip(st.columns(2), SEQUENCES, strict=True):
        with column:
            key = f"{sequence}_file"
            st.file_uploader(
                f"{sequence.capitalize()} updates",
                key=key,
                on_change=_take_updates,
                args=(sequence,),
            )
            report = st.session_state.pop(f"{key}_report", None)
            if isinstance(report, InputError):
                show_error(report)
            elif report:
                show_lines(report)


def _take_updates(sequence: str) -> None:
    current, file = session(), st.session_state[f"{sequence}_file"]
    if not file:
        return
    report: InputError | list[str]
    try:
        updates, _, remarks = load_updates(file.getvalue(), file.name)
        current.adopt(with_updates(current.case, sequence, updates))
        report = [f"The case now has {count(len(updates), sequence + ' update')}.", *remarks]
    except InputError as error:
        report = error
    st.session_state[f"{sequence}_file_report"] = report
