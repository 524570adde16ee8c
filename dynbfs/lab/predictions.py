"""The benchmark's predictions, from perfect to useless."""

import random
from typing import Final

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import Noise, noisy_prediction

PREDICTIONS: Final = {
    "perfect": "the real updates",
    "swapped": "each update changes places with the next, with a chance of 10%",
    "missing": "one update near the start is left out, and no later one makes up for it",
    "rubbish": "random updates",
    "shuffled": "the real updates in a random order",
}
_START = 10


def predict(scenario: Scenario, kind: str) -> tuple[Update, ...]:
    """A prediction of the scenario's real updates, of a kind in `PREDICTIONS`."""
    real = scenario.real
    match kind:
        case "perfect":
            return real
        case "swapped":
            return noisy_prediction(scenario, Noise(reorder=0.1))
        case "missing":
            last_on_edge = {update[1:]: at for at, update in enumerate(real)}
            at = min((at for at in last_on_edge.values() if at >= _START), default=0)
            return real[:at] + real[at + 1 :]
        case "rubbish":
            return noisy_prediction(scenario, Noise(replace=1))
        case "shuffled":
            return tuple(random.Random(0).sample(real, len(real)))
    raise InputError(f"{brief(kind)} is not a prediction; there are {', '.join(PREDICTIONS)}")
