"""Measure the engine against its peers, or run an experiment of the Lab."""

import argparse
from dataclasses import replace
from pathlib import Path

from dynbfs.commands.file_arguments import add_file_arguments, read_graph
from dynbfs.commands.output import warn
from dynbfs.commands.output_file import save
from dynbfs.commands.streaming import StatusLine
from dynbfs.engine.options import CHOICES, Options
from dynbfs.formats.text import read_bytes, reading
from dynbfs.lab.benchmark import benchmark
from dynbfs.lab.contenders import PEERS
from dynbfs.lab.growth import growth
from dynbfs.lab.report import report, spliced
from dynbfs.lab.rows import write_csv
from dynbfs.lab.sources import (
    fixed,
    generated,
    with_own_prediction,
    with_own_updates,
    with_random_updates,
)
from dynbfs.lab.sweep import NOISES, SEEDS, Axis, Source, Sweep
from dynbfs.lab.workloads import FILES, UPDATES
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import KINDS
from dynbfs.scenario.limits import check_limit

_SWEEP_UPDATES = 200
_REPEATS = 5
_VERTICES = 200
_LARGEST = 1600
_RATE = 0.02
_AWKWARD = "awkward"
_PEERS_ONLY = ("data", "workload", "repeats", "into")
_SWEEP_ONLY: tuple[str, ...] = (
    "graph",
    "generator",
    "vertices",
    "setting",
    "descent",
    "no_fallback",
    "replan",
)
_SWEEP_ONLY += ("seed", "seeds", "noise", "rate")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    updates = f"real updates ({UPDATES}; in a sweep, {_SWEEP_UPDATES})"
    parser.add_argument("--updates", type=_positive, metavar="N", help=updates)
    add = parser.add_argument_group("against the peers", "Prints Markdown tables.").add_argument
    data = "the folder of CollegeMsg.txt and rome99.gr; without it, generated stand-ins are used"
    add("--data", type=Path, metavar="DIR", help=data)
    add("--workload", choices=[*FILES, _AWKWARD], help="only this one")
    add("--repeats", type=_positive, metavar="N", help=f"rounds of timing ({_REPEATS})")
    add("--into", type=Path, metavar="PAGE", help="also replace the tables in this Markdown file")
    group = parser.add_argument_group("a sweep, as on the Lab page", "Prints CSV.")
    add, either = group.add_argument, group.add_mutually_exclusive_group().add_argument
    kinds = "ever more noise of one kind, ever larger graphs, or the prediction in G itself"
    add("--sweep", choices=[*NOISES, "size", "own"], help=kinds)
    either("--graph", type=Path, metavar="G", help="a scenario, a stream, or any graph file")
    either("--generator", choices=KINDS, help="the kind of graph (random)")
    vertices = f"of a generated graph ({_VERTICES}), or of the largest ({_LARGEST})"
    add("--vertices", type=_positive, metavar="N", help=vertices)
    add("--setting", choices=CHOICES["setting"], help="which signs of update are used")
    add("--descent", choices=CHOICES["descent"], help="how a vertex falls")
    add("--no-fallback", action="store_true", default=None, help="never give up a repair")
    add("--replan", type=_positive, metavar="N", help="add a variant that replans after N misses")
    add("--seed", type=int, metavar="N", help="the first, of graph, updates and noise (0)")
    add("--seeds", type=_positive, metavar="N", help=f"how many, each with its own rows ({SEEDS})")
    add("--noise", choices=NOISES, help="in a sweep over sizes: its kind (replace)")
    add("--rate", type=float, metavar="R", help=f"and its rate, from 0 to 1 ({_RATE})")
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
    updates, repeats = args.updates or UPDATES, args.repeats or _REPEATS
    check_limit("updates", updates)
    names = [args.workload] if args.workload else [*FILES, _AWKWARD]
    with StatusLine() as status:
        results = {
            name: benchmark(name, args.data, updates, repeats, status.say)
            for name in names
            if name in FILES
        }
        grown = growth(min(updates, UPDATES), repeats, status.say) if _AWKWARD in names else []
    print(text := report(results, grown, repeats))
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
    sweep = _planned(args)
    try:
        with StatusLine() as status:
            while sweep.done < sweep.size:
                status.say(f"point {sweep.done + 1} of {sweep.size}")
                sweep.measure_next()
    finally:
        print(write_csv(sweep).replace("\r\n", "\n"), end="")
    return int(any(run.wrong for run in sweep.runs.values()))


def _planned(args: argparse.Namespace) -> Sweep:
    axis: Axis = "noise" if args.sweep in NOISES else args.sweep
    sized, first = axis == "size", args.seed or 0
    refusals = {
        "--noise and --rate need --sweep size": not sized and (args.noise or args.rate is not None),
        "--sweep size generates its graphs, so it does not go with --graph": sized and args.graph,
        "--sweep own needs --graph, with a case that has a prediction": (
            axis == "own" and not args.graph
        ),
        f"--rate is {args.rate}; it must be from 0 to 1": not 0 <= (args.rate or 0) <= 1,
    }
    if reason := next((reason for reason, holds in refusals.items() if holds), None):
        raise InputError(reason)
    source = _source(args)
    try:
        return Sweep(
            source,
            axis,
            noise=args.sweep if axis == "noise" else args.noise or "replace",
            rate=_RATE if args.rate is None else args.rate,
            vertices=args.vertices or (_LARGEST if sized else _VERTICES),
            seeds=range(first, first + (args.seeds or SEEDS)),
            descent=args.descent or "step",
            fallback=not args.no_fallback,
            replan=args.replan,
        )
    except ValueError as error:
        raise InputError(str(error)) from None


def _source(args: argparse.Namespace) -> Source:
    """A graph without real updates of its own gets random ones."""
    count = args.updates or _SWEEP_UPDATES
    if not args.graph:
        kind, directed = args.generator or "random", args.directed is not False
        return generated(kind, directed, args.setting or "fully-dynamic", count)
    found, _ = read_graph(args.graph, args)
    warn(found.remarks)
    graph = replace(found.scenario, title=found.scenario.title or args.graph.name)
    setting = args.setting or graph.options.setting
    if args.sweep == "own":
        whole = replace(graph, options=Options(setting=setting))
        return fixed(with_own_prediction(whole, args.updates or len(graph.real)))
    if graph.real:
        return fixed(with_own_updates(graph, setting, count))
    return lambda seed, _: with_random_updates(graph, setting, count, seed)


def _positive(word: str) -> int:
    if not word.isdecimal() or not int(word):
        raise argparse.ArgumentTypeError(f"{word!r} is not a whole number from 1")
    return int(word)
