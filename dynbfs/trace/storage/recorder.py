"""The frames of one look-up, made from the probes that the real store reports."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from typing import Any

from dynbfs.engine.repairs.cursors import InLists
from dynbfs.engine.stores.base import Probe
from dynbfs.engine.tree import VertexState
from dynbfs.trace.narrate.phrases import edge
from dynbfs.trace.storage import cells as cells
from dynbfs.trace.storage import narration as say
from dynbfs.trace.storage.shelf import LookUp, Shelf

Cell = tuple[int, int]  # a vertex and a predicted step
_Numbered = Sequence[tuple[int, Probe]]  # each probe with the look-up steps taken once it is done


def record(shelf: Shelf, look: LookUp) -> list[dict[str, Any]]:
    """The fields of a frame are described in `web/storage/types.js`."""
    return _Recorder(shelf, look).frames


class _Recorder:
    def __init__(self, shelf: Shelf, look: LookUp) -> None:
        self.shelf, self.look = shelf, look
        self.start, probes, self.end, self.levels = shelf.look_up(look)
        self.gone = shelf.deletions(look.target) if shelf.in_lists else {}
        self.frames: list[dict[str, Any]] = []
        self.spent = 0
        self.held: dict[int, VertexState] = {}  # the snapshot, as far as it is filled in
        shown = [(i, p) for i, p in enumerate(probes, 1) if p.vertex in shelf.rows]

        self._open()
        if shelf.name == "auto":
            self._walk(shown)
        elif not shelf.searches:
            self.spent = len(probes)
            column = [(v, probes[0].at) for v in shelf.rows]
            self._add("index", say.index(look.target), column, self.end, taken=column)
        elif look.before != look.target:
            self._search([(i, p) for i, p in shown if p.kind != "replay"])
            if shelf.in_lists:
                self._replay(shelf.in_lists, [(i, p) for i, p in shown if p.kind == "replay"])
        self.spent = len(probes)
        self._add("done", say.closing(shelf, look, probes))

    def _open(self) -> None:
        shelf, look = self.shelf, self.look
        carried = shelf.name == "auto" or (shelf.searches and look.before == look.target)
        held = self.start if carried else {}
        taken = [(v, self._in_force(v, look.before)) for v in held]
        self._add("start", say.opening(shelf, look), writes=held, taken=taken)
        if shelf.in_lists and not carried:
            self.frames[0]["writes"] = [
                {"vertex": v, "list": cells.in_list(shelf.in_lists, v, None, self.gone)}
                for v in shelf.rows
            ]

    def _walk(self, probes: _Numbered) -> None:
        for self.spent, probe in probes:
            assert probe.vertex is not None
            v, step = probe.vertex, probe.at
            state = self.shelf.rows[v][step]
            text = say.change(probe, self.held[v], state, self.look.target)
            self._add(probe.kind, text, [(v, probe.at)], {v: state}, taken=[(v, step)])

    def _search(self, probes: _Numbered) -> None:
        by_vertex = _by_vertex(probes)
        rows = self.shelf.rows
        runs = groupby(rows, lambda v: (v in by_vertex, len(rows[v]) == 1))
        for (compared, single), vertices in runs:
            if compared:
                for v in vertices:
                    self._search_list(v, by_vertex[v])
            else:
                run = list(vertices)
                self._copy(say.unsearched(run, single), [(v, max(rows[v])) for v in run])

    def _search_list(self, v: int, probes: _Numbered) -> None:
        """The entries from `low` up to `high` are those that the probes have not ruled out."""
        (before, target), steps = self.look, list(self.shelf.rows[v])
        low, high = steps.index(self._in_force(v, before)) if target > before else 0, len(steps)
        for self.spent, probe in probes:
            at = steps.index(probe.at)
            text = say.comparison(probe, target, at - low, high - low)
            low, high = (at, high) if probe.at <= target else (low, at)
            self._add(probe.kind, text, [(v, probe.at)])
            self.frames[-1]["span"] = [v, steps[low], steps[high - 1]]
        step = steps[low]
        may_lag = self.shelf.name == "skip" and self.shelf.k > 1 and step < target
        self._copy(say.found(v, step, self.shelf.rows[v][step], target, may_lag), [(v, step)])

    def _copy(self, text: str, taken: Sequence[Cell]) -> None:
        self._add("copy", text, taken, {v: self.shelf.rows[v][t] for v, t in taken}, taken)

    def _replay(self, lists: InLists, probes: _Numbered) -> None:
        for v, moves in _by_vertex(probes).items():
            tails, own = lists.entries[v], self.held[v].level
            for self.spent, probe in moves:
                u = tails[probe.at]
                if step := self.gone.get((u, v)):
                    text = say.deleted(v, u, step, edge((u, v), self.shelf.directed))
                else:
                    text = say.wrong_level(v, u, own, self.levels[u])
                moved = self.held[v]._replace(parent=tails[probe.at + 1])
                self._add("replay", text, writes={v: moved})
            text = say.rests(v, tails[moves[-1][1].at + 1], own, len(moves))
            self._add("rest", text, writes={v: self.held[v]})

    def _in_force(self, v: int, step: int) -> int:
        steps = list(self.shelf.rows[v])
        return steps[bisect_right(steps, step) - 1]

    def _add(
        self,
        kind: str,
        text: str,
        reads: Iterable[Cell] = (),
        writes: Mapping[int, VertexState] | None = None,
        taken: Iterable[Cell] = (),
    ) -> None:
        self.held.update(writes or {})
        frame = {"kind": kind, "text": text, "spent": self.spent, "reads": list(reads)}
        written = [self._write(v, state) for v, state in (writes or {}).items()]
        self.frames.append({**frame, "taken": list(taken), "writes": written})

    def _write(self, v: int, state: VertexState) -> dict[str, Any]:
        write = {"vertex": v, "entry": cells.entry(self.shelf, v, state)}
        if lists := self.shelf.in_lists:
            write["list"] = cells.in_list(lists, v, state.parent, self.gone)
        return write


def _by_vertex(probes: _Numbered) -> dict[int, _Numbered]:
    found = defaultdict(list)
    for number, probe in probes:
        assert probe.vertex is not None
        found[probe.vertex].append((number, probe))
    return dict(found)
