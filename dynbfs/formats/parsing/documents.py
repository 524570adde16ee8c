"""Nested lists and maps, from JSON or from a literal in a program, with the line of each part."""

import json
from abc import ABC, abstractmethod
from typing import Any

from dynbfs.formats.json_text import line_of, member_lines
from dynbfs.scenario.errors import Path


class Document(ABC):
    value: Any

    @abstractmethod
    def line(self, path: Path) -> int:
        """Where the value at `path` is, or as much of the path as exists."""

    @abstractmethod
    def lines(self, path: Path) -> list[int]:
        """Where each member of the list or map at `path` is."""


class JsonDocument(Document):
    def __init__(self, value: Any, text: str) -> None:
        self.value, self._text = value, text

    def line(self, path: Path) -> int:
        return line_of(self._text, path)

    def lines(self, path: Path) -> list[int]:
        return member_lines(self._text, path)


def is_list(value: object) -> bool:
    return isinstance(value, list | tuple)


def is_nested(value: object) -> bool:
    return isinstance(value, list | tuple | dict)


def name_of(value: object) -> str:
    """A value as the name of a vertex. networkx writes a tuple as a list in JSON."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    if isinstance(value, str):
        return str(value)
    if isinstance(value, tuple | int | float) and not isinstance(value, bool):
        return repr(value)
    return json.dumps(value, ensure_ascii=False, skipkeys=True)
