"""A lesson as one file. It has no engine, so it states its task and says where to try it."""

from dataclasses import replace
from pathlib import PurePath

from dynbfs.export.files import HTML_ROOM, Maker, plan_player
from dynbfs.formats.text import decode
from dynbfs.host.lessons import LessonFile


def plan_lesson(file: LessonFile) -> Maker:
    lesson, source = file.lesson, None
    where = f"choose “{lesson.title}” on the Learn page of dynbfs"
    if not file.link:
        where = "save the lesson, and open it on the Learn page of dynbfs (More, For lecturers)"
        source = {"name": f"{PurePath(file.name).stem}.toml", "text": decode(file.data).text}
    purpose = "have your answer checked" if lesson.task else "try changes of your own"
    exercise = f"{lesson.exercise} This file has no sandbox: to {purpose}, {where}.".strip()
    anchored = replace(file.anchored, exercise=exercise)
    return plan_player(lesson.scenario, lesson.title, HTML_ROOM, lesson=anchored, source=source)
