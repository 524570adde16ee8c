"""A segment tree that finds the lowest prefix sum of a list of +1, 0 and -1."""

from collections.abc import Iterable, Sequence
from copy import copy
from itertools import pairwise


class PrefixMin:
    """Negating one term adds to a whole range of prefix sums: range add, range minimum."""

    def __init__(self, terms: Sequence[int]) -> None:
        self._leaves = leaves = 1 << (len(terms) - 1).bit_length()
        padding = [1] * (leaves - len(terms))  # climbs, so it is never the minimum
        self._total = [0] * leaves + list(terms) + padding  # the sum under each node
        self._low = self._total[:]  # the lowest prefix sum under each node
        self._refresh(range(leaves - 1, 0, -1))

    def copy(self) -> "PrefixMin":
        twin = copy(self)
        twin._total, twin._low = self._total[:], self._low[:]
        return twin

    def negate(self, positions: Iterable[int]) -> None:
        """O(log n) a position, and O(n) at most."""
        total, low = self._total, self._low
        leaves = sorted(self._leaves + position for position in positions)
        for leaf, following in pairwise([*leaves, 0]):
            total[leaf] = low[leaf] = -total[leaf]
            # Climb to just below the ancestor shared with the next leaf, which goes on from there.
            height = (leaf ^ following).bit_length()
            self._refresh([leaf >> up for up in range(1, height)])

    def lowest_near(self, target: int) -> int:
        """Of the positions with the lowest sum, the nearest to `target`, or the earlier of two.

        O(log n): walk toward `target`, and note the last subtree passed on each side that holds
        the lowest sum.
        """
        total, low = self._total, self._low
        target = min(target, self._leaves - 1)
        node, wanted, half = 1, low[1], self._leaves >> 1  # `wanted` counts from the node's start
        before = after = 0
        while half and low[node] == wanted:
            left = 2 * node
            if target & half:
                before = left if low[left] == wanted else before
                node, wanted = left + 1, wanted - total[left]
            else:
                after = left + 1 if low[left + 1] == wanted - total[left] else after
                node = left
            half >>= 1
        if low[node] == wanted:
            return target
        if not (before and after):
            return self._last_lowest(before) if before else self._first_lowest(after)
        early, late = self._last_lowest(before), self._first_lowest(after)
        return early if target - early <= late - target else late

    def _refresh(self, nodes: Iterable[int]) -> None:
        total, low = self._total, self._low
        for node in nodes:
            left = 2 * node
            head = total[left]
            total[node] = head + total[left + 1]
            early, late = low[left], head + low[left + 1]
            low[node] = early if early < late else late

    def _first_lowest(self, node: int) -> int:
        low = self._low
        while node < self._leaves:
            node = 2 * node + (low[2 * node] != low[node])
        return node - self._leaves

    def _last_lowest(self, node: int) -> int:
        total, low = self._total, self._low
        while node < self._leaves:
            node = 2 * node + (total[2 * node] + low[2 * node + 1] == low[node])
        return node - self._leaves
