"""The trace: all that the player and the exports show. The JavaScript types are made from this.

In JSON a dataclass is an object and a tuple is an array. A vertex or an edge is its index in
`Trace.names` or `Trace.edges`. In *markup*, `@3` is vertex 3 and `$UP$` a symbol of the glossary.
"""

import json
from dataclasses import dataclass, field
from typing import Final, Literal, NamedTuple, TypeAlias

from dynbfs.trace.tables import Change, Table, Tables

UNREACHABLE: Final = -1
"""Level ∞, where a table cannot leave it out."""

Phase: TypeAlias = Literal[
    "start", "arrive", "base", "load", "batch", "sweep", "rebuild", "answer", "rollback",
    "replan", "end", "browse",
]  # fmt: skip
Kind: TypeAlias = Literal[
    "start", "arrives", "base-moves", "base-stays", "difference", "resumes", "loaded",
    "batch", "floor", "level", "popped", "settles", "falls", "passes", "waits", "unreachable",
    "unused", "kept", "switched", "orphaned", "ignored", "joined", "rescued", "lifted",
    "fallback", "bfs", "hit", "repair", "rebuild", "wrong", "restored", "released",
    "replanned", "end", "snapshot",
]  # fmt: skip
Outcome: TypeAlias = Literal["hit", "repair", "rebuild", "miss"]
Mark: TypeAlias = Literal["deleted", "inserted"]
EdgeKind: TypeAlias = Literal["tree", "upper", "other", "folded", "waiting", "claimed", Mark]
Look: TypeAlias = Literal[
    "plain", "dim", "lost", "left", "right", "ghost", "pill", "glow", "source", "wrong",
    "claimed", "picked", "badge", "tag", "lit-tag", "level-tag",
]  # fmt: skip


class Answer(NamedTuple):
    text: str
    valid: bool
    why: str


class Question(NamedTuple):
    frame: int  # of the run: the one that settles it
    prompt: str
    answers: tuple[Answer, ...]


@dataclass(frozen=True)
class Caption:
    """What a frame says."""

    phase: Phase
    kind: Kind
    calls: tuple[str, ...]  # names of pseudocode lines: the callers, then the current line
    text: str  # one sentence, in markup
    vertices: tuple[int, ...] = ()  # those that the frame is about, the main one first
    edges: tuple[int, ...] = ()
    level: int | None = None  # the level being swept, or reached by a BFS
    also: tuple[Kind, ...] = ()  # further kinds of event, for breakpoints
    values: tuple[tuple[str, str], ...] = ()  # the variables of the pseudocode, in markup
    subject: str = ""  # which tree is on stage, in markup


class Saved(NamedTuple):
    """An entry of the journal."""

    order: int
    level: int | None
    parent: int | None
    up: tuple[int, ...]


class State(Tables):
    """What the algorithm holds. No entry means ∞, no parent, an empty list or zero."""

    level: Table[int, int]
    parent: Table[int, int]
    up: Table[int, tuple[int, ...]]
    cursor: Table[int, int]  # the position in In[v]
    left: Table[int, tuple[tuple[int, int], ...]]  # a vertex's entries in L_L: (level, order)
    right: Table[int, tuple[tuple[int, int], ...]]  # and in L_R
    journal: Table[int, Saved]
    was: Table[int, int]  # its level before the repair, or another program's, if that differs
    unreached: Table[int, Literal[1]]  # not yet met by a BFS
    wrong: Table[int, Literal[1]]  # faulted by a check
    claimed: Table[int, int]  # the parent that another program gives it
    edge: Table[int, Literal[1]]  # in the graph that the repair starts from
    mark: Table[int, Mark]  # the batch
    pending: Table[int, Literal[1]]  # the edges of the batch that are still to be handled
    waiting: Table[int, Literal[1]]  # the edges that wait at their tails
    status: Table[Literal["work", "refused"], int]


class Node(NamedTuple):
    """A vertex, which has its own index as its key, or a ghost or a pill."""

    text: str
    reach: float  # half its width
    looks: tuple[Look, ...]  # painted in this order


class Point(NamedTuple):
    """A point of an edge, given so that it holds wherever the ends are, and under any stretch."""

    tx: float  # the part of the way from the tail to the head
    ty: float
    dx: float  # plus a distance that stretches with the picture
    dy: float
    ox: float  # plus one that keeps its size, as the vertices do
    oy: float


