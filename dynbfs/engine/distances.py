"""The distance from the real graph to every snapshot, for finding the nearest."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Final

from dynbfs.engine.graph import Edge
from dynbfs.engine.prefix_min import PrefixMin

_MOST_COPIES: Final = 8


@dataclass
class _Copy:
    """The slopes as they were for some real graph."""

    slopes: PrefixMin
    behind: set[Edge] = field(default_factory=set)  # where the real graph now differs from that
    cost: int = 0  # the slopes to reverse, to catch up


class Distances:
    """Each predicted change takes the distance up or down by one, so distances are prefix sums.

    A real change reverses that slope wherever the prediction changes the same edge, in
    O(log predicted) for each such place. That is put off until a search needs it. For a *busy*
    edge, which has many places, the slopes are first copied: when it flips back, the old ones
    serve again. So up to three busy edges at a time cost no more than any other.
    """

    def __init__(self, changes: Sequence[Edge | None]) -> None:
        self.flips: list[Edge | None] = []
        """The real changes since the last search. The caller appends them."""
        self._places: dict[Edge, list[int]] = {}  # where the prediction changes each edge
        slopes = [0] * (len(changes) + 1)
        for k, edge in enumerate(changes, 1):
            if edge is not None:
                places = self._places.setdefault(edge, [])
                slopes[k] = -1 if len(places) % 2 else 1
                places.append(k)
        many = max(8, len(changes) // 100)  # reversing them then takes longer than a copy
        self._busy = {edge for edge, places in self._places.items() if len(places) > many}
        self._copies = [_Copy(PrefixMin(slopes))]

    def foresees(self, edge: Edge) -> bool:
        return edge in self._places

    def nearest(self, target: int) -> int:
        """Of the snapshots at the least distance, the nearest to `target`, or the earlier."""
        self._note_flips()
        copies = self._copies
        copies.sort(key=lambda copy: copy.cost)
        best = copies[0]
        if best.behind:
            if not best.behind.isdisjoint(self._busy):
                copies.insert(1, _Copy(best.slopes.copy(), best.behind.copy(), best.cost))
                del copies[_MOST_COPIES:]
            best.slopes.negate([at for edge in best.behind for at in self._places[edge]])
            best.behind, best.cost = set(), 0
        return best.slopes.lowest_near(target)

    def _note_flips(self) -> None:
        for edge in self.flips:
            if edge in self._places:
                places = len(self._places[edge])
                for copy in self._copies:
                    copy.cost += -places if edge in copy.behind else places
                    copy.behind ^= {edge}
        self.flips.clear()
