"""The level queues L_L and L_R."""

from collections import OrderedDict
from heapq import heappush

from dynbfs.engine.events import Dequeued, Enqueued, Observer, QueueName


class LevelQueue:
    """One first-in, first-out set per level. A vertex is queued on at most one level."""

    def __init__(self, name: QueueName, agenda: list[int], observe: Observer | None) -> None:
        self.where: dict[int, int] = {}  # the level on which each queued vertex waits
        self._levels: dict[int, OrderedDict[int, None]] = {}
        self._name = name
        self._agenda = agenda  # heap of the levels in use, shared with the other queue
        self._observe = observe

    def holds(self, level: int) -> bool:
        return bool(self._levels.get(level))

    def add(self, v: int, level: int) -> None:
        """Queue v on `level`. An entry on another level goes."""
        if v in self.where:
            if self.where[v] == level:
                return
            self.discard(v)
        if level not in self._levels:
            self._levels[level] = OrderedDict()
            heappush(self._agenda, level)
        self._levels[level][v] = None
        self.where[v] = level
        if self._observe:
            self._observe(Enqueued(self._name, v, level))

    def discard(self, v: int) -> None:
        if v in self.where:
            del self._levels[self.where.pop(v)][v]
            if self._observe:
                self._observe(Dequeued(self._name, v))

    def pop(self, level: int) -> int:
        v, _ = self._levels[level].popitem(last=False)
        del self.where[v]
        if self._observe:
            self._observe(Dequeued(self._name, v))
        return v
