"""The sample scenarios, and the picker that lists them."""

from collections.abc import Mapping
from functools import cache
from typing import Final

from dynbfs.formats.scenario_file import read_scenario
from dynbfs.host.protocol import Entry, Group, Picker
from dynbfs.resources import SAMPLES
from dynbfs.scenario.model import Scenario

FIRST: Final = "why"
_GROUPS: Final = {
    "One idea at a time": {
        "why": "A costly update for free, and then a mistake.",
        "tour": "Six updates that show a little of everything.",
        "perfect_prediction": "Every answer is ready in advance.",
        "reordering": "Correction finds its way back to hits.",
        "skipped_update": "One lasting mistake, and a batch that stays small.",
        "early_mistake": "Trivial correction is lost for good, nontrivial is not.",
        "cut_off_and_reconnection": "A cycle goes to ∞, and comes back.",
        "offsetting_updates": "Two changes that cancel within one batch.",
        "fallback": "When a plain BFS is the cheaper way.",
    },
    "The paper's figures": {
        "figure_incremental": "Vertices are lifted, level by level.",
        "figure_decremental": "Vertices switch parents, or fall.",
        "figure_fully_dynamic": "Both queues in one repair.",
    },
    "Real networks": {
        "florentine_families": "Marriages among 15 families.",
        "karate_club": "A club of 34 breaks in two.",
        "western_flights": "A timetable predicts the real flights.",
    },
    "Other strategies": {
        "variant_resume": "Keep the repaired tree, and pay once.",
        "variant_classical": "Repair the last tree, with no prediction.",
        "variant_recompute": "Start afresh after every change.",
        "variant_replan": "Redo the snapshots, and the hits come back.",
        "variant_jump": "Go to ∞, and be lifted straight home.",
    },
    "Storing the snapshots": {
        "store_full": "The quickest to load, and the largest.",
        "store_pointers": "One position for each vertex.",
        "store_changes": "A list for each vertex, searched on a load.",
        "store_skip": "Less to store, and more to replay.",
    },
    "Where the paper goes wrong": {
        "printed_wrong_level": "A stale entry rescues a vertex too high up.",
        "printed_wrong_parent": "A vertex hangs from its own level.",
        "printed_empty_up": "A rescued vertex gets no UP entry.",
        "printed_over_bound": "A subtree goes up, and all the way back.",
        "printed_surviving_edge": "An edge that came and went stays.",
    },
}


@cache
def samples() -> dict[str, Scenario]:
    """Every file in `sample_graphs/` by its stem, in the picker's order."""
    paths = {path.stem: path for path in sorted(SAMPLES.glob("*.json"))}
    names = dict.fromkeys([*(n for group in _GROUPS.values() for n in group if n in paths), *paths])
    return {n: read_scenario(paths[n].read_bytes(), paths[n].name).scenario for n in names}


def case_picker(cases: Mapping[str, Scenario], current: str) -> Picker:
    """Cases that are in no group, such as the user's own, come first."""
    listed = {name for group in _GROUPS.values() for name in group}
    others = {
        name: f"{len(case.vertices):,} vertices, {len(case.real):,} real updates."
        for name, case in cases.items()
        if name not in listed
    }
    groups = [
        Group(
            title, [Entry(n, cases[n].title or n or "Your case", own[n]) for n in own if n in cases]
        )
        for title, own in {"Yours": others, **_GROUPS}.items()
    ]
    return Picker("Case", current, [group for group in groups if group.entries])
