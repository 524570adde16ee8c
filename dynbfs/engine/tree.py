"""A BFS tree with an undo journal, and the plain BFS that builds one."""

from collections import defaultdict
from typing import Final, NamedTuple, TypeAlias, cast

from dynbfs.engine.graph import Graph
from dynbfs.engine.upper import SHORT, Upper, upper

INF: Final = 10**9
"""The level of an unreachable vertex."""

Entry: TypeAlias = tuple[int, int | None, Upper]
"""A vertex's level, parent and UP list."""


class VertexState(NamedTuple):
    """A copy of what a tree says about one vertex."""

    level: int
    parent: int | None
    up: tuple[int, ...]


class Tree:
    """Levels, parents and UP lists.

    The first change to a vertex saves its entry in the journal. UP lists are replaced and never
    changed, so trees can share them, and a rollback restores even their order.
    """

    def __init__(self, n: int) -> None:
        """A tree in which every vertex is unreachable."""
        self.level: list[int] = [INF] * n  # L[v]: distance from the source
        self.parent: list[int | None] = [None] * n  # Par[v]
        self.up: list[Upper] = [()] * n  # UP[v]: in-neighbours one level above v
        self.width: defaultdict[int, int] = defaultdict(int, {INF: n})  # vertices per level
        self.journal: dict[int, Entry] = {}  # what each changed vertex held before

    def copy(self) -> "Tree":
        """O(n): the UP lists are shared."""
        twin = Tree(0)
        twin.level, twin.parent, twin.up = self.level[:], self.parent[:], self.up[:]
        twin.width = self.width.copy()
        return twin

    def entry(self, v: int) -> Entry:
        return self.level[v], self.parent[v], self.up[v]

    def entries(self) -> list[Entry]:
        return list(zip(self.level, self.parent, self.up, strict=True))

    def state(self, v: int) -> VertexState:
        return VertexState(self.level[v], self.parent[v], tuple(self.up[v]))

    def states(self) -> tuple[VertexState, ...]:
        return tuple(map(self.state, range(len(self.level))))

    def saved(self) -> dict[int, VertexState]:
        """A copy of the journal."""
        return {v: VertexState(e[0], e[1], tuple(e[2])) for v, e in self.journal.items()}

    def put(self, v: int, level: int, parent: int | None, up: Upper) -> None:
        """Overwrite v, past the journal."""
        self.width[self.level[v]] -= 1
        self.width[level] += 1
        self.level[v], self.parent[v], self.up[v] = level, parent, up

    def put_all(self, entries: dict[int, Entry]) -> None:
        """`put` for each entry, at half the cost."""
        levels, parents, ups, width = self.level, self.parent, self.up, self.width
        for v, (level, parent, up) in entries.items():
            parents[v], ups[v] = parent, up
            if level != levels[v]:
                width[levels[v]] -= 1
                width[level] += 1
                levels[v] = level

    def move(self, v: int, level: int, parent: int | None, up: Upper) -> None:
        """Overwrite v so that it can be undone."""
        if v not in self.journal:
            self.journal[v] = self.level[v], self.parent[v], self.up[v]
        self.put(v, level, parent, up)

    def hang(self, v: int, parent: int | None, up: Upper) -> None:
        """`move` within a level."""
        if v not in self.journal:
            self.journal[v] = self.level[v], self.parent[v], self.up[v]
        self.parent[v], self.up[v] = parent, up

    def undo(self) -> int:
        """Restore the newest vertex in the journal, in O(1), and return it."""
        v, entry = self.journal.popitem()
        self.put(v, *entry)
        return v

    def undo_all(self) -> None:
        self.put_all(self.commit())

    def commit(self) -> dict[int, Entry]:
        """Keep the changes, and return the journal."""
        journal, self.journal = self.journal, {}
        return journal


def bfs(graph: Graph, source: int) -> tuple[Tree, int]:
    """A fresh tree and the number of adjacency entries examined, in O(n + m)."""
    tree = Tree(graph.n)
    level, parent, out = tree.level, tree.parent, graph.out
    up = cast(list[tuple[int, ...]], tree.up)  # until the end
    level[source] = 0
    frontier, depth, work = [source], 0, 0
    others: defaultdict[int, list[int]] = defaultdict(list)  # upper parents past a short list
    while frontier:
        tree.width[depth] = len(frontier)
        tree.width[INF] -= len(frontier)
        depth += 1
        reached = []
        for y in frontier:
            heads, alone = out[y], (y,)
            work += len(heads)
            for z in heads:
                if level[z] < depth:
                    continue
                if level[z] > depth:
                    level[z], parent[z], up[z] = depth, y, alone
                    reached.append(z)
                elif len(up[z]) < SHORT:
                    up[z] += alone
                else:
                    others[z].append(y)
        frontier = reached
    for z, tails in others.items():
        tree.up[z] = upper((*up[z], *tails))
    return tree, work
