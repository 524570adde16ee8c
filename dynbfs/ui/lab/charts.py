"""The Lab's charts. Series differ by shape as well as by colour."""

from collections.abc import Mapping, Sequence
from typing import Any, Final, NamedTuple

import altair as alt
import pandas as pd

from dynbfs.lab.rows import Row
from dynbfs.lab.sweep import RATES

PICK: Final = "pick"
"""The name of the selection that a click on a point makes."""


class Look(NamedTuple):
    colour: str
    shape: str
    glyph: str  # the shape, as a character for the legend


# Okabe and Ito's colours, without the yellow and the black that one of the themes would swallow.
LOOKS: Final = {
    "rollback, none": Look("#d55e00", "triangle-up", "▲"),
    "rollback, trivial": Look("#e69f00", "triangle-down", "▼"),
    "rollback, nontrivial": Look("#1f83c4", "circle", "●"),
    "resume, none": Look("#56b4e9", "triangle-left", "◄"),
    "resume, trivial": Look("#a08c5b", "triangle-right", "►"),
    "resume, nontrivial": Look("#009e73", "diamond", "◆"),
    "classical": Look("#cc79a7", "square", "■"),
    "recompute": Look("#8a8f98", "cross", "✚"),
}
_GREY = "#8a8f98"
_HEIGHT = 225
_SHORT = "datum.value >= 1000 ? format(datum.value, '~s') : format(datum.value, '~g')"


class Measure(NamedTuple):
    field: str
    title: str


def against_noise(rows: Sequence[Row], y: Measure, bound: str | None) -> alt.LayerChart:
    """`bound` is the field of the paper's bound, if `y` is work."""
    axis = alt.Axis(format=".0%", labelAngle=0)
    x = alt.X("rate:O", title="noise", scale=alt.Scale(domain=RATES, padding=0.2), axis=axis)
    up = _upward(rows, y, [float(row[bound]) for row in rows] if bound else None)
    layers = _series(rows, x, up, y)
    if bound:
        limits = {row["rate"]: {"rate": row["rate"], y.field: row[bound]} for row in rows}
        layers = [_bound(list(limits.values()), x, up), *layers]
    return _framed(layers)


def against_error(
    rows: Sequence[Row], eta: Measure, y: Measure, arcs: float | None
) -> alt.LayerChart:
    """`arcs` is the m of the paper's bound min(m, η), if `y` is work."""
    ticks = _ticks([float(row[eta.field]) for row in rows])
    x = alt.X(f"{eta.field}:Q", title=eta.title, **_from_zero(ticks))
    up = _upward(rows, y, None if arcs is None else [arcs])
    layers = _series(rows, x, up, y)
    if arcs is not None:
        corners = [0, min(arcs, ticks[-1]), ticks[-1]]
        layers = [
            _bound([{eta.field: at, y.field: min(at, arcs)} for at in corners], x, up),
            *layers,
        ]
    return _framed(layers)


def memory_against(rows: Sequence[Row], cost: Measure) -> alt.LayerChart:
    """Stores can lie on top of each other, so a legend names them, not labels."""
    x = alt.X(f"{cost.field}:Q", title=cost.title, **_logarithmic(rows, cost.field, 25))
    y = alt.Y("kilobytes:Q", title="memory, kB", **_logarithmic(rows, "kilobytes", 25))
    looks = dict(zip((str(row["store"]) for row in rows), LOOKS.values(), strict=False))
    legend = alt.Legend(title=None, orient="top", columnPadding=8)
    colour = alt.Color("store:N", scale=_scale(looks, "colour"), legend=legend)
    shape = alt.Shape("store:N", scale=_scale(looks, "shape"), legend=legend)
    tips = [alt.Tooltip("store:N"), _tip("entries", "entries"), _tip("kilobytes", "kB")]
    tips += [_tip(*cost), _tip("preprocessing_ms", "preprocessing, ms")]
    points = _chart(rows).mark_point(size=170, filled=True, opacity=0.85, cursor="pointer")
    pick = alt.selection_point(PICK, fields=["store"], toggle=False)
    drawn = points.encode(x, y, colour, shape, tooltip=tips).add_params(pick)
    return _framed([drawn]).properties(height=330)


