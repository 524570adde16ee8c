"""A sweep's results as flat rows, and as CSV."""

import csv
import io
from typing import TypeAlias

from dynbfs.lab.runs import Spread
from dynbfs.lab.sweep import Sweep

Row: TypeAlias = dict[str, str | float]


def run_rows(sweep: Sweep) -> list[Row]:
    rows = []
    for point, run in list(sweep.runs.items()):
        row: Row = point._asdict()
        for name, value in run._asdict().items():
            if isinstance(value, Spread):
                row |= {f"mean_{name}": value.mean, f"worst_{name}": value.worst}
            else:
                row[name] = value
        rows.append(row)
    return rows


def store_rows(sweep: Sweep) -> list[Row]:
    stores = list(sweep.stores.items())
    return [{"store": name, "seed": seed, **run._asdict()} for (name, seed), run in stores]


def write_csv(sweep: Sweep) -> str:
    """A line for each run, with all that is needed to measure it again. Stores come last."""
    case = sweep.scenario
    about: Row = {"case": _inert(case.title), "vertices": len(case.vertices)}
    about |= {"edges": len(case.edges), "updates": len(case.real), "setting": case.options.setting}
    rows = [about | _described(sweep, row) for row in run_rows(sweep)]
    rows += [about | row for row in store_rows(sweep)]
    text = io.StringIO()
    writer = csv.DictWriter(text, dict.fromkeys(name for row in [about, *rows] for name in row))
    writer.writeheader()
    writer.writerows({name: _rounded(cell) for name, cell in row.items()} for row in rows)
    return text.getvalue()


def _described(sweep: Sweep, row: Row) -> Row:
    """The row with its options and its noise, in place of its position and its variant's name."""
    at, options = float(row.pop("at")), sweep.variants[str(row.pop("variant"))]
    noise, rate = ("own", "") if sweep.axis == "own" else (sweep.noise, sweep.rate_at(at))
    how: Row = {"descent": options.descent, "fallback": str(options.fallback).lower()}
    how |= {"noise": noise, "seed": row["seed"], "strategy": options.strategy}
    how |= {"correction": options.correction, "store": options.store, "rate": rate}
    return how | {"replan": options.replan or ""} | row


def _rounded(cell: str | float) -> str | float:
    return round(cell, 3) if isinstance(cell, float) else cell


def _inert(text: str) -> str:
    """Text that no spreadsheet takes for a formula, even one that splits cells at semicolons."""
    text = " ".join(text.replace(";", ",").split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
