"""What lies behind the choice of a base: which updates match, and the other corrections."""

from collections import defaultdict
from dataclasses import replace
from typing import Final

from dynbfs.engine.events import BaseChosen
from dynbfs.engine.online import Problem
from dynbfs.engine.strategies import make_engine
from dynbfs.scenario.model import Scenario
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.schema import Choice, EdgeSet, Fate, Result

_NEARBY: Final = 41  # snapshots whose distances are kept
_LISTED: Final = 40  # edges of each set
_SHOWN: Final = 8  # steps: the latest, and as many with an update that is in the batch


def describe_choice(case: NumberedCase, step: int, event: BaseChosen) -> Choice:
    since = min(event.prefix, event.base)
    shared = case.graph("predicted", since)
    predicted = case.graph("predicted", event.base) ^ shared
    real = case.graph("real", step) ^ shared

    def signed(edges: frozenset[int]) -> EdgeSet:
        first = sorted(edges)[:_LISTED]
        return EdgeSet(len(edges), [("deleted" if e in shared else "inserted", e) for e in first])

    first = max(0, min(event.base - case.origin - _NEARBY // 2, len(event.distances) - _NEARBY))
    return Choice(
        since,
        case.origin + first,
        event.distances[first : first + _NEARBY],
        signed(predicted & real),
        signed(predicted - real),
        signed(real - predicted),
        *_fates(case, max(case.origin, since - 2), event.base, step),
    )


def _fates(case: NumberedCase, start: int, base: int, step: int) -> tuple[list[Fate], list[Fate]]:
    """Pair the changes to each edge in order. Of those left over, all but one cancel out."""
    flips: defaultdict[int | None, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, (sequence, end) in enumerate((("predicted", base), ("real", step))):
        for at, edge in enumerate(case.flips[sequence][start:end], start + 1):
            flips[edge][side].append(at)
    fates: tuple[list[Fate], list[Fate]] = [], []
    for edge, sides in flips.items():
        for own, other, found in zip(sides, sides[::-1], fates, strict=True):
            paired = 0 if edge is None else len(other)
            found += [Fate(at, "matched", it) for at, it in zip(own[:paired], other, strict=False)]
            found += [Fate(at, "void", None) for at in own[paired:]]
            if edge is not None and len(own[paired:]) % 2:
                found[-1] = Fate(own[-1], "batch", None)
    every = [*fates[0], *fates[1]]
    steps = {*sorted({it.step for it in every})[-_SHOWN:]}
    steps |= {*sorted({it.step for it in every if it.role == "batch"})[-_SHOWN:]}
    steps |= {it.partner for it in every if it.partner and it.step in steps}
    predicted, real = (sorted(it for it in own if it.step in steps) for own in fates)
    return predicted, real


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
