"""The limit on the memory of the snapshots."""

import os
from typing import Final

DEFAULT_MEGABYTES: Final = 500
VARIABLE: Final = "DYNBFS_MEMORY_LIMIT"


class MemoryLimitError(ValueError):
    """The snapshots do not fit, or the limit is no number."""

    def __init__(self, cause: str, fitting: int = 0) -> None:
        super().__init__(cause)
        self.fitting = fitting  # the predicted updates whose snapshots were let through


class MemoryLimit:
    def __init__(self, megabytes: float | None) -> None:
        """Without a number, the environment sets the limit, or else the default holds."""
        name = "memory_limit"
        given: float | str = DEFAULT_MEGABYTES if megabytes is None else megabytes
        if megabytes is None and (text := os.environ.get(VARIABLE)):
            name, given = VARIABLE, _number(text)
        if isinstance(given, bool) or not isinstance(given, int | float) or not given > 0:
            raise MemoryLimitError(f"{name} is {given!r}; it must be a number of megabytes above 0")
        self.bytes = given * 1e6
        self.watched = self.bytes / 10
        """Below this many bytes there is nothing to check."""

    def check(self, used: int, first: int, step: int, steps: int, whole_trees: bool) -> None:
        """Refuse at the limit, or as soon as the snapshots are on course for twice as much.

        `used` bytes hold the snapshots up to number `step` of `steps`, and `first` snapshot 0.
        """
        expected = first + (used - first) * steps / step
        if used <= self.bytes and (used - first <= self.watched or expected <= 2 * self.bytes):
            return
        raise MemoryLimitError(
            f"the snapshots of {steps:,} predicted updates would take about {_size(expected)}, "
            f"and the limit is {_size(self.bytes)}; "
            f"{'use the store auto, ' * whole_trees}predict fewer updates, or raise the limit: "
            f"start with the environment variable {VARIABLE} set to a number of megabytes",
            step - 1,
        )


def _number(text: str) -> float | str:
    try:
        return float(text)
    except ValueError:
        return text


def _size(size: float) -> str:
    return f"{size / 1e6:,.0f} MB" if size >= 1e7 else f"{size / 1e6:.2g} MB"
