"""The arguments that name files of updates."""

import argparse
from dataclasses import replace
from pathlib import Path

from dynbfs.engine.options import Options
from dynbfs.formats.load import UpdateList, load_updates
from dynbfs.formats.streams.update_list import new_names
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import SEQUENCES, Scenario


def add_update_arguments(parser: argparse.ArgumentParser) -> None:
    about = "Lines such as `+ a b`, or a table with signs or intervals. They replace the graph's."
    group = parser.add_argument_group("files of updates", about)
    for sequence in SEQUENCES:
        text = f"the {sequence} updates"
        group.add_argument(f"--{sequence}", type=Path, metavar=sequence[0].upper(), help=text)


def read_updates(args: argparse.Namespace) -> dict[str, UpdateList]:
    """The update files that are given, by sequence."""
    paths = {sequence: getattr(args, sequence) for sequence in SEQUENCES}
    return {
        sequence: load_updates(
            read_bytes(path), str(path), args.encoding, predicted=sequence == "predicted"
        )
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
    remarks = []
    for sequence, updates in lists.items():
        file = str(getattr(args, sequence))
        remarks += [f"{file}: {remark}" for remark in updates.remarks]
        remarks += filter(None, [new_names(updates, file, graph.vertices)])
    return remarks
