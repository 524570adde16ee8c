"""What every store does."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from dynbfs.engine.graph import Edge
from dynbfs.engine.tree import Entry, Tree, VertexState


class Record(NamedTuple):
    """One entry of a store: a vertex's state from a predicted step on."""

    step: int
    vertex: int
    state: VertexState


class Probe(NamedTuple):
    """One step of a look-up."""

    kind: Literal["index", "apply", "revert", "halve", "double", "replay"]
    vertex: int | None  # None when a whole snapshot is found at once
    at: int  # the predicted step of the entry read; for "replay", the position in In[vertex] passed


class Store(ABC):
    """Made from snapshot 0, then told of each later one."""

    bytes: int
    """About the memory that it holds."""
    probe: Callable[[Probe], None] | None = None
    """If set, it hears of each step of each `load`."""

    @abstractmethod
    def append(self, entries: dict[int, Entry], changed: Edge | None) -> None:
        """Keep the next snapshot, given its changed vertices and the edge that flipped."""

    @abstractmethod
    def close(self) -> None:
        """There is no later snapshot: drop what only `append` needs."""

    @abstractmethod
    def load(self, k: int) -> Tree:
        """Snapshot k, on loan: roll it back before the next load."""

    def entry(self, k: int, v: int) -> Entry:
        """One vertex of snapshot k, while none is on loan."""
        return self.load(k).entry(v)

    @abstractmethod
    def levels(self, k: int) -> list[int]:
        """A copy of the levels of snapshot k, whatever is on loan."""

    @abstractmethod
    def records(self) -> Iterator[Record]:
        """All that is stored."""


def unrepaired_levels(tree: Tree) -> list[int]:
    levels = tree.level[:]
    for v, entry in tree.journal.items():
        levels[v] = entry[0]
    return levels


def record(step: int, vertex: int, entry: Entry) -> Record:
    level, parent, up = entry
    return Record(step, vertex, VertexState(level, parent, tuple(up)))
