"""A BFS tree with an undo journal, and the plain BFS that builds one."""

from collections import defaultdict
from typing import Final, NamedTuple, TypeAlias

from dynbfs.engine.graph import Graph

INF: Final = 10**9
"""The level of an unreachable vertex."""

Upper: TypeAlias = dict[int, None]
Entry: TypeAlias = tuple[int, int | None, Upper]
"""A vertex's level, parent and UP list. The list is shared, and never changed again."""


class VertexState(NamedTuple):
    """A copy of what a tree says about one vertex."""

    level: int
    parent: int | None
    up: tuple[int, ...]


class Tree:
    """Levels, parents and UP lists.

    The first change to a vertex saves its entry in the journal and gives it an UP list of its
    own. So trees can share UP lists, and a rollback restores even their order.
    """

    def __init__(self, n: int) -> None:
        """A tree in which every vertex is unreachable."""
        self.level: list[int] = [INF] * n  # L[v]: distance from the source
        self.parent: list[int | None] = [None] * n  # Par[v]
        self.up: list[Upper] = [{}] * n  # UP[v]: in-neighbours one level above v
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
        """Overwrite v so that it can be undone. The tree takes `up` over."""
        if v not in self.journal:
            self.journal[v] = self.level[v], self.parent[v], self.up[v]
        self.put(v, level, parent, up)

    def edit(self, v: int) -> Upper:
        """UP[v], after which it and Par[v] may be changed in place."""
        if v not in self.journal:
            self.journal[v] = self.level[v], self.parent[v], self.up[v]
            self.up[v] = self.up[v].copy()
        return self.up[v]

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
    level, parent, up, out = tree.level, tree.parent, tree.up, graph.out
    level[source] = 0
    frontier, depth, work = [source], 0, 0
    while frontier:
        tree.width[depth] = len(frontier)
        tree.width[INF] -= len(frontier)
        depth += 1
        reached = []
        for y in frontier:
            heads = out[y]
            work += len(heads)
            for z in heads:
                if level[z] < depth:
                    continue
                if level[z] == depth:
                    up[z][y] = None
                else:
                    level[z], parent[z], up[z] = depth, y, {y: None}
                    reached.append(z)
        frontier = reached
    return tree, work
