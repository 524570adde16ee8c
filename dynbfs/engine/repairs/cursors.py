"""Deletions with one cursor into In[v] in place of each UP list."""

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Graph
from dynbfs.engine.repairs.batch import Repair
from dynbfs.engine.tree import Tree


class InLists:
    """In[v] as it first was. A deleted entry keeps its place, so that cursors stay valid.

    In a finished tree v's cursor rests on its parent, the first upper parent in this order.
    So the parent is all that a tree holds, and `cursor` turns it into a position.
    """

    def __init__(self, graph: Graph) -> None:
        self.entries = [list(tails) for tails in graph.into]
        self._positions = [{u: i for i, u in enumerate(tails)} for tails in self.entries]

    def cursor(self, v: int, parent: int | None) -> int:
        return 0 if parent is None else self._positions[v][parent]

    def adopt(self, tree: Tree) -> None:
        """Turn a tree with UP lists into one with cursors."""
        for v, up in enumerate(tree.up):
            tree.parent[v] = min(up, key=self._positions[v].__getitem__, default=None)


class CursorRepair(Repair):
    """A cursor passes each entry once a level, so the total is that of UP lists.

    One repair has no such bound: a vertex that keeps its level may still scan all of In[v].
    """

    def __init__(
        self,
        lists: InLists,
        graph: Graph,
        tree: Tree,
        budget: int | None,
        observe: ev.Observer | None,
    ) -> None:
        super().__init__(graph, tree, budget, observe)
        self.lists = lists
        self.cursors: dict[int, int] = {}  # of the vertices in L_L

    def detach(self, u: int, v: int) -> None:
        tree = self.tree
        orphaned = tree.parent[v] == u
        if orphaned:
            self.cursors[v] = self.lists.cursor(v, u)
            tree.move(v, tree.level[v], None, ())
            self.left.add(v, tree.level[v])
        if self.observe:
            event = ev.Detached(u, v, "orphaned" if orphaned else "unused")
            self.report(event, v if orphaned else None)

    def find_parent(self, x: int) -> int | None:
        """Advance x's cursor to the next entry that is not deleted, and is one level up."""
        level, present, entries = self.tree.level, self.graph.into[x], self.lists.entries[x]
        for at in range(self.cursors[x], len(entries)):
            self.spend(1)
            if (p := entries[at]) in present and level[p] == level[x] - 1:
                return p
            if self.observe:
                self.observe(ev.Passed(x, at, p in present))
        return None

    def fall(self, x: int) -> None:
        tree = self.tree
        self.spend(len(self.graph.out[x]))
        tree.move(x, tree.level[x] + 1, None, ())
        self.cursors[x] = 0
        self.left.add(x, tree.level[x])
        if self.observe:
            self.report(ev.Fell(x), x)
        for y in self.graph.out[x]:
            if tree.parent[y] == x:
                self.detach(x, y)
