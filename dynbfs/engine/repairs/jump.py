"""Descent `jump`, in the manner of Ramalingam and Reps. It is not in the paper."""

from dynbfs.engine import events as ev
from dynbfs.engine.repairs.batch import Repair
from dynbfs.engine.tree import INF


class JumpRepair(Repair):
    """O(batch + η_v): however far a vertex is off, its edges are scanned at most twice."""

    def fall(self, x: int) -> None:
        """Send x to ∞. Its in-arcs wait at their tails, and the first offered lifts it home."""
        tree, level = self.tree, self.tree.level
        self.spend(self.graph.degree(x))
        tree.move(x, INF, None, ())
        self.right.discard(x)
        self.waiting.pop(x, None)
        if self.observe:
            self.report(ev.Fell(x), x)
        for p in self.graph.into[x]:
            if level[p] != INF:
                self.defer(p, x)
        self.detach_children(x)
