"""What the site's page asks of its Python, and the reply. `web/site/types.js` mirrors it."""

from dataclasses import dataclass
from typing import Any, Literal, TypeAlias, TypedDict

from dynbfs.host.protocol import Request, Showing

Page: TypeAlias = Literal["explore", "learn", "edit"]


class Go(TypedDict):
    kind: Literal["go"]
    address: str  # a fragment, such as `lesson=why`


class Restore(TypedDict):
    kind: Literal["restore"]
    cases: dict[str, str]  # those that the browser has kept, packed, by name


class New(TypedDict):
    kind: Literal["new"]


class Load(TypedDict):
    kind: Literal["load"]
    file: str
    data: str  # in base64


class Draw(TypedDict):
    kind: Literal["draw"]
    drawing: dict[str, Any]


class Type(TypedDict):
    kind: Literal["type"]
    box: str
    text: str | None  # None discards text that could not be read


class Detail(TypedDict):
    kind: Literal["detail"]
    name: Literal["title", "directed"]
    value: str | bool


Command: TypeAlias = Request | Go | Restore | New | Load | Draw | Type | Detail


@dataclass(frozen=True)
class Box:
    text: str
    error: str = ""  # if set, the text could not be read, and stays until it can


@dataclass(frozen=True)
class Editing:
    drawing: dict[str, Any] | None  # None if the case is too large for the board
    flags: dict[str, dict[int, str]]
    boxes: dict[str, Box]
    note: str
    directed: bool


@dataclass(frozen=True)
class Kept:
    """A case for the browser to keep."""

    title: str
    summary: str
    packed: str


@dataclass(frozen=True)
class Reply:
    page: Page
    address: str  # the fragment that opens this page again
    title: str
    file: str  # the scenario file of the case on show
    showing: Showing | None
    editing: Editing | None
    keep: dict[str, Kept]
    problem: str
