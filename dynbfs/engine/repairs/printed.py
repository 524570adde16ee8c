"""Algorithm 5 as the paper prints it: only the rules in which it differs. It is wrong."""

from collections.abc import Sequence

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Arc, Graph
from dynbfs.engine.queues import LevelQueue
from dynbfs.engine.repairs.batch import Repair
from dynbfs.engine.tree import Tree
from dynbfs.engine.upper import plus


class LaxQueue(LevelQueue):
    """An entry stays when its vertex moves, so a vertex can wait on several levels."""

    def has(self, v: int, level: int) -> bool:
        return v in self._levels.get(level, ())

    def follow(self, v: int, level: int) -> None:
        pass

    def discard(self, v: int) -> None:
        pass

    def remove(self, v: int, level: int) -> None:
        latest = self.where.setdefault(v, level)
        super().remove(v, level)
        if latest != level:
            self.where[v] = latest


class PrintedRepair(Repair):
    left: LaxQueue

    def __init__(
        self, graph: Graph, tree: Tree, budget: int | None, observe: ev.Observer | None = None
    ) -> None:
        super().__init__(graph, tree, budget, observe)
        self.left = LaxQueue("L", self.agenda, observe)
        self.right = LaxQueue("R", self.agenda, observe)

    def run(self, deleted: Sequence[Arc], inserted: Sequence[Arc]) -> None:
        """An inserted arc lifts its head at once, even if its tail is about to fall."""
        self.spend(len(deleted) + len(inserted))
        for u, v in deleted:
            self.detach(u, v)
        for u, v in inserted:
            self.offer(u, v)
        self.sweep()

    def offer(self, y: int, z: int) -> None:
        """In the sweep, whatever waits in L_L one level down is rescued, with no UP entry."""
        tree, below = self.tree, self.tree.level[y] + 1
        result: ev.Gain = "ignored"
        if self.level is not None and self.left.has(z, self.level + 1):
            tree.hang(z, y, tree.up[z])
            self.left.remove(z, self.level + 1)
            result = "rescued"
        elif tree.level[z] > below:
            self.lift(z, below, y, (y,))
            result = "lifted"
        elif tree.level[z] == below and y not in tree.up[z]:
            tree.hang(z, tree.parent[z], plus(tree.up[z], y))
            result = "joined"
        if self.observe:
            self.report(ev.Offered(y, z, result), z if result != "ignored" else None)

    def is_cut_off(self, level: int) -> bool:
        """An empty level stops nothing. What has fallen past level n counts as unreachable."""
        return level > self.graph.n
