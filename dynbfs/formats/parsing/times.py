"""Moments and durations. A date becomes seconds since 1970, in UTC unless it has a zone."""

import re
from contextlib import suppress
from datetime import UTC, datetime
from typing import Final, Literal

from dynbfs.formats.parsing.words import is_number, number_in
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.scenario.errors import InputError, brief

TimeStyle = Literal["number", "clock", "date"]  # the last two count seconds

DATE_ORDERS: Final = {True: "day first", False: "month first"}
TIME_UNITS: Final = {
    "plain": "a unit of the file's own",
    "seconds": "seconds since 1970",
    "milliseconds": "milliseconds since 1970",
    "sheet-days": "a spreadsheet's days since 1900",
}
DAY: Final = 86_400  # seconds
_SHEET_DAY_OF_1970: Final = 25_569
_UNITS: Final = {"s": 1, "m": 60, "min": 60, "h": 3600, "d": DAY, "w": 604_800}
_YEAR_FIRST: Final = re.compile(r"(\d{4})[-/.](\d\d?)[-/.](\d\d?)(?:[T ]\s*+(.*))?", re.ASCII)
_YEAR_LAST: Final = re.compile(r"(\d\d?)([-/.])(\d\d?)\2(\d{4})(?:,?[T ]\s*+(.*))?", re.ASCII)
_MONTHS: Final = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
_MONTH: Final = rf"(?P<month>{_MONTHS})[a-z]{{0,6}}\.?"
_SPELLED: Final = [
    re.compile(rf"{start},?[- ](?P<year>\d{{4}})(?:,?[T ]\s*+(?P<clock>.*))?", re.ASCII | re.I)
    for start in (rf"(?P<day>\d\d?)[- ]{_MONTH}", rf"{_MONTH} (?P<day>\d\d?)")
]
_HALF_DAY: Final = re.compile(r"(0[1-9]|1[0-2])(:[\d:.]+)([AP])M", re.ASCII)
_CLOCK: Final = re.compile(r"(\d{1,4}):([0-5]\d)(?::([0-5]\d))?", re.ASCII)
_MISSING: Final = re.compile(
    r"[-–]?|n/?a|na[nt]|null|none|\\n|cancell?ed|[-+]?(?:inf|infinity|∞)|present|ongoing", re.I
)
_GROUPED: Final = re.compile(r"-?[1-9]\d{0,2},\d{3}")


def looks_like_date(word: str) -> bool:
    return any(form.fullmatch(word) for form in (_YEAR_FIRST, _YEAR_LAST, _CLOCK, *_SPELLED))


def is_time(word: str) -> bool:
    return is_number(word) or looks_like_date(word)


def is_missing(word: str) -> bool:
    """Whether a cell says that there is no time."""
    return _MISSING.fullmatch(word) is not None


def are_stamps(cells: list[str]) -> bool:
    """Whether the cells are dates or Unix times."""
    return bool(cells) and all(looks_like_date(c) or (number_in(c) or 0) > 3e8 for c in cells)


def read_moments(cells: list[tuple[int, str]], notes: Notes) -> tuple[dict[str, float], TimeStyle]:
    """The time that each cell spells, unless it is missing, and how they are written."""
    lines = {cell: line for line, cell in reversed(cells) if not is_missing(cell)}
    if not lines:
        raise doubt("time_column", "no row has a time")
    words = list(dict.fromkeys(cell for _, cell in cells if cell in lines))
    times, style = _read_times([lines[word] for word in words], words, notes)
    return dict(zip(words, times, strict=True)), style


def _read_times(lines: list[int], cells: list[str], notes: Notes) -> tuple[list[float], TimeStyle]:
    """A column's times. All must be of the first one's kind."""
    if is_number(cells[0]):
        return _in_unit(list(map(_number, cells, lines)), notes)
    if _CLOCK.fullmatch(cells[0]):
        return list(map(_clock, cells, lines)), "clock"
    day_first = _settle_date_order(lines, cells, notes)
    dates = [_date(cell, day_first, line) for line, cell in zip(lines, cells, strict=True)]
    bare = [line for line, date in zip(lines, dates, strict=True) if date.tzinfo is None]
    if len(bare) < len(dates):
        notes.remark_on(bare, "this time has no zone, unlike others, and is taken as UTC")
    return [_seconds(date) for date in dates], "date"


def parse_moment(word: str) -> float:
    """A number, a time of day, or an ISO date.

    >>> parse_moment("1970-01-02"), parse_moment("90"), parse_moment("01:30")
    (86400.0, 90.0, 5400.0)
    """
    if is_number(word) or _CLOCK.fullmatch(word):
        return _number(word, None) if is_number(word) else _clock(word, None)
    if not _YEAR_FIRST.fullmatch(word):
        raise InputError(f"{brief(word)} is not a number or a date such as 2024-03-01T09:30")
    return _seconds(_date(word, True, None))


