"""The Open page: read a graph and its updates, show how they were read, and open them as one."""

from collections.abc import Sequence
from dataclasses import asdict, replace
from importlib.resources import files
from pathlib import PurePath

import pandas as pd
import streamlit as st

from dynbfs.formats.load import LoadError, PreviewRow, Reading
from dynbfs.formats.parsing.words import counted
from dynbfs.host.network import network_of
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.ui.navigation import explore, page
from dynbfs.ui.open.guesses import show_guesses
from dynbfs.ui.open.update_files import forget_earlier_files, joined, show_uploaders, update_files
from dynbfs.ui.open.upload import Upload
from dynbfs.ui.open.uploader import File, uploader
from dynbfs.ui.parts.components import component
from dynbfs.ui.parts.messages import literal, show_error, show_lines
from dynbfs.ui.recent import show_recent
from dynbfs.ui.session import session

_FORMATS = (
    "It reads edge lists, CSV and xlsx, matrices, adjacency lists, Python and JSON literals, "
    "GraphML, GML, GEXF, DOT, Mermaid, Pajek, METIS, DIMACS, Matrix Market, logs and timetables. "
    "They may be compressed."
)
_FLIGHTS = (
    "Southwest's flights of 3 January 2008. The schedule is the prediction, and the actual times "
    "are the real updates. From the US Bureau of Transportation Statistics, in the public domain."
)


def show() -> None:
    """In two rows, so that on a phone the outcome comes before the many guesses."""
    left, right = st.columns([3, 2], gap="medium")
    upload: Upload | None = st.session_state.get("upload")
    with left:
        label = "A saved case, a graph, or a stream of edges with times"
        uploader(label, "graph_file", upload.name if upload else None, _take_file)
        upload = st.session_state.get("upload")
        show_uploaders()
    if not (upload or update_files()):
        left.caption(_FORMATS)
        with right:
            _without_files()
        return
    guesses, details = st.columns([3, 2], gap="medium")
    if upload:
        with guesses:
            show_guesses(upload)
    with right:
        case, notes, rows = _outcome(upload)
    with details:
        if notes:
            with st.container(border=True, height=170 if len(notes) > 3 else "content"):
                show_lines(notes)
        if case:
            _show_graph(case)
        _preview(rows)


def _take_file(file: File | None) -> None:
    st.session_state.upload = file and Upload.of(*file)
    forget_earlier_files()


def _take_flights() -> None:
    data = files("dynbfs").joinpath("data/flights.csv").read_bytes()
    _take_file(("flights.csv", data))


def _without_files() -> None:
    st.caption("Your current case stays as it is until you open what was read.")
    st.button("Try a real timetable of flights", on_click=_take_flights, help=_FLIGHTS)
    st.markdown("**Recent cases**")
    if show_recent():
        _go(to_explore=bool(session().case.real))


def _outcome(upload: Upload | None) -> tuple[Scenario | None, list[str], Sequence[PreviewRow]]:
    """Gives the case, its remarks and first rows. Without a file, the graph is the current one."""
    result = upload.result if upload else None
    try:
        if isinstance(result, InputError):
            raise result
        case, unknown, remarks = joined(result.scenario if result else session().case)
    except InputError as error:
        show_error(error)
        st.caption("Your current case is unchanged.")
        return None, [], error.preview if isinstance(error, LoadError) else ()
    st.success(_summary(case, result))
    if unknown:
        st.warning("\n\n".join(["Some names are not in the graph.", *map(literal, unknown)]))
    with st.container(horizontal=True):
        to_explore = st.button("Open in Explore", type="primary" if case.real else "secondary")
        to_edit = st.button("Open in Edit", type="secondary" if case.real else "primary")
    if to_explore or to_edit:
        title = case.title or (PurePath(upload.name).stem if upload else "")
        session().adopt(replace(case, title=title))
        if not upload:
            update_files().clear()
        _go(to_explore)
    notes = [*remarks, *(result.remarks if result else ()), *warnings(case)]
    return case, notes, result.preview if result else ()


def _show_graph(case: Scenario) -> None:
    network = network_of(case)
    if network.problem:
        st.caption(network.problem)
    else:
        component("network")(key="open_network", data=asdict(network))


def _summary(case: Scenario, reading: Reading | None) -> str:
    vertices = counted(len(case.vertices), "vertex", "vertices")
    edges = counted(len(case.edges), "directed edge" if case.directed else "undirected edge")
    updates = f"{len(case.predicted):,} predicted and {counted(len(case.real), 'real update')}"
    if reading is None:
        return (
            f"With no graph file, the updates go to your current case, of {vertices} and {edges}. "
            f"It will have {updates}."
        )
    dropped = counted(reading.duplicates, "repeated edge"), counted(reading.self_loops, "self-loop")
    tail = f" Dropped {' and '.join(dropped)}." if reading.duplicates or reading.self_loops else ""
    return f"Read {vertices}, {edges}{' at the start' * bool(case.real)}, {updates}.{tail}"


def _go(to_explore: bool) -> None:
    if to_explore:
        explore()
    st.switch_page(page("edit"))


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
