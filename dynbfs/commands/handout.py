"""Write a handout: a storyboard, a worksheet or its key to print, or a lesson as one file."""

import argparse
from pathlib import Path
from typing import Final

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.export import deliver
from dynbfs.commands.output import warn
from dynbfs.commands.output_file import check_target
from dynbfs.export.files import Maker
from dynbfs.export.handouts.lesson import plan_lesson
from dynbfs.export.handouts.storyboard import plan_storyboard
from dynbfs.export.handouts.worksheet import plan_worksheet
from dynbfs.formats.text import read_bytes, reading
from dynbfs.host.lessons import LessonFile, built_in, open_lesson
from dynbfs.scenario.errors import InputError

_KINDS: Final = {
    "storyboard": "The key frames of a run or of one update, with their sentences.",
    "worksheet": "Bases, queues and levels to fill in.",
    "key": "The answers to the worksheet that the same arguments make.",
    "lesson": "A lesson as one file, which needs no server.",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(dest="kind", required=True)
    for kind, about in _KINDS.items():
        own = kinds.add_parser(kind, help=about, description=about, allow_abbrev=False)
        add = own.add_argument
        add("-o", "--output", type=Path, required=True, metavar="OUT", help="an .html file")
        if kind == "lesson":
            add("file", type=Path, metavar="LESSON", help="a lesson file, or a built-in's name")
            continue
        if kind == "storyboard":
            add("--update", type=int, metavar="J", help="this update in detail (the whole run)")
        else:
            about = "so many sheets, each with new updates on the same graph (the case as it is)"
            add("--variants", type=int, default=0, metavar="N", help=about)
            add("--seed", type=int, metavar="S", help="another number gives other variants (0)")
        add_case_arguments(own)


def main(args: argparse.Namespace) -> int:
    if args.output.suffix.lower() != ".html":
        cause = "the extension must be .html; a browser prints that file, or saves it as PDF"
        raise InputError(cause, file=str(args.output))
    check_target(args.output, args)
    deliver(args.output, _plan(args)())
    return 0


def _plan(args: argparse.Namespace) -> Maker:
    if args.kind == "lesson":
        return plan_lesson(_lesson(args.file))
    scenario = load_case(args)
    with reading(str(args.file or args.graph)):
        if args.kind == "storyboard":
            return plan_storyboard(scenario, args.update)
        if args.seed is not None and not args.variants:
            warn(["--seed does not apply without --variants"])
        unused = [flag for flag in ("fallback", "store", "k") if getattr(args, flag)]
        warn([f"--{flag} does not apply to a worksheet" for flag in unused])
        return plan_worksheet(scenario, args.kind == "key", args.variants, args.seed or 0)


def _lesson(path: Path) -> LessonFile:
    """A name with neither an extension nor a folder is that of a built-in lesson."""
    if path.suffix or str(path) != path.name:
        return open_lesson(str(path), read_bytes(path))
    lessons = {file.name: file for file in built_in()}
    if path.name not in lessons:
        cause = f"a lesson is a .toml file, or one of {', '.join(lessons)}"
        raise InputError(cause, file=str(path))
    return lessons[path.name]
