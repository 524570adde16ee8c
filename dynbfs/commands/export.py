"""Export a case: the player as HTML, a frame as SVG, PNG or TikZ, an update as GIF, the table."""

import argparse
import sys
from pathlib import Path
from typing import Final

from dynbfs.commands.case_arguments import add_case_arguments, load_case
from dynbfs.commands.output import printable, warn
from dynbfs.commands.output_file import check_target, save
from dynbfs.debug.check import read_answers
from dynbfs.debug.suspect import suspect_of
from dynbfs.export import files
from dynbfs.export.table import write_table
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario
from dynbfs.trace.replay import captions_at, place_of
from dynbfs.trace.schema import Place, Trace

_PICTURE: Final = ("update", "snapshot", "drawn", "dark", "answers")
_FLAGS: Final = {  # those that each extension has a use for
    "html": ("answers",),
    "svg": (*_PICTURE, "phase", "frame"),
    "png": (*_PICTURE, "phase", "frame"),
    "tex": (*_PICTURE, "phase", "frame"),
    "gif": (*_PICTURE, "speed"),
    "csv": (),
}
_EXTENSIONS: Final = ", ".join(f".{kind}" for kind in _FLAGS)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_case_arguments(parser)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="OUT", help=_EXTENSIONS)
    parser.add_argument(
        "--answers", type=Path, metavar="FILE", help="a program's answers, to draw its faults"
    )
    group = parser.add_argument_group("pictures", "For .svg, .png, .tex and .gif.")
    which = group.add_mutually_exclusive_group()
    which.add_argument("--update", type=int, metavar="J", help="0 is the start (the last)")
    which.add_argument("--snapshot", type=int, metavar="K", help="a predicted snapshot instead")
    group.add_argument("--phase", help="base, load, batch, sweep, rebuild, rollback… (answer)")
    group.add_argument(
        "--frame", type=int, metavar="N", help="counted from 1 within the phase, or else the update"
    )
    group.add_argument("--drawn", action="store_const", const=True, help="vertices as drawn")
    group.add_argument("--dark", action="store_const", const=True, help="light on dark")
    group.add_argument("--speed", type=float, metavar="X", help="of a GIF: 2 is twice as fast (1)")


def main(args: argparse.Namespace) -> int:
    kind = args.output.suffix.lower().removeprefix(".")
    if kind not in _FLAGS:
        raise InputError(f"the extension must be one of {_EXTENSIONS}", file=str(args.output))
    check_target(args.output, args)
    given = [flag for flag in (*_FLAGS["svg"], "speed") if getattr(args, flag) is not None]
    warn([f"--{flag} does not apply to .{kind}" for flag in given if flag not in _FLAGS[kind]])
    deliver(args.output, _export(load_case(args), kind, args))
    return 0


def deliver(path: Path, data: bytes) -> None:
    save(path, data)
    print(printable(f"Wrote {path} ({len(data):,} bytes)."), file=sys.stderr)


def _export(scenario: Scenario, kind: str, args: argparse.Namespace) -> bytes:
    if kind == "csv":
        return write_table(scenario)
    suspect = None
    if args.answers:
        suspect = suspect_of(read_answers(scenario, read_bytes(args.answers), str(args.answers)))
    if kind == "html":
        return files.plan_html(scenario, suspect=suspect)()
    place = Place(args.snapshot, "browse")
    if args.snapshot is None:
        wrong = suspect.wrong if suspect else ()
        step = min(wrong, default=len(scenario.real)) if args.update is None else args.update
        place = Place(step, "answer" if step else "start", 1)  # the frame of a fault, if any
    trace, theme = files.trace_at(scenario, place, None, suspect), "dark" if args.dark else "light"
    if kind != "gif":
        return files.plan_frame(trace, _frame(trace, place, args), kind, bool(args.drawn), theme)()
    if args.speed is not None and not 0.1 <= args.speed <= 20:
        raise InputError(f"the speed is {args.speed:g}; it must be from 0.1 to 20")
    return files.plan_gif(trace, place, bool(args.drawn), theme, args.speed or 1)()


def _frame(trace: Trace, place: Place, args: argparse.Namespace) -> Place:
    """The place that `--phase` and `--frame` name, within the update of `place`."""
    if args.phase is None and args.frame is None:
        return place
    captions = captions_at(trace, place)
    frames = [index for index, it in captions.items() if args.phase in (None, it.phase)]
    what = f"{'snapshot' if place.phase == 'browse' else 'update'} {place.step}"
    if not frames:
        own = ", ".join(dict.fromkeys(it.phase for it in captions.values()))
        raise InputError(f"{what} has no phase {brief(args.phase)}; it has {own}")
    number = 1 if args.frame is None else args.frame
    if not 1 <= number <= len(frames):
        what = f"the phase {args.phase} of {what}" if args.phase else what
        raise InputError(f"there is no frame {number}: {what} has frames 1 to {len(frames)}")
    return place_of(trace, place, frames[number - 1])
