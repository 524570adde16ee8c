"""The kind of tree and of repair that the options ask for."""

from collections.abc import Callable
from functools import partial
from typing import TypeAlias

from dynbfs.engine.events import Observer
from dynbfs.engine.graph import Graph
from dynbfs.engine.options import Options
from dynbfs.engine.repairs.batch import Repair
from dynbfs.engine.repairs.cursors import CursorRepair, InLists
from dynbfs.engine.repairs.jump import JumpRepair
from dynbfs.engine.repairs.levels_only import LevelsOnlyRepair
from dynbfs.engine.tree import Tree, bfs

Repairer: TypeAlias = Callable[[Graph, Tree, int | None, Observer | None], Repair]


class Method:
    def __init__(self, graph: Graph, source: int, options: Options) -> None:
        """`graph` is the one before any update."""
        self.source = source
        self.upper_lists = options.upper_lists
        self.in_lists = InLists(graph) if options.cursors else None
        self.repair: Repairer
        if self.in_lists:
            self.repair = partial(CursorRepair, self.in_lists)
        elif not self.upper_lists:
            self.repair = LevelsOnlyRepair
        else:
            self.repair = JumpRepair if options.descent == "jump" else Repair

    def fresh(self, graph: Graph) -> tuple[Tree, int]:
        """A tree by plain BFS, and the work that it took."""
        tree, work = bfs(graph, self.source)
        if self.in_lists:
            self.in_lists.adopt(tree)
        if not self.upper_lists:
            tree.up = [()] * graph.n
        return tree, work
