"""Bring typed text up to date with a changed case, keeping its comments and its own spelling."""

from collections.abc import Sequence
from difflib import SequenceMatcher

from dynbfs.formats.typed import (
    comment_of,
    numbered_updates,
    parse_edges,
    write_edges,
    write_updates,
)
from dynbfs.scenario.model import Update


def retype_edges(
    text: str, vertices: Sequence[str], edges: Sequence[tuple[str, str]], directed: bool
) -> str:
    """A line stays if all that it says is still true. What is missing is added at the end.

    >>> print(retype_edges("# roads\\ns -> a\\na -> b  # a bridge", "sac", [("s", "a")], True))
    # roads
    s -> a
    # a bridge
    c
    """
    names, present = set(vertices), set(edges)
    lines: list[str] = []
    said: set[object] = set()
    for line in _lines(text):
        typed = parse_edges(line, directed)
        if names.issuperset(typed.vertices) and present.issuperset(typed.edges):
            lines.append(line)
            said.update(typed.vertices, typed.edges)
        else:
            lines += comment_of(line)
    rest = write_edges((v for v in vertices if v not in said), (e for e in edges if e not in said))
    return "\n".join([*lines, *_lines(rest)])


def retype_updates(text: str, updates: Sequence[Update]) -> str:
    """
    >>> changed = [Update("-", "a", "b"), Update("+", "c", "d")]
    >>> print(retype_updates("del a,b  # first\\n+ b c", changed))
    del a,b  # first
    + c d
    """
    lines, old = _lines(text), list(numbered_updates(text))
    starts = [number - 1 for number, _ in old] + [len(lines)]
    result = lines[: starts[0]]
    matcher = SequenceMatcher(None, [update for _, update in old], updates)
    for change, i, j, k, n in matcher.get_opcodes():
        block = lines[starts[i] : starts[j]]
        if change == "equal":
            result += block
        else:
            result += _lines(write_updates(updates[k:n]))
            result += [comment for line in block for comment in comment_of(line)]
    return "\n".join(result)


def _lines(text: str) -> list[str]:
    """Not `splitlines`, which also breaks at characters that a quoted name may hold."""
    return text.rstrip().split("\n") if text.strip() else []
