"""One case from a graph file and files of updates."""

import argparse
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from dynbfs.commands.file_arguments import read_graph
from dynbfs.commands.update_arguments import read_updates, update_remarks, with_updates
from dynbfs.formats.load import Reading
from dynbfs.formats.text import reading as naming


def read_inputs(
    path: Path, args: argparse.Namespace, overrides: Mapping[str, Any]
) -> tuple[Reading, list[str]]:
    """The case with its options overridden, and lines that tell a stream's span."""
    lists = read_updates(args)
    # A scenario's own updates need not suit the options once files replace them.
    reading, span = read_graph(path, args, {} if lists else overrides)
    graph = reading.scenario
    with naming(str(path)):
        scenario = with_updates(graph, lists, replace(graph.options, **overrides), args)
    remarks = [*reading.remarks, *update_remarks(graph, lists, args)]
    if reading.timed and not span and not graph.real:
        remarks.append("the file seems to have times, which --stream turns into updates")
    return replace(reading, scenario=scenario, remarks=tuple(remarks)), span
