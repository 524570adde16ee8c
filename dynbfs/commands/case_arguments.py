"""The arguments that name a case and choose its options."""

import argparse
from dataclasses import fields
from pathlib import Path

from dynbfs.commands.output import warn
from dynbfs.engine.options import CHOICES, Options
from dynbfs.formats.scenario_file import read_scenario
from dynbfs.formats.text import read_bytes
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
    parser.add_argument("file", type=Path, metavar="FILE", help="a scenario file")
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


def load_case(args: argparse.Namespace) -> Scenario:
    """The case that the arguments name. Its warnings go to standard error."""
    given = {field.name: getattr(args, field.name) for field in fields(Options)}
    overrides = {name: value for name, value in given.items() if value is not None}
    scenario, remarks = read_scenario(read_bytes(args.file), str(args.file), overrides)
    warn(remarks + warnings(scenario), args.all_warnings)
    return scenario


def _truth(word: str) -> bool:
    if word.lower() not in ("true", "false"):
        raise argparse.ArgumentTypeError(f"{word!r} is neither true nor false")
    return word.lower() == "true"
