"""Every lesson opens, shows what it speaks of, and ends in a task that can be done."""

import re
from itertools import permutations

import pytest

from dynbfs.host import sandbox, tasks
from dynbfs.host.desk import LessonDesk
from dynbfs.host.lessons import built_in, open_lesson
from dynbfs.resources import LESSONS
from dynbfs.scenario.errors import InputError
from dynbfs.trace.narrate.glossary import GLOSSARY

each_lesson = pytest.mark.parametrize("file", built_in(), ids=lambda file: file.name)
HIDDEN_BY = {
    "Errors": r"\$eta_",
    "Errors and work": r"\$(eta_|work|budget)|tally|meter",
    "Queues": r"\$L_[LR]\$|queue",
    "UP lists": r"\$UP\$",
    "Prediction": r"predict|snapshot",
    "Correction": r"\$[MPA]\$|correction",
}


def real(step, sign, u, v, instead=False):
    return {"kind": "real", "step": step, "instead": instead, "sign": sign, "u": u, "v": v}


def moved(step, to):
    return {"kind": "prediction", "step": step, "to": to}


SOLUTIONS = {
    "why": [real(3, "-", "c", "e", True)],
    "bfs_tree": [real(1, "-", "a", "c")],
    "up_lists": [real(1, "-", "a", "y")],
    "two_queues": [real(1, "+", "s", "d")],
    "snapshots": [real(2, "+", "d", "c", True)],
}


def single_edits(lesson):
    start, case = lesson.task.start, lesson.scenario
    for u, v in permutations(case.vertices, 2):
        for sign in "+-":
            yield real(start + 1, sign, u, v)
            yield real(start, sign, u, v, True)
    for step in range(1, len(case.predicted) + 1):
        yield from (moved(step, to) for to in (None, *range(1, len(case.predicted) + 1)))


@each_lesson
def test_the_task_can_be_done_but_not_by_just_anything(file):
    lesson, verdicts = file.lesson, set()
    for edits in [*filter(None, [SOLUTIONS.get(file.name)]), *([e] for e in single_edits(lesson))]:
        try:
            case = sandbox.branch(lesson.scenario, edits)
        except InputError:
            continue
        verdicts.add(tasks.judge(lesson.task, case, edits).done)
        if len(verdicts) == 2:
            break
    assert verdicts == {True, False}


@each_lesson
def test_a_lesson_goes_forward_and_hides_nothing_that_it_mentions(file):
    lesson, frames = file.lesson, [stop.frame for stop in file.anchored.stops]
    assert frames == sorted(frames)
    prose = " ".join([lesson.exercise, lesson.task.moral, *(stop.text for stop in lesson.stops)])
    assert set(re.findall(r"\$(\w+)\$", prose)) <= set(GLOSSARY)
    assert [part for part in lesson.hide if re.search(HIDDEN_BY.get(part, "^$"), prose)] == []


def test_a_task_says_what_is_lacking():
    desk = LessonDesk(built_in(), [])
    desk.take({"kind": "open", "name": "bfs_tree"})

    def attempt(*edits):
        desk.take({"kind": "branch", "edits": list(edits), "at": 1})
        return desk.showing().branch.progress.text

    assert attempt(real(1, "+", "s", "c")) == "Not yet: do it with a deletion. Undo, and try again."
    assert attempt(real(1, "-", "c", "e")) == "Not yet: c stays where it is. Undo, and try again."
    assert "1 edit at most" in attempt(real(1, "-", "c", "e"), real(1, "-", "a", "c"))
    assert attempt(real(1, "-", "a", "c")).startswith("Done.")
    second_try = real(1, "-", "a", "c") | {"instead": True}
    assert attempt(real(1, "-", "c", "e"), second_try).startswith("Done.")
    assert desk.to_explore().notes.startswith("Make c fall two levels")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('case = "tour"', 'case = "nothing"', "'nothing' is not a sample"),
        ("update = 1", 'update = "1"', "stop 2: update is '1'; it must be a whole number"),
        ("update = 1", "frame = 1", "stop 2: 'frame' is not a key"),
        ("update = 1", "update = ", "not valid TOML.*line"),
        ('"Journal"', '"Diary"', "stop 4: the panel must be one of"),
        ("hits = 2", "falls = 2", "the task: falls needs a vertex"),
        ("hits = 2", 'event = "sinks"', "the task: 'sinks' is not a kind of frame"),
        ("hits = 2", "", "the task: it needs one of"),
        ("start = 2", "start = 9", "the task: start must be from 0 to 6"),
    ],
)
def test_a_bad_lesson_is_explained(old, new, message):
    text = (LESSONS / "05_snapshots.toml").read_text(encoding="utf-8").replace(old, new)
    with pytest.raises(InputError, match=f"^mine.toml: .*{message}"):
        open_lesson("mine.toml", text.encode())
