"""The arguments that name files of updates."""

import argparse
from dataclasses import replace
from pathlib import Path

from dynbfs.engine.options import Options
from dynbfs.formats.load import UpdateList, load_updates
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import SEQUENCES, Scenario


def add_update_arguments(parser: argparse.ArgumentParser) -> None:
    about = "Lines such as `+ a b`, or a table. They replace any updates in the graph's file."
    group = parser.add_argument_group("files of updates", about)
    for sequence in SEQUENCES:
        text = f"the {sequence} updates"
        group.add_argument(f"--{sequence}", type=Path, metavar=sequence[0].upper(), help=text)


def read_updates(args: argparse.Namespace) -> dict[str, UpdateList]:
    """The update files that are given, by sequence."""
    paths = {sequence: getattr(args, sequence) for sequence in SEQUENCES}
    return {
        sequence: load_updates(read_bytes(path), str(path), args.encoding)
        for sequence, path in paths.items()
        if path
    }


def with_updates(
    scenario: Scenario, lists: dict[str, UpdateList], options: Options, args: argparse.Namespace
) -> Scenario:
    """The scenario with these updates and options. A forbidden sign is traced to its line."""
    if not lists and options == scenario.options:
        return scenario
    predicted, real = (lists[s].updates if s in lists else scenario.updates(s) for s in SEQUENCES)
    try:
        return replace(scenario, predicted=predicted, real=real, options=options)
    except InputError as error:
        if error.path and (sequence := str(error.path[0])) in lists:
            error.file = str(getattr(args, sequence))
            error.line = lists[sequence].lines[int(error.path[1])]
        raise


def update_remarks(
    graph: Scenario, lists: dict[str, UpdateList], args: argparse.Namespace
) -> list[str]:
    """The files' own remarks, and one for each file that names a vertex the graph lacks."""
    remarks, known = [], set(graph.vertices)
    for sequence, (updates, lines, own) in lists.items():
        file = getattr(args, sequence)
        remarks += [f"{file}: {remark}" for remark in own]
        named = [(name, line) for up, line in zip(updates, lines, strict=True) for name in up[1:]]
        if new := [(name, line) for name, line in named if name not in known]:
            (name, line), count = new[0], len(dict(new))
            more = f", and so are {count - 1:,} more" if count > 1 else ""
            remarks.append(f"{file}, line {line}: {brief(name)} is a new vertex{more}")
    return remarks
