"""Which columns hold times: one for each event, a start and an end, or a timetable's four."""

import re
from typing import Final, NamedTuple

from dynbfs.formats.graphs.tables.columns import (
    Ends,
    chosen_column,
    column_options,
    is_numeric,
    is_rising,
    other_columns,
)
from dynbfs.formats.graphs.tables.header import Headed, is_documented
from dynbfs.formats.parsing.column_names import names_a_quantity, names_a_time, plain
from dynbfs.formats.parsing.table import SAMPLE
from dynbfs.formats.parsing.times import are_stamps, is_missing, is_time
from dynbfs.formats.parsing.words import number_in
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import brief

_MEANINGS: Final = {
    "start": "start started starts begin begins from since onset departure departs depart departed "
    "dep open opened created added inserted first in on up takeoff leaves birth joined",
    "end": "end ended ends stop finish finished until till to terminus arrival arrives arrive "
    "arrived arr close closed deleted removed expires expiry last out off down landing death left",
    "predicted": "scheduled schedule sched sch planned plan predicted expected forecast timetable "
    "timetabled crs aimed booked estimated",
    "time": "time date datetime timestamp ts t year day epoch",
    "actual": "actual act real observed",
    "": "at utc local valid seen s sec seconds ms min minute hour of",
}
_WORDS: Final = {word: meaning for meaning, words in _MEANINGS.items() for word in words.split()}
_WORD: Final = re.compile("|".join(sorted(_WORDS, key=len, reverse=True)))
_SHORT: Final = {"std": "scheddep", "sta": "schedarr", "atd": "actdep", "ata": "actarr"}
_NAMED: Final = "the header names it"


class TimeColumns(NamedTuple):
    start: int
    end: int | None = None
    predicted_start: int | None = None
    predicted_end: int | None = None


_FIELDS: Final = ("time_column", "end_column", "predicted_time_column", "predicted_end_column")
Found = tuple[int, str]  # a column, and why


def settle_times(headed: Headed, ends: Ends, notes: Notes) -> TimeColumns:
    """The columns of a stream without signs. Only the start is needed."""
    free = other_columns(headed, ends)
    named = named_times(headed, free)
    chosen = {field: _chosen(field, headed, notes) for field in _FIELDS}
    taken = [at for at in chosen.values() if at is not None]
    for field, at in chosen.items():
        if at is not None and [*taken, *ends].count(at) > 1:
            what = "an end of the edges" if at in ends else "set for another time"
            raise doubt(field, f"the {field.replace('_', ' ')} is also {what}")
    free = [at for at in free if at not in taken]
    if chosen["time_column"] is None and "time_column" not in named:
        named |= _unnamed_times(headed, free, notes)
    found: list[int | None] = []
    for field in _FIELDS:
        at, why = named.get(field, (None, "no header names one"))
        if getattr(notes.choices, field) is not None:
            at = chosen[field]
        elif at not in free or (field == "predicted_end_column" and None in found):
            at = None
        found.append(at)
        spare = any(_holds_times(headed, other) for other in free if other not in found)
        needless = field == "predicted_end_column" and None in found[:-1]
        if at is not None or getattr(notes.choices, field) is not None or (spare and not needless):
            notes.record(field, 0 if at is None else at + 1, _options(field, headed), why)
    lengths = [name for name in headed.names if plain(name).startswith("duration")]
    if lengths and found[1] is None:
        notes.remark(f"the column {brief(lengths[0])} deletes nothing; for that, give the ends")
    return _checked(*found)


def settle_time(headed: Headed, free: list[int], notes: Notes) -> int | None:
    """The column that orders a log of insertions and deletions. Without one, the rows do."""
    if notes.choices.time_column is not None:
        at, why = _chosen("time_column", headed, notes), ""
    else:
        at, why = likely_time(headed, free) or (None, "no column holds times")
    if free or at is not None:
        options = {0: "none", **column_options(headed)}
        notes.record("time_column", 0 if at is None else at + 1, options, why)
    return at


def likely_time(headed: Headed, free: list[int]) -> Found | None:
    for at in free:
        if at < len(headed.names) and names_a_time(headed.names[at]):
            return at, _NAMED
    for at in free:
        if are_stamps(_sample(headed, at)):
            return at, "it holds dates or Unix times"
    for at in free:
        if not headed.names and is_rising(headed.body.column(at, SAMPLE)):
            return at, "its numbers rise"
    return None


def named_times(headed: Headed, free: list[int]) -> dict[str, Found]:
    """By field of `Choices`, the columns whose names say which time they hold."""
    roles: dict[tuple[str, str], int] = {}
    for at in free:
        role = _role(headed.names[at]) if at < len(headed.names) else None
        if role and _holds_times(headed, at):
            roles.setdefault(role, at)
    bare, actual, predicted = (
        (roles.get((kind, "start"), roles.get((kind, "time"))), roles.get((kind, "end")))
        for kind in ("", "actual", "predicted")
    )
    start, end = (own if own is not None else at for own, at in zip(actual, bare, strict=True))
    real = start, end
    if (
        real != bare
        and predicted == (None, None)
        and (("", "start") in roles or ("", "end") in roles)
    ):
        predicted = bare  # beside the actual departure, the departure is the scheduled one
    if real == (None, None):
        real, predicted = predicted, real
    if real[0] is None:  # arrivals alone are plain events
        real, predicted = (real[1], None), (predicted[1], None)
    if real[1] is not None and predicted[1] is None:
        predicted = None, None
    columns = zip(_FIELDS, (*real, *predicted), strict=True)
    return {field: (at, _NAMED) for field, at in columns if at is not None}


