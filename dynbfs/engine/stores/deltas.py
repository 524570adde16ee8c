"""Store `auto`. It is not in the paper."""

from collections.abc import Iterator

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Probe, Record, Store, record, unrepaired_levels
from dynbfs.engine.tree import Entry, Tree


class DeltaStore(Store):
    """One tree, and what each step changes in it. A load costs the changes that it passes."""

    def __init__(self, first: Tree) -> None:
        self._tree = first.copy()
        self._at = 0  # the snapshot that the tree shows
        self._before: list[dict[int, Entry]] = [{}]  # by step
        self._after = [{v: first.entry(v) for v in range(len(first.level))}]

    def append(self, tree: Tree, before: dict[int, Entry], changed: Edge | None) -> None:
        self._before.append(before)
        self._after.append({v: tree.entry(v) for v in before})

    def load(self, k: int) -> Tree:
        if self.probe:
            steps = range(self._at + 1, k + 1) or range(self._at, k, -1)
            for step, entries in zip(steps, self._changes_to(k), strict=True):
                for v in entries:
                    self.probe(Probe("apply" if k > self._at else "revert", v, step))
        for entries in self._changes_to(k):
            if entries:
                self._tree.put_all(entries)
        self._at = k
        return self._tree

    def levels(self, k: int) -> list[int]:
        levels = unrepaired_levels(self._tree)
        for entries in self._changes_to(k):
            for v, entry in entries.items():
                levels[v] = entry[0]
        return levels

    def records(self) -> Iterator[Record]:
        for step, entries in enumerate(self._after):
            yield from (record(step, v, entry) for v, entry in entries.items())

    def _changes_to(self, k: int) -> list[dict[int, Entry]]:
        """What turns the tree into snapshot k, in order."""
        at = self._at
        return self._after[at + 1 : k + 1] if k > at else self._before[at:k:-1]
