"""Where the nodes of each row stand. Rows whose order follows their parents' cannot cross."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import product
from typing import Final, NamedTuple

_PASSES: Final = 3
_INERTIA: Final = 0.35  # how much a node's last place counts, against the one that would be tidy


class Forest(NamedTuple):
    rows: list[list[int]]  # each from left to right
    parent: Mapping[int, int]  # only where it is in the row above
    room: Mapping[int, float]  # half the width that each node takes up
    width: float


def tidy(forest: Forest, last: Mapping[int, float]) -> dict[int, float]:
    """Sort the rows by parent, keeping siblings in their order, and centre parents over children.

    A node is held back toward its `last` place, so that the picture drifts little.
    """
    rows, parent, room, width = forest
    index: dict[int, int] = {}
    children = defaultdict(list)
    for row in rows:
        row.sort(key=lambda node: index[parent[node]] if node in parent else len(room))
        index = {node: at for at, node in enumerate(row)}
        for node in filter(parent.__contains__, row):
            children[parent[node]].append(node)

    span: dict[int, float] = {}  # of each subtree, were it given all the room that it could use
    for row in reversed(rows):
        span |= {node: max(2 * room[node], sum(span[c] for c in children[node])) for node in row}
    x: dict[int, float] = {}

    def share(nodes: Sequence[int], middle: float, squeeze: float) -> None:
        left = middle - squeeze * sum(span[node] for node in nodes) / 2
        for node in nodes:
            x[node] = left + squeeze * span[node] / 2
            share(children[node], x[node], squeeze)
            left += squeeze * span[node]

    for row in rows:
        if roots := [node for node in row if node not in parent]:
            middle = 0 if len(roots) == len(row) else width / 2
            share(roots, middle, min(1, width / sum(span[node] for node in roots)))

    def centre(node: int) -> float:
        return (x[children[node][0]] + x[children[node][-1]]) / 2

    def settle(row: Sequence[int], wishes: Mapping[int, float]) -> None:
        held = {v: at + _INERTIA * (last.get(v, at) - at) for v, at in wishes.items()}
        x.update(spread(forest, row, held, {}))

    for row in rows:
        settle(row, {v: x[v] for v in row})
    for _ in range(_PASSES):
        for row in reversed(rows):
            settle(row, {v: centre(v) if children[v] else x[v] for v in row})
        for row in rows:
            shift = {p: x[p] - centre(p) for p in {parent[v] for v in row if v in parent}}
            settle(row, {v: x[v] + shift[parent[v]] if v in parent else x[v] for v in row})
    return x


def insert(row: list[int], node: int, x: Mapping[int, float], parent: Mapping[int, int]) -> None:
    """Put a node where its tree edges cross the fewest, as near to its x as that allows."""
    near = sum(x[other] <= x[node] for other in row)
    costs = crossings_by_place(row, node, x, parent)
    row.insert(min(range(len(costs)), key=lambda at: (costs[at], abs(at - near))), node)


def crossings_by_place(
    row: Sequence[int], node: int, x: Mapping[int, float], parent: Mapping[int, int]
) -> list[int]:
    """For each gap of a row: how many more tree edges cross with the node there than at the left.

    >>> crossings_by_place([1, 2], 3, {7: 0, 8: 50, 9: 90}, {1: 7, 2: 9, 3: 8})
    [0, -1, 0]
    """
    below = defaultdict(list)
    for child in filter(x.__contains__, parent):
        below[parent[child]].append(child)
    costs = [0]
    for other in row:
        ends = list(product(below[other], below[node]))
        if other in parent and node in parent:
            ends.append((parent[other], parent[node]))
        costs.append(costs[-1] + sum((x[a] > x[b]) - (x[a] < x[b]) for a, b in ends))
    return costs


def spread(
    forest: Forest, row: Sequence[int], wish: Mapping[int, float], weight: Mapping[int, float]
) -> dict[int, float]:
    """The places nearest to the wished ones that keep order and room: isotonic regression."""
    offsets, end = [], 0.0
    blocks: list[tuple[float, float, int]] = []  # the weighted mean, the weight and the size
    for node in row:
        offsets.append(end + forest.room[node])
        end += 2 * forest.room[node]
        mean, mass, size = wish[node] - offsets[-1], weight.get(node, 1), 1
        while blocks and blocks[-1][0] > mean:
            other, more, count = blocks.pop()
            mean, mass = (mean * mass + other * more) / (mass + more), mass + more
            size += count
        blocks.append((mean, mass, size))
    half = max(forest.width, end) / 2
    starts = [max(-half, min(mean, half - end)) for mean, _, size in blocks for _ in range(size)]
    return {node: start + offset for node, start, offset in zip(row, starts, offsets, strict=True)}
