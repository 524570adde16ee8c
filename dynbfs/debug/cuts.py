"""The ways in which a scenario can lose a part."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, Final, NamedTuple, TypeVar

from dynbfs.scenario.checks import misfits
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.truth import graph_of, real_graphs

T = TypeVar("T")


class Cut(NamedTuple):
    size: Callable[[Scenario], int]  # how many parts there are to choose from
    without: Callable[[Scenario, int, int], Scenario]  # the case less the parts start to stop


def started_later(scenario: Scenario, steps: int) -> Scenario:
    """The case with its first real updates made part of the graph, and as few predicted."""
    *_, graph = real_graphs(replace(scenario, real=scenario.real[:steps]))
    edges = tuple((u, v) for u, v in graph.edges if u != v)
    real, predicted = scenario.real[steps:], scenario.predicted[steps:]
    return replace(scenario, edges=edges, real=real, predicted=predicted)


def without_idle(scenario: Scenario, sequences: Iterable[str]) -> Scenario:
    """The case less those updates of these sequences that change nothing."""
    for sequence in sequences:
        if idle := misfits(scenario, sequence):
            steps = enumerate(scenario.updates(sequence), 1)
            kept: dict[str, Any] = {sequence: tuple(it for step, it in steps if step not in idle)}
            scenario = replace(scenario, **kept)
    return scenario


def _less(parts: tuple[T, ...], start: int, stop: int) -> tuple[T, ...]:
    return parts[:start] + parts[stop:]


def _without_vertices(scenario: Scenario, start: int, stop: int) -> Scenario:
    others = [v for v in scenario.vertices if v != scenario.source]
    return _without(scenario, set(others[start:stop]))


def _without(scenario: Scenario, gone: set[str]) -> Scenario:
    """A vertex takes its edges and updates with it."""
    return replace(
        scenario,
        vertices=tuple(v for v in scenario.vertices if v not in gone),
        edges=tuple(edge for edge in scenario.edges if gone.isdisjoint(edge)),
        predicted=tuple(u for u in scenario.predicted if gone.isdisjoint(u[1:])),
        real=tuple(u for u in scenario.real if gone.isdisjoint(u[1:])),
        positions={v: point for v, point in scenario.positions.items() if v not in gone},
    )


def _passed_over(scenario: Scenario) -> list[str]:
    """The vertices that only lie on the way: neither the source, nor named by an update."""
    named = {v for update in scenario.predicted + scenario.real for v in update[1:]}
    return [v for v in scenario.vertices if v not in named and v != scenario.source]


def _contracted(scenario: Scenario, start: int, stop: int) -> Scenario:
    """Vertices merge into a neighbour, which shortens a path where their loss would cut it."""
    gone = set(_passed_over(scenario)[start:stop])
    graph = graph_of(scenario.vertices, scenario.edges, scenario.directed)
    into = {v: v for v in scenario.vertices if v not in gone}
    for u in (queue := list(into)):
        found = [v for v in graph[u] if v not in into]
        into |= dict.fromkeys(found, into[u])
        queue += found
    moved = [(into[u], into[v]) for u, v in scenario.edges if u in into and v in into]
    edges = graph_of((), [(u, v) for u, v in moved if u != v], scenario.directed).edges
    return _without(replace(scenario, edges=tuple(edges)), gone)


def _without_both(scenario: Scenario, start: int, stop: int) -> Scenario:
    """Real updates and their predictions: either alone would leave a new prediction error."""
    gone = set(scenario.real[start:stop])
    predicted = tuple(update for update in scenario.predicted if update not in gone)
    return replace(scenario, real=_less(scenario.real, start, stop), predicted=predicted)


CUTS: Final = [
    Cut(lambda s: len(s.predicted), lambda s, *at: replace(s, predicted=_less(s.predicted, *at))),
    Cut(lambda s: len(s.vertices) - 1, _without_vertices),
    Cut(lambda s: len(s.real), lambda s, *at: replace(s, real=_less(s.real, *at))),
    Cut(lambda s: len(s.real) if s.predicted else 0, _without_both),
    Cut(lambda s: len(s.edges), lambda s, *at: replace(s, edges=_less(s.edges, *at))),
    Cut(lambda s: len(_passed_over(s)), _contracted),
]
