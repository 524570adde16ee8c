"""Traces as JSON, in a bounded cache that all visitors share."""

from collections.abc import Sequence
from dataclasses import astuple, dataclass, field, replace
from functools import lru_cache
from hashlib import sha256
from typing import Final

from dynbfs.engine.options import Options
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.host.protocol import TraceText
from dynbfs.scenario.model import Scenario
from dynbfs.trace.build import lay_out
from dynbfs.trace.record.recording import record
from dynbfs.trace.record.suspect import Suspect
from dynbfs.trace.schema import Window, to_json

CACHED: Final = 32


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
    return _traces(_Order(" ".join(map(str, parts)), sides, window, suspect))


@dataclass(frozen=True)
class _Order:
    identity: str
    sides: Sequence[Scenario] = field(compare=False)
    window: Window = field(compare=False)
    suspect: Suspect | None = field(compare=False)


@lru_cache(maxsize=CACHED)
def _traces(order: _Order) -> list[TraceText]:
    window = order.window
    recordings = [
        record(side, window.first, ahead=window.ahead, suspect=order.suspect)
        for side in order.sides
    ]
    return [TraceText(order.identity, to_json(trace)) for trace in lay_out(recordings, window)]