def says_when(name: str) -> bool:
    return names_a_time(name) or _role(name) is not None


def unnamed_interval(headed: Headed, free: list[int]) -> tuple[int, int] | None:
    """Two columns of times of one kind, of which the second is never the earlier."""
    names = [*headed.names, *[""] * (max(free, default=0) + 1)]
    timed = [
        at
        for at in free
        if _sample(headed, at) and _holds_times(headed, at) and not names_a_quantity(names[at])
    ]
    stamped = [at for at in timed if are_stamps(_sample(headed, at))]
    if len(stamped) > 1:
        return stamped[0], stamped[1]
    if stamped or len(timed) != 2 or is_documented(headed.body):
        return None
    rows = zip(*(map(number_in, headed.body.column(at, SAMPLE)) for at in timed), strict=True)
    pairs = [(a, b) for a, b in rows if a is not None and b is not None]
    starts = {a for a, _ in pairs}
    fits = len(starts) > 1 and len({b for _, b in pairs}) > 1 and all(0 <= a <= b for a, b in pairs)
    return (timed[0], timed[1]) if fits and min(b for _, b in pairs) <= 2 * max(starts) else None


def _unnamed_times(headed: Headed, free: list[int], notes: Notes) -> dict[str, Found]:
    interval = unnamed_interval(headed, free)
    if interval and notes.choices.end_column is None:
        options = _options("end_column", headed)
        notes.record("end_column", None, options, "not settled")
        start, end = (options[at + 1] for at in interval)
        cause = f"{start} and {end} may be when each edge starts and ends"
        raise doubt("end_column", f"{cause}; set the end column to {interval[1] + 1} or none")
    if guess := likely_time(headed, free):
        return {"time_column": guess}
    numeric = [at for at in free if is_numeric(headed.body, at)]
    if not numeric:
        notes.record("time_column", None, column_options(headed), "not settled")
        raise doubt("time_column", "no column holds times; set the time column")
    if notes.choices.end_column in (None, 0, "0", "none"):
        notes.remark(f"column {numeric[-1] + 1} is taken as the time, though it may be a weight")
    return {"time_column": (numeric[-1], "the last column of numbers")}


def _checked(*found: int | None) -> TimeColumns:
    start, end, predicted_start, predicted_end = found
    if start is None:
        raise doubt("time_column", "no column holds the times at which edges come; set one")
    if predicted_end is not None and (end is None or predicted_start is None):
        field = "end_column" if end is None else "predicted_time_column"
        raise doubt(field, f"a predicted end needs the {field.replace('_', ' ')} too; set it")
    if predicted_start is not None and end is not None and predicted_end is None:
        raise doubt("predicted_end_column", "the real edges end; set when the predicted ones do")
    return TimeColumns(start, end, predicted_start, predicted_end)


def _role(name: str) -> tuple[str, str] | None:
    """Whether a name means a predicted or an actual time, and a start, an end or just a time.

    >>> _role("CRSDepTime"), _role("valid_to"), _role("dep_delay")
    (('predicted', 'start'), ('', 'end'), None)
    """
    text = _SHORT.get(plain(name), plain(name))
    words = _WORD.findall(text)
    if "".join(words) != text:  # the longest word first is not always right: t_start
        words = re.findall(r"[a-z]+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", name[:60]).lower())
    if not words or not all(word in _WORDS for word in words):
        return None
    meanings = {_WORDS[word] for word in words}
    side = "end" if "end" in meanings else "start" if "start" in meanings else "time"
    if meanings == {""} or (side == "time" and text[-1].isdigit()):  # t0 and t1 may be an interval
        return None
    return next((kind for kind in ("predicted", "actual") if kind in meanings), ""), side


def _chosen(field: str, headed: Headed, notes: Notes) -> int | None:
    if getattr(notes.choices, field) in (None, 0, "0", "none"):
        return None
    return chosen_column(field, headed, notes)


def _options(field: str, headed: Headed) -> dict[int, str]:
    return ({} if field == "time_column" else {0: "none"}) | column_options(headed)


def _sample(headed: Headed, at: int) -> list[str]:
    return [cell for cell in headed.body.column(at, SAMPLE) if not is_missing(cell)]


def _holds_times(headed: Headed, at: int) -> bool:
    """Most cells do: a stray one is then reported, and does not hide the column."""
    cells = _sample(headed, at)
    return 2 * sum(map(is_time, cells)) >= len(cells)
