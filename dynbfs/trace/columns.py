"""The column that each vertex calls home, and returns to on any level where it is free."""

import math
import random
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from itertools import combinations

from dynbfs.engine.graph import Edge

SMALL = 20  # vertices: the most for which columns are searched for
_MOVES = 250  # tried per vertex


def tree_order(bands: Sequence[int], parent: Mapping[int, int], columns: int) -> list[float]:
    """Spread each band over the width, in the order of its vertices' parents."""
    members = defaultdict(list)
    for v, band in enumerate(bands):
        members[band].append(v)
    home = [0.0] * len(bands)
    for _, vertices in sorted(members.items()):
        vertices.sort(key=lambda v: home[parent[v]] if v in parent else 0)
        for rank, v in enumerate(vertices):
            home[v] = (rank + 0.5) * columns / len(vertices) - 0.5
    return home


def untangle(
    home: Sequence[float],
    columns: int,
    edges: Sequence[Edge],
    trees: Sequence[Sequence[int]],
    meetings: set[tuple[int, int]],
) -> list[float]:
    """Improve a small picture by seeded annealing.

    `trees` are typical assignments of bands, and `meetings` the pairs that ever share a band:
    given different columns, they glide straight up and down.
    """
    if len(home) > SMALL or len(edges) > 3 * SMALL or columns == 1:
        return list(home)
    picture = _Picture([round(x) for x in home], columns, edges, trees, meetings)
    rng, moves, x = random.Random(0), _MOVES * len(home), picture.x
    for move in range(moves):
        heat = 3 * (1 - move / moves) ** 2 + 0.01
        u, v = rng.randrange(len(x)), rng.randrange(len(x))
        targets = {u: x[v], v: x[u]} if rng.random() < 0.3 else {u: rng.randrange(columns)}
        origins = {w: x[w] for w in targets}
        if picture.shift(targets) > -heat * math.log(1 - rng.random()):
            for w, column in origins.items():
                x[w] = column
    return [column - min(x) for column in x]


class _Picture:
    """The cost of a choice of columns, taken apart by vertex."""

    def __init__(
        self,
        x: list[int],
        columns: int,
        edges: Sequence[Edge],
        trees: Sequence[Sequence[int]],
        meetings: set[tuple[int, int]],
    ) -> None:
        self.x = x
        self.middle = (columns - 1) / 2
        self.rivals: list[list[int]] = [[] for _ in x]
        self.neighbours: list[list[int]] = [[] for _ in x]
        self.crossings: list[Counter[tuple[int, int, int]]] = [Counter() for _ in x]
        self.passes: list[Counter[tuple[int, int, int]]] = [Counter() for _ in x]
        self.weight = 1 / len(trees)
        for pairs, lists in ((sorted(meetings), self.rivals), (edges, self.neighbours)):
            for u, v in pairs:
                lists[u].append(v)
                lists[v].append(u)
        for band in trees:
            self._study(band, [(u, v) if band[u] < band[v] else (v, u) for u, v in edges])

    def shift(self, targets: Mapping[int, int]) -> float:
        """Move vertices to new columns, and return the change in cost."""
        change = 0.0
        for v, column in targets.items():
            change -= self._cost(v)
            self.x[v] = column
            change += self._cost(v)
        return change

    def _study(self, band: Sequence[int], downward: Sequence[Edge]) -> None:
        short = [(u, v) for u, v in downward if band[v] - band[u] == 1]
        for (a, b), (c, d) in combinations(short, 2):
            if band[a] == band[c] and a != c and b != d:
                for v, beside, e, f in ((a, c, b, d), (c, a, d, b), (b, d, a, c), (d, b, c, a)):
                    self.crossings[v][beside, e, f] += 1
        for u, v in downward:
            if band[v] - band[u] == 2:
                for w in (w for w in range(len(band)) if band[w] == band[u] + 1):
                    for member in (u, v, w):
                        self.passes[member][u, v, w] += 1

    def _cost(self, v: int) -> float:
        x, here = self.x, self.x[v]
        cost = 0.02 * (here - self.middle) ** 2
        for w in self.rivals[v]:
            cost += 12 if x[w] == here else 0.5 if abs(x[w] - here) == 1 else 0
        for w in self.neighbours[v]:
            cost += 0.1 * (x[w] - here) ** 2
        for (beside, a, b), times in self.crossings[v].items():
            if (here - x[beside]) * (x[a] - x[b]) < 0:
                cost += 3 * times * self.weight
        for (a, b, w), times in self.passes[v].items():
            if x[a] + x[b] == 2 * x[w]:
                cost += 1.5 * times * self.weight
        return cost
