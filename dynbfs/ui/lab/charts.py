"""The Lab's charts. Each stands on its own: it has a title, a legend and named scales."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Final, NamedTuple

import altair as alt
import pandas as pd

from dynbfs.lab.summary import Summary

PICK: Final = "pick"
"""The name of the selection that a click on a point makes."""


class Look(NamedTuple):
    colour: str
    shape: str
    glyph: str  # the shape, as a character


# In the order of a sweep's variants. Series differ by shape as well as by colour: Okabe and Ito's,
# without the yellow and the black that one of the themes would swallow.
_LOOKS: Final = (
    Look("#d55e00", "triangle-up", "▲"),
    Look("#e69f00", "triangle-down", "▼"),
    Look("#1f83c4", "circle", "●"),
    Look("#56b4e9", "triangle-left", "◄"),
    Look("#a08c5b", "triangle-right", "►"),
    Look("#009e73", "diamond", "◆"),
    Look("#cc79a7", "square", "■"),
    Look("#8a8f98", "cross", "✚"),
    Look("#8e6bd8", "M-1-.6L-.6-1L0-.4L.6-1L1-.6L.4 0L1 .6L.6 1L0 .4L-.6 1L-1 .6L-.4 0Z", "✖"),
)
_GREY = "#8a8f98"
_HEIGHT = 190  # of the plot alone
_TIME = "CPU time of an update and one level query."
_SHORT = "datum.value >= 1000 ? format(datum.value, '~s') : format(datum.value, '~g')"


class Measure(NamedTuple):
    field: str
    name: str
    unit: str = ""

    @property
    def title(self) -> str:
        return ", ".join(filter(None, [self.name, self.unit]))

    @property
    def is_time(self) -> bool:
        """A time is never 0, and any other measure can be."""
        return self.field.endswith("_us")


def looks(names: Iterable[str]) -> dict[str, Look]:
    return dict(zip(names, _LOOKS, strict=False))


def along_the_sweep(
    summary: Summary, shown: Sequence[str], y: Measure, bound: str | None
) -> alt.LayerChart:
    """Against noise or size. `bound` is the field of the paper's bound, if `y` is work."""
    sweep, bands = summary.sweep, _bands(summary, shown, y)
    noise = sweep.axis == "noise"
    x = alt.X(
        "at:O",
        title="noise (steps not to scale)" if noise else "vertices (each step doubles them)",
        scale=alt.Scale(domain=list(sweep.positions), padding=0.2),
        axis=alt.Axis(format=".0%" if noise else ",d", labelAngle=0),
    )
    limits = (
        summary.runs.groupby("at")[bound].median().reset_index(name="median") if bound else None
    )
    up = _axis(y, [*bands["low"], *bands["high"], *(() if limits is None else limits["median"])])
    colour, shape = _legend("variant", looks(sweep.variants), shown)
    base, middle = alt.Chart(bands).encode(x, colour), alt.Y("median:Q", **up)
    layers = [
        base.mark_area(opacity=0.14, aria=False).encode(alt.Y("low:Q", **up), alt.Y2("high:Q")),
        base.mark_line(strokeWidth=1.5, aria=False).encode(middle),
        _points(base.encode(middle, shape, tooltip=_band_tips(y)), ["variant", "at"]),
    ]
    notes = [f"Line: the median of {_seeds(bands)}. Band: the least to the most."]
    if limits is not None:
        layers.insert(0, _dashed(limits, x, middle))
        notes.append("Dashed: the paper's min(m, η), with no correction.")
    else:
        notes.append(_TIME)
    return _framed(layers, f"{y.name} against {'noise' if noise else 'size'}", notes)


