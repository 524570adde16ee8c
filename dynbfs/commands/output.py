"""Text for a terminal."""

import sys
from collections.abc import Sequence
from unicodedata import combining, east_asian_width

_SHOWN_WARNINGS = 10


def printable(text: str) -> str:
    """`text` with control characters escaped, so that a name cannot steer the terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def warn(lines: Sequence[str], everything: bool = False) -> None:
    shown = lines if everything else lines[:_SHOWN_WARNINGS]
    for line in shown:
        print(f"warning: {printable(line)}", file=sys.stderr)
    if hidden := len(lines) - len(shown):
        print(f"warning: and {hidden} more; --all-warnings lists them", file=sys.stderr)


def print_table(header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Print aligned columns, with numbers to the right."""
    cells = [
        [printable("-" if cell is None else str(cell)) for cell in row] for row in [header, *rows]
    ]
    widths = [max(map(_width, column)) for column in zip(*cells, strict=True)]
    numeric = [isinstance(cell, int | float) for cell in (rows[0] if rows else header)]
    for row in cells:
        pads = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        padded = zip(row, pads, numeric, strict=True)
        print("  ".join(p + cell if right else cell + p for cell, p, right in padded).rstrip())


def _width(text: str) -> int:
    return sum(0 if combining(c) else 2 if east_asian_width(c) in "WF" else 1 for c in text)
