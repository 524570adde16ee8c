"""The arguments of the commands that test a program, or make cases for one."""

import argparse
from collections.abc import Callable

from dynbfs.engine.options import CHOICES


def add_command(group: argparse._ActionsContainer, about: str, *, required: bool = False) -> None:
    group.add_argument(
        "--command",
        dest="program",
        required=required,
        metavar="COMMAND",
        help=f"{about}; {{}} stands for the scenario file",
    )


def add_timeout(group: argparse._ActionsContainer, default: float) -> None:
    text = f"for each run of COMMAND ({default:g})"
    group.add_argument("--timeout", type=seconds, default=default, metavar="S", help=text)


def add_family(group: argparse._ActionsContainer) -> None:
    """What kind of case to make."""
    settings = CHOICES["setting"]
    text = f"which signs of update there are ({settings[0]})"
    group.add_argument("--setting", choices=settings, default=settings[0], help=text)
    either = group.add_mutually_exclusive_group()
    either.add_argument("--directed", action="store_true", default=True, help="(the default)")
    either.add_argument(
        "--undirected", dest="directed", action="store_false", help="edges go both ways"
    )
    text = "the same seed gives the same result (0)"
    group.add_argument("--seed", type=whole(0), default=0, metavar="N", help=text)


def seconds(word: str) -> float:
    try:
        if float(word) > 0:
            return float(word)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{word!r} is not a number of seconds above 0")


def whole(least: int) -> Callable[[str], int]:
    def read(word: str) -> int:
        if not (word.isdecimal() and len(word) < 100 and int(word) >= least):
            raise argparse.ArgumentTypeError(f"{word!r} is not a whole number from {least}")
        return int(word)

    return read
