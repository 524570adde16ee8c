"""Store `changes`: a list per vertex of its levels and parents."""

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Probe
from dynbfs.engine.stores.lists import ListStore
from dynbfs.engine.tree import Entry, Tree


class ChangeStore(ListStore):
    """Under insertions a vertex changes at most n - 1 times: O(n²) entries.

    A load searches every list: by halving, in O(n log n), or, for a later snapshot than the last
    one loaded, by doubling from where that search ended.
    """

    def __init__(self, first: Tree) -> None:
        super().__init__(first)
        self._found = [0] * len(first.level)  # per vertex, the entry in force at `_at`

    def append(self, entries: dict[int, Entry], changed: Edge | None) -> None:
        kept = {v: entry for v, entry in entries.items() if self._worth_keeping(v, entry)}
        super().append(kept, changed)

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
