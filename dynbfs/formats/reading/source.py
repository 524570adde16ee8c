"""The source vertex, for files that name none."""

from collections.abc import Iterable, Mapping, Sequence
from difflib import get_close_matches

from dynbfs.formats.parsing.words import counted
from dynbfs.formats.reading.choices import STATED, Notes, doubt
from dynbfs.scenario.errors import brief

_USUAL_NAMES = ("s", "source", "start", "root")


def chosen_source(vertices: Sequence[str], notes: Notes) -> str | None:
    chosen, options = notes.choices.source, {name: name for name in vertices}
    if chosen is not None and chosen not in options:
        notes.record("source", None, options, "not settled")
        close = get_close_matches(chosen[:200], vertices[:2000], 1)
        hint = f"did you mean {brief(close[0])}?" if close else f"one is {brief(vertices[0])}"
        raise doubt("source", f"the source {brief(chosen)} is not a vertex; {hint}")
    return notes.offer("source", options)


def settle_source(
    vertices: Sequence[str],
    edges: Iterable[tuple[str, str]],
    directed: bool,
    notes: Notes,
    stated: str | None = None,
) -> str:
    """The user's source, else the file's, else a vertex that reaches many."""
    if (chosen := chosen_source(vertices, notes)) is not None:
        return chosen
    if stated is None:
        source, reach = far_reaching(vertices, edges, directed)
        why = f"it reaches {reach:,} of {counted(len(vertices), 'vertex', 'vertices')}"
    else:
        source, why = stated, STATED
    return notes.record("source", source, {name: name for name in vertices}, why)


def far_reaching(
    vertices: Sequence[str], edges: Iterable[tuple[str, str]], directed: bool
) -> tuple[str, int]:
    """A vertex and how many it reaches, in linear time: all, if any vertex reaches all.

    >>> far_reaching("abc", [("a", "b"), ("c", "a")], directed=True)
    ('c', 3)
    """
    out: dict[str, list[str]] = {name: [] for name in vertices}
    for u, v in edges:
        out[u].append(v)
        if not directed:
            out[v].append(u)
    seen: set[str] = set()
    gain = {name: _visit(out, name, seen) for name in vertices if name not in seen}
    usual = [name for name in vertices if name.lower() in _USUAL_NAMES]
    # The last search to find anything new starts at a vertex that no other part reaches.
    tried = [*usual[:1], max(gain, key=gain.__getitem__), next(reversed(gain))]
    reach = {name: _visit(out, name, set()) for name in dict.fromkeys(tried)}
    return max(reach.items(), key=lambda pair: pair[1])


def _visit(out: Mapping[str, list[str]], start: str, seen: set[str]) -> int:
    """Add what `start` reaches to `seen`, and count the additions."""
    seen.add(start)
    queue = [start]
    for u in queue:
        for v in out[u]:
            if v not in seen:
                seen.add(v)
                queue.append(v)
    return len(queue)
