"""Frames for the events of one repair."""

from collections.abc import Sequence

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Arc, Graph
from dynbfs.trace.narrate import repair as say
from dynbfs.trace.narrate.phrases import level_number
from dynbfs.trace.record.scene import Scene
from dynbfs.trace.schema import Caption, Kind, Phase

_FLOOR = "$f$"


class RepairRecorder:
    """Arcs that change nothing are gathered: a run of them makes one frame."""

    def __init__(self, scene: Scene, graph: Graph, caller: str = "call") -> None:
        self.caller = caller  # the line of pseudocode
        self.scene = scene
        self.graph = graph
        self.directed = graph.directed
        self.options = scene.case.options
        self.level: int | None = None  # the level being swept; None while the batch is read
        self._idle: dict[int, Arc] = {}  # by edge id
        self._idle_line: Kind = "unused"
        self._last_used: int | None = None
        self._changes: list[ev.Change] = []  # those that the next event will explain
        self._popped: tuple[tuple[str, str], ...] = ()  # the variable that holds that vertex
        self._called_back: list[Arc] = []  # the in-arcs of a vertex that has jumped

    def __call__(self, event: ev.Event) -> None:
        if isinstance(event, ev.Change):
            self._changes.append(event)
        else:
            changes, self._changes = self._changes, []
            self._record(event, changes)

    def finish(self) -> None:
        self._flush()
        for change in self._changes:
            self.scene.apply(change)

    def _record(self, event: ev.Event, changes: Sequence[ev.Change]) -> None:
        if isinstance(event, ev.Deferred) and self.level is not None:
            self._called_back.append(event)
            for change in changes:
                self.scene.apply(change)
            return
        if isinstance(event, ev.Detached | ev.Offered | ev.Deferred):
            edge = self.scene.case.edge(event.tail, event.head)
            if not isinstance(event, ev.Deferred) and event.result in ("unused", "ignored"):
                self._gather(edge, (event.tail, event.head), event.result, changes)
                return
            self._idle.pop(edge, None)  # an undirected edge matters if either of its arcs does
            self._last_used = edge
        else:
            self._last_used = None
        self._flush()
        olds = {c.vertex: self.scene.vertex(c.vertex) for c in changes if type(c) is ev.Changed}
        for change in changes:
            self.scene.apply(change)
        state, cursors = self.scene.vertex, self.options.cursors
        match event:
            case ev.Detached(u, v, result):
                text = say.detached(event, state(v), self.level is not None, self.directed, cursors)
                self._cut_arcs(result, text, {edge: (u, v)})
            case ev.Offered(y, z, result):
                text = say.offered(event, olds[z], state(z), self.level is None, self.directed)
                self._cut_arcs(result, text, {edge: (y, z)})
            case ev.Deferred(u, v):
                self.scene.state.waiting.put(edge, 1)
                self.scene.mark([edge], "inserted")
                text = say.deferred(event, state(u).level, self.directed)
                self._cut("waits", ("wait",), text, (u,), (edge,), _named(u=u, v=v))
            case ev.FloorFixed():
                self._cut(
                    "floor",
                    ("floor",),
                    say.floor(event),
                    values=((_FLOOR, level_number(event.level)),),
                )
            case ev.LevelStarted(level):
                self.level, self._popped = level, ()
                left, right = self.scene.queued("L", level), self.scene.queued("R", level)
                self._cut("level", ("level",), say.level_started(level, left, right))
            case ev.Popped(queue, v):
                self._popped = _named(x=v) if queue == "L" else _named(y=v)
                out_degree = len(self.graph.out[v])
                text = say.popped(event, self.level or 0, state(v).level, out_degree, cursors)
                self._cut("popped", ("pop-left" if queue == "L" else "pop-right",), text, (v,))
            case ev.Passed(v, position) if self.scene.in_lists:
                tail = self.scene.in_lists.entries[v][position]
                self.scene.state.cursor.put(v, position + 1)
                text = say.passed(event, tail, state(tail).level, state(v).level - 1)
                self._cut("passes", ("advance",), text, (v,), (self.scene.case.edge(tail, v),))
            case ev.Settled(v):
                edge = self.scene.case.edge(state(v).parent or 0, v)
                self._cut("settles", ("settle",), say.settled(v, state(v)), (v,), (edge,))
            case ev.Fell(v):
                self._cut(
                    "falls", ("call-fall", "drop"), say.fell(v, olds[v], state(v), cursors), (v,)
                )
            case ev.CutOff(empty, vertices):
                self.level, self._popped = empty + 1, ()
                self.scene.state.waiting.fill({})  # they wait at unreachable vertices
                self._cut(
                    "unreachable", ("cutoff",), say.cut_off(event, self.options.printed), vertices
                )

    def _flush(self) -> None:
        """Make the frame for the arcs gathered so far."""
        if self._called_back:
            arcs, self._called_back = self._called_back, []
            edges = tuple(self.scene.case.edge(*arc) for arc in arcs)
            for edge in edges:
                self.scene.state.waiting.put(edge, 1)
            v, tails = arcs[0][1], [tail for tail, _ in arcs]
            self._cut("waits", ("call-fall", "call-back"), say.called_back(v, tails), (v,), edges)
        if self._idle:
            idle, self._idle = self._idle, {}
            arcs = list(idle.values())
            if self._idle_line == "unused":
                self._cut_arcs(
                    "unused", say.unused(arcs, self.directed, self.options.cursors), idle
                )
            else:
                self._cut_arcs(
                    "ignored",
                    say.ignored(arcs, self.level is None, self.directed, self.options.upper_lists),
                    idle,
                )

    def _gather(self, edge: int, arc: Arc, line: Kind, changes: Sequence[ev.Change]) -> None:
        if line != self._idle_line:
            self._flush()
        for change in changes:
            self.scene.apply(change)
        self._idle_line = line
        if edge != self._last_used:
            self._idle.setdefault(edge, arc)

    def _cut_arcs(self, line: Kind, text: str, arcs: dict[int, Arc]) -> None:
        """A frame inside `detach` or `offer`."""
        detaching = line in ("unused", "kept", "switched", "orphaned")
        calls: tuple[str, ...]
        if self.level is None:
            self.scene.mark(arcs, "deleted" if detaching else "inserted")
            calls = ("delete" if detaching else "insert",)
        elif detaching:
            calls = ("call-fall", "children")
        else:
            for edge in arcs:
                self.scene.state.waiting.put(edge, None)
            calls = ("scan",)
        heads = () if line in ("unused", "ignored") else tuple(v for _, v in arcs.values())
        (tail, head), *others = arcs.values()
        values = _named(u=tail, v=head) if detaching else _named(y=tail, z=head)
        self._cut(line, (*calls, line), text, heads, tuple(arcs), () if others else values)

    def _cut(
        self,
        kind: Kind,
        calls: tuple[str, ...],
        text: str,
        vertices: tuple[int, ...] = (),
        edges: tuple[int, ...] = (),
        values: tuple[tuple[str, str], ...] = (),
    ) -> None:
        phase: Phase = "batch" if self.level is None else "sweep"
        if self.level is not None:
            values = (*dict([("ℓ", f"{self.level}"), *self._popped, *values]).items(),)
        about = vertices, edges, self.level, (), values
        self.scene.cut(Caption(phase, kind, (self.caller, *calls), text, *about))


def _named(**vertices: int) -> tuple[tuple[str, str], ...]:
    return tuple((name, f"@{v}") for name, v in vertices.items())
