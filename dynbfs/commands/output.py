"""Text for a terminal."""

import sys
from collections.abc import Sequence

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
