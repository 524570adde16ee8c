"""The real updates of an experiment: generated, those of a case, or cut from a stream."""

from dataclasses import replace

from dynbfs.engine.options import SIGNS, Options
from dynbfs.formats.streams import Stream, Window, stream_reading
from dynbfs.lab.sweep import Source
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import random_updates
from dynbfs.scenario.stream import cut


def with_random_updates(graph: Scenario, setting: str, count: int, seed: int = 0) -> Scenario:
    real = random_updates(graph, count, setting, seed)
    return _ready(replace(graph, predicted=(), real=real, options=Options(setting=setting)), count)


def with_own_updates(case: Scenario, setting: str, count: int) -> Scenario:
    """The case's real updates, as far as the setting allows them.

    With insertions alone no edge leaves. With deletions alone, every edge is there from the start.
    """
    edges = case.edges
    if setting == "decremental":
        edges = tuple(dict.fromkeys([*edges, *((u, v) for sign, u, v in case.real if sign == "+")]))
    real = tuple(update for update in case.real if update.sign in SIGNS[setting])
    kept = replace(case, edges=edges, predicted=(), real=real, options=Options(setting=setting))
    idle = misfits(kept, "real")
    applied = tuple(update for step, update in enumerate(real, 1) if step not in idle)
    return _ready(replace(kept, real=applied), count)


def with_own_prediction(case: Scenario, count: int) -> Scenario:
    if not case.predicted:
        raise InputError("the case has no predicted updates, so there is no prediction to measure")
    return _ready(case, count)


def fixed(case: Scenario) -> Source:
    return lambda seed, vertices: case


def generated(kind: str, directed: bool, setting: str, count: int) -> Source:
    """A graph and updates of their own for each seed."""
    return lambda seed, vertices: with_random_updates(
        generate_graph(kind, vertices, seed, directed), setting, count, seed
    )


def stream_case(
    stream: Stream, start: float, lifetime: float | None, setting: str, count: int
) -> Scenario:
    """The case that begins after the share `start` of the events.

    Without a `lifetime`, an edge leaves when it is unused for a tenth of the stream's span.
    """
    first, last = stream.span
    window = Window(
        start=stream.events[int(start * (len(stream.events) - 1))].time,
        lifetime=lifetime or (last - first) / 10 or None,
    )
    changes = cut(stream.events, window, stream.directed).real
    usable = [step for step, update in enumerate(changes, 1) if update.sign in SIGNS[setting]]
    # Twice as many as are wanted: with one sign alone, an edge's later updates do not apply.
    window = replace(window, most_updates=max(usable[: 2 * count], default=None))
    case = replace(stream_reading(stream, window).scenario, title=stream.file)
    return with_own_updates(case, setting, count)


def _ready(scenario: Scenario, count: int) -> Scenario:
    if not scenario.real:
        setting = scenario.options.setting
        raise InputError(f"there is no real update to measure in the {setting} setting")
    return replace(scenario, real=scenario.real[:count], notes="")
