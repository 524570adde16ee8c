"""Algorithm 5 as the paper prints it: only the rules in which it differs. It is wrong."""

from dynbfs.engine import events as ev
from dynbfs.engine.queues import LaxQueue
from dynbfs.engine.repairs.batch import Repair


class PrintedRepair(Repair):
    queue_type = LaxQueue  # a vertex that changes level keeps its old queue entries
    has_floor = False  # an inserted arc lifts its head at once, even if its tail is about to fall

    def offer(self, y: int, z: int) -> None:
        """In the sweep, whatever waits in L_L one level down is rescued, with no UP entry."""
        tree, below = self.tree, self.tree.level[y] + 1
        result: ev.Gain = "ignored"
        if self.level is not None and self.left.has(z, self.level + 1):
            tree.edit(z)
            tree.parent[z] = y
            self.left.remove(z, self.level + 1)
            result = "rescued"
        elif tree.level[z] > below:
            self.lift(z, below, y, {y: None})
            result = "lifted"
        elif tree.level[z] == below and y not in tree.up[z]:
            tree.edit(z)[y] = None
            result = "joined"
        if self.observe:
            self.report(ev.Offered(y, z, result), z if result != "ignored" else None)

    def is_cut_off(self, level: int) -> bool:
        """An empty level stops nothing. What has fallen past level n counts as unreachable."""
        return level > self.graph.n
