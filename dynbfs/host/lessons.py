"""A lesson as the player takes it: each stop tied to a frame."""

from dynbfs.host import protocol
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.lesson import Lesson, Stop
from dynbfs.trace.record.recording import Recording, record


def anchor(lesson: Lesson) -> list[protocol.Stop]:
    """A stop that matches no frame raises `InputError`."""
    ids, recording = lesson.scenario.ids(), record(lesson.scenario)
    anchored = []
    for number, stop in enumerate(lesson.stops, 1):
        try:
            if unknown := {stop.vertex, stop.show} - {None, *ids}:
                raise InputError(f"the case has no vertex {brief(unknown.pop())}")
            frame = _find(stop, recording, ids.get(stop.vertex or ""))
        except InputError as error:
            raise InputError(f"stop {number}: {error.cause}") from None
        shown = ids.get(stop.show or "")
        anchored.append(protocol.Stop(frame, stop.text, stop.panel, shown))
    return anchored


def _find(stop: Stop, recording: Recording, vertex: int | None) -> int:
    captions = {i: it.caption for i, it in enumerate(recording.run) if it.step == stop.update}
    if not captions:
        raise InputError(f"there is no update {stop.update} among those that can be shown")
    found = [
        index
        for index, caption in captions.items()
        if stop.event in (caption.kind, caption.phase, *caption.also)
        and vertex in (None, *caption.vertices)
    ]
    if not 1 <= stop.occurrence <= len(found):
        kinds = ", ".join(dict.fromkeys(caption.kind for caption in captions.values()))
        about = f" about {brief(stop.vertex)}" if stop.vertex else ""
        raise InputError(
            f"update {stop.update} has the event {brief(stop.event)}{about} {len(found)} times, "
            f"so there is no occurrence {stop.occurrence}; its events are {kinds}"
        )
    return found[stop.occurrence - 1]
