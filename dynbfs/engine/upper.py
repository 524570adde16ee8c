"""UP lists: ordered sets that never change, so trees, journals and snapshots can share them.

A change makes a new list. A short list is a tuple. A long one shares all but O(log d) of itself
with the list that it came from, or a hub would cost O(d) time and memory at each change.
"""

from collections.abc import Iterator, Sequence
from typing import Final, TypeAlias

SHORT: Final = 32
"""The most members of a tuple."""
_LEAF: Final = 10
_BITS: Final = 3
_MASK: Final = (1 << _BITS) - 1
_NOBODY: Final = (1 << 62, -1)


class _Node:
    """A trie on the low bits of the members. A member's stamp is its place in the order."""

    __slots__ = ("children", "first", "stamps")

    def __init__(self, stamps: dict[int, int] | None, children: Sequence["_Node"] = ()) -> None:
        self.stamps = stamps  # of a leaf, by member, in increasing order
        self.children = tuple(children)
        self.first: tuple[int, int]  # the lowest stamp below, and its member
        if stamps is None:
            self.first = min([child.first for child in children])
        else:
            self.first = next(((stamp, u) for u, stamp in stamps.items()), _NOBODY)

    def changed(self, u: int, stamp: int | None, shift: int = 0) -> "_Node":
        """A node with u added under `stamp` or, given none, without u."""
        if self.stamps is not None and len(self.stamps) > _LEAF:
            self._split(self.stamps, shift)
        if self.stamps is None:
            children, at = list(self.children), u >> shift & _MASK
            children[at] = children[at].changed(u, stamp, shift + _BITS)
            return _Node(None, children)
        others = {member: old for member, old in self.stamps.items() if member != u}
        return _Node(others if stamp is None else others | {u: stamp})

    def items(self) -> Iterator[tuple[int, int]]:
        if self.stamps:
            yield from zip(self.stamps.values(), self.stamps, strict=True)
        for child in self.children:
            yield from child.items()

    def _split(self, stamps: dict[int, int], shift: int) -> None:
        """In place, so that it is paid for once, and only by a list that ever changes."""
        parts: list[dict[int, int]] = [{} for _ in range(_MASK + 1)]
        for u, stamp in stamps.items():
            parts[u >> shift & _MASK][u] = stamp
        self.children, self.stamps = tuple(map(_Node, parts)), None


class LongList:
    __slots__ = ("length", "root", "stamp")

    def __init__(self, root: _Node, length: int, stamp: int) -> None:
        self.root = root
        self.length = length
        self.stamp = stamp  # of the next member

    def __len__(self) -> int:
        return self.length

    def __iter__(self) -> Iterator[int]:
        return (u for _, u in sorted(self.root.items()))

    def __contains__(self, u: int) -> bool:
        node, rest = self.root, u
        while node.stamps is None:
            node, rest = node.children[rest & _MASK], rest >> _BITS
        return u in node.stamps


Upper: TypeAlias = tuple[int, ...] | LongList


def upper(members: Sequence[int]) -> Upper:
    if len(members) <= SHORT:
        return tuple(members)
    stamps = {u: stamp for stamp, u in enumerate(members)}
    return LongList(_Node(stamps), len(members), len(members))


def first(up: Upper) -> int | None:
    if isinstance(up, LongList):
        return up.root.first[1]
    return up[0] if up else None


def plus(up: Upper, u: int) -> Upper:
    """`up` with u, which it lacks, at its end."""
    if isinstance(up, LongList):
        return LongList(up.root.changed(u, up.stamp), up.length + 1, up.stamp + 1)
    return upper((*up, u))


def minus(up: Upper, u: int) -> Upper:
    """`up` without its member u."""
    if isinstance(up, LongList) and up.length > SHORT + 1:
        return LongList(up.root.changed(u, None), up.length - 1, up.stamp)
    members = tuple(up)
    at = members.index(u)
    return members[:at] + members[at + 1 :]


def own_bytes(up: Upper) -> int:
    """About the memory that a list does not share with the one that it came from."""
    if isinstance(up, LongList):
        return 1000 if up.root.stamps is None else 70 * up.length
    return 40 + 8 * len(up)
