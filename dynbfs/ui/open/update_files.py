"""The files of updates on the Open page, which join the graph that is opened with them."""

from functools import partial
from typing import NamedTuple

import streamlit as st

from dynbfs.formats.load import UpdateList, load_updates
from dynbfs.formats.streams.update_list import new_names
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, Scenario
from dynbfs.scenario.variants import revised
from dynbfs.ui.open.uploader import File, uploader


class UpdateFile(NamedTuple):
    name: str
    result: UpdateList | InputError


class Joined(NamedTuple):
    scenario: Scenario
    unknown: list[str]  # a line for each file that names vertices which the graph lacks
    remarks: list[str]


def update_files() -> dict[str, UpdateFile]:
    """By sequence. They outlast their uploaders, which a switch of page empties."""
    files: dict[str, UpdateFile] = st.session_state.setdefault("update_files", {})
    return files


def show_uploaders() -> None:
    for column, sequence in zip(st.columns(2), SEQUENCES, strict=True):
        held = update_files().get(sequence)
        label = f"{sequence.capitalize()} updates (optional)"
        with column:
            uploader(
                label, f"{sequence}_file", held.name if held else None, partial(_take, sequence)
            )


def forget_earlier_files() -> None:
    """Those of an earlier visit to the page belong to the graph of that visit."""
    for sequence in SEQUENCES:
        if not st.session_state.get(f"{sequence}_file"):
            update_files().pop(sequence, None)


def joined(graph: Scenario) -> Joined:
    """The graph with the files' updates in place of its own. Raises a file's error."""
    updates, remarks = {}, []
    unknown: list[str] = []
    for sequence, (name, result) in sorted(update_files().items()):
        if isinstance(result, InputError):
            raise result
        updates[sequence] = result.updates
        unknown += filter(None, [new_names(result, name, graph.vertices)])
        remarks += [f"{name}: {remark}" for remark in result.remarks]
        if graph.updates(sequence):
            remarks.append(f"{name} replaces the {sequence} updates that the case had")
    return Joined(revised(graph, **updates) if updates else graph, unknown, remarks)


def _take(sequence: str, file: File | None) -> None:
    if file is None:
        update_files().pop(sequence, None)
        return
    name, data = file
    result: UpdateList | InputError
    try:
        result = load_updates(data, name, predicted=sequence == "predicted")
    except InputError as error:
        result = error
    update_files()[sequence] = UpdateFile(name, result)
