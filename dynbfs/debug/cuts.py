"""The ways in which a scenario can lose a part."""

from collections.abc import Callable
from dataclasses import replace
from typing import Final, NamedTuple, TypeVar

from dynbfs.scenario.model import Scenario
from dynbfs.scenario.truth import real_graphs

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


def _less(parts: tuple[T, ...], start: int, stop: int) -> tuple[T, ...]:
    return parts[:start] + parts[stop:]


def _without_vertices(scenario: Scenario, start: int, stop: int) -> Scenario:
    """A vertex takes its edges and updates with it. The source stays."""
    gone = set([v for v in scenario.vertices if v != scenario.source][start:stop])
    return replace(
        scenario,
        vertices=tuple(v for v in scenario.vertices if v not in gone),
        edges=tuple(edge for edge in scenario.edges if gone.isdisjoint(edge)),
        predicted=tuple(u for u in scenario.predicted if gone.isdisjoint(u[1:])),
        real=tuple(u for u in scenario.real if gone.isdisjoint(u[1:])),
        positions={v: point for v, point in scenario.positions.items() if v not in gone},
    )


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
]
