"""Reduce a scenario to a minimal one that still shows an event or a wrong answer."""

import argparse
import math
import sys
from pathlib import Path

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.output import printable, warn
from dynbfs.commands.output_file import check_target, save
from dynbfs.commands.program_arguments import add_command, add_timeout, seconds
from dynbfs.debug.command import Command
from dynbfs.debug.goals import GOALS
from dynbfs.debug.program import ProgramError, SameFailure, try_on
from dynbfs.debug.shrink import Shrunk, shrink_failure, shrink_to, sizes
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="(standard output)")
    group = parser.add_argument_group("what to keep", "With --printed alone: printed-fails.")
    kept = group.add_mutually_exclusive_group()
    kept.add_argument("--event", choices=GOALS, metavar="EVENT", help=", ".join(GOALS))
    add_command(kept, "a program whose output, as for check, stays wrong")
    add_timeout(group, 10)
    group.add_argument(
        "--seconds",
        type=seconds,
        default=math.inf,
        metavar="S",
        help="stop after this long, with the smallest case so far (no limit)",
    )


def main(args: argparse.Namespace) -> int:
    scenario = load_case(args)
    if args.output:
        check_target(args.output, args)
    result = _shrunk(scenario, args)
    after = sizes(result.scenario)
    changes = ", ".join(f"{what} {n:,} → {after[what]:,}" for what, n in sizes(scenario).items())
    print(printable(result.scenario.notes), file=sys.stderr)
    print(f"{changes.capitalize()}; {result.tries:,} cases tried.", file=sys.stderr)
    if not result.minimal:
        warn(["the time ran out, so more could perhaps go: shrink the result again"])
    data = write_scenario(result.scenario).encode()
    if args.output:
        save(args.output, data)
    else:
        sys.stdout.buffer.write(data)
    return 0


def _shrunk(scenario: Scenario, args: argparse.Namespace) -> Shrunk:
    if args.program is None:
        if not (args.event or scenario.options.printed):
            raise InputError(
                f"say what to keep: --command, or --event and one of {', '.join(GOALS)}"
            )
        return shrink_to(scenario, args.event or "printed-fails", args.seconds)
    program = Command(args.program)
    first = try_on(program, scenario, args.timeout)
    if isinstance(first.result, ProgramError):
        raise first.result
    same = SameFailure(program, first, args.timeout)
    result = shrink_failure(program, first, same, args.seconds)
    if same.hitches:
        warn([f"smaller cases on which the command gave no readable answer: {same.hitches}"])
    return result
