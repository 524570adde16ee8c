"""What lies behind the choice of a base: the M, P and A changes, and the other corrections."""

from dataclasses import replace
from typing import Final

from dynbfs.engine.events import BaseChosen
from dynbfs.engine.online import Problem
from dynbfs.engine.strategies import make_engine
from dynbfs.scenario.model import Scenario
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.schema import Choice, EdgeSet, Result

_NEARBY: Final = 41  # snapshots whose distances are kept
_LISTED: Final = 40  # edges of each set


def describe_choice(case: NumberedCase, step: int, event: BaseChosen) -> Choice:
    shared = case.graph("predicted", event.prefix)
    predicted = case.graph("predicted", event.base) ^ shared
    real = case.graph("real", step) ^ shared

    def signed(edges: frozenset[int]) -> EdgeSet:
        first = sorted(edges)[:_LISTED]
        return EdgeSet(len(edges), [("deleted" if e in shared else "inserted", e) for e in first])

    first = max(0, min(event.base - _NEARBY // 2, len(event.distances) - _NEARBY))
    return Choice(
        first,
        event.distances[first : first + _NEARBY],
        matched=signed(predicted & real),
        predicted_only=signed(predicted - real),
        real_only=signed(real - predicted),
    )


def results_under(
    scenario: Scenario, problem: Problem, correction: str, wanted: range
) -> dict[int, Result]:
    """What the updates numbered in `wanted` cost under another correction."""
    engine = make_engine(problem, replace(scenario.options, correction=correction))
    results = {}
    for step, update in enumerate(scenario.numbered("real")[: wanted.stop - 1], 1):
        if step in wanted:
            results[step] = Result(*engine.update(*update))
        else:
            engine.skip(*update)
    engine.hand_over()
    return results
