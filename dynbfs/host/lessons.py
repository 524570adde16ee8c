"""A lesson as the player takes it: each stop tied to a frame."""

import re
from functools import cache
from hashlib import sha256
from typing import NamedTuple, get_args
from urllib.parse import quote

from dynbfs.formats.lesson_file import read_lesson
from dynbfs.formats.text import reading
from dynbfs.host import protocol
from dynbfs.host.samples import samples
from dynbfs.resources import LESSONS
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.lesson import Lesson, Stop, Task
from dynbfs.trace.record.recording import Recording, record
from dynbfs.trace.schema import Kind, Place


class LessonFile(NamedTuple):
    name: str
    data: bytes
    lesson: Lesson
    anchored: protocol.Lesson
    link: str | None  # the query that opens it, if it is listed for everyone


@cache
def built_in() -> list[LessonFile]:
    return [listed(path.name, path.read_bytes()) for path in sorted(LESSONS.glob("*.toml"))]


def listed(file: str, data: bytes) -> LessonFile:
    """Its name is that of its file, without the number that gives the order."""
    name = re.sub(r"^\d+_|\.toml$", "", file)
    return open_lesson(file, data)._replace(name=name, link=f"lesson={quote(name)}")


def open_lesson(file: str, data: bytes) -> LessonFile:
    lesson = read_lesson(data, file, samples())
    with reading(file):
        stops = anchor(lesson)
        if lesson.task and lesson.task.event not in ("", *get_args(Kind)):
            raise InputError(f"the task: {brief(lesson.task.event)} is not a kind of frame")
    task = lesson.task or Task(start=lesson.stops[-1].update)
    digest = sha256(data).hexdigest()
    anchored = protocol.Lesson(
        digest, stops, lesson.exercise, lesson.hide, task.start, task.instead
    )
    return LessonFile(file, data, lesson, anchored, None)


def anchor(lesson: Lesson) -> list[protocol.Stop]:
    """A stop that matches no frame raises `InputError`."""
    ids, recording = lesson.scenario.ids(), record(lesson.scenario, ahead=0)
    anchored = []
    for number, stop in enumerate(lesson.stops, 1):
        try:
            if unknown := {stop.vertex, stop.show} - {None, *ids}:
                raise InputError(f"the case has no vertex {brief(unknown.pop())}")
            frame = _find(stop, recording, ids.get(stop.vertex or ""))
        except InputError as error:
            raise InputError(f"stop {number}: {error.cause}") from None
        shown = ids.get(stop.show or "")
        phase = recording.run[frame].caption.phase
        before = (it for it in recording.run[:frame] if it.step == stop.update)
        place = Place(stop.update, phase, sum(it.caption.phase == phase for it in before))
        anchored.append(protocol.Stop(frame, place, stop.text, stop.panel, shown))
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
