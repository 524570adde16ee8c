"""The `dynbfs` command."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib.metadata import PackageNotFoundError, version

from dynbfs.commands import (
    app,
    bench,
    check,
    convert,
    export,
    fuzz,
    generate,
    handout,
    run,
    shrink,
    site,
)
from dynbfs.commands.output import printable
from dynbfs.engine.memory import MemoryLimitError
from dynbfs.scenario.errors import InputError

COMMANDS = {
    "app": app,
    "run": run,
    "convert": convert,
    "check": check,
    "shrink": shrink,
    "fuzz": fuzz,
    "generate": generate,
    "export": export,
    "handout": handout,
    "site": site,
    "bench": bench,
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status: 2 for bad input."""
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "app")
    args = _parser().parse_args(words)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a console may lack a name's letters
    try:
        status: int = COMMANDS[args.command].main(args)
        sys.stdout.flush()
    except (InputError, MemoryLimitError) as error:
        print(f"dynbfs: {printable(str(error))}", file=sys.stderr)
        return 2
    except BrokenPipeError:  # the reader, such as `head`, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    return status


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="dynbfs",
        description="Explore dynamic breadth-first search with predictions. "
        "Without a command, start the explorer.",
    )
    parser.add_argument("--version", action="version", version=f"dynbfs {_version()}")
    commands = parser.add_subparsers(dest="command", required=True)
    for name, module in COMMANDS.items():
        summary = (module.__doc__ or "").partition("\n")[0]
        command = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        module.add_arguments(command)
    return parser


def _version() -> str:
    try:
        return version("dynbfs")
    except PackageNotFoundError:
        return "(a checkout)"
