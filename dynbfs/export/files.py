"""The exports of a case. `plan_…` refuses at once, with the reason, or returns the slow work."""

import re
from collections.abc import Callable
from typing import Final, TypeAlias

from dynbfs.export.figure import Figure
from dynbfs.export.gif import write_gif
from dynbfs.export.page import write_player
from dynbfs.export.png import write_png
from dynbfs.export.svg import write_svg
from dynbfs.export.tikz import write_tikz
from dynbfs.host.network import network_of
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import build_trace, lay_out
from dynbfs.trace.record.recording import record
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.replay import Moment, captions_at, find, is_ahead, replay, track_of
from dynbfs.trace.schema import Place, Trace, Window

Maker: TypeAlias = Callable[[], bytes]

HTML_ROOM: Final = 2_000_000
_HTML_FRAMES: Final = 50_000
_WRITERS: Final = {"svg": write_svg, "png": write_png, "tex": write_tikz}
_GIF_FRAMES: Final = 1000  # of the player's


def file_stem(title: str) -> str:
    """
    >>> file_stem("A tour: hit, repair, rollback"), file_stem("Zürich/1"), file_stem("?")
    ('a-tour-hit-repair', 'zürich-1', 'case')
    """
    return "-".join(re.findall(r"[^\W_]+", title.lower())[:4])[:40] or "case"


def trace_at(
    scenario: Scenario, place: Place, window: Window | None = None, suspect: Suspect | None = None
) -> Trace:
    """A trace that shows `place`: that of the player's `window`, if there is one."""
    what, updates = (
        ("snapshot", scenario.predicted) if is_ahead(place) else ("update", scenario.real)
    )
    replanned = place.offset if place.phase == "browse" else 0
    if not 0 <= place.step <= replanned + len(updates):
        raise InputError(
            f"there is no {what} {place.step}: they run from 0, the start, to {len(updates)}"
        )
    for own in (window or Window(1, place.step), Window(place.step, place.step)):
        if captions_at(trace := build_trace(scenario, own, suspect), place):
            return trace
    raise InputError(f"{what} {place.step} is too far beyond the last real update to be recorded")


def plan_html(scenario: Scenario, room: int = HTML_ROOM, suspect: Suspect | None = None) -> Maker:
    return plan_player(scenario, scenario.title, room, suspect)


def plan_player(
    scenario: Scenario, title: str, room: int, suspect: Suspect | None = None, **more: object
) -> Maker:
    """`more` is for the page's script."""
    recording = record(scenario, room=room, suspect=suspect)
    updates = len(recording.details)
    if len(recording.run) > _HTML_FRAMES:
        updates = recording.run[_HTML_FRAMES].step - 1
    if (updates, recording.snapshots_recorded) != (len(scenario.real), len(scenario.predicted)):
        raise InputError(
            f"the case is too long for one HTML file, which has room for {updates:,} of its "
            f"{len(scenario.real):,} real updates and {recording.snapshots_recorded:,} of "
            f"its {len(scenario.predicted):,} predicted ones: shorten it or shrink it"
        )

    def make() -> bytes:
        [trace] = lay_out([recording], Window(), _HTML_FRAMES)
        return write_player(title, trace=trace, network=network_of(scenario), **more)

    return make


def plan_frame(
    trace: Trace, place: Place, kind: str, drawn: bool = False, theme: str = "light"
) -> Maker:
    """One frame, as `svg`, `png` or `tex`."""
    index = find(trace, place)
    [moment] = _moments(trace, place, index, index, drawn)
    figure = Figure([moment], drawn)
    return lambda: _WRITERS[kind](figure.draw(moment, figure.stage(moment)), theme)


def plan_gif(
    trace: Trace, place: Place, drawn: bool = False, theme: str = "light", speed: float = 1
) -> Maker:
    """The whole update that `place` is in, or the change from the snapshot before."""
    frames = [i for i, caption in captions_at(trace, place).items() if caption.phase != "end"]
    if not place.step:
        raise InputError("a GIF shows an update, and this is the start: go to an update")
    if len(frames) > _GIF_FRAMES:
        raise InputError(f"the update has {len(frames):,} frames; a GIF holds {_GIF_FRAMES:,}")
    first = max(0, frames[0] - is_ahead(place))
    moments = _moments(trace, place, first, frames[-1], drawn)
    return lambda: write_gif(moments, drawn, theme, speed)


def _moments(trace: Trace, place: Place, first: int, last: int, drawn: bool) -> list[Moment]:
    if drawn and not trace.run.drawn:
        raise InputError("the case has no drawn positions, or too many vertices to be shown so")
    frames = replay(trace, track_of(trace, place), first, last, drawn)
    return [moment._replace(picture=moment.picture.copy()) for moment in frames]
