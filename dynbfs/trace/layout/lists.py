"""The words beside a vertex, and the entries of the queues."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Final, Literal

from dynbfs.trace.schema import UNREACHABLE, Queue, State, Word
from dynbfs.trace.tables import Table

_UNDER, _THROUGH = 6.5, 0.5
_MOST_ENTRIES: Final = 9


def upper_list(state: State, v: int, labels: Sequence[str], marked: bool) -> list[Word]:
    """UP[v], with what this frame added and removed if `marked`."""
    now = state.up.get(v, ())
    old = (state.up.before[v] or ()) if marked and v in state.up.before else now
    kept, held = set(now), set(old)
    gone = [Word(labels[u], "deleted", _THROUGH) for u in old if u not in kept]
    return gone + [
        Word(labels[u], "") if u in held else Word(labels[u], "inserted", _UNDER) for u in now
    ]


def in_list(
    state: State, v: int, labels: Sequence[str], entries: Sequence[tuple[int, int]]
) -> list[Word]:
    """In[v], with its cursor and its deleted entries."""

    def word(position: int, u: int, edge: int) -> Word:
        if position == state.cursor.get(v, 0):
            return Word(labels[u], "accent", _UNDER)
        deleted = state.mark.get(edge) == "deleted" and edge not in state.pending
        gone = deleted or edge not in state.edge
        return Word(labels[u], "faint", _THROUGH) if gone else Word(labels[u], "")

    return [word(position, *entry) for position, entry in enumerate(entries)]


def wordings(
    name: str, brackets: str, members: Sequence[Word], is_main: bool
) -> Iterator[list[Word]]:
    """Ways to write a list, longest first. Marked members are the last to be left out."""
    ink = "ink" if is_main else "muted"
    by_interest = sorted(range(len(members)), key=lambda i: members[i].colour in ("", "faint"))
    for size in sorted({min(len(members), most) for most in (4, 2, 1)}, reverse=True):
        words = []
        for text, colour, rule in (members[i] for i in sorted(by_interest[:size])):
            words += [Word(", ", ink), Word(text, colour or ink, rule)]
        end = Word(", …" * (size < len(members)) + brackets[1], ink)
        for start in (f"{name} {brackets[0]}", brackets[0]):
            yield [Word(start, ink), *words[1:], end]


def level_words(state: State, v: int) -> list[Word]:
    levels = [state.was[v]] if v in state.was else []
    levels.append(state.level.get(v, UNREACHABLE))
    return [Word("→".join("∞" if it == UNREACHABLE else str(it) for it in levels), "paper")]


def queues(
    table: Table[int, tuple[tuple[int, int], ...]], row_of: Callable[[int], int]
) -> dict[int, Queue]:
    """By row, with the entries that this frame took out."""
    found: defaultdict[int, list[tuple[int, int, Literal["", "arrived", "left"]]]]
    found = defaultdict(list)
    for v in table.keys() | table.before.keys():
        now = dict(table.get(v, ()))
        old = dict(table.before[v] or ()) if v in table.before else now
        for level, order in (old | now).items():
            found[row_of(level)].append(
                (order, v, "left" if level not in now else "" if level in old else "arrived")
            )
    return {
        row: Queue(
            sum(change != "left" for _, _, change in own),
            tuple(e[1:] for e in sorted(sorted(own, key=lambda e: (not e[2], e))[:_MOST_ENTRIES])),
        )
        for row, own in sorted(found.items())
    }
