"""Preprocessing: play the predicted updates ahead of time, and keep each tree."""

from collections.abc import Sequence

from dynbfs.engine.graph import Edge, Graph, Misfit, Update
from dynbfs.engine.repair import OverBudgetError, Repair, budget_for
from dynbfs.engine.stores import STORES, Store
from dynbfs.engine.tree import Tree, bfs


class Prediction:
    """The predicted sequence. Snapshot k is the tree after its first k updates."""

    def __init__(self, graph: Graph, source: int, updates: Sequence[Update], store: str) -> None:
        """Use up `graph`: it is left as the last predicted graph."""
        self.updates = [(sign, *graph.edge(u, v)) for sign, u, v in updates]
        self.changes: list[Edge | None] = []  # the edge that each update flips, if it applies
        self.misfits: dict[int, Misfit] = {}  # by step, counted from 1
        tree, _ = bfs(graph, source)
        self.store: Store = STORES[store](tree)
        for step, (sign, u, v) in enumerate(self.updates, 1):
            if misfit := graph.apply(sign, u, v):
                self.misfits[step] = misfit
                self.changes.append(None)
            else:
                self.changes.append((u, v))
                _advance(graph, source, tree, (u, v))
            self.store.append(tree, tree.commit())


def _advance(graph: Graph, source: int, tree: Tree, edge: Edge) -> None:
    """Bring `tree` up to date after one edge changed, in O(n + m) at worst."""
    try:
        Repair(graph, tree, budget_for(graph)).run(*graph.split([edge]))
    except OverBudgetError:
        while tree.journal:
            tree.undo()
        fresh, _ = bfs(graph, source)
        for v in range(graph.n):
            if fresh.level[v] != tree.level[v] or fresh.up[v] != tree.up[v]:
                tree.move(v, *fresh.entry(v))
