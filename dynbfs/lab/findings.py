"""What a sweep shows, in a sentence for each claim. No difference within the spread is stated."""

from collections.abc import Sequence

from dynbfs.lab.summary import FEWEST_SEEDS, Band, Summary, differs, exceeds, rough, spanned
from dynbfs.lab.sweep import Sweep


def predicting(sweep: Sweep) -> list[str]:
    return [name for name, options in sweep.variants.items() if options.predicts]


def rivals(sweep: Sweep) -> list[str]:
    """The variants without a prediction: the one that repairs, then the one that does not."""
    return [name for name, options in sweep.variants.items() if not options.predicts]


def findings(summary: Summary, variant: str) -> dict[str, str]:
    """About one variant that predicts. A figure is a median, with its range over the seeds."""
    if not summary.positions:
        return {}
    claims = {"noise": _about_noise, "size": _about_size, "own": _about_the_case}
    found = claims[summary.sweep.axis](summary, variant)
    if summary.sweep.variants[variant].replan:
        found["Replanning"] = _replanning(summary, variant)
    return found | {"Wins and losses": _wins_and_losses(summary, variant)}


def verdict(own: Band, rival: Band) -> tuple[int, str]:
    """On two times: 1 for a win, -1 for a loss or else 0, and the words for it."""
    if not differs(own, rival):
        return 0, "no clear difference" if own.seeds >= FEWEST_SEEDS else "too few seeds"
    if own.median < rival.median:
        return 1, f"{rough(rival.median / own.median)}× faster"
    return -1, f"{rough(own.median / rival.median)}× slower"


def _about_noise(summary: Summary, variant: str) -> dict[str, str]:
    rates, band, (classical, _) = summary.positions, summary.band, rivals(summary.sweep)

    def worst(name: str) -> str:
        work, time = (spanned(band(f, rates[0], name)) for f in ("worst_work", "worst_time_us"))
        return f"{work} work and {time} µs"

    means = ", ".join(f"{spanned(band('mean_work', at, variant))} at {at:.0%}" for at in rates)
    runs = summary.runs[summary.runs["variant"] == variant]
    hardest = runs.sort_values("worst_work").iloc[-1]
    return {
        "Consistency": f"Without noise, the worst update takes {worst(variant)}. Under "
        f"{classical} it takes {worst(classical)}.",
        "Smooth degradation": f"The mean work is {means}.",
        "Robustness": f"Over all this noise and every seed, the worst update takes "
        f"{rough(hardest['worst_work'])} work, in a graph of up to m = "
        f"{rough(hardest['worst_arcs'])} arcs.",
    }


def _about_size(summary: Summary, variant: str) -> dict[str, str]:
    small, large = summary.positions[0], summary.positions[-1]

    def growth(name: str) -> str:
        before, after = (summary.band("mean_time_us", at, name) for at in (small, large))
        change = f"{rough(after.median / before.median)} times as long"
        change = change if differs(before, after) else "no clear difference"
        return f"under {name} from {spanned(before)} to {spanned(after)} µs, {change}"

    lines = "; ".join(map(growth, [variant, *rivals(summary.sweep)]))
    return {"Growth": f"From {small:,} to {large:,} vertices, the mean time goes {lines}."}


def _about_the_case(summary: Summary, variant: str) -> dict[str, str]:
    """The work of a given case is the same in every run, so any difference in it is real."""
    hits, updates, work = (
        summary.band(f, 0, variant).median for f in ("hits", "updates", "mean_work")
    )
    against = []
    for rival in rivals(summary.sweep):
        theirs = summary.band("mean_work", 0, rival).median
        word = "the same as" if theirs == work else "more than" if work > theirs else "less than"
        against.append(f"{word} the {rough(theirs)} of {rival}")
    return {
        "Hits": f"A snapshot is exactly right after {hits:,.0f} of the {updates:,.0f} updates.",
        "Work": f"The mean work is {rough(work)}: {', and '.join(against)}.",
    }


def _replanning(summary: Summary, variant: str) -> str:
    at = max(summary.positions, key=lambda at: summary.band("replan_ms", at, variant).median)
    count, time = (spanned(summary.band(f, at, variant)) for f in ("replans", "replan_ms"))
    return (
        f"It costs most with {summary.sweep.label(at)}: {count} replans, in {time} ms. That is in "
        "no update's work or time, but it counts as preprocessing below."
    )


def _wins_and_losses(summary: Summary, variant: str) -> str:
    positions, (classical, recompute) = summary.positions, rivals(summary.sweep)
    if summary.band("hits", positions[0], variant).seeds < FEWEST_SEEDS:
        return f"None is stated: it takes {FEWEST_SEEDS} runs of each point to know the spread."

    def against(rival: str, field: str) -> str:
        pairs = {
            at: [summary.band(field, at, name) for name in (variant, rival)] for at in positions
        }
        sides = {
            "faster": [at for at, (own, theirs) in pairs.items() if exceeds(theirs, own)],
            "slower": [at for at, (own, theirs) in pairs.items() if exceeds(own, theirs)],
        }
        found = [f"{word}{_where(summary, places)}" for word, places in sides.items() if places]
        return "; ".join(found) or "no clear difference"

    return (
        f"Against {classical}: {against(classical, 'mean_time_us')}. "
        f"Against {recompute}: {against(recompute, 'mean_time_us')}. "
        f"Against {classical}, with preprocessing counted: {against(classical, 'total_time_us')}."
    )


def _where(summary: Summary, places: Sequence[float]) -> str:
    positions, label = summary.positions, summary.sweep.label
    if summary.sweep.axis == "own":
        return ""
    if len(places) > 1 and list(places) == positions[-len(places) :]:
        return " throughout" if len(places) == len(positions) else f" from {label(places[0])}"
    numbers = [label(at).split()[0] for at in places[:-1]]
    return f" at {', '.join([*numbers, label(places[-1])])}"
