"""Try a program on generated cases, and shrink the first on which it goes wrong."""

import argparse
import sys
from itertools import count
from pathlib import Path
from typing import Final

from dynbfs.commands.output import printable, warn
from dynbfs.commands.output_file import check_target, save
from dynbfs.commands.program_arguments import add_command, add_family, add_timeout, seconds, whole
from dynbfs.commands.streaming import StatusLine
from dynbfs.debug.command import Command, join
from dynbfs.debug.fuzz.cases import Family
from dynbfs.debug.fuzz.search import Effort, Outcome, Progress, fuzz
from dynbfs.debug.program import ProgramError, Trial
from dynbfs.formats.parsing.words import counted
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.model import Scenario

_LOG_EVERY: Final = 5  # seconds, where standard error is no terminal


def add_arguments(parser: argparse.ArgumentParser) -> None:
    usual = Effort()
    add_command(parser, "a program that prints its answers, as for check", required=True)
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="FILE",
        help="for the failing case; the answers go beside it (failure.json, or a free name)",
    )
    group = parser.add_argument_group("the cases")
    add_family(group)
    group.add_argument(
        "--valid-only",
        action="store_true",
        help="never insert a present edge or a self-loop, or delete an absent edge",
    )
    group = parser.add_argument_group("when to stop")
    text = f"of searching, not counting the shrinking ({usual.seconds:g})"
    group.add_argument("--seconds", type=seconds, default=usual.seconds, metavar="S", help=text)
    group.add_argument("--cases", type=whole(1), metavar="N", help="at most (no limit)")
    add_timeout(group, usual.timeout)


def main(args: argparse.Namespace) -> int:
    program, path = Command(args.program), args.output or _free_name()
    for target in (path, _beside(path, "csv"), _beside(path, "jsonl")):
        check_target(target, args)
    family = Family(args.setting, args.directed, args.valid_only, args.seed)
    with _Display() as display:
        outcome = fuzz(
            program, family, Effort(args.seconds, args.cases, args.timeout), display.show
        )
    if not outcome.failure:
        print(_nothing_found(outcome, family))
        return 0
    lines = [f"Shrunk to {_size(outcome.failure.scenario)}.", *outcome.failure.lines()]
    print(*map(printable, lines), sep="\n", flush=True)
    warn(_remarks(outcome, outcome.failure))
    print(*map(printable, _save(outcome.failure, path, args.program)), sep="\n")
    return 1


class _Display(StatusLine):
    """One line that is redrawn on a terminal, and elsewhere a line now and then."""

    _logged = 0.0

    def __enter__(self) -> "_Display":
        return self

    def show(self, progress: Progress) -> None:
        stage, number, case, spent = progress
        what = "shrinking" if stage == "shrinking" else f"case {number:,}"
        if stage == "found":
            self.say("")
            print(f"Case {number:,} fails, after {spent:.1f} s: {_size(case)}.", flush=True)
        elif sys.stderr.isatty():
            self.say(f"{spent:.0f} s, {what}: {_size(case)}")
        elif spent >= self._logged + _LOG_EVERY:
            self._logged = spent
            print(f"{spent:.0f} s, {what}: {_size(case)}", file=sys.stderr)


def _size(case: Scenario) -> str:
    vertices = counted(len(case.vertices), "vertex", "vertices")
    updates = f"{len(case.predicted):,} predicted and {counted(len(case.real), 'real update')}"
    return f"{vertices}, {counted(len(case.edges), 'edge')}, {updates}"


def _nothing_found(outcome: Outcome, family: Family) -> str:
    kind = f"{'directed' if family.directed else 'undirected'} {family.setting} case"
    return (
        f"No fault in {counted(outcome.cases, kind)} of seed {family.seed}, with up to "
        f"{outcome.most_vertices} vertices and {counted(outcome.updates, 'update')} in all."
    )


def _remarks(outcome: Outcome, failure: Trial) -> list[str]:
    if isinstance(failure.result, ProgramError):
        remarks = ["no case at all was answered: check the command"] * (outcome.cases == 1)
    else:
        remarks = list(failure.result.remarks)
    idle = [line for line in warnings(failure.scenario) if "changes nothing" in line]
    remarks += [f"{line}; --valid-only leaves such updates out" for line in idle[:1]]
    if not outcome.minimal:
        remarks.append("the time for shrinking ran out, so more could perhaps go: raise --seconds")
    return remarks


def _save(failure: Trial, path: Path, command: str) -> list[str]:
    """Write the files, and say what to do with them."""
    save(path, write_scenario(failure.scenario).encode())
    name = Path.cwd() / path if str(path).startswith("-") else path
    wrote, see = f"Wrote {path}.", join("dynbfs", "app", name)
    if not isinstance(failure.result, ProgramError) and path.is_file():
        is_json = failure.output.lstrip().startswith((b"{", b"["))
        answers = _beside(name, "jsonl" if is_json else "csv")
        save(answers, failure.output)
        wrote = f"Wrote {path}, and the command's answers to {answers}."
        see += " " + join("--answers", answers)
    again = join("dynbfs", "check", name, "--command", command)
    return [wrote, "To see it:", f"  {see}", "To try again after a fix:", f"  {again}"]


def _beside(path: Path, extension: str) -> Path:
    return path.parent / f"{path.stem}.answers.{extension}"


def _free_name() -> Path:
    stems = ("failure" if number == 1 else f"failure-{number}" for number in count(1))
    return next(Path(f"{stem}.json") for stem in stems if not any(Path().glob(f"{stem}.*")))