class Route(NamedTuple):
    points: tuple[Point, ...]  # the start, and then three for each cubic Bézier curve
    tip: Point | None  # of the arrowhead, whose base is the last point


class Line(NamedTuple):
    """An edge, which has its own index as its key, or the tie of a pill."""

    tail: int  # a node
    head: int
    route: int  # an index in `Trace.routes`
    pen: int  # and in `Trace.pens`


class Word(NamedTuple):
    text: str
    colour: str
    rule: float | None = None  # how far below its middle a line is drawn


class Tag(NamedTuple):
    """A few words beside a node."""

    node: int
    ox: float  # from the node's centre to its own
    oy: float
    reach: float
    look: Look
    words: tuple[Word, ...]


class Band(NamedTuple):
    """A row: one level or, in a deep tree, several that are folded together."""

    first: int
    last: int
    pill: int | None  # the node that stands for its hidden vertices


class Queue(NamedTuple):
    size: int
    entries: tuple[tuple[int, Literal["", "arrived", "left"]], ...]  # at most a few, in order


class Picture(Tables):
    """What is drawn. x runs both ways from the middle, and y down from the top."""

    size: Table[Literal["width", "height"], float]  # the bands share the height equally
    band: Table[int, Band]  # by row
    left: Table[int, Queue]  # by row
    right: Table[int, Queue]
    place: Table[int, tuple[float, float]]  # by node
    node: Table[int, Node]
    named: Table[int, Literal[1]]  # the nodes that the frame is about
    line: Table[int, Line]
    badge: Table[int, Point]  # by line
    tag: Table[int, Tag]


@dataclass(frozen=True)
class Pen:
    kind: EdgeKind
    colour: str  # a name in `web/common/theme.css`
    width: float
    dash: tuple[float, ...]  # a first length below 1 makes round dots
    opacity: float
    glow: bool
    badge: tuple[tuple[float, float, float, float], ...]  # the strokes of its sign
    layer: int  # higher ones are painted later


@dataclass(frozen=True)
class Outline:
    fill: str | None
    stroke: str | None = None
    width: float = 0
    ink: str | None = None  # of the text
    margin: float = 0
    dash: tuple[float, ...] = ()


@dataclass(frozen=True)
class Styles:
    radius: float  # half the height of a node
    font: float
    tag_radius: float
    tag_font: float
    badge_radius: float
    glow_width: float
    wing: float  # half the width of an arrowhead, over its length
    looks: dict[Look, Outline]


@dataclass(frozen=True)
class LegendItem:
    name: str
    meaning: str
    pen: Pen | None = None
    look: Look | None = None


@dataclass(frozen=True)
class Log:
    tables: list[str]
    changes: list[list[Change]]  # by frame
    first: int = 0  # the frame at which they start


@dataclass(frozen=True)
class Track:
    frames: list[tuple[int, int]]  # the update or snapshot, and an index in `Trace.captions`
    state: Log
    levels: Log  # the picture, on level bands
    drawn: Log | None  # and where the vertices were drawn


@dataclass(frozen=True)
class Place:
    """A frame, named so that it outlives a change of options.

    The phase `browse` is a snapshot, and its offset the update after which it was replanned, if it
    was. The phase `prepare` is a frame in the making of a snapshot.
    """

    step: int
    phase: str = ""
    offset: int = 0


@dataclass(frozen=True)
class Window:
    """The part of a long run that a trace holds."""

    first: int = 1  # updates are recorded from this one on
    at: int = 1  # and those around this one are laid out
    ahead: int = 1  # the making of snapshots is recorded from this one on; 0 for none
    brief: bool = False  # lay out little, to answer quickly


class Update(NamedTuple):
    sign: str
    u: int
    v: int
    misfit: str | None  # why it changes nothing
    edge: int | None  # that it changes
    matches: bool  # whether the other sequence has the same at this step


@dataclass(frozen=True)
class Result:
    """An update far outside the recorded ones may be known only as a hit or a miss."""

    outcome: Outcome
    base: int | None = None
    batch_size: int | None = None
    work: int | None = None


class EdgeSet(NamedTuple):
    size: int
    first: list[tuple[Mark, int]]


class Fate(NamedTuple):
    """What becomes of an update when the sequences are compared."""

    step: int
    role: Literal["matched", "batch", "void"]  # void: it is undone later, or changes nothing
    partner: int | None  # the step of its match in the other sequence


