"""What a table, or the attributes of a graph's edges, say about when the edges come and go."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from dynbfs.formats.graphs.tables.columns import Ends, column_options, other_columns
from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.graphs.tables.sign_column import settle_signs
from dynbfs.formats.graphs.tables.time_columns import (
    likely_time,
    named_times,
    says_when,
    unnamed_interval,
)
from dynbfs.formats.graphs.tables.timeline import Pairs, log_timeline, timeline
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.signs import coded_signs, may_name_actions, names_actions, word_sign
from dynbfs.formats.parsing.table import SAMPLE, Table, trimmed
from dynbfs.formats.reading.choices import Notes
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.limits import check_limit


def settle_changes(
    sketch: Sketch, headed: Headed, ends: Ends, pairs: Pairs, contents: Contents
) -> None:
    """Give the sketch its timeline: a log if a column has signs, else one of times."""
    notes, free = contents.notes, other_columns(headed, ends)
    if column := settle_signs(headed, ends, notes):
        sketch.timeline = partial(log_timeline, headed, ends, pairs, column, notes)
        sketch.is_log = sketch.timed = True
        return
    sketch.timeline = partial(timeline, headed, ends, pairs, notes)
    sketch.timed = bool(named_times(headed, free) or likely_time(headed, free))
    if not contents.as_stream:
        _remark_on_intervals(sketch, headed, free, notes)


def settle_attributes(
    sketch: Sketch,
    attributes: Sequence[Mapping[str, str]],
    lines: Callable[[], list[int]],
    contents: Contents,
) -> None:
    """The same from each edge's attributes. Most say nothing of it, and then need no `lines`."""
    values: dict[str, set[str]] = {}
    for own in attributes:
        for name, value in own.items():
            values.setdefault(name, set()).add(value)
    names = [name for name in values if says_when(name) or _are_actions(name, values[name])]
    names = [name for name in names[:SAMPLE] if name.lower() not in ("from", "to")]  # or the ends
    if not names:
        return
    check_limit("cells", len(names) * len(attributes))
    pairs = [(u, v) for u, v, _ in sketch.edges]
    rows = [
        [*pair, *trimmed([own.get(name, "") for name in names])]
        for pair, own in zip(pairs, attributes, strict=True)
    ]
    headed = Headed(Table(lines(), rows), ["source", "target", *names])
    settle_changes(sketch, headed, Ends(0, 1), pairs, contents)


def _are_actions(name: str, values: set[str]) -> bool:
    """An attribute must say that it deletes. A sign alone is that of a signed network."""
    if not may_name_actions(name) or len(values) > SAMPLE:
        return False
    if names_actions(name):
        return "-" in [*(coded_signs(values) or {}).values(), *map(word_sign, values)]
    return {word_sign(value) for value in values if len(value) > 1} == {"+", "-"}


def _remark_on_intervals(sketch: Sketch, headed: Headed, free: list[int], notes: Notes) -> None:
    times = named_times(headed, free)
    named = times.get("end_column")
    if end := (named or (not times and (unnamed_interval(headed, free) or ())[1:])):
        sketch.timed, sketch.has_intervals = True, bool(named)
        says = "says" if named else "may say"
        notes.remark(
            f"{column_options(headed)[end[0] + 1]} {says} when each edge ends, but every edge "
            "is in the graph; read the file as a stream to get the deletions"
        )
