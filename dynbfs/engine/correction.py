"""Error correction: which snapshot a repair starts from.

Every rule compares graphs, never sets of updates: once an edge repeats, equal sets of updates
can give different graphs.
"""

from collections.abc import Sequence

from dynbfs.engine.graph import Edge, Graph
from dynbfs.engine.options import Options
from dynbfs.engine.prefix_min import PrefixMin


class Difference:
    """The edges on which the graph of snapshot k differs from the real graph."""

    def __init__(self, changes: Sequence[Edge | None]) -> None:
        self.k = 0
        self.edges: dict[Edge, None] = {}
        self._changes = changes

    def flip(self, edge: Edge | None) -> None:
        """Note that one of the two graphs gained or lost `edge`."""
        if edge in self.edges:
            del self.edges[edge]
        elif edge is not None:
            self.edges[edge] = None

    def move_to(self, k: int) -> None:
        """O(1) for each snapshot passed."""
        for edge in self._changes[self.k : k] if k > self.k else self._changes[k : self.k]:
            self.flip(edge)
        self.k = k


class BaseRule:
    """Keeps `batch`, the difference between the base snapshot and the real graph."""

    def __init__(self, changes: Sequence[Edge | None], graph: Graph) -> None:
        self.changes = changes
        self.graph = graph
        self.batch = Difference(changes)

    def advance(self, step: int, changed: Edge | None, prefix: int) -> None:
        """Choose the base after real update `step`, which flipped the edge `changed`."""
        self.batch.flip(changed)
        self.batch.move_to(self.choose(step, changed, prefix))

    def choose(self, step: int, changed: Edge | None, prefix: int) -> int:
        raise NotImplementedError

    def distances(self) -> tuple[int, ...]:
        """Per snapshot, the arcs by which it differs from the real graph. O(predicted)."""
        walker = Difference(self.changes)
        walker.k, walker.edges = self.batch.k, self.batch.edges.copy()
        sizes = []
        for k in range(len(self.changes) + 1):
            walker.move_to(k)
            sizes.append(len(walker.edges) * self.graph.arcs_per_edge)
        return tuple(sizes)


class ExactPrefix(BaseRule):
    """`none`: the end of the longest common prefix of the two sequences."""

    def choose(self, step: int, changed: Edge | None, prefix: int) -> int:
        return prefix


class LatestEqual(BaseRule):
    """`trivial`: the latest step at which the two graphs were equal. O(1) amortised."""

    def __init__(self, changes: Sequence[Edge | None], graph: Graph) -> None:
        super().__init__(changes, graph)
        self._abreast = Difference(changes)  # against the snapshot of the same step

    def choose(self, step: int, changed: Edge | None, prefix: int) -> int:
        if step > len(self.changes):
            return self.batch.k
        self._abreast.flip(changed)
        self._abreast.move_to(step)
        return self.batch.k if self._abreast.edges else step


class LongestHappened(BaseRule):
    """`nontrivial`, one sign: the last snapshot whose changes all happened. O(1) amortised."""

    def choose(self, step: int, changed: Edge | None, prefix: int) -> int:
        k, changes = self.batch.k, self.changes
        while k < len(changes) and (changes[k] is None or changes[k] in self.batch.edges):
            k += 1
        return k


class Nearest(BaseRule):
    """`nontrivial`, fully dynamic: a snapshot with the fewest differing arcs.

    Of several, the nearest to the one after the last base, so that a perfect prediction is
    followed step by step. Each predicted change takes the distance to the real graph up or down
    by one, and a real update reverses that slope wherever the prediction changes the same edge:
    O(log predicted) for each such place. The reversals are put off while the prediction is right.
    """

    def __init__(self, changes: Sequence[Edge | None], graph: Graph) -> None:
        super().__init__(changes, graph)
        self._steps: dict[Edge, list[int]] = {}  # where the prediction changes each edge
        slopes = [0] * (len(changes) + 1)
        for k, edge in enumerate(changes, 1):
            if edge is not None:
                steps = self._steps.setdefault(edge, [])
                slopes[k] = -1 if len(steps) % 2 else 1
                steps.append(k)
        self._slopes = PrefixMin(slopes)
        self._stale: list[Edge | None] = []  # the real changes that the slopes still lack
        self._last = len(changes)

    def advance(self, step: int, changed: Edge | None, prefix: int) -> None:
        batch = self.batch
        if prefix == step:  # no mistake yet
            batch.k = step
            return
        if prefix == step - 1:  # the first: up to it, the real changes were the predicted ones
            self._stale += self.changes[:prefix]
        self._stale.append(changed)
        if not batch.edges and batch.k < self._last and changed == self.changes[batch.k]:
            batch.k += 1  # as predicted: what `choose` finds, without forming a batch
        else:
            super().advance(step, changed, prefix)

    def choose(self, step: int, changed: Edge | None, prefix: int) -> int:
        k, edges = self.batch.k, self.batch.edges
        if k < self._last and len(edges) <= 1 and next(iter(edges), None) == self.changes[k]:
            return k + 1
        flipped: set[Edge] = set()
        for edge in self._stale:
            if edge in self._steps:
                flipped ^= {edge}
        self._stale.clear()
        if flipped:
            self._slopes.negate([at for edge in flipped for at in self._steps[edge]])
        return self._slopes.lowest_near(k + 1)


def base_rule(options: Options, changes: Sequence[Edge | None], graph: Graph) -> BaseRule:
    if options.correction == "none":
        return ExactPrefix(changes, graph)
    if options.correction == "trivial":
        return LatestEqual(changes, graph)
    return (Nearest if options.setting == "fully-dynamic" else LongestHappened)(changes, graph)
