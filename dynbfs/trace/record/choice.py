"""What lies behind the choice of a base: the M, P and A changes, and the other corrections."""

from dataclasses import replace
from typing import Any, NamedTuple

from dynbfs.engine.online import Problem
from dynbfs.engine.strategies import make_engine
from dynbfs.scenario.model import Scenario
from dynbfs.trace.record.case import NumberedCase


class Changes(NamedTuple):
    """Net changes since the exact common prefix, each as (sign, edge id)."""

    matched: list[tuple[str, int]]  # M
    predicted_only: list[tuple[str, int]]  # P: the batch undoes these
    real_only: list[tuple[str, int]]  # A: the batch makes these


def compare_changes(case: NumberedCase, step: int, prefix: int, base: int) -> Changes:
    shared = case.graph("predicted", prefix)
    predicted = case.graph("predicted", base) ^ shared
    real = case.graph("real", step) ^ shared

    def signed(edges: frozenset[int]) -> list[tuple[str, int]]:
        return [("-" if edge in shared else "+", edge) for edge in sorted(edges)]

    return Changes(signed(predicted & real), signed(predicted - real), signed(real - predicted))


def steps_under(
    scenario: Scenario, problem: Problem, correction: str, wanted: range
) -> dict[int, dict[str, Any]]:
    """What the updates numbered in `wanted` cost under another correction."""
    engine = make_engine(problem, replace(scenario.options, correction=correction))
    steps = {}
    for step, update in enumerate(scenario.numbered("real")[: wanted.stop - 1], 1):
        if step in wanted:
            steps[step] = engine.update(*update)._asdict()
        else:
            engine.skip(*update)
    engine.hand_over()
    return steps
