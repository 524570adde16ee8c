"""Giving each vertex a spot.

A spot is (band, row, column): a level's band has as many rows as its fullest moment needs, and odd
rows are drawn half a column to the right. A vertex keeps its spot until it changes level, and its
ghost keeps the spot that it left, so no two ever share one.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

Spot: TypeAlias = tuple[int, int, int]
UNREACHABLE = -1  # the band of level ∞


class Move(NamedTuple):
    vertex: int
    band: int
    ghost: int | None  # the band of its ghost


class Seating:
    def __init__(
        self, rows: dict[int, int], columns: int, home: Sequence[float] | Mapping[int, float]
    ) -> None:
        self.home = home
        self.free = {
            band: {(band, row, column) for row in range(count) for column in range(columns)}
            for band, count in rows.items()
        }
        self.spot: dict[int, Spot] = {}
        self.ghost: dict[int, Spot] = {}

    def seat(self, moves: Sequence[Move]) -> Iterator[tuple[str, int, Spot | None]]:
        """All leave before any is seated, so that a full band can swap its vertices."""
        before = {v: (self.spot.get(v), self.ghost.get(v)) for v, _, _ in moves}
        for v, band, ghost in moves:
            owned = {spot[0]: spot for spot in before[v] if spot}
            for table, wanted in ((self.spot, band), (self.ghost, ghost)):
                table.pop(v, None)
                if wanted in owned:
                    table[v] = owned.pop(wanted)
            for spot in owned.values():
                self.free[spot[0]].add(spot)
        for v, band, _ in moves:
            if v not in self.spot:
                self.spot[v] = self._nearest_free(band, self.home[v])
            if self.spot[v] != before[v][0]:
                yield "spot", v, self.spot[v]
            if self.ghost.get(v) != before[v][1]:
                yield "ghost", v, self.ghost.get(v)

    def _nearest_free(self, band: int, x: float) -> Spot:
        def distance(spot: Spot) -> tuple[float, Spot]:
            _, row, column = spot
            return abs(column + row % 2 / 2 - x) + 0.6 * row, spot

        spot = min(self.free[band], key=distance)
        self.free[band].remove(spot)
        return spot