def _series(rows: Sequence[Row], x: alt.X, up: alt.Y, y: Measure) -> list[alt.Chart]:
    tips = [alt.Tooltip("variant:N"), alt.Tooltip("rate:Q", title="noise", format=".0%"), _tip(*y)]
    tips += [_tip(name, name) for name in ("hits", "repairs", "rebuilds")]
    tips.append(_tip("preprocessing_ms", "preprocessing, ms"))
    base = _chart(rows).encode(
        x, up, alt.Color("variant:N", scale=_scale(LOOKS, "colour"), legend=None)
    )
    points = base.mark_point(size=75, filled=True, opacity=0.9, cursor="pointer")
    pick = alt.selection_point(PICK, fields=["variant", "rate"], toggle=False)
    shape = alt.Shape("variant:N", scale=_scale(LOOKS, "shape"), legend=None)
    return [base.mark_line(strokeWidth=1.5), points.encode(shape, tooltip=tips).add_params(pick)]


def _scale(looks: Mapping[str, Look], part: str) -> alt.Scale:
    return alt.Scale(domain=list(looks), range=[getattr(look, part) for look in looks.values()])


def _bound(rows: Sequence[Row], x: alt.X, y: alt.Y) -> alt.Chart:
    line = _chart(rows).mark_line(color=_GREY, strokeDash=[6, 4], strokeWidth=2.5)
    drawn: alt.Chart = line.encode(x, y)
    return drawn


def _upward(rows: Sequence[Row], y: Measure, bounds: Sequence[float] | None) -> alt.Y:
    """Work, which has bounds, can be zero. Time cannot."""
    if bounds is None:
        return alt.Y(f"{y.field}:Q", title=y.title, **_logarithmic(rows, y.field, 8))
    ticks = _ticks([*bounds, *(float(row[y.field]) for row in rows)])
    return alt.Y(f"{y.field}:Q", title=y.title, **_from_zero(ticks))


def _ticks(values: Sequence[float]) -> list[float]:
    """0, round numbers up to the largest value, and a last one that ends the axis."""
    top = max([1, *values])
    return [0, *(tick for tick in _round_numbers(top) if 1 <= tick <= top), 1.3 * top]


def _round_numbers(ratio: float) -> list[float]:
    """For a logarithmic axis whose ends are this factor apart."""
    digits = range(1, 10) if ratio < 3 else (1, 2, 5) if ratio < 100 else (1,)
    return [digit * 10.0**power for power in range(-2, 9) for digit in digits]


def _from_zero(ticks: Sequence[float]) -> dict[str, Any]:
    scale = alt.Scale(type="symlog", domain=[0, ticks[-1]], nice=False)
    return {"scale": scale, "axis": _axis(ticks[:-1])}


def _logarithmic(rows: Sequence[Row], field: str, padding: int) -> dict[str, Any]:
    values = [float(row[field]) for row in rows]
    ticks = _round_numbers(max(values) / min(values))
    scale = alt.Scale(type="log", nice=False, padding=padding)
    return {"scale": scale, "axis": _axis(ticks)}


def _axis(ticks: Sequence[float]) -> alt.Axis:
    return alt.Axis(values=ticks, labelExpr=_SHORT, labelOverlap=False, labelFlush=False, grid=True)


def _tip(field: str, title: str) -> alt.Tooltip:
    return alt.Tooltip(f"{field}:Q", title=title, format=",.3~r" if "_" in field else ",.0f")


def _chart(rows: Sequence[Mapping[str, object]]) -> alt.Chart:
    return alt.Chart(pd.DataFrame(rows))


def _framed(layers: Sequence[alt.Chart]) -> alt.LayerChart:
    framed: alt.LayerChart = alt.LayerChart(layer=list(layers), height=_HEIGHT).configure_axis(
        titlePadding=6, titleFontSize=13
    )
    return framed
