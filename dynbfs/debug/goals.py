"""What a shrunk case must still show, found from the engine's events."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any, Final, NamedTuple, TypeAlias

from dynbfs.engine import events as ev
from dynbfs.engine.options import Options
from dynbfs.engine.tree import INF
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.truth import real_graphs, truth
from dynbfs.trace.record.recording import record


class Sighting(NamedTuple):
    """Where a case first shows what is wanted."""

    step: int
    vertex: str | None


Finder: TypeAlias = Callable[[Scenario], Sighting | None]

GOALS: Final = {
    "falls": "a vertex falls",
    "lifted": "a vertex is lifted",
    "up-empties": "an UP list empties",
    "waits": "an edge waits",
    "unreachable": "a vertex becomes unreachable",
    "base-moves": "the base moves",
    "fallback": "a repair falls back to a plain BFS",
    "printed-fails": "the printed algorithm gives a wrong level, parent or UP list",
    "printed-level": "the printed algorithm gives a wrong level",
}
_FRAME_KINDS: Final = {"up-empties": "orphaned"}  # where the trace has another word


def prepared(scenario: Scenario, goal: str) -> Scenario:
    """The case under the options that the goal needs."""
    own = scenario.options
    if own.printed or not goal.startswith("printed"):
        return scenario
    options = Options(printed=True, correction=own.correction, fallback=own.fallback)
    return replace(scenario, options=options)


def finder(goal: str) -> Finder:
    if goal not in GOALS:
        raise ValueError(f"the goal is {goal!r}; it must be one of {', '.join(GOALS)}")
    if goal.startswith("printed"):
        return lambda scenario: _wrong_answer(scenario, levels_only=goal == "printed-level")
    return lambda scenario: _first_event(scenario, goal)


def place_of(scenario: Scenario, goal: str, step: int) -> dict[str, Any]:
    """The player's frame that shows the goal in this update, or else that of the answer."""
    captions = [frame.caption for frame in record(scenario, step, 0).run if frame.step == step]
    phases = [caption.phase for caption in captions]
    for index, phase in enumerate(phases):
        if captions[index].kind == _FRAME_KINDS.get(goal, goal):
            return {"step": step, "phase": phase, "offset": phases[:index].count(phase)}
    return {"step": step, "phase": "answer", "offset": 0}


class _Watcher:
    """An observer that notes the goals that are met, each with its first vertex."""

    def __init__(self) -> None:
        self.seen: dict[str, int | None] = {}
        self._lost: dict[int, None] = {}  # sent to ∞ by this repair, and not lifted since

    def __call__(self, event: ev.Event) -> None:
        note = self.seen.setdefault
        match event:
            case ev.Arrived():
                self._lost.clear()
            case ev.Changed(v, state) if state.level == INF:
                self._lost[v] = None
            case ev.Fell(v):
                note("falls", v)
            case ev.Offered(_, v, "lifted"):
                self._lost.pop(v, None)
                note("lifted", v)
            case ev.Detached(_, v, "orphaned"):
                note("up-empties", v)
            case ev.Deferred(v, _):
                note("waits", v)
            case ev.CutOff(_, [v, *_]):
                note("unreachable", v)
            case ev.Answered("repair") if self._lost:  # a jump, with no way back
                note("unreachable", next(iter(self._lost)))
            case ev.BaseChosen(base) if base:
                note("base-moves", None)
            case ev.OverBudget():
                note("fallback", None)


def _first_event(scenario: Scenario, goal: str) -> Sighting | None:
    watcher = _Watcher()
    engine = scenario.engine(watcher)
    for update in scenario.numbered("real"):
        engine.update(*update)
        if goal in watcher.seen:
            v = watcher.seen[goal]
            return Sighting(engine.step, None if v is None else scenario.vertices[v])
    return None


def _wrong_answer(scenario: Scenario, levels_only: bool) -> Sighting | None:
    engine, names = scenario.engine(), scenario.vertices
    graphs = real_graphs(scenario)
    next(graphs)
    for update, graph in zip(scenario.numbered("real"), graphs, strict=True):
        engine.update(*update)
        right = truth(graph, scenario.source)
        for v, state in zip(names, engine.states(), strict=True):
            uppers = right.uppers.get(v, [])
            parent = None if state.parent is None else names[state.parent]
            hangs = parent in uppers if uppers else parent is None
            hangs &= {names[u] for u in state.up} == set(uppers)
            if state.level != right.level.get(v, INF) or not (hangs or levels_only):
                return Sighting(engine.step, v)
    return None
