"""Finding and replaying the frames of a trace, as the player does."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from dynbfs.trace.schema import Caption, Forecast, Picture, Place, State, Trace, Track


class Moment(NamedTuple):
    """One frame. Its tables go on to the next, so copy what must last."""

    trace: Trace
    step: int
    caption: Caption
    state: State
    picture: Picture


def is_ahead(place: Place) -> bool:
    """Whether it is among the snapshots, and not in the run."""
    return place.phase in ("browse", "prepare")


def forecast_of(trace: Trace, place: Place) -> Forecast:
    origin = place.offset if place.phase == "browse" else 0
    return next((it for it in trace.forecasts if it.origin == origin), trace.forecasts[0])


def track_of(trace: Trace, place: Place) -> Track:
    return forecast_of(trace, place).snapshots if is_ahead(place) else trace.run


def captions_at(trace: Trace, place: Place) -> dict[int, Caption]:
    """By frame: those of the update or the snapshot that `place` is in."""
    frames = enumerate(track_of(trace, place).frames)
    return {i: trace.captions[caption] for i, (step, caption) in frames if step == place.step}


def find(trace: Trace, place: Place) -> int:
    """The frame that best matches `place`, within its update."""
    captions = captions_at(trace, place)
    if is_ahead(place):
        return list(captions)[: place.offset + 1 if place.phase == "prepare" else None][-1]
    if own := [index for index, caption in captions.items() if caption.phase == place.phase]:
        return own[: place.offset + 1][-1]
    return next((i for i, it in captions.items() if it.phase == "answer"), min(captions))


def place_of(trace: Trace, within: Place, index: int) -> Place:
    """The name of a frame of the update that `within` is in."""
    captions = captions_at(trace, within)
    phase = captions[index].phase
    if is_ahead(within):
        return Place(within.step, "prepare", index - min(captions))
    return Place(within.step, phase, sum(i < index for i in captions if captions[i].phase == phase))


def replay(
    trace: Trace, track: Track, first: int = 0, last: int | None = None, drawn: bool = False
) -> Iterator[Moment]:
    state, picture = State(), Picture()
    log = track.drawn if drawn and track.drawn else track.levels
    stop = None if last is None else last + 1
    for index, (step, caption) in enumerate(islice(track.frames, stop)):
        state.apply(track.state.changes[index])
        if 0 <= index - log.first < len(log.changes):
            picture.apply(log.changes[index - log.first])
        if index >= first:
            yield Moment(trace, step, trace.captions[caption], state, picture)
