"""Seeded cases for testing a program, from small to larger."""

import random
from dataclasses import replace
from itertools import islice
from typing import Final, NamedTuple

from dynbfs.debug.cuts import started_later, without_idle
from dynbfs.debug.fuzz.updates import hard_updates
from dynbfs.engine.options import SIGNS, Options
from dynbfs.scenario.graphs import KINDS, generate_graph
from dynbfs.scenario.model import SEQUENCES, Scenario, Update
from dynbfs.scenario.sequences import Noise, noisy_prediction

_MOST_VERTICES: Final = 300
_MOST_UPDATES: Final = 150
_MOST_ANSWERS: Final = 6000  # vertices times updates
_FIRST_IDLE: Final = 8  # the plainer bugs come first


class Family(NamedTuple):
    """Which cases a program is meant to handle, and the seed that picks among them."""

    setting: str = "fully-dynamic"
    directed: bool = True
    valid_only: bool = False  # every update applies
    seed: int = 0


def hard_case(family: Family, number: int) -> Scenario:
    """Case `number`, from 1. Most stay small, where rare coincidences are likeliest."""
    rng = random.Random(f"{family.seed} {number}")
    if number % 3:
        n, kind = rng.randint(4, min(4 + number, 16)), rng.choice(list(KINDS))
    else:
        most = min(4 * number, _MOST_VERTICES)
        n, kind = rng.randint(most // 2, most), rng.choice(["path", "cycle", *KINDS])
    case = _start(generate_graph(kind, n, rng.randrange(2**32), family.directed), family, rng)
    length = min(10 * number, _MOST_UPDATES, _MOST_ANSWERS // n)
    case = replace(case, real=tuple(islice(hard_updates(case, family.setting, rng), length)))
    case = replace(case, predicted=_prediction(case, rng))
    if family.valid_only or number < _FIRST_IDLE:
        return without_idle(case, SEQUENCES)
    return case if number % 4 else replace(case, real=_with_idle(case, rng))


def _start(graph: Scenario, family: Family, rng: random.Random) -> Scenario:
    """A graph with edges to spare for deletions, or with gaps for insertions, in any order."""
    other = {"incremental": "decremental", "decremental": "incremental"}.get(family.setting)
    n = len(graph.vertices)
    count = rng.randint(1, n // 2) if other == "decremental" else rng.choice([2, n // 3, n, 3 * n])
    changes = tuple(islice(hard_updates(graph, other or "incremental", rng), count))
    edges = started_later(replace(graph, real=changes), len(changes)).edges
    return Scenario(
        source=graph.source,
        vertices=tuple(rng.sample(graph.vertices, n)),
        edges=tuple(rng.sample(edges, len(edges))),
        directed=graph.directed,
        options=Options(setting=family.setting),
    )


def _prediction(case: Scenario, rng: random.Random) -> tuple[Update, ...]:
    """A wrong one makes batches that mix insertions with deletions."""
    real, seed = case.real, rng.randrange(2**32)
    right = rng.randint(0, len(real))
    match rng.choice(["right", "short", "reordered", "noisy", "noisy", "astray", "astray"]):
        case "right":
            return real
        case "short":
            return real[: rng.choice([0, right])]
        case "reordered":
            spread = rng.choice([2, 5, 20])
            order = sorted(range(len(real)), key=lambda at: at + spread * rng.random())
            return tuple(real[at] for at in order)
        case "noisy":
            return noisy_prediction(case, Noise(*rng.choices([0, 0.05, 0.3], k=4)), seed)
    right //= rng.choice([1, 4])
    rest = hard_updates(started_later(case, right), case.options.setting, rng)
    return real[:right] + tuple(islice(rest, rng.randint(1, len(real) + 1)))


def _with_idle(case: Scenario, rng: random.Random) -> tuple[Update, ...]:
    """The real updates, with some said twice, and some self-loops."""
    updates = []
    for update in case.real:
        loop = Update(rng.choice(SIGNS[case.options.setting]), update.v, update.v)
        updates += [update, *rng.choices([[], [update], [loop]], [14, 5, 1])[0]]
    return tuple(updates)
