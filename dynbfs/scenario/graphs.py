"""Seeded graph generators."""

import math
import random
from collections.abc import Callable, Iterable
from itertools import pairwise
from typing import Final

import networkx as nx

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario

_Pairs = Iterable[tuple[int, int]]
_LETTERS = "sabcdefghijklmnopqrtuvwxyz"
_SPACING = 90


def _path(n: int, rng: random.Random) -> _Pairs:
    return pairwise(range(n))


def _cycle(n: int, rng: random.Random) -> _Pairs:
    return pairwise([*range(n), 0])


def _grid(n: int, rng: random.Random) -> _Pairs:
    side = _side(n)
    across = [(v, v + 1) for v in range(n - 1) if (v + 1) % side]
    return sorted(across + [(v, v + side) for v in range(n - side)])


def _tree(n: int, rng: random.Random) -> _Pairs:
    return [(rng.randrange(v // 4, (v + 1) // 2), v) for v in range(1, n)]


def _layered(n: int, rng: random.Random) -> _Pairs:
    """Each vertex hangs from one or two in the layer above."""
    width = max(2, round(math.sqrt(n)))
    layers = [range(1), *(range(v, min(n, v + width)) for v in range(1, n, width))]
    return [
        (u, v)
        for above, layer in pairwise(layers)
        for v in layer
        for u in rng.sample(above, min(len(above), rng.choice([1, 2, 2])))
    ]


def _random(n: int, rng: random.Random) -> _Pairs:
    """A random tree, so that all is reachable, and as many random edges again."""
    tree = [(rng.randrange(v), v) for v in range(1, n)]
    return tree + [(rng.randrange(n), rng.randrange(n)) for _ in range(n)]


def _scale_free(n: int, rng: random.Random) -> _Pairs:
    return sorted(nx.barabasi_albert_graph(n, min(2, n - 1), seed=rng.randrange(2**32)).edges)


KINDS: Final[dict[str, Callable[[int, random.Random], _Pairs]]] = {
    "path": _path,
    "cycle": _cycle,
    "grid": _grid,
    "tree": _tree,
    "layered": _layered,
    "random": _random,
    "scale-free": _scale_free,
}


def generate_graph(kind: str, n: int, seed: int = 0, directed: bool = True) -> Scenario:
    """A case with n vertices, all reachable from the source, and no updates.

    >>> generate_graph("cycle", 3).edges
    (('s', 'a'), ('a', 'b'), ('b', 's'))
    """
    if kind not in KINDS:
        raise InputError(f"{brief(kind)} is not a kind of graph; there are {', '.join(KINDS)}")
    if n < 2:
        raise InputError(f"a graph needs at least 2 vertices, not {n}")
    check_limit("vertices", n)
    names = list(_LETTERS[:n]) if n <= len(_LETTERS) else [str(v) for v in range(n)]
    pairs = (p if directed else sorted(p) for p in KINDS[kind](n, random.Random(seed)))
    return Scenario(
        title=f"A {kind} graph of {n} vertices",
        source=names[0],
        vertices=tuple(names),
        edges=tuple(dict.fromkeys((names[u], names[v]) for u, v in pairs if u != v)),
        directed=directed,
        positions={name: at for v, name in enumerate(names) if (at := _natural_place(kind, n, v))},
    )


def _side(n: int) -> int:
    return math.ceil(math.sqrt(n))


def _natural_place(kind: str, n: int, v: int) -> tuple[float, float] | None:
    row, column = divmod(v, _side(n))
    if kind == "cycle":
        radius, angle = max(150, n * _SPACING / 8), 2 * math.pi * v / n
        return round(radius * math.sin(angle)), round(-radius * math.cos(angle))
    if kind == "path" and row % 2:  # winds to and fro
        column = _side(n) - 1 - column
    return (column * _SPACING * 1.5, row * _SPACING) if kind in ("path", "grid") else None
