"""Store `skip`: change lists that leave out small moves of a cursor."""

from dynbfs.engine.graph import Arc, Edge, Graph
from dynbfs.engine.repairs.cursors import InLists
from dynbfs.engine.stores.base import Probe
from dynbfs.engine.stores.changes import ChangeStore
from dynbfs.engine.tree import Entry, Tree


class SkipStore(ChangeStore):
    """Keeps a vertex when its level changes or its cursor is k entries on: O(mn/k + n²) entries.

    A load finds every level exactly, and then replays at most k - 1 cursor moves a vertex.
    """

    def __init__(self, first: Tree, lists: InLists, graph: Graph, k: int) -> None:
        super().__init__(first)
        self._lists = lists
        self._directed = graph.directed
        self._k = k
        arcs = ((u, v) for v, tails in enumerate(lists.entries) for u in tails)
        # The predicted step that deletes each arc. After a replan, some are gone from the start.
        self._deleted: dict[Arc, int] = {(u, v): 0 for u, v in arcs if v not in graph.out[u]}

    def append(self, entries: dict[int, Entry], changed: Edge | None) -> None:
        super().append(entries, changed)
        if changed:
            self._deleted[changed] = self._last
            if not self._directed:
                self._deleted[changed[1], changed[0]] = self._last

    def _worth_keeping(self, v: int, entry: Entry) -> bool:
        level, parent, _ = self._entries[v][-1]
        moved = self._lists.cursor(v, entry[1]) - self._lists.cursor(v, parent)
        return entry[0] != level or moved >= self._k

    def _restore(self, k: int) -> None:
        super()._restore(k)
        level, parents = self._tree.level, self._tree.parent
        for v, parent in enumerate(parents):
            if parent is None:
                continue
            entries, at = self._lists.entries[v], self._lists.cursor(v, parent)
            while self._deleted.get((entries[at], v), k + 1) <= k or level[entries[at]] >= level[v]:
                if self.probe:
                    self.probe(Probe("replay", v, at))
                at += 1
            parents[v] = entries[at]