@dataclass(frozen=True)
class Choice:
    """What lies behind the choice of a base."""

    since: int  # the sets are the net changes after this update
    first: int  # the snapshot at which `distances` start
    distances: tuple[int, ...]  # in arcs, from the real graph
    matched: EdgeSet  # M
    predicted_only: EdgeSet  # P: the batch undoes these
    real_only: EdgeSet  # A: the batch makes these
    predicted: list[Fate]  # of the latest updates up to the base, and of some unmatched ones
    real: list[Fate]
    corrections: dict[str, Result] = field(default_factory=dict)


@dataclass(frozen=True)
class Verdict:
    """What a plain BFS says of an answer."""

    text: str  # in markup
    fault: int | None = None  # the frame in which it goes wrong
    quoted: str = ""  # plain text, which may hold the user's


@dataclass(frozen=True)
class Check:
    """Of the answers of the printed algorithm, or of another program."""

    heading: str
    summary: str
    wrong: list[int]  # the updates
    verdicts: dict[int, Verdict]  # by recorded update


@dataclass(frozen=True)
class Error:
    totals: tuple[int, int, int]  # η_e, η_v and η*_v
    shares: list[tuple[int, int, int]]  # vertex, degree, and the levels by which it is off


@dataclass(frozen=True)
class Bound:
    value: int
    formula: str  # in markup, with its numbers
    source: str


@dataclass(frozen=True)
class Detail:
    prefix: int
    budget: int | None
    uncorrected: Error
    corrected: Error
    choice: Choice | None
    bound: Bound | None  # on this update's work
    run_bound: Bound | None  # and on that of all updates so far


@dataclass(frozen=True)
class CodeLine:
    name: str
    depth: int  # 0 heads a procedure
    text: str
    source: str  # of a procedure: where the paper has it
    departure: str  # how the printed Algorithm 5 differs here


@dataclass(frozen=True)
class Symbol:
    text: str
    sub: str
    sup: str
    meaning: str


@dataclass(frozen=True)
class Method:
    """The algorithm that the options make."""

    heading: str
    strategy: str
    correction: str | None  # None if the prediction is not used
    rule: str  # how the base is chosen, in words
    repairs: bool
    rolls_back: bool
    printed: bool
    prepares: bool  # whether the making of snapshots can be stepped through
    queues: tuple[Literal["left", "right"], ...]
    lists: Literal["upper", "cursor", "none"]
    phases: list[tuple[Phase, str]]  # in order, each with the name to show
    code: list[CodeLine]


@dataclass(frozen=True)
class Forecast:
    """The prediction, or what is expected after a replan."""

    origin: int  # the real updates before it, and the number of its first snapshot
    updates: list[Update]  # of a replan, only the first few
    prefix: int  # the last real update of its exact prefix
    work: int  # of making its snapshots
    snapshots: Track
    prepared: tuple[int, int]  # the first and the last snapshot whose making has frames


@dataclass(frozen=True)
class Tally:
    """The work up to each update, as far as it is known."""

    own: list[int]
    rivals: dict[str, list[int]]  # by strategy
    paid: int  # in advance
    replans: list[tuple[int, int]]  # the update after which each came, and its work


@dataclass(frozen=True)
class Trace:
    title: str
    notes: str
    names: tuple[str, ...]
    labels: list[str]  # the names, short enough for a vertex, and still distinct
    mentions: list[str]  # and for a sentence
    source: int
    directed: bool
    edges: list[tuple[int, int]]
    in_lists: list[list[tuple[int, int]]]  # with cursors: each entry's tail and edge
    initial: int  # how many of the edges the starting graph has: the first ones
    forecasts: list[Forecast]
    real: list[Update]
    method: Method
    results: list[Result]
    details: dict[int, Detail]  # by recorded update
    tally: Tally
    check: Check | None
    quiz: list[Question]
    run: Track
    window: Window
    pictured: tuple[int, int]  # the first and the last update whose frames have pictures
    captions: list[Caption]
    routes: list[Route]
    pens: list[Pen]
    styles: Styles
    legend: list[LegendItem]
    glossary: dict[str, Symbol]


def to_json(data: object) -> str:
    return json.dumps(data, default=vars, separators=(",", ":"))
