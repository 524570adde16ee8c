"""The benchmark's results as Markdown."""

import os
import platform
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Final

from dynbfs.lab.benchmark import Result
from dynbfs.lab.contenders import PEERS, installed_peers
from dynbfs.lab.targets import Target, targets
from dynbfs.lab.timing import Entry
from dynbfs.scenario.errors import InputError

MARKS: Final = "<!-- dynbfs bench: start -->", "<!-- dynbfs bench: end -->"


def report(results: Mapping[str, Result], repeats: int) -> str:
    parts = [_conditions(repeats), "### Targets", _targets(results)]
    for result in results.values():
        case = result.scenario
        size = f"{len(case.vertices):,} vertices, {len(case.edges):,} arcs"
        parts += [f"### {case.title}", f"{size}, {len(case.real):,} updates."]
        parts += [_times(result), _preprocessing(result)]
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


def _targets(results: Mapping[str, Result]) -> str:
    rows = []
    for across in zip(*map(targets, results.values()), strict=True):
        first = across[0]
        limit = f"{'≥' if first.is_floor else '≤'} {first.limit:g}{first.unit}"
        rows.append([first.subject, first.measure, limit, *map(_verdict, across)])
    titles = [result.scenario.title for result in results.values()]
    return table(["prediction", "measure", "target", *titles], rows, 2)


def _verdict(target: Target) -> str:
    if target.figure is None:
        return "not measured"
    return f"{figure(target.figure)}{target.unit}, {'met' if target.met else '**missed**'}"


def _times(result: Result) -> str:
    header = ["peer, or prediction", "µs per update", "with a query"]
    header += ["hits / repairs / rebuilds", "wrong levels"]
    rows = [
        [name, figure(entry.micros()), figure(entry.micros(True)), _outcomes(entry), entry.wrong]
        for name, entry in result.entries.items()
    ]
    return table(header, rows)


def _outcomes(entry: Entry) -> str:
    counts = (f"{entry.outcomes[outcome]:,}" for outcome in ("hit", "repair", "rebuild"))
    return " / ".join(counts) if entry.outcomes else ""


def _preprocessing(result: Result) -> str:
    rows = [
        [name, f"{run.updates:,}", figure(run.seconds), figure(run.megabytes)]
        for name, run in result.preprocessing.items()
    ]
    return table(["preprocessing", "predicted updates", "seconds", "peak MB"], rows)
