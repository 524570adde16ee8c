"""Measure the engine against its peers, or sweep the noise in a prediction."""

import argparse
import sys
from dataclasses import replace
from pathlib import Path

from dynbfs.commands.file_arguments import add_file_arguments, read_graph
from dynbfs.commands.output import warn
from dynbfs.commands.output_file import save
from dynbfs.engine.options import CHOICES
from dynbfs.formats.text import read_bytes, reading
from dynbfs.lab.benchmark import benchmark
from dynbfs.lab.contenders import PEERS
from dynbfs.lab.report import report, spliced
from dynbfs.lab.rows import write_csv
from dynbfs.lab.sources import with_own_updates, with_random_updates
from dynbfs.lab.sweep import NOISES, Sweep
from dynbfs.lab.workloads import DATA, FILES, UPDATES
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import KINDS, generate_graph
from dynbfs.scenario.model import Scenario

_SWEEP_UPDATES = 200
_REPEATS = 5
_PEERS_ONLY = ("data", "workload", "repeats", "into")
_SWEEP_ONLY = ("graph", "generator", "vertices", "setting", "descent", "no_fallback", "seed")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    updates = f"real updates ({UPDATES}; in a sweep, {_SWEEP_UPDATES})"
    parser.add_argument("--updates", type=_positive, metavar="N", help=updates)
    add = parser.add_argument_group("against the peers", "Prints Markdown tables.").add_argument
    data = f"the folder of CollegeMsg.txt and rome99.gr; each has a generated stand-in ({DATA})"
    add("--data", type=Path, metavar="DIR", help=data)
    add("--workload", choices=FILES, help="only this one")
    add("--repeats", type=_positive, metavar="N", help=f"rounds of timing ({_REPEATS})")
    add("--into", type=Path, metavar="PAGE", help="also replace the tables in this Markdown file")
    group = parser.add_argument_group("a sweep, as on the Lab page", "Prints CSV.")
    add, either = group.add_argument, group.add_mutually_exclusive_group().add_argument
    add("--sweep", choices=NOISES, help="the kind of noise")
    either("--graph", type=Path, metavar="G", help="a scenario, a stream, or any graph file")
    either("--generator", choices=KINDS, help="the kind of graph (random)")
    add("--vertices", type=_positive, metavar="N", help="of a generated graph (200)")
    add("--setting", choices=CHOICES["setting"], help="which signs of update are used")
    add("--descent", choices=CHOICES["descent"], help="how a vertex falls")
    add("--no-fallback", action="store_true", default=None, help="never give up a repair")
    add("--seed", type=int, metavar="N", help="of the graph, the updates and the noise (0)")
    add_file_arguments(parser)


def main(args: argparse.Namespace) -> int:
    """The status is 1 if the engine gave a wrong level."""
    for name in _PEERS_ONLY if args.sweep else _SWEEP_ONLY:
        if getattr(args, name) is not None:
            relation = "does not go with" if args.sweep else "needs"
            raise InputError(f"--{name.replace('_', '-')} {relation} --sweep")
    return _sweep(args) if args.sweep else _against_peers(args)


def _against_peers(args: argparse.Namespace) -> int:
    if args.data and not args.data.is_dir():
        raise InputError("is not a folder", file=str(args.data))
    if args.into:
        _page_with(args.into, "")  # fail now, not after the run
    data, updates, repeats = args.data or DATA, args.updates or UPDATES, args.repeats or _REPEATS
    results = {
        name: benchmark(name, data, updates, repeats, _say)
        for name in ([args.workload] if args.workload else FILES)
    }
    _say("")
    print(text := report(results, repeats))
    if args.into:
        save(args.into, _page_with(args.into, text).encode())
    entries = [pair for result in results.values() for pair in result.entries.items()]
    return int(any(entry.wrong for name, entry in entries if name not in PEERS))


def _page_with(page: Path, text: str) -> str:
    with reading(str(page)):
        try:
            return spliced(read_bytes(page).decode(), text)
        except UnicodeDecodeError:
            raise InputError("is not UTF-8 text") from None


def _sweep(args: argparse.Namespace) -> int:
    """Ctrl+C stops it, and the finished points are printed."""
    sweep = Sweep(_case(args), args.sweep, args.seed or 0)
    try:
        while sweep.done < sweep.size:
            _say(f"point {sweep.done + 1} of {sweep.size}")
            sweep.measure_next()
    finally:
        _say("")
        print(write_csv(sweep).replace("\r\n", "\n"), end="")
    return int(any(run.wrong for run in sweep.runs.values()))


def _case(args: argparse.Namespace) -> Scenario:
    """A graph without real updates of its own gets random ones."""
    count, seed = args.updates or _SWEEP_UPDATES, args.seed or 0
    if args.graph:
        found, _ = read_graph(args.graph, args)
        warn(found.remarks)
        graph = replace(found.scenario, title=found.scenario.title or args.graph.name)
    else:
        kind, directed = args.generator or "random", args.directed is not False
        graph = generate_graph(kind, args.vertices or 200, seed, directed)
    setting = args.setting or graph.options.setting
    if graph.real:
        case = with_own_updates(graph, setting, count)
    else:
        case = with_random_updates(graph, setting, count, seed)
    try:
        options = replace(case.options, descent=args.descent or "step")
    except ValueError as error:
        raise InputError(str(error)) from None
    return replace(case, options=replace(options, fallback=not args.no_fallback))


def _say(progress: str) -> None:
    if sys.stderr.isatty():
        print(f"\r{progress:<70}\r", end="", file=sys.stderr, flush=True)


def _positive(word: str) -> int:
    if not word.isdecimal() or not int(word):
        raise argparse.ArgumentTypeError(f"{word!r} is not a whole number from 1")
    return int(word)
