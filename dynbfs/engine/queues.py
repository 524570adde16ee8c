"""The level queues L_L and L_R."""

from collections import OrderedDict
from collections.abc import Iterator
from heapq import heappush

from dynbfs.engine.events import Dequeued, Enqueued, Observer, QueueName


class LevelQueue:
    """One first-in, first-out set per level. A vertex is queued only on its current level."""

    def __init__(self, name: QueueName, agenda: list[int], observe: Observer | None) -> None:
        self.where: dict[int, int] = {}  # the level on which each queued vertex waits
        self._levels: dict[int, OrderedDict[int, None]] = {}
        self._name = name
        self._agenda = agenda  # heap of the levels in use, shared with the other queue
        self._observe = observe

    def holds(self, level: int) -> bool:
        return bool(self._levels.get(level))

    def add(self, v: int, level: int) -> None:
        """Queue v on `level`, in place of any other."""
        queued = self._levels.get(level)
        if queued is None:
            queued = self._levels[level] = OrderedDict()
            heappush(self._agenda, level)
        elif v in queued:
            return
        if v in self.where:
            self.discard(v)
        queued[v] = None
        self.where[v] = level
        if self._observe:
            self._observe(Enqueued(self._name, v, level))

    def follow(self, v: int, level: int) -> None:
        """If v is queued, take its entry along to its new level."""
        if v in self.where:
            self.add(v, level)

    def discard(self, v: int) -> None:
        """Drop v's entry, since v has changed level or needs it no more."""
        if v in self.where:
            self.remove(v, self.where[v])

    def remove(self, v: int, level: int) -> None:
        del self._levels[level][v], self.where[v]
        if self._observe:
            self._observe(Dequeued(self._name, v, level))

    def drain(self, level: int) -> Iterator[int]:
        """Take out the vertices of one level in turn, those that join meanwhile included."""
        queued = self._levels.get(level)
        while queued:
            v = next(iter(queued))
            self.remove(v, level)
            yield v
