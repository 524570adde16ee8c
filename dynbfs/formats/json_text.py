"""JSON with errors that name a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from dynbfs.scenario.errors import InputError, Path, brief
from dynbfs.scenario.limits import LIMITS, check_limit

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_GAP = re.compile(r"[\s,:]*")
_BRACKET = re.compile(r"[\[\]{}\n]")


def parse_json(text: str) -> Any:
    if not text.strip():
        raise InputError("the file is empty")
    check_limit("lists and objects", text.count("[") + text.count("{"))
    _check_nesting(text)
    try:
        return json.loads(text, object_pairs_hook=_unique_keys)
    except json.JSONDecodeError as error:
        cause = f"this is not valid JSON: {error.msg.removesuffix(' at')} at column {error.colno}"
        raise InputError(cause + _hint(text, error.pos), line=error.lineno) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("a number has too many digits") from None


def line_of(text: str, path: Path) -> int:
    """The line of the value at `path` in valid JSON, or of as much of the path as exists.

    >>> line_of('{"a": [1,\\n 2]}', ("a", 1))
    2
    """
    return text.count("\n", 0, _place_of(text, path)) + 1


def member_lines(text: str, path: Path) -> list[int]:
    """The line of each member of the list or object at `path`, in one pass."""
    lines, line, counted = [], 1, 0
    for _, at in _members(text, _place_of(text, path)):
        line += text.count("\n", counted, counted := at)
        lines.append(line)
    return lines


def _place_of(text: str, path: Path) -> int:
    at = _skip(text, 0)
    for wanted in path:
        inner = next((inner for key, inner in _members(text, at) if key == wanted), None)
        if inner is None:
            break
        at = inner
    return at


def _hint(text: str, at: int) -> str:
    if text.startswith(("//", "/*", "#"), at):
        return "; JSON has no comments"
    if text.startswith(("]", "}"), at) and text[:at].rstrip().endswith(","):
        return "; remove the comma before it"
    return ""


def _members(text: str, start: int) -> Iterator[tuple[str | int, int]]:
    if text[start] not in "[{":
        return
    read = json.JSONDecoder().raw_decode
    at, index = _skip(text, start + 1), 0
    while text[at] not in "]}":
        key: str | int = index
        if text[start] == "{":
            key, at = read(text, at)
            at = _skip(text, at)
        yield key, at
        at, index = _skip(text, read(text, at)[1]), index + 1


def _skip(text: str, at: int) -> int:
    gap = _GAP.match(text, at)
    return gap.end() if gap else at


def _check_nesting(text: str) -> None:
    depth, line, limit = 0, 1, LIMITS["levels of nesting"]
    for match in _BRACKET.finditer(_STRING.sub("", text)):
        if (mark := match[0]) == "\n":
            line += 1
        elif mark in "]}":
            depth -= 1
        elif (depth := depth + 1) > limit:
            raise InputError(f"brackets are nested too deeply; the limit is {limit}", line=line)


def _unique_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise InputError(f"the key {brief(key)} appears twice in one object")
        found[key] = value
    return found
