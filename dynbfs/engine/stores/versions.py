"""Store `auto`. It is not in the paper."""

from bisect import bisect_right
from collections.abc import Iterable

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Probe, unrepaired_levels
from dynbfs.engine.stores.lists import ListStore
from dynbfs.engine.tree import Entry, Tree


class VersionStore(ListStore):
    """Every version of every vertex, and a log of the vertices that each step changes.

    A query searches one list, and loads nothing. A load searches the lists of the vertices that
    changed since the last one: n at most, however far it leaps.
    """

    entry_bytes = ListStore.entry_bytes + 9

    def __init__(self, first: Tree) -> None:
        super().__init__(first)
        self._log: list[int] = []  # the changed vertices, step after step
        self._ends = [0]  # by step, the length of the log after it
        self._vertices = list(range(len(first.level)))  # so that the log shares its numbers

    def append(self, entries: dict[int, Entry], changed: Edge | None) -> None:
        super().append(entries, changed)
        self._log += map(self._vertices.__getitem__, entries)
        self._ends.append(len(self._log))

    def entry(self, k: int, v: int) -> Entry:
        return self._entries[v][bisect_right(self._steps[v], k) - 1]

    def levels(self, k: int) -> list[int]:
        levels = unrepaired_levels(self._tree)
        for v, entry in self._entries_at(k).items():
            levels[v] = entry[0]
        return levels

    def _restore(self, k: int) -> None:
        entries = self._entries_at(k)
        if self.probe:
            for v in sorted(entries):
                shown, wanted = (bisect_right(self._steps[v], step) for step in (self._at, k))
                if shown != wanted:
                    at = self._steps[v][wanted - 1]
                    self.probe(Probe("apply" if k > self._at else "revert", v, at))
        self._tree.put_all(entries)

    def _entries_at(self, k: int) -> dict[int, Entry]:
        """What turns the tree into snapshot k."""
        steps, entries = self._steps, self._entries
        return {v: entries[v][bisect_right(steps[v], k) - 1] for v in self._changed_on_way_to(k)}

    def _changed_on_way_to(self, k: int) -> Iterable[int]:
        """Or all vertices, if that is the shorter list."""
        start, end = self._ends[self._at], self._ends[k]
        if abs(end - start) > len(self._vertices):
            return self._vertices
        return self._log[start:end] if start < end else self._log[end:start]
