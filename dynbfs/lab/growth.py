"""Cases built to be awkward, each at two sizes. The work of an update shows none of this."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from time import perf_counter
from typing import NamedTuple

from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.lab.benchmark import measure_preprocessing
from dynbfs.lab.contenders import engine
from dynbfs.lab.timing import Say, time_each
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import random_updates

_LIBRARY = """
import json, sys, networkx, dynbfs
case = json.load(open(sys.argv[1]))
graph = networkx.DiGraph(case["edges"])
bfs = dynbfs.DynamicBFS(graph, case["source"], case["predicted"])
for update in case["real"]:
    bfs.update(*update)
"""


class Growth(NamedTuple):
    case: str
    measure: str
    small: float
    large: float  # at ten times the size


def growth(size: int, repeats: int, say: Say) -> list[Growth]:
    """The larger of the two sizes is about `size`."""
    small = max(4, size // 10)
    sizes, rows = (small, 10 * small), []

    def add(case: str, measure: str, *figures: float) -> None:
        rows.append(Growth(case, measure, *figures))

    say("a toggled edge")
    toggled = f"20 vertices, a lasting mistake, and an edge toggled {_both(sizes)} times"
    for name, options in {"": Options(), ", `recompute`": Options(strategy="recompute")}.items():
        cases = (replace(_toggled(count), options=options) for count in sizes)
        add(toggled, f"µs per update{name}", *(_micros(case, repeats) for case in cases))
    say("a hub, and a path")
    half = sizes[1] // 2
    flips = small // 2, small // 2 * 10
    for case, pair in {
        f"a vertex loses its {_both(sizes)} upper parents one by one": map(_hub, sizes),
        f"a path of {half:,} is cut and joined {_both(flips)} times": (
            _flipped(half, count) for count in flips
        ),
    }.items():
        runs = measure_preprocessing(dict(zip("sl", pair, strict=True)), min(repeats, 3)).values()
        add(case, "preprocessing, ms", *(1e3 * run.seconds for run in runs))
        add(case, "preprocessing, MB", *(run.megabytes for run in runs))
    say("dynbfs run")
    vertices = [5 * count // 2 for count in sizes]
    hits = f"{_both(vertices)} vertices, and twice as many hits"
    command, library = zip(*(_whole_runs(n, min(repeats, 3)) for n in vertices), strict=True)
    add(hits, "`dynbfs run`, s", *command)
    add(hits, "a script on the library, s", *library)
    return rows


def _both(sizes: tuple[int, int] | list[int]) -> str:
    return f"{sizes[0]:,} or {sizes[1]:,}"


def _toggled(count: int) -> Scenario:
    """The mistake is a predicted update that never comes, so the base has to be searched for."""
    toggles = tuple(Update("+-"[step % 2], "c", "i") for step in range(count))
    never, early = Update("+", "b", "q"), Update("+", "a", "o")
    path = generate_graph("path", 20)
    return replace(path, predicted=(never, early, *toggles), real=(early, *toggles))


def _hub(degree: int) -> Scenario:
    edges = tuple(edge for v in map(str, range(degree)) for edge in (("s", v), (v, "hub")))
    deletions = tuple(Update("-", *edge) for edge in edges[1::2])
    return Scenario(source="s", edges=edges, predicted=deletions)


def _flipped(n: int, count: int) -> Scenario:
    path = generate_graph("path", n)
    flips = tuple(Update("-+"[step % 2], *path.edges[0]) for step in range(count))
    return replace(path, predicted=flips)


def _micros(case: Scenario, repeats: int) -> float:
    rounds = [time_each(engine(case), case.numbered("real")) for _ in range(repeats)]
    return 1e6 * sum(map(min, zip(*rounds, strict=True))) / len(case.real)


def _whole_runs(n: int, repeats: int) -> tuple[float, float]:
    """The seconds of the command and of the script, each a process of its own."""
    graph = generate_graph("random", n)
    updates = random_updates(graph, 2 * n, "fully-dynamic")
    with TemporaryDirectory() as folder:
        file = Path(folder) / "case.json"
        file.write_text(write_scenario(replace(graph, predicted=updates, real=updates)), "utf-8")
        programs = ["-m", "dynbfs", "run"], ["-c", _LIBRARY]
        rounds = [[_seconds([*words, str(file)]) for words in programs] for _ in range(repeats)]
    command, library = map(min, zip(*rounds, strict=True))
    return command, library


def _seconds(words: list[str]) -> float:
    """CPU time, or the wall clock's where that of a child is not known, as on Windows."""
    before, start = _childrens_time(), perf_counter()
    home = Path(__file__).parents[2]  # so that it is this dynbfs that runs
    subprocess.run([sys.executable, *words], cwd=home, stdout=subprocess.DEVNULL, check=True)
    return _childrens_time() - before or perf_counter() - start


def _childrens_time() -> float:
    return os.times().children_user + os.times().children_system
