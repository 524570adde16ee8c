"""What is shown of a tree that is too wide or too deep.

Levels and vertices are taken in order of interest while there is room. The rest fold into pills.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from itertools import chain, pairwise
from typing import Final, NamedTuple, TypeAlias

from dynbfs.trace.schema import UNREACHABLE, State

WIDEST: Final = 18  # vertices: a fuller level folds
DEEPEST: Final = 12  # rows: a deeper tree folds
_FOLDED_WIDTH: Final = 16  # the most that a folded level shows
_FILLED_WIDTH: Final = 12  # and up to how many it is filled with vertices of no interest
_SPARSE_WIDTH: Final = 6  # the same, where most must be left out anyway
_FOLDED_DEPTH: Final = 9

Span: TypeAlias = tuple[int, int]
"""The first and the last level of a row."""


class Extent(NamedTuple):
    depth: int  # the deepest level in use
    lost: bool  # whether level ∞ is


def choose_rows(extent: Extent, needed: Iterable[int], wanted: Iterable[int]) -> list[Span]:
    """Each needed level gets a row of its own, and then the wanted ones and those near them.

    >>> choose_rows(Extent(40, False), [0, 30], [])
    [(0, 0), (1, 1), (2, 26), (27, 27), (28, 28), (29, 29), (30, 30), (31, 31), (32, 40)]
    """
    if extent.depth + 1 + extent.lost <= DEEPEST:
        return _rows(extent, range(extent.depth + 1))
    shown: dict[int, None] = {}

    def add(levels: Iterable[int], most: float) -> None:
        for level in levels:
            fresh = 0 <= level <= extent.depth and level not in shown
            if fresh and len(_rows(extent, [*shown, level])) <= most:
                shown[level] = None

    add(needed, float("inf"))
    add([level - 1 for level in shown], _FOLDED_DEPTH)
    add((near for level in wanted for near in (level, level - 1)), _FOLDED_DEPTH)
    around = list(shown) or [0]
    steps = [side * far for far in range(_FOLDED_DEPTH) for side in (-1, 1)]
    add((level + step for step in steps for level in around), _FOLDED_DEPTH)
    return _rows(extent, shown)


def _rows(extent: Extent, shown: Iterable[int]) -> list[Span]:
    rows: list[Span] = []
    for above, level in pairwise([-1, *sorted(shown), extent.depth + 1]):
        rows += [(above + 1, level - 1)] * (level > above + 1) + [(level, level)]
    return rows[:-1] + [(UNREACHABLE, UNREACHABLE)] * extent.lost


def choose_vertices(
    state: State,
    members: Mapping[int, Collection[int]],
    needed: Iterable[int],
    wanted: Iterable[int],
    nearby: Iterable[int],
) -> set[int]:
    """`members` are those of the levels that have rows. No vertex is shown without its parent."""
    if all(len(own) <= WIDEST for own in members.values()):
        return set(chain(*members.values()))
    shown: set[int] = set()
    used: Counter[int] = Counter()

    def add(vertices: Iterable[int], most: float) -> None:
        for start in vertices:
            line: dict[int, int] = {}  # the vertex and its hidden ancestors, with their levels
            v: int | None = start
            while v is not None and v not in shown and v not in line:
                level = state.level.get(v, UNREACHABLE)
                if level not in members:
                    v = None
                elif used[level] >= most and len(members[level]) > WIDEST:
                    break
                else:
                    line[v], v = level, state.parent.get(v)
            else:
                shown.update(line)
                used.update(line.values())

    add(needed, float("inf"))
    add(wanted, _FOLDED_WIDTH)
    filled = _SPARSE_WIDTH if sum(map(len, members.values())) > 16 * WIDEST else _FILLED_WIDTH
    add(nearby, filled + 2)
    for level in sorted(members, reverse=True):  # from the bottom, so that leaves fold first
        if used[level] < filled or len(members[level]) <= WIDEST:
            add(sorted(members[level]), filled)
    return shown
