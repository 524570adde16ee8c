"""A worksheet with blank bases, queues and levels. Its answer key is the same, filled in."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import Final

from dynbfs.export.files import Maker
from dynbfs.export.handouts import paper
from dynbfs.export.handouts.paper import Content, Html, tag
from dynbfs.export.handouts.variants import variant
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import random_updates
from dynbfs.trace.build import lay_out
from dynbfs.trace.narrate.pseudocode import base_rule_name
from dynbfs.trace.record.recording import record
from dynbfs.trace.replay import replay
from dynbfs.trace.schema import Mark, Trace, Window

MOST_VARIANTS: Final = 100
_MOST: Final = {"vertices": 50, "edges": 200}
_MOST_UPDATES: Final = 16
_QUEUES: Final = {"left": "$L_L$", "right": "$L_R$"}


@dataclass
class _Solution:
    """Of one update, or of the start."""

    levels: dict[int, int] = field(default_factory=dict)
    batch: dict[int, Mark] = field(default_factory=dict)
    popped: list[tuple[str, int, int]] = field(default_factory=list)  # queue, vertex and level


def plan_worksheet(scenario: Scenario, key: bool, variants: int = 0, seed: int = 0) -> Maker:
    """With no variants, the case as it is.

    The sheet gives neither the costs that the fallback goes by, nor the order that cursors do.
    """
    _check(scenario, variants)
    case = replace(
        scenario, options=replace(scenario.options, fallback=False, store="auto", k=None)
    )
    what = "Answer key" if key else "Worksheet"

    def make() -> bytes:
        numbers = range(1, variants + 1)
        cases = {f"{what}, variant {n} of seed {seed}": variant(case, seed, n) for n in numbers}
        pages = [_sheet(it, title, key) for title, it in (cases or {what: case}).items()]
        return paper.write_paper(what, pages)

    return make


def _check(scenario: Scenario, variants: int) -> None:
    *sizes, updates = scenario.sizes()
    for (what, most), size in zip(_MOST.items(), sizes, strict=True):
        if size > most:
            raise InputError(f"the case has {size:,} {what}, and a worksheet takes up to {most}")
    if scenario.options.printed:
        raise InputError("the printed algorithm gives wrong answers, so it makes no worksheet")
    if scenario.options.replan:
        raise InputError("a worksheet lists one prediction, so it does not go with replan")
    if not 0 <= variants <= MOST_VARIANTS:
        raise InputError(f"there can be from 0 to {MOST_VARIANTS} variants, and not {variants}")
    if variants and not random_updates(scenario, 1, scenario.options.setting):
        setting = scenario.options.setting
        raise InputError(f"the graph allows no update in the {setting} setting, so no variant")
    if not variants and not (scenario.real and updates <= _MOST_UPDATES):
        has = f"{updates:,} updates" if scenario.real else "no real updates"
        raise InputError(
            f"the case has {has}, and a worksheet takes from 1 to {_MOST_UPDATES}: "
            "ask for variants, which have updates of their own"
        )


def _sheet(case: Scenario, title: str, key: bool) -> Html:
    [trace] = lay_out([record(case, room=sys.maxsize, ahead=0)], Window(at=0), most=1)
    solutions, ties = _solve(trace), base_rule_name(case.options) == "nearest"
    return tag(
        "article.key" if key else "article.sheet",
        paper.heading(trace, title),
        [] if key else _given(trace),
        tag("h2", "The updates"),
        paper.sequences(trace, range(_MOST_UPDATES + 1)),
        [] if key else _rules(trace),
        tag(
            "div.answers",
            [] if key else tag("p", f"{title}, continued."),
            _repairs(trace, solutions, key, ties),
            _levels(trace, solutions, key),
        ),
    )


def _solve(trace: Trace) -> list[_Solution]:
    solutions = [_Solution() for _ in range(len(trace.real) + 1)]
    for _, step, caption, state, _ in replay(trace, trace.run):
        if caption.phase in ("start", "answer"):
            solutions[step].levels = dict(state.level)
        elif caption.kind == "batch":
            solutions[step].batch = dict(state.mark)
        elif caption.kind == "popped":
            side = "left" if "pop-left" in caption.calls else "right"
            solutions[step].popped.append((side, caption.vertices[0], caption.level or 0))
    return solutions


def _given(trace: Trace) -> Iterator[Content]:
    """The edges are listed too, since a full picture folds vertices and hides edges."""
    yield tag("p.student", f"Name {'_' * 50}    Date {'_' * 20}")
    yield tag("h2", "The starting graph")
    start = next(replay(trace, trace.run))
    tree = f"This is its BFS tree from @{trace.source}. Every edge is listed below it"
    yield tag("p", paper.words(trace, f"{tree}{'' if trace.directed else ', at both ends'}."))
    yield tag("div.given", paper.picture(paper.stage(start)))
    edges = trace.edges[: trace.initial]
    arcs = sorted(edges if trace.directed else [*edges, *((v, u) for u, v in edges)])
    joint = " → " if trace.directed else ": "
    yield tag(
        "p.edges",
        (
            tag(
                "span.item", paper.name(trace, u), joint, ", ".join(trace.labels[v] for _, v in own)
            )
            for u, own in groupby(arcs, key=lambda arc: arc[0])
        ),
    )


def _rules(trace: Trace) -> Iterator[Content]:
    procedures: list[list[Html]] = []
    for line in trace.method.code:
        text = paper.words(trace, line.text)
        procedures += [] if line.depth else [[]]
        procedures[-1].append(tag("p", "    " * line.depth, text if line.depth else tag("b", text)))
    yield tag("h2", "The algorithm")
    yield tag("div.rules", (tag("section", lines) for lines in procedures))


def _repairs(trace: Trace, solutions: list[_Solution], key: bool, ties: bool) -> Iterator[Content]:
    method, steps = trace.method, range(1, len(solutions))
    columns: dict[str, list[Content]] = {}
    asked = []
    if method.correction:
        columns["base"] = [_base(trace, step, ties) for step in steps]
        rule = method.rule + " If still tied, take the earlier." * ties
        asked.append(
            "Snapshot k is the tree after the first k predicted updates. An update that does not "
            f"fit its graph changes nothing. For each real update, give the base. {rule}"
        )
    if method.rolls_back:
        columns["batch"] = [_batch(trace, solutions[step]) for step in steps]
        asked.append("Give the batch that turns the base's graph into the real one.")
    for side in method.queues:
        columns[f"popped from {_QUEUES[side]}"] = [
            _popped(trace, solutions[step], side) for step in steps
        ]
    if method.queues:
        asked.append(
            "List each vertex that the repair pops from a queue, with the level in brackets. "
            "Within a level, any order will do."
        )
    if columns:
        head = ["update", *(paper.words(trace, title) for title in columns)]
        rows = [
            [step, *(own[step - 1] if key else "" for own in columns.values())] for step in steps
        ]
        yield tag("h2", "The repairs")
        yield [] if key else [tag("p", it) for it in asked]
        yield paper.table("repairs based" if method.correction else "repairs", [head, *rows])
    if key and "right" in method.queues:
        note = "Taking several edges in another order can change what $L_R$ holds, but no level."
        yield tag("p", paper.words(trace, note))


def _base(trace: Trace, step: int, ties: bool) -> Content:
    base, choice = trace.results[step - 1].base or 0, trace.details[step].choice
    sizes = dict(enumerate(choice.distances, choice.first)) if choice and ties else {}
    others = [str(k) for k, size in sizes.items() if size == sizes[base] and k != base]
    return [tag("b", base), f" (as near: {', '.join(others)})" if others else ""]


def _batch(trace: Trace, solution: _Solution) -> Content:
    marks = solution.batch.items()
    changes = [paper.change(trace, mark == "inserted", *trace.edges[edge]) for edge, mark in marks]
    return changes or "empty: a hit"


def _popped(trace: Trace, solution: _Solution, side: str) -> Content:
    own = [(v, level) for queue, v, level in solution.popped if queue == side]
    return [tag("span.item", paper.name(trace, v), f" ({level})") for v, level in own] or "none"


def _levels(trace: Trace, solutions: list[_Solution], key: bool) -> Iterator[Content]:
    vertices = range(len(trace.names))

    def cell(step: int, v: int) -> Content:
        level = solutions[step].levels.get(v, "∞")
        if step and not key:
            return ""
        changed = step and level != solutions[step - 1].levels.get(v, "∞")
        return tag("mark", level) if changed else level

    asked = (
        "Give the levels after each real update, with ∞ for a vertex that cannot be reached. "
        "Leave a cell empty if it is the same as the one above."
    )
    yield tag("h2", "The levels")
    yield tag("p", "A marked level differs from the one above it." if key else asked)
    head = ["update", *(paper.name(trace, v) for v in vertices)]
    rows = [[step or "start", *(cell(step, v) for v in vertices)] for step in range(len(solutions))]
    yield paper.wide_table("levels", [head, *rows], max(map(len, trace.labels)) + 3)
