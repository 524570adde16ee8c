"""The Lab's choices: where the updates come from, and what is swept."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, TypeAlias

import streamlit as st

from dynbfs.engine.options import CHOICES
from dynbfs.formats.load import Choices
from dynbfs.formats.streams import Stream, parse_duration, read_stream
from dynbfs.lab.sources import stream_case, with_own_updates, with_random_updates
from dynbfs.lab.sweep import NOISES, Sweep
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import KINDS, generate_graph
from dynbfs.scenario.model import Scenario
from dynbfs.trace.narrate.phrases import count
from dynbfs.ui.parts.messages import literal, show_error, show_lines
from dynbfs.ui.session import session

_Source: TypeAlias = Callable[[str, int, int], Scenario]
"""From a setting, a number of updates and a seed to a case. It may raise `InputError`."""

_FILE = "lab_kept_file"
_MOST_VERTICES = 5000
_MOST_UPDATES = 4000


def kept(name: str) -> dict[str, Any]:
    """The arguments that make a widget keep its value over a page switch."""
    return {"key": f"lab_{name}", "persist_state": "session"}


def choose_sweep() -> Callable[[], Sweep]:
    """Draw the controls. Nothing is built until the result is called."""
    sources = {"A generator": _generator, "The current case": _current, "A stream file": _stream}
    source = sources[st.selectbox("Graph and updates", list(sources), **kept("source"))]()
    left, right = st.columns([3, 2], gap="xsmall")
    setting = left.selectbox("Setting", CHOICES["setting"], format_func=_spaced, **kept("setting"))
    updates = right.number_input("Updates", 1, _MOST_UPDATES, 150, 50, **kept("updates"))
    noise = st.selectbox(
        "Noise in the prediction",
        list(NOISES),
        format_func=NOISES.__getitem__,
        help="The prediction is the real sequence with mistakes of this kind. The sweep raises "
        "the chance of a mistake at each update from 0% to 100%.",
        **kept("noise"),
    )
    with st.popover("More options", width="stretch"):
        falls = setting != "incremental"
        jump = st.toggle("Jump descent", disabled=not falls, **kept("jump")) and falls
        fallback = st.toggle("Fallback to a plain BFS", True, **kept("fallback"))
        seed = st.number_input("Seed", 0, 10**6, 0, **kept("seed"))

    def build() -> Sweep:
        case = source(setting, updates, seed)
        options = replace(case.options, descent="jump" if jump else "step", fallback=fallback)
        return Sweep(replace(case, options=options), noise, seed)

    return build


def _spaced(word: str) -> str:
    return word.replace("-", " ")


def _generator() -> _Source:
    left, right = st.columns([3, 2], gap="xsmall")
    kind = left.selectbox("Kind", list(KINDS), list(KINDS).index("random"), **kept("kind"))
    n = right.number_input("Vertices", 2, _MOST_VERTICES, 150, 50, **kept("vertices"))
    directed = st.toggle("Directed", True, **kept("directed"))
    return lambda setting, updates, seed: with_random_updates(
        generate_graph(kind, n, seed, directed), setting, updates, seed
    )


def _current() -> _Source:
    case = session().case
    sizes = f"{count(len(case.vertices), 'vertex', 'vertices')}, {count(len(case.real), 'update')}"
    st.caption(f"{literal(case.title or 'Your case')}: {sizes}. The sweep replaces its prediction.")
    if st.toggle("Random updates instead", **kept("random")) or not case.real:
        return lambda setting, updates, seed: with_random_updates(case, setting, updates, seed)
    return lambda setting, updates, _: with_own_updates(case, setting, updates)


def _stream() -> _Source:
    st.file_uploader(
        "Rows of: from, to, time",
        key="lab_file",
        on_change=lambda: st.session_state.update({_FILE: st.session_state.lab_file}),
    )
    if (file := st.session_state.get(_FILE)) and not st.session_state.lab_file:
        st.caption(f"Using {literal(file.name)}")  # a page switch empties the uploader
    with st.popover("How it is read", width="stretch"):
        directions = {"as guessed": None, "directed": True, "undirected": False}
        direction = st.radio("Edges", list(directions), horizontal=True, **kept("direction"))
        start = st.slider("Events before the first update", 0, 90, 50, 5, "%d%%", **kept("start"))
        lifetime = st.text_input(
            "An unused edge leaves after",
            placeholder="such as 90, 2h or 7d; else a tenth of the span",
            **kept("lifetime"),
        )
        found = _read(file.getvalue(), file.name, directions[direction]) if file else None
        if isinstance(found, Stream):
            guesses = [f"{g.label}: {g.options[g.value]}" for g in found.guesses if g.value]
            show_lines([count(len(found.events), "event"), *guesses, *found.remarks])
    if isinstance(found, str):
        show_error(found)

    def case(setting: str, updates: int, seed: int) -> Scenario:
        if not isinstance(found, Stream):
            raise InputError("choose a file with an edge and a time on each row first")
        duration = parse_duration(lifetime) if lifetime.strip() else None
        return stream_case(found, start / 100, duration, setting, updates)

    return case


@st.cache_resource(max_entries=4, show_spinner="Reading the stream…")
def _read(data: bytes, name: str, directed: bool | None) -> Stream | str:
    """The stream, or what is wrong with the file."""
    try:
        return read_stream(data, name, Choices(directed=directed))
    except InputError as error:
        return str(error)
