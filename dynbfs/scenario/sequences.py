"""Seeded update sequences: a valid random one, and a noisy prediction of a real one."""

import random
from dataclasses import dataclass, fields

from dynbfs.engine.options import SIGNS
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario, Update

_Pair = tuple[str, str]


@dataclass(frozen=True)
class Noise:
    """For each kind of mistake, the chance that it befalls an update."""

    reorder: float = 0
    """It changes places with the next."""
    drop: float = 0
    """It is left out."""
    add: float = 0
    """A random update comes before it."""
    replace: float = 0
    """A random update takes its place."""

    def __post_init__(self) -> None:
        for field in fields(self):
            if not 0 <= (rate := getattr(self, field.name)) <= 1:
                raise InputError(f"the rate of {field.name} is {rate}; it must be from 0 to 1")


def random_updates(
    scenario: Scenario, count: int, setting: str, seed: int = 0
) -> tuple[Update, ...]:
    """`count` updates that all apply to the scenario's graph, or as many as there can be."""
    check_limit("updates", count)
    graph = _Changing(scenario, setting, random.Random(seed))
    updates: list[Update] = []
    while len(updates) < count and (update := graph.random_update()):
        updates.append(graph.apply(update))
    return tuple(updates)


def noisy_prediction(scenario: Scenario, noise: Noise, seed: int = 0) -> tuple[Update, ...]:
    """The real sequence with mistakes. Made-up updates use only the signs that it uses.

    Each update draws the same lots at every rate, so a higher rate keeps the places of the
    mistakes that a lower one makes, but for swaps that would overlap.
    """
    rng = random.Random(f"noise {seed}")  # not the stream of `random_updates` with this seed
    real, at = list(scenario.real), 0
    swaps = [rng.random() < noise.reorder for _ in real]
    while at < len(real) - 1:
        if swaps[at]:
            real[at], real[at + 1] = real[at + 1], real[at]
            at += 1
        at += 1
    used = {update.sign for update in real}
    setting = next((name for name, signs in SIGNS.items() if used == set(signs)), "fully-dynamic")
    graph = _Changing(scenario, setting, random.Random(f"made up {seed}"))
    predicted = []
    for update in real:
        added, dropped, replaced = (
            rng.random() < p for p in (noise.add, noise.drop, noise.replace)
        )
        for _ in range(added + (replaced and not dropped)):
            if invented := graph.random_update():
                predicted.append(graph.apply(invented))
        if not (dropped or replaced):
            predicted.append(graph.apply(update))
    return tuple(predicted)


class _Changing:
    """A set of edges from which a random present or absent one can be drawn."""

    def __init__(self, scenario: Scenario, setting: str, rng: random.Random) -> None:
        self.vertices = scenario.vertices
        self.directed = scenario.directed
        self.signs = SIGNS[setting]
        self.rng = rng
        self.edges: list[_Pair] = []
        self.index: dict[_Pair, int] = {}
        for u, v in scenario.edges:
            self.apply(Update("+", u, v))

    def apply(self, update: Update) -> Update:
        edge = self._key(update.u, update.v)
        if update.sign == "+" and edge not in self.index and update.u != update.v:
            self.index[edge] = len(self.edges)
            self.edges.append(edge)
        elif update.sign == "-" and edge in self.index:
            at, last = self.index.pop(edge), self.edges.pop()
            if last != edge:
                self.edges[at], self.index[last] = last, at
        return update

    def random_update(self) -> Update | None:
        n = len(self.vertices)
        most = n * (n - 1) // (1 if self.directed else 2)
        possible = {"+": len(self.edges) < most, "-": bool(self.edges)}
        signs = [sign for sign in self.signs if possible[sign]]
        if not signs:
            return None
        if self.rng.choice(signs) == "-":
            return Update("-", *self.rng.choice(self.edges))
        while self._key(*(pair := self.rng.sample(self.vertices, 2))) in self.index:
            pass
        return Update("+", *pair)

    def _key(self, u: str, v: str) -> _Pair:
        return (u, v) if self.directed or u < v else (v, u)
