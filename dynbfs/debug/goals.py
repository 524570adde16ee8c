"""What a shrunk case must still show, found from the engine's events."""

from collections.abc import Callable
from dataclasses import replace
from typing import Final, NamedTuple, TypeAlias

from dynbfs.debug.truth import real_graphs, truth
from dynbfs.engine import events as ev
from dynbfs.engine.options import Options
from dynbfs.engine.tree import INF
from dynbfs.scenario.model import Scenario


class Sighting(NamedTuple):
    """Where a case first shows what is wanted."""

    step: int
    phase: str  # of the player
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


class _Watcher:
    """An observer that notes where each goal is first met."""

    def __init__(self) -> None:
        self.seen: dict[str, tuple[str, int | None]] = {}  # the phase and the vertex
        self._phase = "batch"
        self._base = 0
        self._fallen: dict[int, bool] = {}  # in this repair: whether each is at ∞

    def __call__(self, event: ev.Event) -> None:
        match event:
            case ev.Arrived():
                self._phase, self._fallen = "batch", {}
            case ev.LevelStarted():
                self._phase = "sweep"
            case ev.Changed(v, state) if v in self._fallen or state.level == INF:
                self._fallen[v] = state.level == INF
            case ev.Fell(v):
                self._note("falls", self._phase, v)
            case ev.Offered(_, v, "lifted"):
                self._note("lifted", self._phase, v)
            case ev.Detached(_, v, "orphaned"):
                self._note("up-empties", self._phase, v)
            case ev.Deferred(v, _):
                self._note("waits", self._phase, v)
            case ev.CutOff(_, [v, *_]):
                self._note("unreachable", "sweep", v)
            case ev.Answered("repair") if any(self._fallen.values()):  # a jump, and no way back
                self._note("unreachable", "answer", next(filter(self._fallen.get, self._fallen)))
            case ev.BaseChosen(base) if base != self._base:
                self._base = base
                self._note("base-moves", "base", None)
            case ev.OverBudget():
                self._note("fallback", "rebuild", None)

    def _note(self, goal: str, phase: str, v: int | None) -> None:
        self.seen.setdefault(goal, (phase, v))


def _first_event(scenario: Scenario, goal: str) -> Sighting | None:
    watcher = _Watcher()
    engine = scenario.engine(watcher)
    for update in scenario.numbered("real"):
        engine.update(*update)
        if goal in watcher.seen:
            phase, v = watcher.seen[goal]
            return Sighting(engine.step, phase, None if v is None else scenario.vertices[v])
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
                return Sighting(engine.step, "answer", v)
    return None
