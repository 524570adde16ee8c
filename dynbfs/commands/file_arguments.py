"""The arguments that say how a graph file is read."""

import argparse
from collections.abc import Callable, Mapping
from dataclasses import fields, replace
from pathlib import Path
from typing import Any

from dynbfs.formats.graphs.markup.lists import LISTS
from dynbfs.formats.graphs.tables.header import HEADERS
from dynbfs.formats.graphs.tables.sign_column import SIGNS
from dynbfs.formats.load import FORMATS, Choices, LoadError, Reading, load
from dynbfs.formats.parsing.delimited import SEPARATORS
from dynbfs.formats.parsing.times import TIME_UNITS
from dynbfs.formats.reading.choices import TIME_CHOICES
from dynbfs.formats.reading.names import NAMES
from dynbfs.formats.streams import (
    Window,
    parse_duration,
    parse_moment,
    read_stream,
    stream_reading,
)
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError

_SWITCHES = {  # for each choice between two: the flag for true, and the flag for false
    "directed": {"--directed": "read edges as arcs", "--undirected": "read edges as two-way"},
    "comments": {"--comments": "#a,b is a comment", "--no-comments": "#a,b is a row"},
    "day_first": {"--day-first": "01/02/2024 is in February", "--month-first": "it is in January"},
    "swap": {"--swap": "an experiment's second block of updates is the prediction"},
}


def add_file_arguments(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the graph", "Each flag overrules a guess.")
    add = group.add_argument
    add("--source", metavar="S", help="the source vertex (one that reaches many)")
    add("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    add("--encoding", metavar="NAME", help="such as utf-8, cp1250 or shift_jis")
    add("--member", metavar="NAME", help="the file in a zip or tar archive")
    add("--sheet", metavar="NAME", help="the sheet of a workbook")
    add("--separator", type=_separator, choices=SEPARATORS, help="what parts the cells")
    add("--skip", type=int, metavar="N", help="lines above the table")
    add("--header", choices=HEADERS, help="what the first row holds")
    add("--u-column", metavar="C", help="where edges start: a name, or a number from 1")
    add("--v-column", metavar="C", help="where edges end")
    add("--signs", choices=SIGNS, help="whether a column such as +1 and -1 inserts and deletes")
    add("--sign-column", metavar="C", help="where the signs or actions are")
    add("--lists", choices=LISTS, help="what the inner lists of a nested list are")
    add("--first-vertex", type=int, choices=(0, 1), help="where numbered vertices start")
    add("--names", choices=NAMES, help="what names the vertices")
    for field, flags in _SWITCHES.items():
        either = group.add_mutually_exclusive_group()
        for (flag, text), value in zip(flags.items(), (True, False), strict=False):
            either.add_argument(flag, dest=field, action="store_const", const=value, help=text)
    _add_stream_arguments(parser)


def read_graph(
    path: Path, args: argparse.Namespace, overrides: Mapping[str, Any] | None = None
) -> tuple[Reading, list[str]]:
    """The file as the flags say to read it, and lines that tell a stream's span."""
    choices, window = Choices(**_given(Choices, args)), Window(**_given(Window, args))
    data = read_bytes(path)
    about_time = any(getattr(choices, field) is not None for field in TIME_CHOICES)
    try:
        if not args.stream and window == Window() and not about_time:
            return load(data, str(path), choices, overrides), []
        stream = read_stream(data, str(path), replace(choices, source=None))
        span = f"Events: {len(stream.events):,}, {stream.period}"
        return stream_reading(stream, window, choices.source), [span]
    except LoadError as error:
        error.cause += f" ({flags_for(error.field)})" if error.field else ""
        raise


def flags_for(field: str) -> str:
    """The flags that set a field of `Choices`."""
    if field in ("u_column", "v_column"):
        return "--u-column, --v-column"
    return ", ".join(_SWITCHES.get(field, ["--" + field.replace("_", "-")]))


def _add_stream_arguments(parser: argparse.ArgumentParser) -> None:
    about = "Any of these turns timestamped rows into updates. A time is a number or an ISO date."
    add = parser.add_argument_group("reading a stream", about).add_argument
    moment, duration = _checked(parse_moment), _checked(parse_duration)
    add("--stream", action="store_true", help="read the rows as events in time")
    add("--time-column", metavar="C", help="where the times are, or the starts of intervals")
    add("--end-column", metavar="C", help="where intervals end, or none")
    add("--predicted-time-column", metavar="C", help="a timetable's scheduled starts, or none")
    add("--predicted-end-column", metavar="C", help="its scheduled ends")
    add("--time-unit", choices=TIME_UNITS, help="what numeric times count")
    add("--start", type=moment, metavar="T", help="earlier events make the initial graph")
    add("--end", type=moment, metavar="T", help="later events are left out")
    add(
        "--lifetime", type=duration, metavar="D", help="delete an edge this long unused: 90, 2h, 7d"
    )
    add("--predict-from", type=moment, metavar="T", help="the period from T is the prediction")
    add("--most-updates", type=int, metavar="N", help="keep the first N of each sequence")


def _given(kind: type[Choices | Window], args: argparse.Namespace) -> dict[str, Any]:
    return {field.name: getattr(args, field.name) for field in fields(kind)}


def _separator(word: str) -> str:
    names = {mark: name for name, mark in SEPARATORS.items()}
    return names.get(word.replace("\\t", "\t"), word)


def _checked(parse: Callable[[str], float]) -> Callable[[str], float]:
    def read(word: str) -> float:
        try:
            return parse(word)
        except InputError as error:
            raise argparse.ArgumentTypeError(error.cause) from None

    return read
