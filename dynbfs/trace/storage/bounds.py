"""The bounds on a store: the one that holds exactly, beside the one that the paper states."""

from math import log2
from typing import NamedTuple

from dynbfs.trace.storage.shelf import Shelf


class Formula(NamedTuple):
    text: str  # in the markup of a trace
    value: float


class Bound(NamedTuple):
    holds: Formula
    """No count exceeds it."""
    paper: Formula | None = None
    """What stands inside the paper's O( ). A count may exceed it."""
    note: str = ""


class Bounds(NamedTuple):
    entries: Bound
    worst: Bound
    total: Bound
    """Of loading snapshots 1 to T in that order, after snapshot 0."""


def bounds(shelf: Shelf) -> Bounds:
    by_name = {"auto": _auto, "changes": _changes, "skip": _skip}
    return by_name.get(shelf.name, _whole_trees)(shelf)


def _every_cell(shelf: Shelf) -> Formula:
    return Formula("$n$($T$ + 1)", shelf.n * (shelf.last + 1))


def _auto(shelf: Shelf) -> Bounds:
    return Bounds(
        Bound(
            _every_cell(shelf),
            note="n entries for snapshot 0, and one for each vertex that a step touches.",
        ),
        Bound(
            Formula("$n$", shelf.n),
            note="A load looks up each vertex that changes between the two snapshots, once, by "
            "halving its list. A query after a hit looks up one vertex, and loads nothing.",
        ),
        Bound(
            Formula("$E$ − $n$", shelf.entries - shelf.n),
            note="In increasing order each change is applied once.",
        ),
    )


def _whole_trees(shelf: Shelf) -> Bounds:
    space, note = Formula("$m$$n$", shelf.m * shelf.n), "Each entry has a constant size."
    if shelf.name == "full":
        note = "Under insertions the paper keeps no UP lists. This store keeps them all the same."
        if any(sign == "-" for sign, _, _ in shelf.updates):
            space = Formula("$m$²", shelf.m**2)
            note = "The paper's bound counts the members of UP lists too: up to m a snapshot."
    free = "The paper's update bounds have no term for loading a whole tree."
    return Bounds(
        Bound(_every_cell(shelf), space, note),
        Bound(Formula("1", 1), Formula("1", 1), free),
        Bound(Formula("$T$", shelf.last), Formula("$T$", shelf.last), f"O(1) a load. {free}"),
    )


def _changes(shelf: Shelf) -> Bounds:
    n, square = shelf.n, Formula("$n$²", shelf.n**2)
    return Bounds(
        Bound(square, square, "After its first entry, a vertex is lifted at most n − 1 times."),
        Bound(
            Formula("2$n$ log $n$", 2 * n * log2(n)),
            Formula("$n$ log $n$", n * log2(n)),
            "Halving takes up to log n comparisons a list, and doubling first can take twice "
            "that. Each load also copies n entries.",
        ),
        Bound(
            Formula("2$E$ + $n$$T$", 2 * shelf.entries + n * shelf.last),
            square,
            "The paper's total counts only the entries that the searches pass. Every load still "
            "visits all n lists, even those with nothing new: that is the nT.",
        ),
    )


def _skip(shelf: Shelf) -> Bounds:
    n, k, last = shelf.n, shelf.k, shelf.last
    space = Formula("$m$$n$/$k$ + $n$²", shelf.m * n / k + n * n)
    return Bounds(
        Bound(space, space, "On each level a vertex keeps one entry per k places of In[v]."),
        Bound(
            Formula("$n$($k$ − 1 + 2 log($T$ + 1))", n * (k - 1 + 2 * log2(last + 1))),
            Formula("$n$$k$", n * k),
            "The paper counts the k − 1 replayed moves a vertex, but not the search for the "
            "entry to replay from. Each load also copies n entries.",
        ),
        Bound(
            Formula("2$E$ + $n$$k$$T$", 2 * shelf.entries + n * k * last),
            Formula("$n$$k$$T$", n * k * last),
            "The paper charges O(nk) for each load; here there are T of them.",
        ),
    )