def against_error(
    summary: Summary, shown: Sequence[str], eta: Measure, y: Measure, arcs: float | None
) -> alt.LayerChart:
    """Points alone, since a line would claim the values of η between them.

    `arcs` is the m of the paper's bound min(m, η), if `y` is work.
    """
    fields = ["variant", "at", "seed", eta.field, y.field]
    runs = summary.runs.loc[summary.runs["variant"].isin(shown), fields]
    x = alt.X(f"{eta.field}:Q", **_axis(eta, list(runs[eta.field])))
    up = alt.Y(f"{y.field}:Q", **_axis(y, [*runs[y.field], *([] if arcs is None else [arcs])]))
    legend = _legend("variant", looks(summary.sweep.variants), shown)
    tips = [alt.Tooltip("variant:N"), alt.Tooltip("at:Q", title="noise", format=".0%")]
    tips += [alt.Tooltip("seed:Q"), _tip(eta.field, eta.title), _tip(y.field, y.title)]
    drawn = alt.Chart(runs).encode(x, up, *legend, tooltip=tips)
    layers, notes = [_points(drawn, fields[:3], 40, 0.7)], ["A point for each run."]
    if arcs is not None:
        end = float(runs[eta.field].max())
        corners = [{eta.field: at, y.field: min(at, arcs)} for at in (0, min(arcs, end), end)]
        layers.insert(0, _dashed(pd.DataFrame(corners), x, up))
        notes.append("Dashed: the paper's min(m, η), less its constant factor.")
    else:
        notes.append(_TIME)
    return _framed(layers, f"{y.name} against error", notes)


def by_variant(summary: Summary, shown: Sequence[str], x: Measure) -> alt.LayerChart:
    """For one prediction. Each variant is named above its own row."""
    bands = _bands(summary, shown, x)
    across = _axis(x, [*bands["low"], *bands["high"]])
    y = alt.Y("variant:N", sort=list(shown), axis=alt.Axis(grid=True, labels=False, title=None))
    colour, shape = _legend("variant", looks(summary.sweep.variants), shown)
    base = alt.Chart(bands).encode(y, colour.legend(None))
    name = base.transform_calculate(text="datum.variant + ': ' + format(datum.median, ',.3~r')")
    point = base.encode(alt.X("median:Q", **across), shape.legend(None), tooltip=_band_tips(x))
    layers = [
        name.mark_text(align="left", dy=-14, fontSize=13).encode(x=alt.value(4), text="text:N"),
        base.mark_rule(strokeWidth=3).encode(alt.X("low:Q", **across), alt.X2("high:Q")),
        _points(point, ["variant", "at"]),
    ]
    note = f"Point: the median of {_seeds(bands, 'run')}. Bar: the least to the most."
    chart = _framed(
        layers, f"{x.name} by strategy", [note if x.is_time else "The same in every run."]
    )
    return chart.properties(height=40 * len(shown))


def memory_against(stores: pd.DataFrame, cost: Measure) -> alt.LayerChart:
    memory = Measure("kilobytes", "memory", "kB")
    x = alt.X(f"{cost.field}:Q", **_logarithmic(cost, list(stores[cost.field]), 25))
    y = alt.Y("kilobytes:Q", **_logarithmic(memory, list(stores[memory.field]), 25))
    legend = _legend("store", looks(stores["store"]), list(stores["store"]))
    tips = [alt.Tooltip("store:N"), _tip("entries", "entries"), _tip("kilobytes", "kB")]
    tips += [_tip(cost.field, cost.title), _tip("preprocessing_ms", "preprocessing, ms")]
    points = _points(alt.Chart(stores).encode(x, y, *legend, tooltip=tips), ["store"], 170)
    return _framed([points], f"memory against {cost.name}", ["Medians over the seeds."])


def _bands(summary: Summary, shown: Sequence[str], measure: Measure) -> pd.DataFrame:
    bands = summary.bands(measure.field).reset_index()
    return bands[bands["variant"].isin(shown)]


def _seeds(bands: pd.DataFrame, noun: str = "seed") -> str:
    fewest, most = bands["seeds"].min(), bands["seeds"].max()
    return f"{'up to ' * int(fewest < most)}{most} {noun}{'s' * int(most > 1)}"


