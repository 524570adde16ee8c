"""Stores `full` and `pointers`: the same, of trees with UP lists or with cursors."""

from collections.abc import Iterator

from dynbfs.engine.graph import Edge
from dynbfs.engine.stores.base import Probe, Record, Store, unrepaired_levels
from dynbfs.engine.tree import Entry, Tree


class FullStore(Store):
    """A whole tree per step: O(n) space a step, and O(1) to load."""

    def __init__(self, first: Tree) -> None:
        self._trees = [first.copy()]

    def append(self, tree: Tree, before: dict[int, Entry], changed: Edge | None) -> None:
        self._trees.append(tree.copy())

    def load(self, k: int) -> Tree:
        if self.probe:
            self.probe(Probe("index", None, k))
        return self._trees[k]

    def levels(self, k: int) -> list[int]:
        return unrepaired_levels(self._trees[k])

    def records(self) -> Iterator[Record]:
        for step, tree in enumerate(self._trees):
            yield from (Record(step, v, state) for v, state in enumerate(tree.states()))
