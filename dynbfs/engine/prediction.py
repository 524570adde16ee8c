"""Preprocessing: play the predicted updates ahead of time, and keep each tree."""

from collections.abc import Sequence

from dynbfs.engine.graph import Edge, Graph, Misfit, Update
from dynbfs.engine.options import DEFAULT_K, Options
from dynbfs.engine.repairs.batch import OverBudgetError
from dynbfs.engine.repairs.method import Method
from dynbfs.engine.stores.base import Store
from dynbfs.engine.stores.changes import ChangeStore
from dynbfs.engine.stores.deltas import DeltaStore
from dynbfs.engine.stores.full import FullStore
from dynbfs.engine.stores.skip import SkipStore
from dynbfs.engine.tree import Tree


class Prediction:
    """The predicted sequence. Snapshot k is the tree after its first k updates."""

    def __init__(
        self, graph: Graph, updates: Sequence[Update], method: Method, options: Options
    ) -> None:
        """Use up `graph`: it is left as the last predicted graph."""
        self.changes: list[Edge | None] = []  # the edge that each update flips, if it applies
        self.misfits: dict[int, Misfit] = {}  # by step, counted from 1
        tree, _ = method.fresh(graph)
        self.store = _store(tree, graph, method, options)
        for step, (sign, u, v) in enumerate(updates, 1):
            edge = None
            if misfit := graph.apply(sign, u, v):
                self.misfits[step] = misfit
            else:
                edge = graph.edge(u, v)
                _advance(graph, tree, edge, method)
            self.changes.append(edge)
            self.store.append(tree, tree.commit(), edge)


def _store(first: Tree, graph: Graph, method: Method, options: Options) -> Store:
    if options.store == "skip" and method.in_lists:
        return SkipStore(first, method.in_lists, graph.directed, options.k or DEFAULT_K)
    if options.store == "changes":
        return ChangeStore(first)
    return DeltaStore(first) if options.store == "auto" else FullStore(first)


def _advance(graph: Graph, tree: Tree, edge: Edge, method: Method) -> None:
    """Bring `tree` up to date after one edge changed, in O(n + m) at worst.

    It allows more work than an update's budget: a fresh tree has other parents, all to be stored.
    """
    try:
        method.repair(graph, tree, graph.n + graph.m, None).run(*graph.split([edge]))
    except OverBudgetError:
        tree.undo_all()
        fresh, _ = method.fresh(graph)
        for v in range(graph.n):
            if fresh.entry(v) != tree.entry(v):
                tree.move(v, *fresh.entry(v))
