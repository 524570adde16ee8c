"""Reduce a scenario to a minimal one that still shows an event or a wrong answer."""

import argparse
import math
import sys
from pathlib import Path

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.output import printable, warn
from dynbfs.commands.output_file import check_target, save
from dynbfs.debug.goals import GOALS
from dynbfs.debug.program import Program
from dynbfs.debug.shrink import Shrunk, shrink, shrink_to, sizes
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("-o", "--output", type=Path, metavar="OUT", help="(standard output)")
    group = parser.add_argument_group("what to keep", "With --printed alone: printed-fails.")
    kept = group.add_mutually_exclusive_group()
    kept.add_argument("--event", choices=GOALS, metavar="EVENT", help=", ".join(GOALS))
    kept.add_argument(
        "--command",
        dest="program",
        metavar="COMMAND",
        help="a program whose output, as for check, stays wrong; {} stands for the scenario file",
    )
    group.add_argument(
        "--timeout", type=_seconds, default=10, metavar="S", help="for each run of COMMAND (10)"
    )
    group.add_argument(
        "--seconds",
        type=_seconds,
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
    program = Program(args.program, args.timeout)
    result = shrink(scenario, program, "the command's output is wrong", args.seconds)
    if program.hitches:
        warn([f"smaller cases on which the command gave no readable answer: {program.hitches}"])
    return result


def _seconds(word: str) -> float:
    try:
        if (seconds := float(word)) > 0:
            return seconds
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{word!r} is not a number of seconds above 0")
