"""A log: frames, each a caption and the changes that it makes to a set of small tables."""

import math
from collections import defaultdict
from typing import Any, NamedTuple, TypeAlias

from dynbfs.engine.tree import INF, VertexState
from dynbfs.scenario.errors import InputError

Key: TypeAlias = int | str
Change: TypeAlias = tuple[str, Key, Any]
"""Table, key and new value. None removes the key."""


class Option(NamedTuple):
    text: str
    valid: bool
    why: str


class Question(NamedTuple):
    prompt: str
    options: tuple[Option, ...]


class Caption(NamedTuple):
    """What a frame says."""

    phase: str
    kind: str  # the sort of event, such as "falls"
    calls: tuple[str, ...]  # names of pseudocode lines: the callers, then the current line
    text: str  # one sentence, in the markup of `narration`
    vertices: tuple[int, ...] = ()  # those that the frame is about, the main one first
    edges: tuple[int, ...] = ()
    level: int | None = None  # the level being swept, or reached by a BFS
    also: tuple[str, ...] = ()  # further kinds of event, for breakpoints
    question: Question | None = None  # for a quiz to ask before this frame is shown


class Frame(NamedTuple):
    step: int
    caption: Caption
    changes: list[Change]


class FrameLog:
    """Set values, then `cut` a frame: it records only those that differ from the last frame."""

    def __init__(self) -> None:
        self.frames: list[Frame] = []
        self.tables: defaultdict[str, dict[Any, Any]] = defaultdict(dict)
        self.size = 0  # frames plus changes
        self.limit = math.inf  # on the size
        self._before: dict[tuple[str, Key], Any] = {}

    def set(self, table: str, key: Key, value: Any) -> None:
        rows = self.tables[table]
        old = rows.get(key)
        if value != old:
            self._before.setdefault((table, key), old)
            if value is None:
                del rows[key]
            else:
                rows[key] = value

    def clear(self, *tables: str) -> None:
        for table in tables:
            for key in list(self.tables[table]):
                self.set(table, key, None)

    def state(self, v: int) -> VertexState:
        tables = self.tables
        return VertexState(
            tables["level"].get(v, INF), tables["parent"].get(v), tables["up"].get(v, ())
        )

    def cut(self, step: int, caption: Caption) -> None:
        changes = [
            (table, key, value)
            for (table, key), old in self._before.items()
            if (value := self.tables[table].get(key)) != old
        ]
        self._before.clear()
        self.frames.append(Frame(step, caption, changes))
        self.size += 1 + len(changes)
        if self.size > self.limit:
            raise InputError(
                f"update {step} is too long to be shown: switch the fallback on, "
                "set the descent to jump, or use `dynbfs run`"
            )


def finite(level: int) -> int | None:
    return None if level == INF else level
