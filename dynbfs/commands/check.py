"""Check the levels, parents and UP lists that another program gives after each update."""

import argparse
import sys
from pathlib import Path

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.output import printable, warn
from dynbfs.commands.program_arguments import add_command, add_timeout
from dynbfs.debug.check import check_file, fault_lines
from dynbfs.debug.command import Command
from dynbfs.debug.program import ProgramError, try_on
from dynbfs.export.table import answer_template
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument(
        "answers",
        type=Path,
        metavar="ANSWERS",
        help="CSV, or JSON lines as from run --json; - for standard input",
    )
    # With nargs="?", argparse fills both at the first word, and no flag may stand between them.
    for action in parser._get_positional_actions():
        action.nargs, action.required = None, False
    parser.add_argument(
        "--answers", dest="named", type=Path, metavar="ANSWERS", help="the same, after --graph"
    )
    add_command(parser, "a program to run for the answers")
    add_timeout(parser, 10)
    parser.add_argument("--template", action="store_true", help="print a CSV file to fill in")


def main(args: argparse.Namespace) -> int:
    path = args.named or args.answers
    if bool(path) + (args.program is not None) + args.template != 1:
        raise InputError("give one of these: a file of answers, --command or --template")
    scenario = load_case(args)
    if args.template:
        sys.stdout.buffer.write(answer_template(scenario))
        return 0
    if args.program is not None:
        trial = try_on(Command(args.program), scenario, args.timeout)
        if isinstance(trial.result, ProgramError):
            if trial.kind == "unreadable":
                raise trial.result
            print(*map(printable, trial.lines()), sep="\n")
            return 1
        report = trial.result
    elif str(path) == "-":
        report = check_file(scenario, sys.stdin.buffer.read(LIMITS["bytes"] + 1), "standard input")
    else:
        report = check_file(scenario, read_bytes(path), str(path))
    warn(report.remarks, args.all_warnings)
    for line in [*fault_lines(scenario, report), report.summary]:
        print(printable(line))
    return 1 if report.faults else 0
