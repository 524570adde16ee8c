"""What the stores `auto`, `changes` and `skip` share: a list of entries for each vertex."""

from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Iterator
from typing import ClassVar

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Record, Store, record
from dynbfs.engine.tree import Entry, Tree
from dynbfs.engine.upper import own_bytes

_VERTEX_BYTES = 330
_NEW_ENTRY_BYTES = 140


class ListStore(Store):
    """Equal entries are one object, so a vertex that goes to and fro costs two pointers a move."""

    entry_bytes: ClassVar[int] = 18

    def __init__(self, first: Tree) -> None:
        self._tree = first.copy()
        self._at = 0  # the snapshot that the tree shows
        self._last = 0  # the last snapshot kept
        self._steps = [[0] for _ in first.level]  # per vertex, when each of its entries begins
        self._entries = [[entry] for entry in first.entries()]
        self._known: dict[Entry, Entry] = {}
        self.bytes = _VERTEX_BYTES * len(first.level)

    def append(self, entries: dict[int, Entry], changed: Edge | None) -> None:
        self._last = step = self._last + 1
        steps, kept, known = self._steps, self._entries, self._known.setdefault
        for v, entry in entries.items():
            steps[v].append(step)
            kept[v].append(shared := known(entry, entry))
            if shared is entry:
                self.bytes += _NEW_ENTRY_BYTES + own_bytes(entry[2])
        self.bytes += self.entry_bytes * len(entries)

    def close(self) -> None:
        self._known.clear()

    def load(self, k: int) -> Tree:
        if k != self._at:
            self._restore(k)
            self._at = k
        return self._tree

    def levels(self, k: int) -> list[int]:
        lists = zip(self._steps, self._entries, strict=True)
        return [entries[bisect_right(steps, k) - 1][0] for steps, entries in lists]

    def records(self) -> Iterator[Record]:
        for v, steps in enumerate(self._steps):
            yield from (record(t, v, e) for t, e in zip(steps, self._entries[v], strict=True))

    @abstractmethod
    def _restore(self, k: int) -> None:
        """Make the tree show snapshot k."""