def _points(chart: alt.Chart, picked: list[str], size: int = 75, opacity: float = 0.9) -> alt.Chart:
    points = chart.mark_point(size=size, filled=True, opacity=opacity, cursor="pointer")
    drawn: alt.Chart = points.add_params(alt.selection_point(PICK, fields=picked, toggle=False))
    return drawn


def _dashed(rows: pd.DataFrame, x: alt.X, y: alt.Y) -> alt.Chart:
    line = alt.Chart(rows).mark_line(color=_GREY, strokeDash=[6, 4], strokeWidth=2.5)
    drawn: alt.Chart = line.encode(x, y)
    return drawn


def _legend(
    field: str, every: Mapping[str, Look], shown: Sequence[str]
) -> tuple[alt.Color, alt.Shape]:
    legend = alt.Legend(
        title=None,
        orient="bottom",
        columns=alt.ExprRef(f"width > {5.5 * sum(sorted(map(len, shown))[-2:]) + 40} ? 2 : 1"),
        labelLimit=0,
        labelFontSize=12,
        rowPadding=1,
        columnPadding=20,
        padding=0,
        symbolSize=90,
        symbolStrokeWidth=0,
        symbolOpacity=1,
        offset=8,
    )
    colours, shapes, _ = zip(*(every[name] for name in shown), strict=True)
    return (
        alt.Color(f"{field}:N", scale=alt.Scale(domain=list(shown), range=colours), legend=legend),
        alt.Shape(f"{field}:N", scale=alt.Scale(domain=list(shown), range=shapes), legend=legend),
    )


def _axis(measure: Measure, values: Sequence[float]) -> dict[str, Any]:
    if measure.is_time:
        return _logarithmic(measure, values, 8)
    top = max([1, *values])
    ticks = [0, *(tick for tick in _round_numbers(top) if 1 <= tick <= top)]
    scale = alt.Scale(type="symlog", domain=[0, 1.3 * top], nice=False)
    return {"title": f"{measure.title} (log scale, with 0)", "scale": scale, "axis": _ticks(ticks)}


def _logarithmic(measure: Measure, values: Sequence[float], padding: int) -> dict[str, Any]:
    scale = alt.Scale(type="log", nice=False, padding=padding)
    ticks = _round_numbers(max(values) / min(values))
    return {"title": f"{measure.title} (log scale)", "scale": scale, "axis": _ticks(ticks)}


def _round_numbers(ratio: float) -> list[float]:
    """For a logarithmic axis whose ends are this factor apart."""
    sets = {2: range(1, 10), 10: (1, 2, 3, 5, 7), 100: (1, 2, 5)}
    digits = next((digits for limit, digits in sets.items() if ratio < limit), (1,))
    return [digit * 10.0**power for power in range(-2, 9) for digit in digits]


def _ticks(ticks: Sequence[float]) -> alt.Axis:
    return alt.Axis(values=ticks, labelExpr=_SHORT, labelOverlap=False, labelFlush=False, grid=True)


def _band_tips(measure: Measure) -> list[alt.Tooltip]:
    ends = [_tip("low", "least"), _tip("high", "most")]
    return [alt.Tooltip("variant:N"), _tip("median", f"{measure.title}: median"), *ends]


def _tip(field: str, title: str) -> alt.Tooltip:
    return alt.Tooltip(f"{field}:Q", title=title, format=",.0f" if field == "entries" else ",.3~r")


def _framed(layers: Sequence[alt.Chart], title: str, notes: list[str]) -> alt.LayerChart:
    heading = alt.Title(
        title.capitalize(),
        subtitle=notes,
        anchor="start",
        frame="bounds",
        fontSize=15,
        subtitleFontSize=12,
        subtitleColor=_GREY,
        offset=8,
    )
    fit = alt.AutoSizeParams(type="fit-x", contains="padding")
    chart = alt.LayerChart(layer=list(layers), height=_HEIGHT, title=heading, autosize=fit)
    framed: alt.LayerChart = chart.configure_axis(titlePadding=6, titleFontSize=13)
    return framed
