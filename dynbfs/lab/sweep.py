"""A sweep: the same real updates under ever noisier predictions, for every variant."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Final

from dynbfs.engine.options import CHOICES, STRATEGIES
from dynbfs.lab.answers import Levels, true_levels
from dynbfs.lab.runs import Run, Tick, measure_run
from dynbfs.lab.stores import StoreRun, measure_store, store_case, store_options
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import Noise, noisy_prediction

NOISES: Final = {
    "replace": "wrong updates",
    "reorder": "swapped neighbours",
    "drop": "missing updates",
    "add": "extra updates",
}
"""The fields of `Noise`, and what the prediction then has."""
RATES: Final = (0, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1)
VARIANTS: Final = {
    **{
        f"{strategy}, {correction}": (strategy, correction)
        for strategy in ("rollback", "resume")
        for correction in reversed(CHOICES["correction"])
    },
    "classical": ("classical", "none"),
    "recompute": ("recompute", "none"),
}
"""By name, a strategy and a correction."""
_CHECKS = 10


@dataclass
class Sweep:
    """Its results fill in as `measure_next` is called, so it can be stopped and carried on."""

    scenario: Scenario  # with the setting, the descent and the fallback, and without a prediction
    noise: str
    seed: int = 0
    runs: dict[tuple[float, str], Run] = field(default_factory=dict)  # by rate and variant
    stores: dict[str, StoreRun] = field(default_factory=dict)

    @property
    def done(self) -> int:
        return len(self.runs) + len(self.stores)

    @property
    def size(self) -> int:
        return len(RATES) * len(VARIANTS) + len(store_options(self.scenario))

    def measure_next(self, tick: Tick = lambda: None) -> None:
        """Measure one more point. If `tick` raises, that point alone is lost."""
        points = ((rate, variant) for rate in RATES for variant in VARIANTS)
        if point := next((point for point in points if point not in self.runs), None):
            self.runs[point] = measure_run(self.case(*point), self._truth, tick)
        elif store := next((s for s in store_options(self.scenario) if s not in self.stores), None):
            self.stores[store] = measure_store(self.store_case(store), tick)

    def case(self, rate: float, variant: str) -> Scenario:
        """The scenario that a point measures."""
        strategy, correction = VARIANTS[variant]
        options = self.scenario.options
        descent = options.descent if STRATEGIES[strategy].repairs else "step"
        return replace(
            self.scenario,
            title=f"{self.scenario.title or 'Lab'}, {rate:.0%} {NOISES[self.noise]}",
            predicted=noisy_prediction(self.scenario, Noise(**{self.noise: rate}), self.seed),
            options=replace(options, strategy=strategy, correction=correction, descent=descent),
        )

    def store_case(self, store: str) -> Scenario:
        return store_case(self.scenario, store_options(self.scenario)[store])

    @cached_property
    def _truth(self) -> dict[int, Levels]:
        return true_levels(self.scenario, max(1, len(self.scenario.real) // _CHECKS))
