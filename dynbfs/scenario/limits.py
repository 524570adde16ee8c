"""The largest input that is accepted. Readers check before they allocate."""

from typing import Final

from dynbfs.scenario.errors import InputError

LIMITS: Final = {
    "bytes": 20_000_000,
    "bytes in an unpacked workbook": 50_000_000,
    "lines": 4_000_000,
    "cells": 5_000_000,
    "lists and objects": 2_000_000,
    "vertices": 100_000,
    "edges": 500_000,
    "updates": 200_000,
    "levels of nesting": 50,
    "characters in a name": 200,
}


def check_limit(what: str, count: int, line: int | None = None) -> None:
    """Raise `InputError` if `count` passes the limit on `what`."""
    if count > LIMITS[what]:
        found = f"{count:,}" if count < 10**18 else "too many"
        raise InputError(f"{found} {what}; the limit is {LIMITS[what]:,}", line=line)
