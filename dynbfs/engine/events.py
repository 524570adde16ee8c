"""What the engine reports to an observer. Without an observer no event is made.

Any `Change` events come first, then the event that explains them.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple, TypeAlias

from dynbfs.engine.graph import Arc, Misfit, Update
from dynbfs.engine.tree import VertexState

QueueName: TypeAlias = Literal["L", "R"]
Loss: TypeAlias = Literal["unused", "kept", "switched", "orphaned"]
Gain: TypeAlias = Literal["ignored", "joined", "rescued", "lifted"]


class Changed(NamedTuple):
    """A vertex has a new level, parent or UP list, and its old ones are in the journal."""

    vertex: int
    state: VertexState


class Enqueued(NamedTuple):
    queue: QueueName
    vertex: int
    level: int


class Dequeued(NamedTuple):
    queue: QueueName
    vertex: int
    level: int


class Spent(NamedTuple):
    """The work done on this update so far."""

    work: int


class Arrived(NamedTuple):
    """Real update number `step` was applied to the graph, unless it is a misfit."""

    step: int
    update: Update
    misfit: Misfit | None


class BaseChosen(NamedTuple):
    base: int
    prefix: int  # length of the exact common prefix
    distances: tuple[int, ...]  # per snapshot held, the arcs by which it is off the real graph


class Loaded(NamedTuple):
    base: int
    states: tuple[VertexState, ...]


class Resumed(NamedTuple):
    """The repair starts from the last answer, not from a snapshot."""

    journal: dict[int, VertexState]


class BatchFormed(NamedTuple):
    deleted: tuple[Arc, ...]
    inserted: tuple[Arc, ...]


class Detached(NamedTuple):
    """`tail` can no longer be an upper parent of `head`: the arc was deleted, or `tail` fell."""

    tail: int
    head: int
    result: Loss


class FloorFixed(NamedTuple):
    """No vertex on a level smaller than this can fall."""

    level: int


class Offered(NamedTuple):
    tail: int
    head: int
    result: Gain


class Deferred(NamedTuple):
    """An arc waits at its tail, to be offered once that level is final."""

    tail: int
    head: int


class LevelStarted(NamedTuple):
    level: int


class Popped(NamedTuple):
    queue: QueueName
    vertex: int
    waiting: tuple[int, ...] | None = None  # from L_R, unlifted: the heads that it will offer to


class Passed(NamedTuple):
    """A vertex's cursor moves past an entry of its In list: a deleted one, or on a wrong level."""

    vertex: int
    position: int
    present: bool


class Settled(NamedTuple):
    vertex: int


class Fell(NamedTuple):
    vertex: int


class CutOff(NamedTuple):
    """The level `empty` is final and empty, so `vertices`, all deeper, are unreachable."""

    empty: int
    vertices: tuple[int, ...]


class OverBudget(NamedTuple):
    """The next piece of work would cost `cost`, and pass the budget."""

    cost: int


class Rebuilt(NamedTuple):
    states: tuple[VertexState, ...]
    work: int


class Answered(NamedTuple):
    outcome: str
    work: int


class Restored(NamedTuple):
    """One journal entry was undone."""

    vertex: int
    state: VertexState


class Released(NamedTuple):
    """The answer is given up, and the base snapshot is as it was."""


class Replanned(NamedTuple):
    """After real update `step`, the snapshots were redone, and the earlier ones are gone.

    Snapshot `step` is now the tree of the real graph, and snapshot `step` + i the one after the
    first i of `predicted`. It is the base, and the exact prefix is `step`.
    """

    step: int
    predicted: tuple[Update, ...]
    misfits: dict[int, Misfit]  # of `predicted`, by the number of their snapshots
    states: tuple[VertexState, ...]  # of snapshot `step`
    work: int  # of redoing the snapshots; it is in no update's work


Change: TypeAlias = Changed | Enqueued | Dequeued | Spent
Event: TypeAlias = (
    Change
    | Arrived
    | BaseChosen
    | Loaded
    | Resumed
    | BatchFormed
    | Detached
    | FloorFixed
    | Offered
    | Deferred
    | LevelStarted
    | Popped
    | Passed
    | Settled
    | Fell
    | CutOff
    | OverBudget
    | Rebuilt
    | Answered
    | Restored
    | Released
    | Replanned
)
Observer: TypeAlias = Callable[[Event], None]
