"""A lesson: stops in a run, each found by its event, so that it outlives a change of frames."""

from typing import Final, NamedTuple

from dynbfs.scenario.model import Scenario

PANELS: Final = ("Case", "Base", "Batch", "Lists", "Journal", "Vertex", "Cost")
PARTS: Final = (
    *("Sequences", "Legend", "Pseudocode", "Tables", "Errors and work"),
    *("Prediction", "Correction", "Errors", "Queues", "UP lists"),
)
"""What a lesson can hide: parts of the screen, and ideas that it has not come to."""


class Stop(NamedTuple):
    text: str
    update: int = 0
    event: str = "start"  # the kind of a frame, or a phase for its first frame
    vertex: str | None = None  # one that the frame is about
    occurrence: int = 1
    panel: str = ""  # one of PANELS, to hold open
    show: str | None = None  # a vertex whose card is open


class Task(NamedTuple):
    """What is to be brought about in the sandbox. Each condition that is given must hold."""

    start: int = 0  # the real update after which the sandbox opens
    instead: bool = False  # the sandbox opens ready to replace that update
    edits: int = 1  # at most
    by: str = ""  # what they must be: "+", "-" or "prediction"
    vertex: str = ""  # that `falls` and `event` are about
    falls: int = 0  # levels, in the new update; below 0 if it is lifted
    event: str = ""  # a kind of frame in the new update
    eta_v_star: int = 0  # at least, in the new update
    hits: int = 0  # at least, in the whole run
    needs: str = ""  # the weakest correction that saves work
    moral: str = ""  # said when it is done


class Lesson(NamedTuple):
    title: str
    scenario: Scenario
    stops: tuple[Stop, ...]
    exercise: str
    hide: tuple[str, ...] = ()  # of PARTS
    task: Task | None = None
