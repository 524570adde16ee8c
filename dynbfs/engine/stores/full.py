"""Stores `full` and `pointers`: the same, of trees with UP lists or with cursors."""

from collections.abc import Iterator
from sys import getsizeof

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Probe, Record, Store, unrepaired_levels
from dynbfs.engine.tree import Entry, Tree
from dynbfs.engine.upper import own_bytes


class FullStore(Store):
    """A whole tree per step: O(n) space a step, and O(1) to load.

    Only one tree is on loan at a time, so a tree shares with the one before it whichever of the
    levels, the parents and the UP lists the step leaves as they were.
    """

    def __init__(self, first: Tree) -> None:
        self._trees = [first.copy()]
        self._lent = self._trees[0]
        self._known: dict[Entry, Entry] = {}  # so that equal levels and UP lists are one object
        self.bytes = 3 * getsizeof(first.level)

    def append(self, entries: dict[int, Entry], changed: Edge | None) -> None:
        last, new = self._trees[-1], Tree(0)
        new.level, new.parent, new.up, new.width = last.level, last.parent, last.up, last.width
        if any(entry[0] != last.level[v] for v, entry in entries.items()):
            new.level, new.width = last.level[:], last.width.copy()
            self.bytes += getsizeof(new.level) + getsizeof(new.width)
        if any(entry[1] != last.parent[v] for v, entry in entries.items()):
            new.parent = last.parent[:]
            self.bytes += getsizeof(new.parent)
        if any(entry[2] != last.up[v] for v, entry in entries.items()):
            new.up = last.up[:]
            self.bytes += getsizeof(new.up)
        new.put_all({v: self._shared(entry) for v, entry in entries.items()})
        self._trees.append(new)

    def close(self) -> None:
        self._known.clear()

    def load(self, k: int) -> Tree:
        if self.probe:
            self.probe(Probe("index", None, k))
        self._lent = self._trees[k]
        return self._lent

    def levels(self, k: int) -> list[int]:
        levels = self._trees[k].level
        return unrepaired_levels(self._lent) if levels is self._lent.level else levels[:]

    def records(self) -> Iterator[Record]:
        for step, tree in enumerate(self._trees):
            yield from (Record(step, v, state) for v, state in enumerate(tree.states()))

    def _shared(self, entry: Entry) -> Entry:
        if entry not in self._known:
            self._known[entry] = entry
            self.bytes += 140 + own_bytes(entry[2])
        return self._known[entry]
