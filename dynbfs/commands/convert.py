"""Print any readable graph file as a scenario."""

import argparse
import io
import sys
from pathlib import Path

from dynbfs.commands.file_arguments import add_file_arguments, flags_for
from dynbfs.commands.inputs import read_inputs
from dynbfs.commands.output import printable, warn
from dynbfs.commands.update_arguments import add_update_arguments
from dynbfs.formats.load import Guess, Reading
from dynbfs.formats.parsing.words import counted
from dynbfs.formats.scenario_file import write_scenario


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a graph, a stream or a scenario")
    add_update_arguments(parser)
    add_file_arguments(parser)


def main(args: argparse.Namespace) -> int:
    reading, span = read_inputs(args.file, args, {})
    for line in [*map(_guess_line, reading.guesses), *span, _summary(reading)]:
        print(printable(line), file=sys.stderr)
    warn(reading.remarks, everything=True)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # a scenario file is UTF-8 on any console
    sys.stdout.write(write_scenario(reading.scenario))
    return 0


def _guess_line(guess: Guess) -> str:
    value = "" if guess.value is None else guess.options[guess.value]
    overrule = "" if guess.chosen else f"; {flags_for(guess.field)}"
    return f"{guess.label}: {value} ({guess.why}{overrule})"


def _summary(reading: Reading) -> str:
    case = reading.scenario
    sizes = (
        f"{counted(len(case.vertices), 'vertex', 'vertices')}, {counted(len(case.edges), 'edge')}"
    )
    updates = f"{len(case.predicted):,} predicted and {len(case.real):,} real updates"
    dropped = (
        f"{counted(reading.duplicates, 'duplicate')}, {counted(reading.self_loops, 'self-loop')}"
    )
    return f"Read: {sizes}, {updates}. Dropped: {dropped}"
