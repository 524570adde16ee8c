"""Run a scenario, and print what each update cost."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.streaming import StatusLine, Table, width
from dynbfs.engine.memory import DEFAULT_MEGABYTES, VARIABLE
from dynbfs.engine.online import Engine, Step
from dynbfs.engine.tree import INF
from dynbfs.formats.typed import write_updates
from dynbfs.scenario.model import Scenario

_ERRORS = ["eta_e", "eta_v", "eta_v*", "~eta_e", "~eta_v", "~eta_v*"]


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("--json", action="store_true", help="one object a line, with the tree")
    parser.add_argument(
        "--no-eta",
        dest="eta",
        action="store_false",
        help="leave out the error measures, which take O(n) an update after the first mistake",
    )
    parser.add_argument(
        "--memory-limit",
        type=_megabytes,
        metavar="MB",
        help=f"for the snapshots (${VARIABLE}, or else {DEFAULT_MEGABYTES})",
    )


def main(args: argparse.Namespace) -> int:
    scenario = load_case(args)
    total = len(scenario.predicted)
    with StatusLine() as status:
        engine = scenario.engine(
            memory_limit=args.memory_limit, tick=lambda k: status.count("snapshot", k, total)
        )
    if args.json:
        for step in _steps(scenario, engine):
            print(json.dumps(_record(engine, step, scenario.vertices, args.eta)), flush=True)
    else:
        _print_table(scenario, engine, args.eta)
    return 0


def _steps(scenario: Scenario, engine: Engine) -> Iterator[Step]:
    """On a terminal, the rows themselves show the progress."""
    counted = not sys.stdout.isatty()
    with StatusLine() as status:
        for update in scenario.numbered("real"):
            yield engine.update(*update)
            if counted:
                status.count("update", engine.step, len(scenario.real))


def _record(engine: Engine, step: Step, names: Sequence[str], eta: bool) -> dict[str, Any]:
    states = dict(zip(names, engine.states(), strict=True))
    record = {
        "step": engine.step,
        **step._asdict(),
        "level": {v: None if s.level == INF else s.level for v, s in states.items()},
        "parent": {v: None if s.parent is None else names[s.parent] for v, s in states.items()},
        "up": {v: [names[u] for u in s.up] for v, s in states.items()},
    }
    if eta:
        record["errors"] = engine.errors(corrected=False)._asdict()
        record["corrected"] = engine.errors(corrected=True)._asdict()
    if engine.options.replan:
        record["replan_work"] = engine.replan_work
    return record


def _print_table(scenario: Scenario, engine: Engine, eta: bool) -> None:
    written = cache(lambda update: write_updates([update]))
    table = Table(_widest(scenario, map(written, scenario.real), eta))
    count, work = Counter[str](), 0
    for named, step in zip(scenario.real, _steps(scenario, engine), strict=True):
        row = [engine.step, written(named), *step]
        if scenario.options.replan:
            row.append(engine.replan_work)
        if eta:
            row += [*engine.errors(corrected=False), *engine.errors(corrected=True)]
        table.print(row)
        count[step.outcome] += 1
        work += step.work
    print(
        f"\nupdates: {count.total()}  hits: {count['hit']}  repairs: {count['repair']}  "
        f"rebuilds: {count['rebuild']}  work: {work}"
    )
    if scenario.options.replan:
        replans = engine.replans
        print(
            f"replans: {len(replans)}  their work: {sum(replan.work for replan in replans)}  "
            f"their seconds: {sum(replan.seconds for replan in replans):.3f}\n"
            "replan is the work of redoing the snapshots just before the update."
        )
    if eta:
        print("eta is measured against the exact prefix, ~eta against the base used.")


def _widest(scenario: Scenario, updates: Iterable[str], eta: bool) -> dict[str, str | int]:
    """About the largest value of each column."""
    n, edges, steps = scenario.sizes()
    size = (n + edges + steps) * (2 if scenario.directed else 4)
    widest: dict[str, str | int] = {"step": steps, "update": max(updates, key=width, default="")}
    widest |= {"outcome": "rebuild", "base": steps, "batch": 4 * steps, "work": size}
    if scenario.options.replan:
        widest["replan"] = size * steps
    if eta:
        widest |= dict(zip(_ERRORS, [steps, size, size * n] * 2, strict=True))
    return widest


def _megabytes(word: str) -> float:
    try:
        if float(word) > 0:
            return float(word)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{word!r} is not a number of megabytes above 0")
