"""Ways to keep the predicted snapshots."""

from collections.abc import Callable, Iterator
from typing import Final, Protocol

from dynbfs.engine.tree import Entry, Tree


class Store(Protocol):
    """Made from snapshot 0, then told of each later one."""

    def append(self, tree: Tree, before: dict[int, Entry]) -> None:
        """Keep `tree` as the next snapshot. `before` holds what its changed vertices were."""

    def load(self, k: int) -> Tree:
        """Snapshot k, on loan: roll it back before the next load."""

    def levels(self, k: int) -> list[int]:
        """A copy of the levels of snapshot k, whatever is on loan."""


def _unrepaired_levels(tree: Tree) -> list[int]:
    levels = tree.level[:]
    for v, entry in tree.journal.items():
        levels[v] = entry[0]
    return levels


class FullStore:
    """A whole tree per step, as in the paper: O(n) space a step, and O(1) to load."""

    def __init__(self, first: Tree) -> None:
        self._trees = [first.copy()]

    def append(self, tree: Tree, before: dict[int, Entry]) -> None:
        self._trees.append(tree.copy() if before else self._trees[-1])

    def load(self, k: int) -> Tree:
        return self._trees[k]

    def levels(self, k: int) -> list[int]:
        return _unrepaired_levels(self._trees[k])


class DeltaStore:
    """One tree, and what each step changes in it. A load costs the changes that it passes."""

    def __init__(self, first: Tree) -> None:
        self._tree = first.copy()
        self._at = 0  # the snapshot that the tree shows
        self._before: list[dict[int, Entry]] = []
        self._after: list[dict[int, Entry]] = []

    def append(self, tree: Tree, before: dict[int, Entry]) -> None:
        self._before.append(before)
        self._after.append({v: tree.entry(v) for v in before})

    def load(self, k: int) -> Tree:
        if k != self._at:
            for v, entry in self._path_to(k):
                self._tree.put(v, *entry)
            self._at = k
        return self._tree

    def levels(self, k: int) -> list[int]:
        levels = _unrepaired_levels(self._tree)
        for v, entry in self._path_to(k):
            levels[v] = entry[0]
        return levels

    def _path_to(self, k: int) -> Iterator[tuple[int, Entry]]:
        steps = self._after[self._at : k] if k > self._at else self._before[k : self._at][::-1]
        for step in steps:
            yield from step.items()


STORES: Final[dict[str, Callable[[Tree], Store]]] = {"auto": DeltaStore, "full": FullStore}
