"""The arguments that name a case and choose its options."""

import argparse
from dataclasses import fields
from pathlib import Path

from dynbfs.commands.file_arguments import add_file_arguments, flags_for
from dynbfs.commands.inputs import read_inputs
from dynbfs.commands.output import warn
from dynbfs.commands.update_arguments import add_update_arguments
from dynbfs.engine.options import CHOICES, DEFAULT_K, Options
from dynbfs.formats.load import Reading
from dynbfs.formats.reading.choices import STATED
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.model import Scenario

_HELP = {
    "setting": "which signs of update are allowed",
    "correction": "how the base snapshot is chosen",
    "strategy": "how an update is answered",
    "descent": "how a vertex falls",
    "store": "how the snapshots are kept",
}


def add_case_arguments(parser: argparse.ArgumentParser) -> None:
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("file", nargs="?", type=Path, metavar="FILE", help="a scenario file")
    given.add_argument("--graph", type=Path, metavar="G", help="a graph file of any format")
    parser.add_argument("--all-warnings", action="store_true", help="not only the first ten")
    group = parser.add_argument_group("options of the run", "A flag overrules the file's options.")
    for name, values in CHOICES.items():
        group.add_argument(f"--{name}", choices=values, help=f"{_HELP[name]} ({values[0]})")
    group.add_argument(
        "--fallback",
        type=_truth,
        nargs="?",
        const=True,
        metavar="true|false",
        help="rebuild by BFS when a repair passes its budget (true)",
    )
    group.add_argument(
        "--no-fallback",
        dest="fallback",
        action="store_const",
        const=False,
        help="the same as --fallback false",
    )
    group.add_argument(
        "--k",
        type=int,
        metavar="K",
        help=f"for the store skip: keep every k-th state ({DEFAULT_K})",
    )
    group.add_argument(
        "--replan",
        type=int,
        metavar="N",
        help="after N misses in a row, redo the snapshots from the real graph (never)",
    )
    group.add_argument(
        "--printed",
        action=argparse.BooleanOptionalAction,
        help="run Algorithm 5 as the paper prints it, which gives wrong answers (no)",
    )
    add_update_arguments(parser)
    add_file_arguments(parser)


def load_case(args: argparse.Namespace) -> Scenario:
    """The case that the arguments name. Its warnings go to standard error."""
    given = {field.name: getattr(args, field.name) for field in fields(Options)}
    overrides = {name: value for name, value in given.items() if value is not None}
    reading, _ = read_inputs(args.file or args.graph, args, overrides)
    warn([*_assumed(reading), *reading.remarks, *warnings(reading.scenario)], args.all_warnings)
    return reading.scenario


def _assumed(reading: Reading) -> list[str]:
    """What shapes the run though neither the file nor a flag states it."""
    lines = [
        f"{guess.label.lower()}: {guess.options[guess.value]}, as {guess.why} "
        f"({flags_for(guess.field)})"
        for guess in reading.guesses
        if guess.field in ("directed", "source") and guess.value is not None
        if not guess.chosen and guess.why != STATED
    ]
    if dropped := reading.duplicates + reading.self_loops:
        lines.append(f"repeated edges and self-loops are dropped: {dropped} in the file")
    return lines


def _truth(word: str) -> bool:
    if word.lower() not in ("true", "false"):
        raise argparse.ArgumentTypeError(f"{word!r} is neither true nor false")
    return word.lower() == "true"
