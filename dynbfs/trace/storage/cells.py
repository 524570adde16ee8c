"""What a cell of the storage grid says, in the markup of a trace."""

from collections.abc import Mapping
from typing import Any, Final

from dynbfs.engine.graph import Arc
from dynbfs.engine.repairs.cursors import InLists
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.storage.shelf import Shelf

MOST_MEMBERS: Final = 12
MOST_PLACES: Final = 6


def entry(shelf: Shelf, v: int, state: VertexState) -> list[str]:
    """The level, the parent, and the UP list or the cursor's place, counted from 1."""
    level, parent, up = state
    if parent is None:
        return ["∞" if level == INF else str(level), "", ""]
    rest = ""
    if shelf.in_lists:
        rest = f"#{shelf.in_lists.cursor(v, parent) + 1}"
    elif shelf.options.upper_lists:
        more = [f"{len(up) - MOST_MEMBERS} more"] if len(up) > MOST_MEMBERS else []
        rest = "{" + ", ".join([*(f"@{u}" for u in up[:MOST_MEMBERS]), *more]) + "}"
    return [str(level), f"@{parent}", rest]


def in_list(lists: InLists, v: int, parent: int | None, gone: Mapping[Arc, int]) -> dict[str, Any]:
    """The part of In[v] around the cursor, which is on `parent` if there is one."""
    tails = lists.entries[v]
    first = max(0, min(lists.cursor(v, parent) - 2, len(tails) - MOST_PLACES))
    shown = tails[first : first + MOST_PLACES]
    return {
        "places": [
            {"place": place, "text": f"@{u}", "cursor": u == parent, "gone": (u, v) in gone}
            for place, u in enumerate(shown, first + 1)
        ],
        "earlier": first > 0,
        "later": first + MOST_PLACES < len(tails),
    }
