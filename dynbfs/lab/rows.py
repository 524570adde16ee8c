"""A sweep's results as flat rows, and as CSV."""

import csv
import io
from typing import TypeAlias

from dynbfs.lab.runs import Spread
from dynbfs.lab.sweep import VARIANTS, Sweep

Row: TypeAlias = dict[str, str | float]


def run_rows(sweep: Sweep) -> list[Row]:
    rows = []
    for (rate, variant), run in list(sweep.runs.items()):
        row: Row = {"rate": rate, "variant": variant}
        for name, value in run._asdict().items():
            if isinstance(value, Spread):
                row |= {f"mean_{name}": value.mean, f"worst_{name}": value.worst}
            else:
                row[name] = value
        rows.append(row)
    return rows


def store_rows(sweep: Sweep) -> list[Row]:
    return [{"store": name, **run._asdict()} for name, run in list(sweep.stores.items())]


def write_csv(sweep: Sweep) -> str:
    """A line for each point, with all that is needed to measure it again. Stores come last."""
    case, options = sweep.scenario, sweep.scenario.options
    about: Row = {"case": _inert(case.title), "vertices": len(case.vertices)}
    about |= {"edges": len(case.edges), "updates": len(case.real), "setting": options.setting}
    how: Row = {"descent": options.descent, "fallback": str(options.fallback).lower()}
    how |= {"noise": sweep.noise, "seed": sweep.seed}
    rows = [
        about | how | _named(str(row.pop("variant"))) | {"store": options.store} | row
        for row in run_rows(sweep)
    ]
    rows += [about | row for row in store_rows(sweep)]
    text = io.StringIO()
    writer = csv.DictWriter(text, dict.fromkeys(name for row in [about, *rows] for name in row))
    writer.writeheader()
    writer.writerows({name: _rounded(cell) for name, cell in row.items()} for row in rows)
    return text.getvalue()


def _named(variant: str) -> Row:
    return dict(zip(("strategy", "correction"), VARIANTS[variant], strict=True))


def _rounded(cell: str | float) -> str | float:
    return round(cell, 3) if isinstance(cell, float) else cell


def _inert(text: str) -> str:
    """Text that no spreadsheet takes for a formula, even one that splits cells at semicolons."""
    text = " ".join(text.replace(";", ",").split())
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text
