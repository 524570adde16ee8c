"""The sample scenarios."""

from functools import cache

from dynbfs.formats.scenario_file import read_scenario
from dynbfs.resources import SAMPLES
from dynbfs.scenario.model import Scenario

FIRST = "tour"
_TEACHING_ORDER = [
    FIRST,
    "perfect_prediction",
    "reordering",
    "skipped_update",
    "cut_off_and_reconnection",
    "offsetting_updates",
    "fallback",
    "figure_incremental",
    "figure_decremental",
    "figure_fully_dynamic",
    "florentine_families",
    "karate_club",
    *(f"variant_{name}" for name in ("resume", "classical", "recompute", "jump")),
    *(f"store_{name}" for name in ("full", "pointers", "changes", "skip")),
]


@cache
def samples() -> dict[str, Scenario]:
    """Every file in `sample_graphs/` by its stem, those in the teaching order first."""
    paths = {path.stem: path for path in sorted(SAMPLES.glob("*.json"))}
    names = dict.fromkeys([*(name for name in _TEACHING_ORDER if name in paths), *paths])
    return {n: read_scenario(paths[n].read_bytes(), paths[n].name).scenario for n in names}
