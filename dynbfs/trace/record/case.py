"""A scenario in the engine's numbers, with an id for every edge that ever exists."""

from collections.abc import Mapping, Sequence
from copy import copy
from itertools import count
from typing import Self

from dynbfs.engine.graph import Edge, Misfit, Update
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.model import SEQUENCES, Scenario


class NumberedCase:
    def __init__(self, scenario: Scenario) -> None:
        ids = scenario.ids()
        self.n = len(ids)
        self.source = ids[scenario.source]
        self.directed = scenario.directed
        self.options = scenario.options
        self.updates: dict[str, list[Update]] = {s: scenario.numbered(s) for s in SEQUENCES}
        self.misfits: dict[str, dict[int, Misfit]] = {s: misfits(scenario, s) for s in SEQUENCES}
        self.edges: list[Edge] = []  # by id
        self._ids: dict[Edge, int] = {}
        self._initial = frozenset(self.edge(ids[u], ids[v]) for u, v in scenario.edges if u != v)
        self.initial = len(self._initial)
        self.origin = 0  # the number of the first snapshot
        self.flips = {sequence: self._edges_of(sequence) for sequence in SEQUENCES}
        self._latest = dict.fromkeys(SEQUENCES, (0, self._initial))

    def replanned(self, step: int, predicted: Sequence[Update], why: Mapping[int, Misfit]) -> Self:
        """The case as if the real updates up to `step` had been predicted, and then these."""
        twin = copy(self)
        twin.origin, twin._latest = step, dict.fromkeys(SEQUENCES, (0, self._initial))
        past = {at: reason for at, reason in self.misfits["real"].items() if at <= step}
        twin.updates = self.updates | {"predicted": [*self.updates["real"][:step], *predicted]}
        twin.misfits = self.misfits | {"predicted": {**past, **why}}
        twin.flips = self.flips | {"predicted": twin._edges_of("predicted")}
        return twin

    def prefix(self) -> int:
        """The last real update up to which both sequences agree."""
        return next(step for step in count(self.origin) if not self.matches(step + 1))

    def edge(self, u: int, v: int) -> int:
        key = (u, v) if self.directed or u < v else (v, u)
        if key not in self._ids:
            self._ids[key] = len(self.edges)
            self.edges.append((u, v))
        return self._ids[key]

    def graph(self, sequence: str, step: int) -> frozenset[int]:
        """The ids of the edges that exist after `step` updates of a sequence."""
        at, known = self._latest[sequence]
        if at != step:
            edges = set(known)
            for edge in self.flips[sequence][min(at, step) : max(at, step)]:
                if edge is not None:
                    edges ^= {edge}
            self._latest[sequence] = step, frozenset(edges)
        return self._latest[sequence][1]

    def matches(self, step: int) -> bool:
        """Whether both sequences have the same update at `step`."""
        if any(step > len(updates) for updates in self.updates.values()):
            return False
        guess, (sign, u, v) = (self.updates[sequence][step - 1] for sequence in SEQUENCES)
        return guess == (sign, u, v) or (not self.directed and guess == (sign, v, u))

    def _edges_of(self, sequence: str) -> list[int | None]:
        """The edge that each update changes."""
        updates, misfit = enumerate(self.updates[sequence], 1), self.misfits[sequence]
        return [None if step in misfit else self.edge(u, v) for step, (_, u, v) in updates]
