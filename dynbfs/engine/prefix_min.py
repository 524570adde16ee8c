"""A segment tree that finds the lowest prefix sum of a list of +1, 0 and -1."""

from collections.abc import Iterable, Sequence


class PrefixMin:
    """Negating one term adds to a whole range of prefix sums: range add, range minimum."""

    def __init__(self, terms: Sequence[int]) -> None:
        self._leaves = leaves = 1 << (len(terms) - 1).bit_length()
        padding = [1] * (leaves - len(terms))  # climbs, so it is never the minimum
        self._total = [0] * leaves + list(terms) + padding  # the sum under each node
        self._low = self._total[:]  # the lowest prefix sum under each node
        self._refresh(range(leaves - 1, 0, -1))

    def negate(self, positions: Iterable[int]) -> None:
        """O(log n) a position, and O(n) at most."""
        nodes = {self._leaves + position for position in positions}
        for node in nodes:
            self._total[node] = self._low[node] = -self._total[node]
        for _ in range(self._leaves.bit_length() - 1):
            nodes = {node >> 1 for node in nodes}
            self._refresh(nodes)

    def lowest_near(self, target: int) -> int:
        """Of the positions with the lowest sum, the nearest to `target`, or the earlier of two."""
        found = self._search(1, 0, self._leaves, self._low[1], target)
        assert found is not None
        return found

    def _refresh(self, nodes: Iterable[int]) -> None:
        total, low = self._total, self._low
        for node in nodes:
            left = 2 * node
            total[node] = total[left] + total[left + 1]
            low[node] = min(low[left], total[left] + low[left + 1])

    def _search(self, node: int, start: int, stop: int, wanted: int, target: int) -> int | None:
        """O(log n): only the nodes above `target` look at both of their halves."""
        if self._low[node] != wanted:
            return None
        if stop - start == 1:
            return start
        middle = (start + stop) // 2
        left = (2 * node, start, middle, wanted, target)
        right = (2 * node + 1, middle, stop, wanted - self._total[2 * node], target)
        if target >= stop:
            return self._search(*right) or self._search(*left)  # the right half never gives 0
        early = self._search(*left)
        if early is not None and target <= start:
            return early
        late = self._search(*right)
        if early is None or late is None:
            return late if early is None else early
        return early if abs(target - early) <= abs(late - target) else late
