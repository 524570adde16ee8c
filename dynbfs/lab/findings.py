"""What a sweep shows, in a sentence for each claim."""

from collections.abc import Callable, Sequence
from typing import Final

from dynbfs.lab.report import figure
from dynbfs.lab.runs import Run
from dynbfs.lab.sweep import RATES, VARIANTS, Sweep

NOTICEABLE: Final = 1.2
"""Times that differ by a smaller factor count as even: repeated runs differ by as much."""


def findings(sweep: Sweep, variant: str) -> dict[str, str]:
    """About one variant that predicts, from the rates at which every variant is measured."""
    if not (rates := _finished_rates(sweep)):
        return {}
    runs, classical, recompute = (
        [sweep.runs[rate, name] for rate in rates] for name in (variant, "classical", "recompute")
    )
    means = " → ".join(figure(run.work.mean) for run in runs)
    return {
        "Consistency": _consistency(runs[0], classical[0]),
        "Smooth degradation": f"From 0% to {rates[-1]:.0%} noise, the mean work goes {means}.",
        "Robustness": _robustness(runs),
        "Where it loses": (
            f"Slower than classical: {_losses(rates, runs, classical, _time)}. Slower than "
            f"recompute: {_losses(rates, runs, recompute, _time)}. Slower than classical with "
            f"preprocessing counted: {_losses(rates, runs, classical, total_time)}."
        ),
    }


def speedups(sweep: Sweep, variant: str, rival: str) -> list[tuple[float, float]]:
    """For each rate, the rival's mean time over the variant's."""
    return [
        (rate, _time(sweep.runs[rate, rival]) / _time(sweep.runs[rate, variant]))
        for rate in _finished_rates(sweep)
    ]


def total_time(run: Run) -> float:
    """Microseconds per update, with the preprocessing shared out."""
    return run.time_us.mean + 1e3 * run.preprocessing_ms / (run.hits + run.repairs + run.rebuilds)


def _finished_rates(sweep: Sweep) -> list[float]:
    return [rate for rate in RATES if all((rate, name) in sweep.runs for name in VARIANTS)]


def _time(run: Run) -> float:
    return run.time_us.mean


def _consistency(run: Run, classical: Run) -> str:
    return (
        f"Without noise, the worst update takes {figure(run.work.worst)} work and "
        f"{figure(run.time_us.worst)} µs. Under classical it takes {figure(classical.work.worst)} "
        f"work and {figure(classical.time_us.worst)} µs."
    )


def _robustness(runs: Sequence[Run]) -> str:
    work, arcs = max(run.work.worst for run in runs), runs[0].arcs.worst
    times = f"{work / arcs:.1f} times" if arcs else "against"
    return (
        f"Over all this noise, the worst update takes {figure(work)} work: {times} the "
        f"m = {figure(arcs)} of a plain BFS."
    )


def _losses(
    rates: Sequence[float], runs: Sequence[Run], rivals: Sequence[Run], cost: Callable[[Run], float]
) -> str:
    pairs = zip(rates, runs, rivals, strict=True)
    lost = [rate for rate, run, rival in pairs if cost(run) >= NOTICEABLE * cost(rival)]
    if not lost:
        return "never"
    if lost == list(rates):
        return "always"
    if lost == list(rates[-len(lost) :]):
        return f"from {lost[0]:.0%} noise"
    return f"at {', '.join(f'{rate:.0%}' for rate in lost)} noise"
