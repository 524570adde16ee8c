"""Seeded variants of a case: its graph, with other sequences that are worth working by hand."""

import random
from dataclasses import replace
from typing import Final

from dynbfs.engine.events import Event, Popped
from dynbfs.engine.online import Engine
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import Noise, noisy_prediction, random_updates

UPDATES: Final = 5
_TRIES: Final = 150
_NOISE: Final = Noise(reorder=0.3, drop=0.1, replace=0.2)
_FAIR_POPS: Final = 10  # in all, so that variants are about equally hard


def variant(scenario: Scenario, seed: int, number: int) -> Scenario:
    """The same for the same arguments, however many others are made."""
    rng = random.Random(f"variant {number} of {seed}")
    return min((_draw(scenario, rng.getrandbits(48)) for _ in range(_TRIES)), key=_flaws)


def _draw(scenario: Scenario, seed: int) -> Scenario:
    real = random_updates(scenario, UPDATES, scenario.options.setting, seed)
    case = replace(scenario, real=real, notes="")
    return replace(case, predicted=noisy_prediction(case, _NOISE, seed))


def _flaws(case: Scenario) -> int:
    """A good one has a hit, three unlike repairs, three changes of levels, and both queues."""
    events: list[Event] = []
    engine = case.engine(events.append)
    outcomes, repairs, levels = set(), [], {_levels(engine)}
    for update in case.numbered("real"):
        events.clear()
        outcomes.add(engine.update(*update).outcome)
        repairs.append(tuple(event for event in events if isinstance(event, Popped)))
        levels.add(_levels(engine))
    pops = [pop for repair in repairs for pop in repair]
    lacking = (
        3 * ("hit" not in outcomes),
        3 - len({repair for repair in repairs if repair}),
        4 - len(levels),
        2 - len({pop.queue for pop in pops}),
    )
    return 4 * sum(max(0, it) for it in lacking) + abs(len(pops) - _FAIR_POPS)


def _levels(engine: Engine) -> tuple[int, ...]:
    return tuple(state.level for state in engine.tree.states())
