"""The graph under updates. Vertices are the integers 0 to n - 1."""

from collections.abc import Iterable
from typing import Literal, TypeAlias

Arc: TypeAlias = tuple[int, int]
Edge: TypeAlias = tuple[int, int]
"""An arc or, in an undirected graph, both arcs under one name: the smaller end first."""
Update: TypeAlias = tuple[str, int, int]
Misfit: TypeAlias = Literal["present", "absent", "self-loop"]
"""Why an update does not apply."""


class Graph:
    """Adjacency in both directions, as insertion-ordered sets. Self-loops are never held."""

    def __init__(self, n: int, edges: Iterable[Arc], directed: bool) -> None:
        self.n = n
        self.directed = directed
        self.arcs_per_edge = 1 if directed else 2
        self.m = 0  # arcs
        self.out: list[dict[int, None]] = [{} for _ in range(n)]
        # Undirected, In[v] and Out[v] are one set, so each change below covers both arcs.
        self.into: list[dict[int, None]] = [{} for _ in range(n)] if directed else self.out
        for u, v in edges:
            self.apply("+", u, v)

    def copy(self) -> "Graph":
        """O(n + m). The order of each adjacency set is kept."""
        twin = Graph(0, (), self.directed)
        twin.n, twin.m, twin.out = self.n, self.m, [heads.copy() for heads in self.out]
        twin.into = [tails.copy() for tails in self.into] if self.directed else twin.out
        return twin

    def apply(self, sign: str, u: int, v: int) -> Misfit | None:
        """Insert or delete an edge in O(1), or change nothing and say why."""
        out = self.out[u]
        if u == v:
            return "self-loop"
        if sign == "+":
            if v in out:
                return "present"
            out[v] = self.into[v][u] = None
            self.m += self.arcs_per_edge
        else:
            if v not in out:
                return "absent"
            del out[v], self.into[v][u]
            self.m -= self.arcs_per_edge
        return None

    def edge(self, u: int, v: int) -> Edge:
        return (u, v) if self.directed or u < v else (v, u)

    def degree(self, v: int) -> int:
        return len(self.out[v]) + len(self.into[v])

    def arcs(self, edges: Iterable[Edge]) -> list[Arc]:
        return [arc for u, v in edges for arc in [(u, v), (v, u)][: self.arcs_per_edge]]

    def split(self, edges: Iterable[Edge]) -> tuple[list[Arc], list[Arc]]:
        """The arcs of `edges` that this graph lacks, and those that it has."""
        absent: list[Arc] = []
        present: list[Arc] = []
        out, directed = self.out, self.directed
        for edge in edges:
            u, v = edge
            side = present if v in out[u] else absent
            side.append(edge)
            if not directed:
                side.append((v, u))
        return absent, present
