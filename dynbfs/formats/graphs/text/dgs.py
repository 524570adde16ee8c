"""GraphStream's DGS: events on nodes and edges. Those before the first step make the graph."""

import math
import re
from collections import Counter, defaultdict
from itertools import islice
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import number_in, numbered_lines
from dynbfs.formats.reading.format import Format, signature
from dynbfs.formats.reading.sketch import Sketch, Timeline
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.stream import Deletion, Event, Insertion

_WORD: Final = re.compile(r""""([^"]*+)"|'([^']*+)'|([<>]|[^\s<>]++)""")


def read(contents: Contents) -> Sketch:
    log = _Log()
    for number, line in islice(numbered_lines(contents.text, "#"), 2, None):  # after the two titles
        log.take(["".join(groups) for groups in _WORD.findall(line)], number)
    log.sketch.timed = any(event.time > -math.inf for event in log.events)
    log.sketch.timeline = lambda: Timeline(log.events)
    return log.sketch


class _Log:
    def __init__(self) -> None:
        self.sketch = Sketch(is_log=True)
        self.events: list[Event] = []
        self._time = -math.inf
        self._edges: dict[str, tuple[str, str]] = {}  # those that are there, by id
        self._parallel: Counter[tuple[str, str]] = Counter()
        self._at: dict[str, list[str]] = defaultdict(list)  # the ids of each node's edges

    def take(self, words: list[str], line: int) -> None:
        match words:
            case ["an", node, *_]:
                self.sketch.vertex(node, line)
                self.sketch.declared.add(node)
            case ["ae", key, u, "<", v, *_]:
                self._add(key, v, u, line, both_ways=False)
            case ["ae", key, u, ">", v, *_]:
                self._add(key, u, v, line, both_ways=False)
            case ["ae", key, u, v, *_]:
                self._add(key, u, v, line, both_ways=True)
            case ["de", key] if key in self._edges:
                self._remove([key])
            case ["dn", node]:
                self._remove(
                    [key for key in self._at.pop(node, ()) if node in self._edges.get(key, ())]
                )
            case ["cl"]:
                self._remove(list(self._edges))
            case ["st", time] if (step := number_in(time)) is not None:
                self._time = max(self._time, step)
            case ["cn" | "ce" | "cg", *_]:
                pass  # attributes
            case _:
                cause = (
                    f"{brief(' '.join(words))} is not an event, or names an edge that is not there"
                )
                raise InputError(cause, line=line)

    def _add(self, key: str, u: str, v: str, line: int, both_ways: bool) -> None:
        if key in self._edges:
            raise InputError(f"two edges have the id {brief(key)}", line=line)
        if both_ways and self._parallel[v, u]:
            u, v = v, u
        self.sketch.edge(u, v, line, both_ways)
        self._edges[key] = u, v
        self._at[u].append(key)
        self._at[v].append(key)
        self._parallel[u, v] += 1
        if self._parallel[u, v] == 1:
            self.events.append(Insertion(self._time, u, v))

    def _remove(self, keys: list[str]) -> None:
        for edge in map(self._edges.pop, dict.fromkeys(keys)):
            self._parallel[edge] -= 1
            if not self._parallel[edge]:
                self.events.append(Deletion(self._time, *edge))


FORMAT: Final = Format(
    "dgs",
    "GraphStream DGS",
    signature(r"\s*+DGS00\d\s", "it begins with DGS"),
    read,
    (".dgs",),
    timed=True,
)
