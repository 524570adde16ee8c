"""A lesson: stops in a run, each found by its event, so that it outlives a change of frames."""

from collections.abc import Mapping
from typing import Any, Final, NamedTuple

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario

PANELS: Final = ("Case", "Base", "Batch", "Lists", "Journal", "Vertex")
PARTS: Final = ("Sequences", "Legend", "Pseudocode", "Tables", "Errors and work")


class Stop(NamedTuple):
    text: str
    update: int = 0
    event: str = "start"  # the kind of a frame, or a phase for its first frame
    vertex: str | None = None  # one that the frame is about
    occurrence: int = 1
    panel: str = ""  # one of PANELS, to hold open
    show: str | None = None  # a vertex whose card is open


class Lesson(NamedTuple):
    title: str
    scenario: Scenario
    stops: tuple[Stop, ...]
    exercise: str
    hide: tuple[str, ...] = ()  # of PARTS


def anchor(lesson: Lesson, trace: Mapping[str, Any]) -> list[dict[str, Any]]:
    """Each stop as the player takes it. One that matches no frame raises `InputError`."""
    ids = lesson.scenario.ids()
    anchored = []
    for number, stop in enumerate(lesson.stops, 1):
        try:
            if unknown := {stop.vertex, stop.show} - {None, *ids}:
                raise InputError(f"the case has no vertex {brief(unknown.pop())}")
            frame = _find(stop, trace, ids.get(stop.vertex or ""))
        except InputError as error:
            raise InputError(f"stop {number}: {error.cause}") from None
        shown = ids.get(stop.show or "")
        anchored.append({"frame": frame, "text": stop.text, "panel": stop.panel, "vertex": shown})
    return anchored


def _find(stop: Stop, trace: Mapping[str, Any], vertex: int | None) -> int:
    captions = {
        index: trace["captions"][caption]
        for index, (step, caption, _) in enumerate(trace["run"])
        if step == stop.update
    }
    if not captions:
        raise InputError(f"there is no update {stop.update} among those that can be shown")
    found = [
        index
        for index, caption in captions.items()
        if stop.event in (caption["kind"], caption["phase"], *caption["also"])
        and vertex in (None, *caption["vertices"])
    ]
    if not 1 <= stop.occurrence <= len(found):
        kinds = ", ".join(dict.fromkeys(caption["kind"] for caption in captions.values()))
        about = f" about {brief(stop.vertex)}" if stop.vertex else ""
        raise InputError(
            f"update {stop.update} has the event {brief(stop.event)}{about} {len(found)} times, "
            f"so there is no occurrence {stop.occurrence}; its events are {kinds}"
        )
    return found[stop.occurrence - 1]
