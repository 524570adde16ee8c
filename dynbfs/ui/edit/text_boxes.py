"""The edges and both sequences as text, kept in step with the case."""

from functools import partial

import streamlit as st

from dynbfs.formats.pasted import apply_edges, apply_updates
from dynbfs.formats.retype import retype_edges, retype_updates
from dynbfs.formats.typed import (
    numbered_updates,
    write_edges,
    write_updates,
)
from dynbfs.scenario.editing import flags, graph_vertices
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.ui.parts.bound import bound
from dynbfs.ui.parts.messages import show_error, show_lines
from dynbfs.ui.session import Draft, session

_MOST_LINES = 20_000
_UPDATE_FORMS = "One a line: `+ a b`, `-a b`, `a b +`, `insert a->b`, `del a,b` or `+(a,b)`."
_BOXES = {
    "edges": (
        "Edges",
        "one a line, such as: s a\nor paste a Python dict, a matrix, Mermaid, DOT…",
        "One a line: `a b`, `a,b` or a chain `a -> b -> c`. A lone name is a vertex. "
        'Put a name with spaces in "quotes". `#` starts a comment. '
        "You can also paste whatever the Open page reads.",
    ),
    "predicted": ("Predicted updates", "one a line, such as: + s b", _UPDATE_FORMS),
    "real": ("Real updates", "one a line, such as: - s a", _UPDATE_FORMS),
}


def show_box(name: str, with_flags: bool = False) -> None:
    """`name` is "edges", "predicted" or "real". `with_flags` stands in for the board."""
    current = session()
    label, placeholder, forms = _BOXES[name]
    if len(getattr(current.case, name)) > _MOST_LINES:
        st.info(f"{label}: more than {_MOST_LINES:,} lines are too many to edit here.")
        return
    draft = _draft(name)
    help = f"{forms} Ctrl+Enter, or a click elsewhere, applies it."
    box = bound(f"text_{name}", draft.text, partial(apply_text, name))
    st.text_area(label, height=185, placeholder=placeholder, help=help, **box)
    if draft.note and with_flags:
        st.container(key=f"why_{name}_text").text(draft.note)
    if with_flags and name != "edges" and not draft.error and (found := flags(current.case, name)):
        lines = [line for line, _ in numbered_updates(draft.text)]
        show_lines([f"line {lines[step - 1]}: {found[step]}" for step in sorted(found)[:10]])


def show_errors() -> None:
    """Text that could not be read stays in its box until it is mended or discarded."""
    for name, draft in session().drafts.items():
        if draft.error:
            message, button = st.columns([6, 1], vertical_alignment="center")
            with message:
                show_error(f"Not applied. {_BOXES[name][0]}, {draft.error}")
            button.button("Discard that text", f"discard_{name}", on_click=_discard, args=(name,))


def stamps() -> dict[str, int]:
    """For each box, a number that changes when its text or its part of the case does."""
    current = session()
    return {
        name: hash((current.shown, getattr(current.case, name), current.drafts.get(name))) % 2**53
        for name in _BOXES
    }


def applied_texts() -> list[str]:
    return [_draft(name).text for name in _BOXES]


def _draft(name: str) -> Draft:
    """The box's text, brought up to date with the case."""
    current = session()
    case, draft = current.case, current.drafts.get(name)
    meaning = _written(case, name)
    if not draft:
        return Draft(meaning, meaning)
    if draft.meaning != meaning and not draft.error:
        if name == "edges":
            text = retype_edges(draft.text, graph_vertices(case), case.edges, case.directed)
        else:
            text = retype_updates(draft.text, case.updates(name))
        draft = current.drafts[name] = Draft(text, meaning)
    return draft


def _written(case: Scenario, name: str) -> str:
    if name == "edges":
        return write_edges(graph_vertices(case), case.edges)
    return write_updates(case.updates(name))


def apply_text(name: str, text: str) -> None:
    """Text in the form of a file gives way to typed lines, which the board can keep in step."""
    current = session()
    before = _draft(name)
    try:
        if name == "edges":
            case, note, is_typed = apply_edges(
                current.case, text, before.meaning if before.error else before.text
            )
        else:
            case, note, is_typed = apply_updates(current.case, name, text)
    except InputError as error:
        current.drafts[name] = Draft(text, _written(current.case, name), str(error))
        return
    current.edit(case)
    current.drafts = {box: draft._replace(note="") for box, draft in current.drafts.items()}
    meaning = _written(current.case, name)
    current.drafts[name] = Draft(text if is_typed else meaning, meaning, note=note)


def _discard(name: str) -> None:
    session().drafts.pop(name, None)
