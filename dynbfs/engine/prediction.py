"""Preprocessing: play the predicted updates ahead of time, and keep each tree."""

from collections.abc import Sequence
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
    ) -> None:
        """Use up `graph`: it is left as the last predicted graph."""
        self.updates = updates
        self.changes: list[Edge | None] = []  # the edge that each update flips, if it applies
        self.misfits: dict[int, Misfit] = {}  # by step, counted from 1
        tree, self.work = method.fresh(graph)
        self.store = store = _store(tree, graph, method, options)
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
        store.close()

    def _advance(self, graph: Graph, tree: Tree, edge: Edge, method: Method) -> dict[int, Entry]:
        """Bring `tree` up to date after one edge changed, and return its new entries.

        Like a real update, it gives up a long repair for a plain BFS: O(n + m) at worst.
        """
        repair = method.repair(graph, tree, budget_for(graph), None)
        try:
            repair.run(*graph.split([edge]))
            entries = {v: tree.entry(v) for v in tree.commit()}
        except OverBudgetError:
            tree.undo_all()
            fresh, work = method.fresh(graph)
            self.work += work
            entries = _differences(tree, fresh)
            tree.put_all(entries)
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
    entries, level, parent = new.entries(), old.level, old.parent
    return {
        v: entry
        for v in compress(count(), map(ne, old.entries(), entries))
        if (entry := entries[v])[0] != level[v]
        or entry[1] != parent[v]
        or set(entry[2]) != set(old.up[v])
    }
