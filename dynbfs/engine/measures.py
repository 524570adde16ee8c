"""The paper's measures of prediction error."""

from collections.abc import Iterator, Sequence
from itertools import compress, count
from operator import ne
from typing import NamedTuple

from dynbfs.engine.graph import Graph


class Errors(NamedTuple):
    """How far a snapshot is from the truth. Degrees are those of the real graph, in plus out."""

    eta_e: int
    """Updates between the snapshot and the real graph."""
    eta_v: int
    """The sum of the degrees of the vertices that the snapshot has on a wrong level."""
    eta_v_star: int
    """The same sum, each degree times the error in level. An unreachable vertex is on level n."""


class Share(NamedTuple):
    """One wrongly predicted vertex's part in the vertex errors."""

    vertex: int
    degree: int
    gap: int  # levels between the predicted and the real one


def shares(graph: Graph, predicted: Sequence[int], real: Sequence[int]) -> Iterator[Share]:
    """O(n)."""
    n = graph.n
    for v in compress(count(), map(ne, predicted, real)):
        yield Share(v, graph.degree(v), abs(min(predicted[v], n) - min(real[v], n)))


def total(eta_e: int, parts: Sequence[Share]) -> Errors:
    return Errors(eta_e, sum(p.degree for p in parts), sum(p.degree * p.gap for p in parts))
