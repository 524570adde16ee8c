"""The exports of a case. `plan_…` refuses at once, with the reason, or returns the slow work."""

from collections.abc import Callable, Sequence
from typing import Final, TypeAlias

from dynbfs.export.geometry import shown
from dynbfs.export.gif import LONGEST_SIDE, write_gif
from dynbfs.export.moments import Moment, Place, Trace, find, frames_of, phase_of, replay
from dynbfs.export.page import write_html
from dynbfs.export.picture import picture_of, visible_edges
from dynbfs.export.sheet import Sheet
from dynbfs.export.svg import write_svg
from dynbfs.export.tikz import write_tikz
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import build_trace

Maker: TypeAlias = Callable[[], bytes]

HTML_ROOM: Final = 2_000_000
_WRITERS: Final = {"svg": write_svg, "tex": write_tikz}
_MOST_PARTS: Final = {"svg": 20_000, "tex": 1_000, "gif": 2_000}  # vertices plus edges
_MOST_FRAMES: Final = 200  # of the player's, in a GIF
_SMALLEST_SCALE: Final = 0.5


def reel_of(place: Place) -> str:
    return "snapshots" if place["phase"] == "browse" else "run"


def trace_at(scenario: Scenario, place: Place) -> Trace:
    """The trace that the player opens with or, if that ends too soon, one that holds `place`."""
    step, reel = place["step"], reel_of(place)
    what, updates = ("update", scenario.real) if reel == "run" else ("snapshot", scenario.predicted)
    if not 0 <= step <= len(updates):
        raise InputError(
            f"there is no {what} {step}: they run from 0, the start, to {len(updates)}"
        )
    trace = build_trace(scenario)
    if not frames_of(trace, reel, step):
        trace = build_trace(scenario, step)
    if not frames_of(trace, reel, step):
        raise InputError(f"{what} {step} is too far beyond the last real update to be recorded")
    return trace


def is_whole(trace: Trace) -> bool:
    filmed = len(trace["details"]), len(trace["snapshots"]) - 1
    return filmed == (len(trace["real"]), len(trace["predicted"]))


def plan_html(scenario: Scenario, room: int = HTML_ROOM) -> Maker:
    trace = build_trace(scenario, room=room)
    if not is_whole(trace):
        raise InputError(
            f"the case is too long for one HTML file, which has room for {len(trace['details']):,} "
            f"of its {len(scenario.real):,} real updates and {len(trace['snapshots']) - 1:,} of "
            f"its {len(scenario.predicted):,} predicted ones: shorten it or shrink it"
        )
    return lambda: write_html(trace)


def plan_frame(
    trace: Trace, place: Place, kind: str, drawn: bool = False, theme: str = "light"
) -> Maker:
    """One frame, as `svg` or `tex`."""
    index = find(trace, reel_of(place), place)
    moments = list(replay(trace, reel_of(place), index, index))
    sheet = _sheet(moments, kind, drawn)
    return lambda: _WRITERS[kind](sheet.draw(picture_of(moments[0], sheet.geometry)), theme)


def plan_gif(
    trace: Trace, place: Place, drawn: bool = False, theme: str = "light", speed: float = 1
) -> Maker:
    """The whole update that `place` is in, or the change from the snapshot before."""
    reel = reel_of(place)
    frames = [i for i in frames_of(trace, reel, place["step"]) if phase_of(trace, reel, i) != "end"]
    if not place["step"]:
        raise InputError("a GIF shows an update, and this is the start: go to an update")
    if len(frames) > _MOST_FRAMES:
        raise InputError(f"the update has {len(frames):,} frames; a GIF holds {_MOST_FRAMES}")
    moments = list(replay(trace, reel, frames[0] - (reel == "snapshots"), frames[-1]))
    size = _sheet(moments, "gif", drawn).size
    if _SMALLEST_SCALE * max(size.real, size.imag) > LONGEST_SIDE:
        sides = f"{size.real:,.0f} × {size.imag:,.0f}"
        raise InputError(f"the picture needs {sides} pixels, too many for a GIF: export it as SVG")
    return lambda: write_gif(moments, drawn, theme, speed)


def _sheet(moments: Sequence[Moment], kind: str, drawn: bool) -> Sheet:
    if drawn and not moments[0].trace["positions"]:
        raise InputError("the case has no drawn positions")
    parts = len(shown(moments)) + max(len(visible_edges(moment)) for moment in moments)
    if parts > _MOST_PARTS[kind]:
        limit = f"the limit for .{kind} is {_MOST_PARTS[kind]:,}"
        raise InputError(f"the picture has {parts:,} vertices and edges; {limit}")
    return Sheet(moments, drawn)
