"""Insertions on a tree without UP lists: Algorithm 3 as the paper has it."""

from dynbfs.engine import events as ev
from dynbfs.engine.repairs.batch import Repair


class LevelsOnlyRepair(Repair):
    def offer(self, y: int, z: int) -> None:
        below = self.tree.level[y] + 1
        lifts = self.tree.level[z] > below
        if lifts:
            self.lift(z, below, y, ())
        if self.observe:
            self.report(ev.Offered(y, z, "lifted" if lifts else "ignored"), z if lifts else None)
