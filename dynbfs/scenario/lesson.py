"""A lesson: stops in a run, each found by its event, so that it outlives a change of frames."""

from typing import Final, NamedTuple

from dynbfs.scenario.model import Scenario

PANELS: Final = ("Case", "Base", "Batch", "Lists", "Journal", "Vertex")
PARTS: Final = ("Sequences", "Legend", "Pseudocode", "Tables", "Errors and work")


class Stop(NamedTuple):
    text: str
    update: int = 0
    event: str = "start"  # the kind of a frame, or a phase for its first frame
    vertex: str | None = None  # one that the frame is about
    occurrence: int = 1
    panel: str = ""  # one of PANELS, to hold open
    show: str | None = None  # a vertex whose card is open


class Lesson(NamedTuple):
    title: str
    scenario: Scenario
    stops: tuple[Stop, ...]
    exercise: str
    hide: tuple[str, ...] = ()  # of PARTS
