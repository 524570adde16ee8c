"""Store `changes`: a list per vertex of its levels and parents."""

from bisect import bisect_right
from collections.abc import Iterator

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Probe, Record, Store, record
from dynbfs.engine.tree import Entry, Tree


class ChangeStore(Store):
    """Under insertions a vertex changes at most n - 1 times: O(n²) entries.

    A load searches every list: by halving, in O(n log n), or, for a later snapshot than the last
    one loaded, by doubling from where that search ended.
    """

    def __init__(self, first: Tree) -> None:
        self._tree = first.copy()
        self._at = 0  # the snapshot that the tree shows
        self._last = 0  # the last snapshot kept
        self._steps = [[0] for _ in first.level]  # per vertex, when each of its entries begins
        self._entries = [[first.entry(v)] for v in range(len(first.level))]
        self._found = [0] * len(first.level)  # per vertex, the entry in force at `_at`

    def append(self, tree: Tree, before: dict[int, Entry], changed: Edge | None) -> None:
        self._last += 1
        for v in before:
            if self._worth_keeping(v, tree.entry(v)):
                self._steps[v].append(self._last)
                self._entries[v].append(tree.entry(v))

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

    def _worth_keeping(self, v: int, entry: Entry) -> bool:
        return entry[:2] != self._entries[v][-1][:2]

    def _restore(self, k: int) -> None:
        for v, steps in enumerate(self._steps):
            bounds = self._double(v, k) if k > self._at else (0, len(steps))
            self._found[v] = self._halve(v, k, *bounds)
            self._tree.put(v, *self._entries[v][self._found[v]])

    def _double(self, v: int, k: int) -> tuple[int, int]:
        """Leap 1, 2, 4, … entries on, until one begins after step k."""
        steps, low, leap = self._steps[v], self._found[v], 1
        while low + leap < len(steps):
            if self.probe:
                self.probe(Probe("double", v, steps[low + leap]))
            if steps[low + leap] > k:
                break
            low, leap = low + leap, 2 * leap
        return low, min(low + leap, len(steps))

    def _halve(self, v: int, k: int, low: int, high: int) -> int:
        """The last entry that begins by step k. Entry `low` does, and entry `high` does not."""
        steps = self._steps[v]
        while high - low > 1:
            middle = (low + high) // 2
            if self.probe:
                self.probe(Probe("halve", v, steps[middle]))
            low, high = (middle, high) if steps[middle] <= k else (low, middle)
        return low
