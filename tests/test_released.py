"""What earlier releases wrote still opens. The link of version 1 is pinned in `test_editing.py`."""

from typing import get_args

import pytest

from dynbfs.formats.scenario_file import read_scenario
from dynbfs.host.lessons import open_lesson
from dynbfs.host.samples import samples
from dynbfs.scenario.lesson import PANELS, PARTS
from dynbfs.trace.schema import Kind, Phase
from tests.support import ROOT, sample

RELEASED = ROOT / "tests" / "released"
SAMPLES = """cut_off_and_reconnection fallback figure_decremental figure_fully_dynamic
figure_incremental florentine_families karate_club offsetting_updates perfect_prediction
printed_empty_up printed_over_bound printed_surviving_edge printed_wrong_level printed_wrong_parent
reordering skipped_update store_changes store_full store_pointers store_skip tour variant_classical
variant_jump variant_recompute variant_resume"""
EVENTS = """start end base arrive arrives base-moves base-stays difference resumes load loaded batch
sweep floor level popped settles falls passes waits unreachable unused kept switched orphaned
ignored joined rescued lifted rebuild fallback restored bfs answer hit repair wrong rollback
released browse snapshot"""


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*.toml")), ids=lambda it: it.stem)
def test_a_lesson_file_opens_whole(path):
    file = open_lesson(path.name, path.read_bytes())
    assert len(file.anchored.stops) == path.read_text(encoding="utf-8").count("[[stop]]")


def test_the_names_that_lesson_files_use():
    assert set(SAMPLES.split()) <= set(samples())
    assert set(EVENTS.split()) <= {*get_args(Kind), *get_args(Phase)}
    assert {"Case", "Base", "Batch", "Lists", "Journal", "Vertex"} <= set(PANELS)
    assert {"Sequences", "Legend", "Pseudocode", "Tables", "Errors and work"} <= set(PARTS)


def test_a_scenario_file_of_version_1_opens_whole():
    reading = read_scenario((RELEASED / "tour.json").read_bytes(), "tour.json")
    then, now = reading.scenario, sample("tour")
    assert reading.remarks == []
    assert vars(then) | {"notes": ""} == vars(now) | {"notes": ""}
    assert (len(then.edges), len(then.predicted), len(then.real)) == (11, 4, 6)
