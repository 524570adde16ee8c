"""Traces as JSON, in a bounded cache that all visitors share."""

from collections.abc import Callable, Sequence
from contextvars import ContextVar
from dataclasses import astuple, replace
from hashlib import sha256
from operator import call
from sys import getsizeof
from threading import Lock
from typing import Final

from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.host.protocol import TraceText
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import lay_out
from dynbfs.trace.record.recording import record
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.schema import Window, to_json

_CACHED_BYTES: Final = 100_000_000

runner: ContextVar[Callable[[Callable[[], list[TraceText]]], list[TraceText]]] = ContextVar(
    "runner", default=call
)
"""Does the recording that the cache cannot spare. A host sets it to make visitors take turns."""


def digest(scenario: Scenario) -> str:
    return sha256(write_scenario(scenario).encode()).hexdigest()[:24]


def case_id(scenario: Scenario) -> str:
    """The same under all options."""
    return digest(replace(scenario, options=Options()))


def traces(
    sides: Sequence[Scenario], window: Window, suspect: Suspect | None = None
) -> list[TraceText]:
    """A case that is too large for the player raises `InputError`."""
    parts = [*map(digest, sides), *astuple(window), suspect and suspect.id]
    identity = " ".join(map(str, parts))

    def make() -> list[TraceText]:
        recordings = [record(it, window.first, ahead=window.ahead, suspect=suspect) for it in sides]
        return [TraceText(identity, to_json(trace)) for trace in lay_out(recordings, window)]

    # Another visitor may have asked for the same while this one waited.
    texts = _cache.get(identity) or runner.get()(lambda: _cache.get(identity) or make())
    _cache.put(identity, texts)
    return texts


class TraceCache:
    """Drops what was put longest ago, but never the latest, once it holds over `most` bytes."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._entries: dict[str, list[TraceText]] = {}
        self._lock = Lock()

    def get(self, identity: str) -> list[TraceText] | None:
        return self._entries.get(identity)

    def put(self, identity: str, texts: list[TraceText]) -> None:
        with self._lock:
            self._entries.pop(identity, None)
            self._entries[identity] = texts
            while len(self._entries) > 1 and self._bytes() > self._most:
                del self._entries[next(iter(self._entries))]

    def _bytes(self) -> int:
        return sum(getsizeof(text.json) for texts in self._entries.values() for text in texts)


_cache: Final = TraceCache(_CACHED_BYTES)
