"""Share links: `/?case=<the packed scenario file>&at=<update>.<phase>.<offset>`."""

import re
from typing import Any, Final

from dynbfs.formats.packed import pack, unpack
from dynbfs.formats.scenario_file import from_document, to_document
from dynbfs.formats.text import reading
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario

LONGEST: Final = 7_800
"""Characters in `case`, which keeps a whole link under the 8 kB that servers accept."""
_MOST_BYTES: Final = 1_000_000
_PLACE: Final = re.compile(r"([0-9]{1,9})\.([a-z]{1,20})\.([0-9]{1,9})")


def write_link(scenario: Scenario) -> str | None:
    """The value of `case`, or None if it would be too long."""
    text, size = pack(to_document(scenario))
    return text if len(text) <= LONGEST and size <= _MOST_BYTES else None


def read_link(text: str) -> Scenario:
    with reading("the link"):
        if len(text) > LONGEST:
            raise InputError(f"its case has {len(text):,} characters; the limit is {LONGEST:,}")
        try:
            return from_document(unpack(text, _MOST_BYTES))
        except InputError as error:
            raise InputError(error.cause) from None  # a line number would mean nothing


def read_place(text: str) -> dict[str, Any] | None:
    """The value of `at`.

    >>> read_place("5.sweep.2")
    {'step': 5, 'phase': 'sweep', 'offset': 2}
    """
    match = _PLACE.fullmatch(text)
    return match and {"step": int(match[1]), "phase": match[2], "offset": int(match[3])}