def parse_duration(word: str) -> float:
    """A positive number, in the stream's unit or with a unit that makes it seconds.

    >>> parse_duration("1.5h")
    5400.0
    """
    digits = word.strip().lower().rstrip("smindhw")
    unit = word.strip().lower().removeprefix(digits)
    value = number_in(digits.strip())
    if value is None or value <= 0 or (unit and unit not in _UNITS):
        raise InputError(f"{brief(word)} is not a duration such as 90, 30s, 15m, 2h, 7d or 1w")
    return value * _UNITS.get(unit, 1)


def write_moment(moment: float, dated: bool) -> str:
    """Text that `parse_moment` reads back."""
    if dated:
        with suppress(ValueError, OverflowError, OSError):
            return datetime.fromtimestamp(moment, UTC).isoformat().replace("+00:00", "Z")
    return repr(float(moment)).removesuffix(".0")


def write_clock(seconds: float) -> str:
    """A time of day, whose hours count on past midnight.

    >>> write_clock(28_800), write_clock(87_005)
    ('08:00', '24:10:05')
    """
    minutes, second = divmod(round(seconds), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + f":{second:02}" * bool(second)


def _in_unit(numbers: list[float], notes: Notes) -> tuple[list[float], TimeStyle]:
    low, high = min(numbers), max(numbers)
    if 3e11 < low <= high < 5e12:
        guess, why = "milliseconds", "the numbers are of that size"
    elif 3e8 < low <= high < 5e9:
        guess, why = "seconds", "the numbers are of that size"
    elif 30_000 < low <= high < 60_000 and not all(number.is_integer() for number in numbers):
        guess, why = "sheet-days", "the numbers are of that size, and have fractions"
    else:
        guess, why = "plain", "nothing suggests another unit"
    unit = notes.settle("time_unit", guess, TIME_UNITS, why)
    if unit in ("plain", "seconds"):
        return numbers, "date" if unit == "seconds" else "number"
    if notes.choices.time_unit is None:
        notes.remark(f"the times are taken as {TIME_UNITS[unit]}, and turned into dates")
    if unit == "milliseconds":
        return [number / 1000 for number in numbers], "date"
    return [round((number - _SHEET_DAY_OF_1970) * DAY, 3) for number in numbers], "date"


def _number(word: str, line: int | None) -> float:
    value = number_in(word)
    if value is None:
        raise doubt("time_column", f"the time {brief(word)} is not a number", line)
    if "," in word and _GROUPED.fullmatch(word):
        cause = f"the comma in the time {brief(word)} may mark thousands or decimals; use a point"
        raise InputError(f"{cause} for decimals and nothing for thousands", line=line)
    return value


def _clock(word: str, line: int | None) -> float:
    if not (clock := _CLOCK.fullmatch(word)):
        raise doubt("time_column", f"the time {brief(word)} is not a time of day", line)
    return 3600.0 * int(clock[1]) + 60 * int(clock[2]) + int(clock[3] or 0)


def _settle_date_order(lines: list[int], cells: list[str], notes: Notes) -> bool:
    pairs = zip(lines, map(_YEAR_LAST.fullmatch, cells), strict=True)
    found = [(line, date) for line, date in pairs if date]
    if not found:
        return True
    if (chosen := notes.offer("day_first", DATE_ORDERS)) is not None:
        return chosen
    for _, date in found:
        if date[2] == "." or max(int(date[1]), int(date[3])) > 12:
            return notes.settle("day_first", int(date[3]) <= 12, DATE_ORDERS, f"{date[0]} shows it")
    line, date = found[0]
    cause = f"{brief(date[0])} may have the day or the month first; set the order of dates"
    raise doubt("day_first", cause, line)


def _date(word: str, day_first: bool, line: int | None) -> datetime:
    year = month = day = clock = ""
    if date := _YEAR_FIRST.fullmatch(word):
        year, month, day, clock = date.groups("")
    elif date := _YEAR_LAST.fullmatch(word):
        month, _, day, year, clock = date.groups("")
        month, day = (day, month) if day_first else (month, day)
    elif date := _SPELLED[0].fullmatch(word) or _SPELLED[1].fullmatch(word):
        year, day, clock = date["year"], date["day"], date["clock"] or ""
        month = str(_MONTHS.split("|").index(date["month"].lower()) + 1)
    try:
        return datetime.fromisoformat(f"{year}-{month:0>2}-{day:0>2}T{_iso_clock(clock)}")
    except ValueError:
        cause = f"the time {brief(word)} is not a date such as 2024-03-01 09:30"
        raise doubt("time_column", cause, line) from None


def _iso_clock(clock: str) -> str:
    clock = clock.upper().replace("UTC", "Z").replace(" ", "") or "00:00"
    clock = "0" + clock if clock[1:2] == ":" else clock
    if half := _HALF_DAY.fullmatch(clock):
        return f"{int(half[1]) % 12 + 12 * (half[3] == 'P'):02}{half[2]}"
    return clock


def _seconds(date: datetime) -> float:
    return (date if date.tzinfo else date.replace(tzinfo=UTC)).timestamp()
