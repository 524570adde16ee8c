"""Fill the tables of a `Picture`, frame by frame, from the state and an arrangement."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import Final

from dynbfs.trace.layout import lists
from dynbfs.trace.layout.arrangement import Arrangement, is_mid_repair
from dynbfs.trace.layout.labels import Capsule, Labels, Stroke
from dynbfs.trace.layout.plan import named
from dynbfs.trace.layout.styles import RADIUS, Weight, pen
from dynbfs.trace.record.recording import Recording
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.schema import (
    UNREACHABLE,
    Band,
    EdgeKind,
    Line,
    Log,
    Look,
    Node,
    Pen,
    Picture,
    Route,
    State,
    Tag,
)

_CROWDS: Final[list[tuple[int, Weight]]] = [(8, "full"), (20, "dim"), (60, "faint"), (220, "trace")]
"""How edges outside the tree are drawn, up to each number of them. Past the last, none is."""
_HOLDS: Final[list[EdgeKind]] = ["other", "upper", "tree"]
_MOST_BADGES: Final = 10
_MOST_DIM: Final = 25  # edges of a batch
_MOST_GLOWING: Final = 6  # edges


@dataclass
class Pools:
    """Routes and pens repeat, so a line holds only their numbers."""

    routes: dict[Route, int] = field(default_factory=dict)
    pens: dict[Pen, int] = field(default_factory=dict)


def illustrate(
    frames: Sequence[Frame], part: range, where: Arrangement, recording: Recording, pools: Pools
) -> Log:
    """The pictures of the frames numbered in `part`."""
    state = State()
    for frame in frames[: part.start + 1]:
        state.apply(frame.changes)
    opening = frames[part.start]._replace(changes=state.whole())
    illustrator, changes = _Illustrator(where, recording, pools, opening), []
    for frame in (opening, *frames[part.start + 1 : part.stop]):
        illustrator.draw(frame)
        changes.append(illustrator.picture.cut())
    return Log(list(Picture.__annotations__), changes, part.start)


class _Illustrator:
    """Unless something has moved, only what a frame changes or is about is drawn again."""

    def __init__(
        self, where: Arrangement, recording: Recording, pools: Pools, first: Frame
    ) -> None:
        self.where, self.plan, self.recording, self.pools = where, where.plan, recording, pools
        self.state, self.picture, self.frame = State(), Picture(), first
        self._incident: defaultdict[int, list[int]] = defaultdict(list)  # edges, by vertex
        for edge, ends in enumerate(self.plan.edges):
            for v in ends:
                self._incident[v].append(edge)
        self._edges: dict[int, list[int]] = {}  # by shown vertex: its edges to other shown ones
        self._strokes: dict[int, Stroke] = {}
        self._labels = Labels(0j, {}, {})
        self._touched: set[int] | None = None  # in a repair: the vertices not dimmed
        self._crowd: Weight = "dim"

    def draw(self, frame: Frame) -> None:
        state, picture, where = self.state, self.picture, self.where
        last, self.frame, caption = self.frame.caption, frame, frame.caption
        state.apply(frame.changes)
        about = named(caption, self.plan.edges)
        places, texts, crowd = where.places, where.texts, self._crowd
        moved = where.follow(frame, state, about) or not picture.place
        repairing = is_mid_repair(frame) and caption.phase != "rebuild"
        touched, self._touched = self._touched, self.plan.of(frame).touched if repairing else None
        picture.named.fill(dict.fromkeys(about, 1))
        picture.band.fill(
            {row: Band(*span, where.pills.get(row)) for row, span in enumerate(where.rows)}
        )
        if moved or state.edge.before:
            self._take_up_places()
        tables = state.level, state.parent, state.up, state.left, state.right
        nodes = {v for it in (*tables, state.unreached, state.wrong) for v in it.before}
        nodes.update(last.vertices, caption.vertices, (self.plan.n + v for v in state.wrong.before))
        edges = {*last.edges, *caption.edges, *state.edge.before}
        edges.update(state.mark.before, state.pending.before, state.waiting.before)
        shifted = set(where.places if crowd != self._crowd or not picture.node else ())
        if touched is not self._touched:
            nodes.update(where.places)
        if moved:
            shifted.update(v for v, at in where.places.items() if at != places.get(v))
            shifted.update(v for v, text in where.texts.items() if text != texts.get(v))
            edges.update(state.mark, self._unsettled(places.keys() - where.places.keys()))
        nodes = (nodes & where.places.keys()) | shifted
        if self._crowd == "full":  # then any edge is dimmed with its head
            shifted = nodes
        edges.update(edge for v in shifted for edge in self._edges.get(v, ()))
        edges.update(self.recording.case.edge(u, v) for v in nodes for u in self._uppers(v))
        for node in sorted(nodes):
            picture.node.put(node, self._node(node))
        for edge in sorted(edges):
            self._draw_edge(edge)
        self._draw_claims()
        self._label(moved)
        picture.left.fill(lists.queues(state.left, where.row_of))
        picture.right.fill(lists.queues(state.right, where.row_of))

    def _take_up_places(self) -> None:
        picture, where, plan = self.picture, self.where, self.plan
        picture.size.fill({"width": where.size.real, "height": where.size.imag})
        picture.place.fill({node: _written(at) for node, at in where.places.items()})
        for node in picture.node.keys() - where.places.keys():
            picture.node.put(node, None)
        shown = {v for v in where.places if v < plan.n}
        if shown != self._edges.keys():
            self._edges = {
                v: [edge for edge in self._incident[v] if shown.issuperset(plan.edges[edge])]
                for v in shown
            }
        ends = sum(edge in self.state.edge for own in self._edges.values() for edge in own)
        spare = ends // 2 - len(shown)
        self._crowd = next((weight for most, weight in _CROWDS if spare <= most), "hidden")
        for key in [key for key in picture.line if key < 0]:
            self._erase(key)
        for lower, upper in where.ties.items():
            self._draw_line(-1 - lower, upper, lower, True, pen("folded", None, "full"))

    def _uppers(self, v: int) -> list[int]:
        """The vertices that v hangs from, or did until this frame."""
        parent, up = self.state.parent, self.state.up
        uppers = [parent.get(v), parent.before.get(v), *up.get(v, ()), *(up.before.get(v) or ())]
        return [u for u in uppers if u is not None]

    def _unsettled(self, gone: Collection[int]) -> list[int]:
        """The edges of nodes that have gone, and those that pass between other nodes."""
        return [
            edge
            for edge, (tail, head, _, _) in self.picture.line.items()
            if edge >= 0 and (tail in gone or head in gone or self._strokes[edge].is_long)
        ]

    def _erase(self, key: int) -> None:
        self._strokes.pop(key, None)
        self.picture.line.put(key, None)

    def _node(self, node: int) -> Node:
        state, n, options = self.state, self.plan.n, self.recording.case.options
        look: Look = "plain"
        if node >= n:
            look = "ghost" if node < 2 * n else "pill"
        elif node in state.left or node in state.right:
            look = "left" if node in state.left else "right"
        elif node not in state.level or node in state.unreached:
            look = "lost"
        elif self._is_dimmed(node):
            look = "dim"
        layers: dict[Look, bool] = {
            "glow": node in self.frame.caption.vertices,
            look: True,
            "source": node == self.recording.case.source,
            "wrong": node in state.wrong,
            "claimed": look == "ghost" and node - n in state.wrong and not options.printed,
        }
        looks = tuple(layer for layer, applies in layers.items() if applies)
        return Node(self.where.texts[node], self.where.reach[node], looks)

    def _is_dimmed(self, v: int) -> bool:
        return self._touched is not None and v not in self._touched and v not in self.state.journal

    def _draw_edge(self, edge: int) -> None:
        state, caption, places = self.state, self.frame.caption, self.where.places
        u, v = self.plan.edges[edge]
        if not self.plan.directed and _hold(state, v, u) > _hold(state, u, v):
            u, v = v, u
        if not (edge in state.mark or (edge in state.edge and u in places and v in places)):
            return self._erase(edge)
        tail, head = self._node_of(u), self._node_of(v)
        mark: EdgeKind | None = "waiting" if edge in state.waiting else state.mark.get(edge)
        if tail == head:
            return self._erase(edge)
        kind = _HOLDS[_hold(state, u, v) if (tail, head) == (u, v) else 0]
        weight = self._crowd
        if edge in caption.edges:
            few = len(caption.edges) <= _MOST_GLOWING or caption.kind == "wrong"
            weight = "focus" if few else "full"
        elif mark:
            weight = "full" if kind == "tree" else _batch_weight(len(state.mark))
        elif kind == "tree":
            weight = "dim" if self._is_dimmed(v) else "full"
        elif kind == "upper" and caption.vertices == (v,):
            weight = "full"
        elif weight == "full" and self._is_dimmed(v):
            weight = "dim"
        if not (self.plan.directed or kind == "tree") and places[tail].imag > places[head].imag:
            tail, head = head, tail
        return self._draw_line(edge, tail, head, kind == "tree", pen(kind, mark, weight))

    def _draw_claims(self) -> None:
        """From the parent that another program gives a vertex to where it has that vertex."""
        n, places, claimed = self.plan.n, self.where.places, self.state.claimed
        for v in claimed.before:
            self._erase(-1 - n - v)
        for v, parent in claimed.items():
            head = n + v if n + v in places else v
            if parent in places and head in places:
                self._draw_line(-1 - n - v, parent, head, False, pen("claimed", None, "full"))

    def _node_of(self, v: int) -> int:
        """A folded vertex is stood in for by its row's pill."""
        where = self.where
        if v in where.places:
            return v
        return where.pills[where.row_of(self.state.level.get(v, UNREACHABLE))]

    def _draw_line(self, key: int, tail: int, head: int, in_tree: bool, style: Pen) -> None:
        places, routes, pens = self.where.places, self.pools.routes, self.pools.pens
        route = self.where.route(tail, head, in_tree)
        self._strokes[key] = Stroke(places[tail], places[head], route, style.opacity > 0.5)
        numbers = routes.setdefault(route, len(routes)), pens.setdefault(style, len(pens))
        self.picture.line.put(key, Line(tail, head, *numbers))

    def _label(self, moved: bool) -> None:
        where, picture, state, caption = self.where, self.picture, self.state, self.frame.caption
        main = caption.vertices if len(caption.vertices) == 1 else ()
        everyone = sorted(self._edges) if self.plan.tagged else []
        if moved or state.mark.before or state.parent.before:
            nodes = {v: Capsule(at, where.reach[v], RADIUS) for v, at in where.places.items()}
            self._labels = Labels(where.size, nodes, self._strokes)
        labels = self._labels
        labels.clear()
        few = [*state.mark, *state.waiting] if len(state.mark) <= _MOST_BADGES else []
        badges = {}
        for edge in dict.fromkeys([*caption.edges[:_MOST_GLOWING], *few[: 2 * _MOST_BADGES]]):
            if edge in picture.line and (edge in state.mark or edge in state.waiting):
                badges[edge] = labels.badge(edge)
        picture.badge.fill({edge: point for edge, point in badges.items() if point})
        tags = {}
        for v in () if where.shows_levels else where.places:
            tags[-1 - v] = labels.tag(v, [lists.level_words(self.state, v)], "level-tag")
        for v in dict.fromkeys([*main, *everyone]):
            tags[v] = self._list_tag(labels, v, v in main)
        picture.tag.fill({key: tag for key, tag in tags.items() if tag})

    def _list_tag(self, labels: Labels, v: int, is_main: bool) -> Tag | None:
        state, names, options = self.state, self.plan.labels, self.recording.case.options
        if not state.level.get(v) or v in state.unreached:
            return None
        if options.cursors:
            form, members = ("In", "[]"), lists.in_list(state, v, names, self.recording.in_lists[v])
        elif options.upper_lists:
            marked = is_mid_repair(self.frame) and self.frame.caption.kind != "bfs"
            form, members = ("UP", "{}"), lists.upper_list(state, v, names, marked)
        else:
            return None
        wordings = lists.wordings(*form, members, is_main)
        return labels.tag(v, wordings, "lit-tag" if is_main else "tag")


def _written(at: complex) -> tuple[float, float]:
    """Places are much of a trace, so a whole number is written without its .0."""
    x, y = (int(part) if part.is_integer() else part for part in (at.real, at.imag))
    return x, y


def _batch_weight(edges: int) -> Weight:
    """A batch is always visible, but a large one must not bury the tree."""
    return "full" if edges <= _MOST_BADGES else "dim" if edges <= _MOST_DIM else "thin"


def _hold(state: State, u: int, v: int) -> int:
    """How firmly v hangs from u, as an index in `_HOLDS`."""
    return 2 if state.parent.get(v) == u else u in state.up.get(v, ())
