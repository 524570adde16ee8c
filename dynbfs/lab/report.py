"""The benchmark's results as Markdown."""

import os
import platform
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Final

from dynbfs.lab.benchmark import CLASSICAL, REPLANNED, RESUMED, Result
from dynbfs.lab.contenders import PEERS, installed_peers
from dynbfs.lab.growth import Growth
from dynbfs.lab.timing import Entry
from dynbfs.scenario.errors import InputError

MARKS: Final = "<!-- dynbfs bench: start -->", "<!-- dynbfs bench: end -->"
_RATIOS: Final = [
    ("perfect", "networkx"),
    ("perfect", "NetworKit"),
    ("swapped", "networkx"),
    ("swapped", "rustworkx"),
    ("swapped", "NetworKit"),
    ("missing", CLASSICAL),
    (REPLANNED, CLASSICAL),
    ("rubbish", "networkx"),
    ("shuffled", "networkx"),
    ("rubbish" + RESUMED, "networkx"),
    ("shuffled" + RESUMED, "networkx"),
]
"""The engine under a prediction, and what its speed is set against."""


def report(results: Mapping[str, Result], grown: Sequence[Growth], repeats: int) -> str:
    parts = [_conditions(repeats)]
    if results:
        parts += ["### Speed", "Of an update with a query. Above 1×, the engine is the faster."]
        parts.append(_ratios(results))
    for result in results.values():
        case = result.scenario
        size = f"{len(case.vertices):,} vertices, {len(case.edges):,} arcs"
        parts += [f"### {case.title}", f"{size}, {len(case.real):,} updates. Times are in µs."]
        parts += [_times(result), _asides(result), _preprocessing(result)]
    if grown:
        parts += ["### Awkward cases", _growth(grown)]
    return "\n\n".join(parts)


def spliced(page: str, text: str) -> str:
    """`page` with `text` in place of what stands between the two `MARKS`."""
    start, end = MARKS
    before, _, rest = page.partition(start)
    _, found, after = rest.partition(end)
    if not found:
        raise InputError(f"the tables go between the lines {start} and {end}, which are not there")
    return f"{before}{start}\n\n{text}\n\n{end}{after}"


def figure(number: float) -> str:
    """Three significant digits, or all those before the point.

    >>> figure(0.12345), figure(12.345), figure(1234.5), figure(0)
    ('0.123', '12.3', '1,234', '0')
    """
    return f"{number:,.0f}" if number >= 100 else f"{number:.3g}"


def table(header: Sequence[str], rows: Iterable[Sequence[object]], words: int = 1) -> str:
    """The first `words` columns are set to the left, and the rest to the right."""
    rule = ["---" if column < words else "--:" for column in range(len(header))]
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in [header, rule, *rows])


def _conditions(repeats: int) -> str:
    peers = installed_peers()
    versions = ", ".join(f"{name} {version(name)}" for name in peers)
    text = (
        f"{_processor()}, {os.cpu_count()} cores, {platform.system()}; "
        f"Python {platform.python_version()}, {versions}. Rounds: {repeats}."
    )
    if absent := [name for name in PEERS if name not in peers]:
        text += f" Not installed: {', '.join(absent)} (the extra `peers` has them)."
    return text


def _processor() -> str:
    with suppress(OSError):
        for line in Path("/proc/cpuinfo").read_text().splitlines():
            if line.startswith("model name"):
                return line.partition(":")[2].strip()
    return platform.processor() or platform.machine()


def _ratios(results: Mapping[str, Result]) -> str:
    def ratio(entries: Mapping[str, Entry], own: str, other: str) -> str:
        if other not in entries:
            return "not measured"
        return f"{figure(entries[other].micros() / entries[own].micros())}×"

    rows = [
        [own, other, *(ratio(result.entries, own, other) for result in results.values())]
        for own, other in _RATIOS
    ]
    return table(["prediction", "against", *results], rows, 2)


def _times(result: Result) -> str:
    header = ["peer, or prediction", "mean", "99th percentile", "worst", "mean, no query"]
    header += ["spread", "hits / repairs / rebuilds", "wrong levels"]
    rows = []
    for name, entry in result.entries.items():
        times = map(figure, (entry.micros(), entry.percentile(0.99), entry.percentile(1)))
        alone = figure(entry.micros(query=False)) if entry.alone else ""
        rows.append([name, *times, alone, f"{entry.spread:.1f}×", _outcomes(entry), entry.wrong])
    return table(header, rows)


def _asides(result: Result) -> str:
    """What the table of times leaves out."""
    missing, rounds = result.entries["missing"], result.entries[REPLANNED].replans
    quarter = max(1, len(missing.queried[0]) // 4)
    first, last = (missing.micros(blocks=b) for b in (slice(quarter), slice(-quarter, None)))
    seconds = min(sum(replan.seconds for replan in replans) for replans in rounds)
    return (
        f"Under *missing*, the first quarter of the updates take {figure(first)} µs each, and the "
        f"last {figure(last)}. Replans, which are not in the times above: {len(rounds[0])}, taking "
        f"{figure(seconds)} s in all, or {figure(1e6 * seconds / len(result.scenario.real))} µs "
        "per update."
    )


def _outcomes(entry: Entry) -> str:
    counts = (f"{entry.outcomes[outcome]:,}" for outcome in ("hit", "repair", "rebuild"))
    return " / ".join(counts) if entry.outcomes else ""


def _preprocessing(result: Result) -> str:
    header = ["preprocessing", "predicted updates", "seconds", "µs per update"]
    header += ["as networkx BFS runs", "peak MB"]
    rows, bfs = [], result.entries["networkx"].micros()
    for name, run in result.preprocessing.items():
        each = 1e6 * run.seconds / max(1, run.updates)
        figures = run.seconds, each, each / bfs, run.megabytes
        rows.append([name, f"{run.updates:,}", *map(figure, figures)])
    return table(header, rows)


def _growth(grown: Sequence[Growth]) -> str:
    rows = [
        [*row[:2], figure(row.small), figure(row.large), f"{figure(row.large / row.small)}×"]
        for row in grown
    ]
    return table(["case", "measure", "small", "ten times the size", "ratio"], rows, 2)
