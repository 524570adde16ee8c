"""What a host tells a player besides the trace, and what a player asks of it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, TypedDict

from dynbfs.trace.schema import Place

Value: TypeAlias = str | bool | int


@dataclass(frozen=True)
class Entry:
    name: str
    title: str
    line: str


@dataclass(frozen=True)
class Group:
    title: str
    entries: list[Entry]


@dataclass(frozen=True)
class Picker:
    label: str
    current: str
    groups: list[Group]


@dataclass(frozen=True)
class OptionField:
    name: str
    label: str
    help: str
    value: Value
    choices: list[Value]


@dataclass(frozen=True)
class Action:
    """Something that the page around the player does."""

    name: str
    label: str
    about: str


@dataclass(frozen=True)
class Menus:
    picker: Picker | None
    options: list[OptionField]
    summary: str  # of the options
    warnings: list[str]
    actions: list[Action]
    link: str | None  # the query of a share link, if it is short enough
    intro: str  # for a first visit
    site: str = ""  # the address of a published site that opens the link too


@dataclass(frozen=True)
class Stop:
    frame: int
    place: Place  # the same, by a name that holds in a branch too
    text: str
    panel: str
    vertex: int | None


@dataclass(frozen=True)
class Lesson:
    id: str
    stops: list[Stop]
    exercise: str
    hide: tuple[str, ...]
    start: int  # the update at which its task begins
    instead: bool  # whether the task replaces that update


class PlaceData(TypedDict):
    step: int
    phase: str
    offset: int


class OpenRequest(TypedDict):
    kind: Literal["open"]
    name: str  # of an entry of the picker


class OptionRequest(TypedDict):
    kind: Literal["option"]
    name: str
    value: Value


class WindowRequest(TypedDict):
    kind: Literal["window"]
    first: int
    at: int
    ahead: int


class RealEdit(TypedDict):
    kind: Literal["real"]
    step: int  # the number that the new update gets
    instead: bool  # of the one that has it, or else before it
    sign: str
    u: str
    v: str


class PredictionEdit(TypedDict):
    kind: Literal["prediction"]
    step: int
    to: int | None  # None drops it


Edit: TypeAlias = RealEdit | PredictionEdit


class BranchRequest(TypedDict):
    kind: Literal["branch"]
    edits: list[Edit]  # all of them: fewer is an undo, and none the original
    at: int  # the update to show first


class NetworkRequest(TypedDict):
    kind: Literal["network"]


class ActionRequest(TypedDict):
    kind: Literal["action"]
    name: str
    place: PlaceData
    drawn: bool


Request: TypeAlias = (
    OpenRequest | OptionRequest | WindowRequest | BranchRequest | NetworkRequest | ActionRequest
)


@dataclass(frozen=True)
class Progress:
    """Of a lesson's task."""

    done: bool
    text: str


@dataclass(frozen=True)
class Branch:
    edits: list[Edit]
    problem: str  # why the last request was refused
    progress: Progress | None


@dataclass(frozen=True)
class NetworkData:
    """As vis-network takes it."""

    nodes: list[dict[str, object]]
    edges: list[dict[str, object]]
    options: dict[str, object]
    initial: int  # how many of the edges the starting graph has
    problem: str  # why there is nothing to draw


@dataclass(frozen=True)
class TraceText:
    id: str
    json: str


@dataclass(frozen=True)
class Showing:
    """All that a host tells its player."""

    case: str  # an id, the same under all options and for every branch
    trace: TraceText
    menus: Menus
    branch: Branch
    network: NetworkData | None  # once it has been asked for
    lesson: Lesson | None
