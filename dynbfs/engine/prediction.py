"""Preprocessing: play the predicted updates ahead of time, and keep each tree."""

from collections.abc import Callable, Sequence
from itertools import compress, count
from operator import ne

from dynbfs.engine.graph import Edge, Graph, Misfit, Update
from dynbfs.engine.memory import MemoryLimit
from dynbfs.engine.options import DEFAULT_K, Options
from dynbfs.engine.repairs.batch import OverBudgetError, budget_for
from dynbfs.engine.repairs.method import Method
from dynbfs.engine.stores.base import Store
from dynbfs.engine.stores.changes import ChangeStore
from dynbfs.engine.stores.full import FullStore
from dynbfs.engine.stores.skip import SkipStore
from dynbfs.engine.stores.versions import VersionStore
from dynbfs.engine.tree import Entry, Tree


class Prediction:
    """A predicted sequence. Snapshot k of its store is the tree after its first k updates."""

    def __init__(
        self,
        graph: Graph,
        updates: Sequence[Update],
        method: Method,
        options: Options,
        limit: MemoryLimit,
        tick: Callable[[int], None] | None = None,
    ) -> None:
        """Use up `graph`: it is left as the last predicted graph."""
        self.updates = updates
        self.changes: list[Edge | None] = []  # the edge that each update flips, if it applies
        self.misfits: dict[int, Misfit] = {}  # by step, counted from 1
        tree, self.work = method.fresh(graph)
        self.store = store = _store(tree, graph, method, options)
        self._wary = False  # whether the last repair passed its budget
        first = store.bytes
        for step, (sign, u, v) in enumerate(updates, 1):
            edge, entries = None, {}
            if misfit := graph.apply(sign, u, v):
                self.misfits[step] = misfit
            else:
                edge = graph.edge(u, v)
                entries = self._advance(graph, tree, edge, method)
            self.changes.append(edge)
            store.append(entries, edge)
            if store.bytes > limit.watched:
                limit.check(store.bytes, first, step, len(updates), isinstance(store, FullStore))
            if tick:
                tick(step)
        store.close()

    def _advance(self, graph: Graph, tree: Tree, edge: Edge, method: Method) -> dict[int, Entry]:
        """Bring `tree` up to date after one edge changed, and return its new entries.

        Like a real update, it gives up a long repair for a plain BFS: O(n + m) at worst. Long
        repairs come in runs, so in a large graph the one after a long one is given up sooner.
        """
        budget = budget_for(graph)
        if self._wary and budget < graph.n + graph.m:
            budget //= 16
        repair = method.repair(graph, tree, budget, None)
        try:
            repair.run(*graph.split([edge]))
            entries = {v: tree.entry(v) for v in tree.commit()}
            self._wary = False
        except OverBudgetError:
            tree.undo_all()
            fresh, work = method.fresh(graph)
            self.work += work
            entries = _differences(tree, fresh)
            tree.put_all(entries)
            self._wary = len(entries) > budget // 8
        self.work += repair.work
        return entries


def _store(first: Tree, graph: Graph, method: Method, options: Options) -> Store:
    if options.store == "skip" and method.in_lists:
        return SkipStore(first, method.in_lists, graph, options.k or DEFAULT_K)
    if options.store == "changes":
        return ChangeStore(first)
    return VersionStore(first) if options.store == "auto" else FullStore(first)


def _differences(old: Tree, new: Tree) -> dict[int, Entry]:
    """The entries of `new` that differ by more than the order of their UP lists."""
    level, parent, up = new.level, new.parent, new.up
    olds, news = (zip(tree.level, tree.parent, tree.up, strict=True) for tree in (old, new))
    return {
        v: (level[v], parent[v], up[v])
        for v in compress(count(), map(ne, olds, news))
        if level[v] != old.level[v] or parent[v] != old.parent[v] or set(up[v]) != set(old.up[v])
    }
