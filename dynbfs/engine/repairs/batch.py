"""The batch repair: the paper's Algorithm 5, with the corrections in `docs/algorithms.md`.

With insertions alone it is Algorithm 3, and with deletions alone Algorithm 4.
A vertex *falls* when its level number grows, and is *lifted* when it shrinks.
"""

from collections.abc import Sequence
from heapq import heappop

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Arc, Graph
from dynbfs.engine.queues import LevelQueue
from dynbfs.engine.tree import INF, Tree
from dynbfs.engine.upper import first, minus, plus, upper


class OverBudgetError(Exception):
    """The repair stopped half-way, and must be undone."""


def budget_for(graph: Graph) -> int:
    """The work after which a plain BFS is the better choice.

    A unit of a repair takes about eight times as long as one of a BFS, hence an eighth of n + m.
    Up to 500 it is n + m itself: little time is at stake, and a repair has more to show.
    """
    size = graph.n + graph.m
    return min(size, max(500, size // 8))


class Repair:
    """One repair of `tree`, in O(batch + η*_v). `graph` already holds the batch's changes."""

    def __init__(
        self, graph: Graph, tree: Tree, budget: int | None, observe: ev.Observer | None = None
    ) -> None:
        self.graph = graph
        self.tree = tree
        self.budget = budget
        self.observe = observe
        self.work = 0
        self.level: int | None = None  # the level being swept
        self.agenda: list[int] = []  # heap of the levels that have held a queued vertex
        self.left = LevelQueue("L", self.agenda, observe)  # L_L: vertices without a parent
        self.right = LevelQueue("R", self.agenda, observe)  # L_R: vertices with arcs to offer
        self.waiting: dict[int, list[int]] = {}  # per unlifted tail, the heads of waiting arcs
        self.lifted: set[int] = set()

    def run(self, deleted: Sequence[Arc], inserted: Sequence[Arc]) -> None:
        self.spend(len(deleted) + len(inserted))
        for u, v in deleted:
            self.detach(u, v)
        floor = self.agenda[0] if self.agenda else INF
        if self.observe and deleted and inserted:
            self.observe(ev.FloorFixed(floor))
        for u, v in inserted:
            self.insert(u, v, floor)
        self.sweep()

    def detach(self, u: int, v: int) -> None:
        """Take u out of UP[v]."""
        tree = self.tree
        result: ev.Loss = "unused"
        if u in tree.up[v]:
            up = minus(tree.up[v], u)
            if not up:
                tree.hang(v, None, up)
                self.left.add(v, tree.level[v])
                result = "orphaned"
            elif tree.parent[v] == u:
                tree.hang(v, first(up), up)
                result = "switched"
            else:
                tree.hang(v, tree.parent[v], up)
                result = "kept"
        if self.observe:
            self.report(ev.Detached(u, v, result), v if result != "unused" else None)

    def insert(self, u: int, v: int, floor: int) -> None:
        """Offer an inserted arc, unless it would lift v under a tail that may yet fall."""
        level = self.tree.level
        if level[u] < floor or level[v] <= level[u] + 1:
            self.offer(u, v)
        else:
            self.defer(u, v)

    def defer(self, u: int, v: int) -> None:
        self.waiting.setdefault(u, []).append(v)
        self.right.add(u, self.tree.level[u])
        if self.observe:
            self.observe(ev.Deferred(u, v))

    def offer(self, y: int, z: int) -> None:
        """Give z whatever the arc (y, z) is worth to it."""
        tree = self.tree
        below = tree.level[y] + 1
        result: ev.Gain = "ignored"
        if tree.level[z] > below:
            self.lift(z, below, y, (y,))
            result = "lifted"
        elif tree.level[z] == below:
            up = tree.up[z]
            if z in self.left.where:
                tree.hang(z, y, up if y in up else plus(up, y))
                self.left.discard(z)
                result = "rescued"
            elif y not in up:
                tree.hang(z, tree.parent[z], plus(up, y))
                result = "joined"
        if self.observe:
            self.report(ev.Offered(y, z, result), z if result != "ignored" else None)

    def lift(self, z: int, level: int, parent: int, up: tuple[int, ...]) -> None:
        self.tree.move(z, level, parent, up)
        self.left.discard(z)
        self.right.add(z, level)
        self.lifted.add(z)

    def sweep(self) -> None:
        """Make the levels final from the top down, visiting only those with queued vertices."""
        left, right = self.left, self.right
        while self.agenda:
            level = heappop(self.agenda)
            if level <= (self.level or 0) or not (left.holds(level) or right.holds(level)):
                continue
            if self.is_cut_off(level):
                self.cut_off(level - 1)
                return
            self.level = level
            if self.observe:
                self.observe(ev.LevelStarted(level))
            for x in left.drain(level):
                self.settle_or_fall(x)
            for y in right.drain(level):
                self.scan(y)

    def settle_or_fall(self, x: int) -> None:
        if self.observe:
            self.observe(ev.Popped("L", x))
        parent = self.find_parent(x)
        if parent is None:
            self.fall(x)
        else:
            self.tree.parent[x] = parent
            if self.observe:
                self.report(ev.Settled(x), x)

    def find_parent(self, x: int) -> int | None:
        return first(self.tree.up[x])

    def fall(self, x: int) -> None:
        """Move x down one level, and tell the vertices that hung from it."""
        tree, level = self.tree, self.tree.level
        old = level[x]
        self.spend(self.graph.degree(x))
        tree.move(x, old + 1, None, upper([p for p in self.graph.into[x] if level[p] == old]))
        self.left.add(x, old + 1)
        self.right.follow(x, old + 1)
        if self.observe:
            self.report(ev.Fell(x), x)
        self.detach_children(x)

    def detach_children(self, x: int) -> None:
        up = self.tree.up
        for y in self.graph.out[x]:
            if x in up[y]:
                self.detach(x, y)

    def scan(self, y: int) -> None:
        """Offer all of a lifted vertex's out-arcs, or any other's waiting arcs."""
        waiting = None if y in self.lifted else self.waiting[y]
        heads = self.graph.out[y] if waiting is None else waiting
        if self.observe:
            self.observe(ev.Popped("R", y, None if waiting is None else tuple(waiting)))
        self.spend(len(heads))
        for z in heads:
            self.offer(y, z)

    def is_cut_off(self, level: int) -> bool:
        return not self.tree.width[level - 1]

    def cut_off(self, empty: int) -> None:
        """Make every vertex below an empty level unreachable. Each is in L_L or hangs from it."""
        tree = self.tree
        lost = list(self.left.where)
        for x in lost:
            tree.move(x, INF, None, ())
        try:
            for x in lost:  # grows as it is read
                self.spend(len(self.graph.out[x]))
                for y in self.graph.out[x]:
                    if empty < tree.level[y] < INF:
                        tree.move(y, INF, None, ())
                        lost.append(y)
        finally:  # an observer must hear of every journal entry, even if the budget ran out
            if self.observe:
                for x in lost:
                    self.left.discard(x)
                    self.right.discard(x)
                    self.observe(ev.Changed(x, tree.state(x)))
                self.observe(ev.CutOff(empty, tuple(lost)))

    def spend(self, cost: int) -> None:
        """Count work before doing it, so that a repair never passes its budget."""
        if self.budget is not None and self.work + cost > self.budget:
            raise OverBudgetError(cost)
        self.work += cost
        if self.observe:
            self.observe(ev.Spent(self.work))

    def report(self, event: ev.Event, changed: int | None) -> None:
        assert self.observe
        if changed is not None:
            self.observe(ev.Changed(changed, self.tree.state(changed)))
        self.observe(event)
