"""Error correction: which snapshot a repair starts from.

Every rule compares graphs, never sets of updates: once an edge repeats, equal sets of updates
can give different graphs.
"""

from collections.abc import Callable, Iterator, Sequence

from dynbfs.engine.distances import Distances
from dynbfs.engine.graph import Edge, Graph
from dynbfs.engine.options import Options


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

    def sizes(self, start: int) -> Iterator[int]:
        """The number of edges that each snapshot from `start` on differs by. O(1) each."""
        walker = Difference(self._changes)
        walker.k, walker.edges = self.k, self.edges.copy()
        for k in range(start, len(self._changes) + 1):
            walker.move_to(k)
            yield len(walker.edges)


class BaseRule:
    """Keeps `batch`, the difference between the base snapshot and the real graph."""

    def __init__(self, changes: Sequence[Edge | None], graph: Graph) -> None:
        self.changes = changes
        self.graph = graph
        self.batch = Difference(changes)
        self.listener: Callable[[Edge | None, bool], None] | None = None
        """If set, it hears of each real change, and of whether it was a hit."""

    def advance(self, changed: Edge | None, exact: bool) -> None:
        """Choose the base after a real update, which flipped the edge `changed`.

        It is `exact` if it and all before it were predicted in their places.
        """
        self.batch.flip(changed)
        self.batch.move_to(self.choose(changed, exact))
        if self.listener:
            self.listener(changed, not self.batch.edges)

    def choose(self, changed: Edge | None, exact: bool) -> int:
        raise NotImplementedError

    def distances(self) -> tuple[int, ...]:
        """Per snapshot, the arcs by which it differs from the real graph. O(predicted)."""
        return tuple(size * self.graph.arcs_per_edge for size in self.batch.sizes(0))


class ExactPrefix(BaseRule):
    """`none`: the end of the longest common prefix of the two sequences."""

    def choose(self, changed: Edge | None, exact: bool) -> int:
        return self.batch.k + exact


class LatestEqual(BaseRule):
    """`trivial`: the latest step at which the two graphs were equal. O(1) amortised."""

    def __init__(self, changes: Sequence[Edge | None], graph: Graph) -> None:
        super().__init__(changes, graph)
        self._abreast = Difference(changes)  # against the snapshot of the same step

    def choose(self, changed: Edge | None, exact: bool) -> int:
        step = self._abreast.k + 1
        if step > len(self.changes):
            return self.batch.k
        self._abreast.flip(changed)
        self._abreast.move_to(step)
        return self.batch.k if self._abreast.edges else step


class LongestHappened(BaseRule):
    """`nontrivial`, one sign: the last snapshot whose changes all happened. O(1) amortised."""

    def choose(self, changed: Edge | None, exact: bool) -> int:
        k, changes = self.batch.k, self.changes
        while k < len(changes) and (changes[k] is None or changes[k] in self.batch.edges):
            k += 1
        return k


class Nearest(BaseRule):
    """`nontrivial`, fully dynamic: a snapshot with the fewest differing arcs.

    Of several, the nearest to the one after the last base, so that a perfect prediction is
    followed step by step.
    """

    def __init__(self, changes: Sequence[Edge | None], graph: Graph) -> None:
        super().__init__(changes, graph)
        self._distances = Distances(changes)
        self._flips = self._distances.flips
        self._unerring = True  # until the first mistake, no flip is noted
        self._last = len(changes)
        self._unforeseen: set[Edge] = set()  # batch edges on which all snapshots are wrong

    def advance(self, changed: Edge | None, exact: bool) -> None:
        batch = self.batch
        if not exact:
            if self._unerring:  # up to here, the real changes were the predicted ones
                self._flips += self.changes[: batch.k]
                self._unerring = False
            self._flips.append(changed)
            if batch.edges or batch.k == self._last or changed != self.changes[batch.k]:
                super().advance(changed, exact)
                return
        batch.k += 1  # as predicted: what `choose` finds, without forming a batch
        if self.listener:
            self.listener(changed, True)

    def choose(self, changed: Edge | None, exact: bool) -> int:
        """No snapshot is nearer than the unforeseen edges allow: if the next is, no search."""
        if changed and not self._distances.foresees(changed):
            self._unforeseen ^= {changed}
        k, edges = self.batch.k, self.batch.edges
        size = len(edges)
        if k < self._last and (edge := self.changes[k]):
            size += -1 if edge in edges else 1
        if size == len(self._unforeseen):
            return min(k + 1, self._last)
        return self._distances.nearest(k + 1)


def base_rule(options: Options, changes: Sequence[Edge | None], graph: Graph) -> BaseRule:
    if options.correction == "none":
        return ExactPrefix(changes, graph)
    if options.correction == "trivial":
        return LatestEqual(changes, graph)
    return (Nearest if options.setting == "fully-dynamic" else LongestHappened)(changes, graph)
