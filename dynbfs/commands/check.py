"""Check the levels and parents that another program gave after each update."""

import argparse
import sys
from pathlib import Path

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.output import printable, warn
from dynbfs.debug.check import check_file, fault_lines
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
    parser.add_argument("--template", action="store_true", help="print a CSV file to fill in")


def main(args: argparse.Namespace) -> int:
    path = args.named or args.answers
    if bool(path) == args.template:
        raise InputError("give either a file of answers or --template")
    scenario = load_case(args)
    if args.template:
        sys.stdout.buffer.write(answer_template(scenario))
        return 0
    if str(path) == "-":
        report = check_file(scenario, sys.stdin.buffer.read(LIMITS["bytes"] + 1), "standard input")
    else:
        report = check_file(scenario, read_bytes(path), str(path))
    warn(report.remarks, args.all_warnings)
    for line in [*fault_lines(scenario, report), report.summary]:
        print(printable(line))
    return 1 if report.faults else 0
