"""A sweep over its seeds: the band of each measure, and which differences are real."""

from typing import Final, NamedTuple

import pandas as pd

from dynbfs.lab.rows import run_rows, store_rows
from dynbfs.lab.sweep import Sweep

FEWEST_SEEDS: Final = 3
"""With fewer, the spread is not known, and no difference is stated."""
NOTICEABLE: Final = 1.2
"""Medians that differ by a smaller factor count as even, however narrow their bands."""


class Band(NamedTuple):
    """Of one measure at one point, over the seeds."""

    low: float
    median: float
    high: float
    seeds: int


class Summary:
    def __init__(self, sweep: Sweep) -> None:
        """`sweep` has at least one run."""
        self.sweep = sweep
        self.runs = runs = pd.DataFrame(run_rows(sweep))
        ahead_us = 1e3 * (runs["preprocessing_ms"] + runs["replan_ms"])
        runs["total_time_us"] = runs["mean_time_us"] + ahead_us / runs["updates"]
        self._points = runs.groupby(["at", "variant"], sort=False)
        self._bands: dict[str, pd.DataFrame] = {}

    def bands(self, field: str) -> pd.DataFrame:
        """A row of `Band` for each position and variant."""
        if field not in self._bands:
            ways = zip(Band._fields, ("min", "median", "max", "count"), strict=True)
            self._bands[field] = self._points.agg(**{name: (field, way) for name, way in ways})
        return self._bands[field]

    def band(self, field: str, at: float, variant: str) -> Band:
        low, median, high, seeds = self.bands(field).loc[[(at, variant)]].to_numpy()[0].tolist()
        return Band(low, median, high, int(seeds))

    def medians(self) -> pd.DataFrame:
        measures = self.runs.columns.difference(["at", "variant", "seed", "hardest_step"], False)
        return self._points[list(measures)].median().assign(wrong=self._points["wrong"].sum())

    def stores(self) -> pd.DataFrame:
        """The medians of each store. At least one has been measured."""
        rows = pd.DataFrame(store_rows(self.sweep)).drop(columns="seed")
        return rows.groupby("store", sort=False).median().reset_index()

    @property
    def positions(self) -> list[float]:
        """Those at which every variant has been measured."""
        index, variants = self.bands("hits").index, self.sweep.variants
        return [at for at in self.sweep.positions if all((at, v) in index for v in variants)]


def differs(one: Band, other: Band) -> bool:
    """Whether the two differ by more than their spread: their bands lie apart."""
    small, large = sorted((one, other), key=lambda band: band.median)
    enough = min(one.seeds, other.seeds) >= FEWEST_SEEDS
    return enough and small.high < large.low and large.median >= NOTICEABLE * small.median


def exceeds(one: Band, other: Band) -> bool:
    return one.median > other.median and differs(one, other)


def rough(number: float) -> str:
    """Two significant digits, or all those before the point.

    >>> rough(0.1234), rough(31.64), rough(99.7), rough(1234.5), rough(0)
    ('0.12', '32', '100', '1,234', '0')
    """
    return f"{number:,.0f}" if number >= 9.95 else f"{number:.2g}"


def spanned(band: Band) -> str:
    """
    >>> spanned(Band(0.5, 4.04, 51, 8)), spanned(Band(3, 3, 3.01, 8))
    ('4 (0.5 to 51)', '3')
    """
    low, high = rough(band.low), rough(band.high)
    return rough(band.median) + f" ({low} to {high})" * (low != high)
