"""Tables that note their own changes, so that a frame stores only what differs from the last."""

from collections.abc import Iterable, Mapping
from typing import Self, TypeAlias, TypeVar

K = TypeVar("K", bound=int | str)
V = TypeVar("V")

Change: TypeAlias = tuple[str, int | str, object]
"""Table, key and new value. None removes the key."""


class Table(dict[K, V]):
    def __init__(self) -> None:
        self.before: dict[K, V | None] = {}  # what each key changed in this frame held

    def put(self, key: K, value: V | None) -> None:
        old = self.get(key)
        if value != old:
            self.before.setdefault(key, old)
            if value is None:
                del self[key]
            else:
                self[key] = value

    def fill(self, rows: Mapping[K, V]) -> None:
        """Hold these rows and no others."""
        for key in [key for key in self if key not in rows]:
            self.put(key, None)
        for key, value in rows.items():
            self.put(key, value)


class Tables:
    """A subclass declares its tables as annotations."""

    def __init__(self) -> None:
        self.by_name: dict[str, Table[int | str, object]] = {
            name: Table() for name in type(self).__annotations__
        }
        vars(self).update(self.by_name)

    def cut(self) -> list[Change]:
        """End a frame that was made by `put`, and return its changes."""
        changes: list[Change] = []
        for name, table in self.by_name.items():
            if before := table.before:
                changes += [
                    (name, k, new) for k, old in before.items() if (new := table.get(k)) != old
                ]
                before.clear()
        return changes

    def apply(self, changes: Iterable[Change]) -> None:
        """Go on to a recorded frame."""
        for table in self.by_name.values():
            table.before.clear()
        for name, key, value in changes:
            self.by_name[name].put(key, value)

    def whole(self) -> list[Change]:
        """The changes that make these tables out of empty ones."""
        return [(name, *row) for name, table in self.by_name.items() for row in table.items()]

    def copy(self) -> Self:
        twin = type(self)()
        for name, table in self.by_name.items():
            twin.by_name[name].update(table)
        return twin
