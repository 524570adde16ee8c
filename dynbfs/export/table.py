"""CSV files: the per-update table, and a blank one for another program's answers."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Final

from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Step
from dynbfs.formats.parsing.words import is_number
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario, Update

_MOST_BLANKS: Final = 500_000
_UPDATE: Final = ["update", "u", "v"]
_HEADER: Final = [
    "step",
    *_UPDATE,
    *(f"predicted_{name}" for name in _UPDATE),
    *Step._fields,
    *Errors._fields,
    *(f"corrected_{name}" for name in Errors._fields),
]


def write_table(scenario: Scenario) -> bytes:
    header = _HEADER + ["replan_work"] * bool(scenario.options.replan)
    return _csv(chain([header], _rows(scenario)))


def answer_template(scenario: Scenario) -> bytes:
    """A row for each update and vertex, with its level and parent left to fill in."""
    check_template(scenario)
    steps = range(1, len(scenario.real) + 1) or [0]
    rows = ([step, _cell(v), "", ""] for step in steps for v in scenario.vertices)
    return _csv([["step", "vertex", "level", "parent"], *rows])


def check_template(scenario: Scenario) -> None:
    if (rows := len(scenario.real) * len(scenario.vertices)) > _MOST_BLANKS:
        raise InputError(f"a template would have {rows:,} rows; the limit is {_MOST_BLANKS:,}")


def _rows(scenario: Scenario) -> Iterator[Sequence[object]]:
    engine = scenario.engine()
    for index, update in enumerate(scenario.numbered("real")):
        step = engine.update(*update)
        guess = _update(scenario.predicted[index]) if index < len(scenario.predicted) else [""] * 3
        errors = *engine.errors(corrected=False), *engine.errors(corrected=True)
        replan = [engine.replan_work] * bool(scenario.options.replan)
        yield [index + 1, *_update(scenario.real[index]), *guess, *step, *errors, *replan]


def _update(update: Update) -> list[str]:
    return ["insert" if update.sign == "+" else "delete", _cell(update.u), _cell(update.v)]


def _cell(name: str) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    formula = name.lstrip().startswith(("=", "+", "-", "@")) and not is_number(name)
    return f"'{name}" if formula else name


def _csv(rows: Iterable[Sequence[object]]) -> bytes:
    """Excel needs a byte order mark to take a file as UTF-8; ASCII needs none."""
    file = io.StringIO()
    csv.writer(file).writerows(rows)
    text = file.getvalue()
    return text.encode("ascii" if text.isascii() else "utf-8-sig")
