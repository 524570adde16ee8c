"""A plain function as the program under test."""

import json
import math
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Final, TypeAlias

from dynbfs.api.inputs import as_file
from dynbfs.debug.program import ProgramError
from dynbfs.scenario.errors import brief
from dynbfs.scenario.model import Scenario

Implementation: TypeAlias = Callable[[Scenario], Any]

_PARTS: Final = ("level", "parent", "up")
_FORM: Final = "a dict of levels, or a tuple of dicts: levels, parents and perhaps UP lists"


class _OutOfTime(BaseException):
    """No `except Exception` in the function stops it."""


class _FormError(Exception):
    pass


class Function:
    """A `Program` that takes a case, and returns or yields an answer for each real update."""

    name = "the function"

    def __init__(self, function: Implementation) -> None:
        if not callable(function):
            raise TypeError(f"{brief(function)} is not a function that takes a case")
        self._function = function

    def output(self, scenario: Scenario, timeout: float) -> bytes:
        try:
            with _alarm(timeout):
                return _written(self._function(scenario), scenario)
        except _OutOfTime:
            cause = f"the function ran for over {timeout:g} s; if it is only slow, raise timeout"
            raise ProgramError(cause, "timeout") from None
        except _FormError as error:
            raise ProgramError(str(error), "unreadable") from None
        except (Exception, SystemExit) as error:
            place = traceback.extract_tb(error.__traceback__)[-1]
            cause = f"the function raised {brief(error, 200)} in {place.name}, line {place.lineno}"
            raise ProgramError(cause, "crash", (type(error), place.lineno)) from error


def _written(answers: Any, scenario: Scenario) -> bytes:
    """Each answer is copied as it comes, as a generator may yield one dict again and again."""
    if isinstance(answers, str | bytes | Mapping) or not isinstance(answers, Iterable):
        raise _FormError(f"the function returned {brief(answers)}, not an answer for each update")
    if table := as_file(answers):
        return table.data
    most, records = len(scenario.real) + 1, list[dict[str, Any]]()
    for answer in answers:
        if len(records) == most:
            raise _FormError(f"the function gave more than {most} answers for {most - 1} updates")
        records.append(_record(answer, scenario))
    first = 0 if len(records) == most else 1
    return json.dumps([{"step": step} | it for step, it in enumerate(records, first)]).encode()


def _record(answer: object, scenario: Scenario) -> dict[str, Any]:
    """A vertex that is left out is unreachable, as in networkx's results."""
    parts = answer if isinstance(answer, tuple | list) else (answer,)
    if not (0 < len(parts) <= 3 and isinstance(parts[0], Mapping)) or not all(
        part is None or isinstance(part, Mapping) for part in parts
    ):
        raise _FormError(f"the function gave {brief(answer)} for an update; give {_FORM}")
    return {
        name: dict.fromkeys(scenario.vertices) | {str(v): _plain(it) for v, it in part.items()}
        for name, part in zip(_PARTS, parts, strict=False)
        if part is not None
    }


def _plain(value: object) -> str | list[str] | None:
    if isinstance(value, list | set | frozenset | Mapping | tuple):
        return [str(item) for item in value]
    return None if value is None else str(value)


@contextmanager
def _alarm(seconds: float) -> Iterator[None]:
    """Only a signal can stop a function, and only in the main thread of a Unix."""
    in_main = threading.current_thread() is threading.main_thread()
    if sys.platform == "win32" or seconds == math.inf or not in_main:
        yield
        return

    def ring(*_: object) -> None:
        raise _OutOfTime

    handler = signal.signal(signal.SIGALRM, ring)
    earlier = signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, handler)
        signal.setitimer(signal.ITIMER_REAL, *earlier)
