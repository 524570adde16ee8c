"""Run a scenario, and print what each update cost."""

import argparse
import json
from collections import Counter
from collections.abc import Sequence
from typing import Any

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.output import print_table
from dynbfs.engine.online import Engine, Step
from dynbfs.engine.tree import INF
from dynbfs.formats.typed import write_updates
from dynbfs.scenario.model import Scenario

_HEADER = ["step", "update", "outcome", "base", "batch", "work"]
_HEADER += ["eta_e", "eta_v", "eta_v*", "~eta_e", "~eta_v", "~eta_v*"]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--json", action="store_true", help="one object a line, with the tree")


def main(args: argparse.Namespace) -> int:
    scenario = load_case(args)
    if args.json:
        engine = scenario.engine()
        for update in scenario.numbered("real"):
            print(json.dumps(_record(engine, engine.update(*update), scenario.vertices)))
    else:
        _print_summary(scenario)
    return 0


def _record(engine: Engine, step: Step, names: Sequence[str]) -> dict[str, Any]:
    states = dict(zip(names, engine.states(), strict=True))
    return {
        "step": engine.step,
        **step._asdict(),
        "level": {v: None if s.level == INF else s.level for v, s in states.items()},
        "parent": {v: None if s.parent is None else names[s.parent] for v, s in states.items()},
        "up": {v: [names[u] for u in s.up] for v, s in states.items()},
        "errors": engine.errors(corrected=False)._asdict(),
        "corrected": engine.errors(corrected=True)._asdict(),
    }


def _print_summary(scenario: Scenario) -> None:
    engine = scenario.engine()
    rows, steps = [], []
    for named, update in zip(scenario.real, scenario.numbered("real"), strict=True):
        steps.append(engine.update(*update))
        errors = *engine.errors(corrected=False), *engine.errors(corrected=True)
        rows.append([engine.step, write_updates([named]), *steps[-1], *errors])
    print_table(_HEADER, rows)
    count = Counter(step.outcome for step in steps)
    print(
        f"\nupdates: {len(steps)}  hits: {count['hit']}  repairs: {count['repair']}  "
        f"rebuilds: {count['rebuild']}  work: {sum(step.work for step in steps)}\n"
        "eta is measured against the exact prefix, ~eta against the base used."
    )
