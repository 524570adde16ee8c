"""What a host tells a player besides the trace, and what a player asks of it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, TypedDict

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
    link: str | None  # the case as a share link holds it


@dataclass(frozen=True)
class Stop:
    frame: int
    text: str
    panel: str
    vertex: int | None


@dataclass(frozen=True)
class Lesson:
    id: str
    stops: list[Stop]
    exercise: str
    hide: tuple[str, ...]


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


class ActionRequest(TypedDict):
    kind: Literal["action"]
    name: str
    place: PlaceData
    drawn: bool


Request: TypeAlias = OpenRequest | OptionRequest | WindowRequest | ActionRequest
