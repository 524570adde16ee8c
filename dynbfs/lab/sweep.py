"""A sweep: every variant at each of some noise rates or sizes, again for each seed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Final, Literal, NamedTuple, TypeAlias

from dynbfs.engine.options import CHOICES, STRATEGIES, Options
from dynbfs.lab.answers import Levels, true_levels
from dynbfs.lab.runs import Run, measure_run
from dynbfs.lab.stores import StoreRun, measure_store, store_case, store_options
from dynbfs.lab.timing import Tick
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import Noise, noisy_prediction
from dynbfs.trace.comparison import describe

NOISES: Final = {
    "replace": "wrong updates",
    "reorder": "swapped neighbours",
    "drop": "missing updates",
    "add": "extra updates",
}
"""The fields of `Noise`, and what the prediction then has."""
RATES: Final = (0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
SEEDS: Final = 5
_CHECKS = 10

Axis: TypeAlias = Literal["noise", "size", "own"]
"""What varies: the rate of noise, the number of vertices, or nothing at all."""
Source: TypeAlias = Callable[[int, int], Scenario]
"""From a seed and a number of vertices to a case. It may heed neither."""


class Point(NamedTuple):
    at: float  # a rate or a number of vertices; 0 for the case's own prediction
    variant: str
    seed: int


@dataclass
class Sweep:
    """Its results fill in as `measure_next` is called, so it can be stopped and carried on."""

    source: Source
    axis: Axis = "noise"
    noise: str = "replace"
    rate: float = 0  # in a sweep over sizes
    vertices: int = 0  # of a generated graph: in a sweep over sizes, the largest
    seeds: Sequence[int] = range(SEEDS)
    descent: str = "step"
    fallback: bool = True
    replan: int | None = None  # if set, one more variant has it
    runs: dict[Point, Run] = field(default_factory=dict)
    stores: dict[tuple[str, int], StoreRun] = field(default_factory=dict)  # by name and seed

    def __post_init__(self) -> None:
        """Raise `ValueError` now if there is nothing to measure, or the options conflict."""
        self.scenario = self.source(self.seeds[0], self.vertices)
        self.variants = {describe(options): options for options in self._variants()}
        self._latest = (self.seeds[0], self.vertices), self.scenario
        self._truth: tuple[Scenario, dict[int, Levels]] | None = None

    @cached_property
    def positions(self) -> Sequence[float]:
        if self.axis == "size":
            return sorted({max(2, self.vertices >> halvings) for halvings in range(5)})
        return RATES if self.axis == "noise" else (0,)

    @property
    def usual(self) -> str:
        """The variant with the default strategy and correction."""
        return describe(Options(descent=self.descent, fallback=self.fallback))

    @property
    def done(self) -> int:
        return len(self.runs) + len(self.stores)

    @property
    def size(self) -> int:
        per_seed = len(self.positions) * len(self.variants) + len(store_options(self.scenario))
        return len(self.seeds) * per_seed

    def measure_next(self, tick: Tick = lambda: None) -> None:
        """Measure one more point. If `tick` raises, that point alone is lost.

        A seed is finished before the next begins, so a slow spell of the machine widens the
        spread of every point, and does not shift one of them.
        """
        for seed in self.seeds:
            points = (Point(at, name, seed) for at in self.positions for name in self.variants)
            if point := next((point for point in points if point not in self.runs), None):
                self.runs[point] = measure_run(self.case(point), self._levels(point), tick)
                return
            for store in store_options(self.scenario):
                if (store, seed) not in self.stores:
                    self.stores[store, seed] = measure_store(self.store_case(store, seed), tick)
                    return

    def case(self, point: Point) -> Scenario:
        """The scenario that a point measures."""
        case, options = self._real(point), self.variants[point.variant]
        if self.axis == "own":
            return replace(case, options=options)
        rate = self.rate_at(point.at)
        return replace(
            case,
            title=f"{case.title or 'Lab'}, {100 * rate:g}% {NOISES[self.noise]}, seed {point.seed}",
            predicted=noisy_prediction(case, Noise(**{self.noise: rate}), point.seed),
            options=options,
        )

    def store_case(self, store: str, seed: int) -> Scenario:
        return store_case(self._made(seed, self.vertices), store_options(self.scenario)[store])

    def rate_at(self, at: float) -> float:
        return at if self.axis == "noise" else self.rate

    def label(self, at: float) -> str:
        if self.axis == "size":
            return f"{at:,.0f} vertices"
        return f"{at:.0%} noise" if self.axis == "noise" else "its own prediction"

    def _variants(self) -> Iterator[Options]:
        setting = self.scenario.options.setting
        for strategy, traits in STRATEGIES.items():
            descent = self.descent if traits.repairs else "step"
            common = Options(setting=setting, strategy=strategy, descent=descent)
            for correction in reversed(CHOICES["correction"]) if traits.predicts else ["none"]:
                yield replace(common, correction=correction, fallback=self.fallback)
        if self.replan is not None:
            common = Options(setting=setting, descent=self.descent, fallback=self.fallback)
            yield replace(common, replan=self.replan)

    def _real(self, point: Point) -> Scenario:
        return self._made(point.seed, int(point.at) if self.axis == "size" else self.vertices)

    def _made(self, seed: int, vertices: int) -> Scenario:
        if self._latest[0] != (seed, vertices):
            self._latest = (seed, vertices), self.source(seed, vertices)
        return self._latest[1]

    def _levels(self, point: Point) -> dict[int, Levels]:
        case = self._real(point)
        if not self._truth or self._truth[0] is not case:
            self._truth = case, true_levels(case, max(1, len(case.real) // _CHECKS))
        return self._truth[1]
