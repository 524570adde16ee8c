"""Print a seeded scenario: a graph, real updates, and a prediction with mistakes."""

import argparse
import random
import sys
from dataclasses import replace
from itertools import islice
from pathlib import Path

from dynbfs.commands.output import warn
from dynbfs.commands.output_file import check_target, save
from dynbfs.commands.program_arguments import add_family, whole
from dynbfs.debug.fuzz.updates import hard_updates
from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.graphs import KINDS, generate_graph
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import Noise, noisy_prediction, random_updates


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("-o", "--output", type=Path, metavar="OUT", help="(standard output)")
    add("--kind", choices=KINDS, default="layered", help="of graph (layered)")
    add("--vertices", type=whole(2), default=12, metavar="N", help="(12)")
    add("--updates", type=whole(0), default=10, metavar="N", help="real ones (10)")
    add("--hard", action="store_true", help="aim the updates as fuzz does, and not at random")
    text = "about the share of updates that are predicted wrongly, from 0 to 1 (0.2)"
    add("--noise", type=_share, default=0.2, metavar="P", help=text)
    add_family(parser)


def main(args: argparse.Namespace) -> int:
    if args.output:
        check_target(args.output, args)
    case = _generated(args)
    if len(case.real) < args.updates:
        warn([f"the {args.setting} setting ran out of updates after {len(case.real):,}"])
    data = write_scenario(case).encode()
    if args.output:
        save(args.output, data)
    else:
        sys.stdout.buffer.write(data)
    return 0


def _generated(args: argparse.Namespace) -> Scenario:
    check_limit("updates", args.updates)
    case = generate_graph(args.kind, args.vertices, args.seed, args.directed)
    if args.hard:
        aimed = hard_updates(case, args.setting, random.Random(args.seed))
        real = tuple(islice(aimed, args.updates))
    else:
        real = random_updates(case, args.updates, args.setting, args.seed)
    case = replace(case, real=real, options=Options(setting=args.setting))
    each = args.noise / 4
    return replace(case, predicted=noisy_prediction(case, Noise(each, each, each, each), args.seed))


def _share(word: str) -> float:
    try:
        if 0 <= float(word) <= 1:
            return float(word)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"{word!r} is not a number from 0 to 1")
