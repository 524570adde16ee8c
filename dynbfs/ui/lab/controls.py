"""The Lab's choices: where the updates come from, and what is swept."""

from collections.abc import Callable
from functools import partial
from typing import Any, TypeAlias

import streamlit as st

from dynbfs.engine.options import CHOICES
from dynbfs.formats.load import Choices
from dynbfs.formats.streams import Stream, parse_duration, read_stream
from dynbfs.lab.sources import (
    fixed,
    generated,
    stream_case,
    with_own_prediction,
    with_own_updates,
    with_random_updates,
)
from dynbfs.lab.sweep import NOISES, RATES, SEEDS, Axis, Source, Sweep
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import KINDS
from dynbfs.scenario.model import Scenario
from dynbfs.trace.narrate.phrases import count
from dynbfs.ui.parts.messages import literal, show_error, show_lines
from dynbfs.ui.parts.turns import EXPERIMENTS, TooLongError
from dynbfs.ui.session import session

_Maker: TypeAlias = Callable[[str, int], Source]
"""From a setting and a number of updates to the cases. It or they may raise `InputError`."""

_AXES: dict[Axis, str] = {
    "noise": "Ever more noise",
    "size": "Ever larger graphs",
    "own": "The case's own prediction",
}
_FILE = "lab_kept_file"
_MOST_VERTICES = 5000
_MOST_UPDATES = 4000
_MOST_SEEDS = 30


def kept(name: str) -> dict[str, Any]:
    """The arguments that make a widget keep its value over a page switch."""
    return {"key": f"lab_{name}", "persist_state": "session"}


def choose_sweep() -> Callable[[], Sweep]:
    """Draw the controls. Nothing is built until the result is called."""
    axis = st.selectbox("What to measure", [*_AXES], format_func=_AXES.__getitem__, **kept("axis"))
    with st.container(gap="xsmall"):  # so that what follows keeps its place
        source, chosen = _own_case() if axis == "own" else _made_up(axis)
    chosen |= _more_options(chosen.pop("setting"))
    return lambda: Sweep(source(), axis, **chosen)


def _own_case() -> tuple[Callable[[], Source], dict[str, Any]]:
    case = session().case
    sizes = f"{count(len(case.predicted), 'predicted update')} and {len(case.real):,} real"
    cut = f" The first {_MOST_UPDATES:,} are measured." * (len(case.real) > _MOST_UPDATES)
    st.caption(f"{_title(case)}: {sizes}.{cut}")
    st.caption("To measure another case, choose it on the Explore page or open it.")
    return lambda: fixed(with_own_prediction(case, _MOST_UPDATES)), {
        "setting": case.options.setting
    }


def _made_up(axis: Axis) -> tuple[Callable[[], Source], dict[str, Any]]:
    """The real updates, and the noise that makes a prediction of them."""
    origins = {"The current case": _current, "A stream file": _stream}
    origin = "A generator"
    if axis == "noise":
        origin = st.selectbox("Graph and updates", [origin, *origins], **kept("source"))
    with st.container(gap="xsmall"):  # a message that comes or goes must not shift what follows
        make, vertices = (origins[origin](), 0) if origin in origins else _generator(axis)
    left, right = st.columns([3, 2], gap="xsmall")
    setting = left.selectbox("Setting", CHOICES["setting"], format_func=_spaced, **kept("setting"))
    updates = right.number_input("Updates", 1, _MOST_UPDATES, 150, 50, **kept("updates"))
    noise = st.selectbox(
        "Noise in the prediction",
        list(NOISES),
        format_func=NOISES.__getitem__,
        help="The prediction is the real sequence with mistakes of this kind. The noise is the "
        "chance of a mistake at each update.",
        **kept("noise"),
    )
    chosen = {"setting": setting, "vertices": vertices, "noise": noise}
    if axis == "size":
        chosen["rate"] = st.selectbox("How much", RATES, 2, "{:.0%}".format, **kept("rate"))
    return lambda: make(setting, updates), chosen


def _more_options(setting: str) -> dict[str, Any]:
    with st.popover("More options", width="stretch"):
        seeds = st.number_input(
            "Seeds",
            1,
            _MOST_SEEDS,
            SEEDS,
            help="Each draws its own noise, and its own graph and updates if they are generated. "
            "A case's own prediction is timed this many times.",
            **kept("seeds"),
        )
        first = st.number_input("First seed", 0, 10**6, 0, **kept("seed"))
        replan = st.number_input(
            "Replan after so many misses",
            1,
            _MOST_UPDATES,
            None,
            placeholder="never",
            help="Adds a strategy that redoes its snapshots from the real graph.",
            **kept("replan"),
        )
        falls = setting != "incremental"
        jump = st.toggle("Jump descent", disabled=not falls, **kept("jump")) and falls
        fallback = st.toggle("Fallback to a plain BFS", True, **kept("fallback"))
    chosen = {"seeds": range(first, first + seeds), "descent": "jump" if jump else "step"}
    return chosen | {"fallback": fallback, "replan": replan}


def _spaced(word: str) -> str:
    return word.replace("-", " ")


def _title(case: Scenario) -> str:
    return literal(case.title or "Your case")


def _generator(axis: Axis) -> tuple[_Maker, int]:
    left, right = st.columns([3, 2], gap="xsmall")
    kind = left.selectbox("Kind", list(KINDS), list(KINDS).index("random"), **kept("kind"))
    label, usual = ("Largest n", 1600) if axis == "size" else ("Vertices", 150)
    n = right.number_input(label, 2, _MOST_VERTICES, usual, 50, **kept(f"vertices_{axis}"))
    directed = st.toggle("Directed", True, **kept("directed"))
    return partial(generated, kind, directed), n


def _current() -> _Maker:
    case = session().case
    sizes = f"{count(len(case.vertices), 'vertex', 'vertices')}, {count(len(case.real), 'update')}"
    st.caption(f"{_title(case)}: {sizes}. The sweep replaces its prediction.")
    if st.toggle("Random updates instead", **kept("random")) or not case.real:
        return lambda setting, updates: (
            lambda seed, _: with_random_updates(case, setting, updates, seed)
        )
    return lambda setting, updates: fixed(with_own_updates(case, setting, updates))


def _stream() -> _Maker:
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

    def source(setting: str, updates: int) -> Source:
        if not isinstance(found, Stream):
            raise InputError("choose a file with an edge and a time on each row first")
        duration = parse_duration(lifetime) if lifetime.strip() else None
        return fixed(stream_case(found, start / 100, duration, setting, updates))

    return source


@st.cache_resource(max_entries=4, show_spinner="Reading the stream…")
def _read(data: bytes, name: str, directed: bool | None) -> Stream | str:
    """The stream, or what is wrong with the file."""
    try:
        return EXPERIMENTS.take(partial(read_stream, data, name, Choices(directed=directed)))
    except TooLongError:  # not to be cached: the server may only be busy
        raise
    except InputError as error:
        return str(error)
