"""Maps from each vertex to its neighbours, which may have weights or attributes."""

import re
from typing import Any, Final

from dynbfs.formats.parsing.column_names import named_ends, plain
from dynbfs.formats.parsing.documents import is_list, is_nested, name_of
from dynbfs.formats.reading.choices import UNSTATED
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

_NEIGHBOUR: Final = ("to", "target", "node", "vertex", "neighbor", "neighbour", "dest", "id", "v")
_VERTEX: Final = ("id", "name", "node", "vertex", "key", "label", "val")
_LIST: Final = re.compile(r"neighbou?rs|adj.*|children|successors|connections|edges|links|out|next")


def from_map(value: dict[Any, Any], lines: list[int]) -> Sketch:
    sketch = Sketch(directed=(True, UNSTATED))
    if not any(map(is_nested, value.values())):
        return _from_weights(value, lines, sketch)
    keys = set(map(name_of, value))
    _check_not_square(value, keys, lines[0])
    lists = [
        _listed(member, keys, line) for member, line in zip(value.values(), lines, strict=True)
    ]
    at = _place_of_name([item for items in lists for item in items], value, keys)
    if at is not None:
        _check_not_edges(value, lists, at, lines[0])
    for key, line in zip(value, lines, strict=True):
        sketch.declare(name_of(key), line)
    for key, items, line in zip(value, lists, lines, strict=True):
        for item in items:
            sketch.edge(name_of(key), _neighbour(item, at, line), line)
    sketch.declared.update(sketch.lines)  # a vertex without neighbours needs no key
    return sketch


def from_records(items: Any, lines: list[int]) -> Sketch:
    """Such as `[{"id": "a", "neighbors": ["b"]}]`."""
    found: dict[Any, Any] = {}
    has_lists = any(map(_own_list, items))
    for item, line in zip(items, lines, strict=True):
        name = next((name_of(item[key]) for key in _VERTEX if key in item), None)
        if name is None or name in found or not has_lists:
            raise InputError(f'{brief(item)} needs a "source" and a "target"', line=line)
        found[name] = _own_list(item) or []
    return from_map(found, lines)


def lists_a_graph(key: object, member: object) -> bool:
    """Whether a member has records of whole edges or vertices, and not of the key's neighbours."""
    first = member[0] if isinstance(member, list) and member else None
    if not isinstance(first, dict):
        return False
    ends = named_ends([str(name) for name in first])
    if ends:
        return name_of(key) not in (name_of(list(first.values())[at]) for at in ends)
    return _own_list(first) is not None


def names_its_keys(value: dict[Any, Any]) -> bool:
    """Whether some key is also the neighbour of another, as in a graph and not in a wrapper."""
    items = (item for member in value.values() if is_nested(member) for item in member)
    heads = (item[0] if is_list(item) and item else item for item in items)
    return any(
        isinstance(head, str) and head in value and not is_list(value[head]) for head in heads
    )


def _from_weights(value: dict[Any, Any], lines: list[int], sketch: Sketch) -> Sketch:
    """Such as `{("a", "b"): 3}`."""
    for key, line in zip(value, lines, strict=True):
        if not (isinstance(key, tuple) and len(key) == 2):
            raise InputError(f"{brief(key)} is not a pair of vertices", line=line)
        if not isinstance(value[key], int | float):
            raise InputError(f"{brief(value[key])} is not the weight of an edge", line=line)
        sketch.edge(name_of(key[0]), name_of(key[1]), line)
    return sketch


def _own_list(member: dict[Any, Any]) -> Any:
    lists = (it for key, it in member.items() if _LIST.fullmatch(plain(str(key))) and is_list(it))
    return next(lists, None)


def _listed(member: Any, keys: set[str], line: int) -> list[Any]:
    """A map's keys are the neighbours, unless it describes the vertex and has a list of them."""
    if isinstance(member, dict):
        if (own := _own_list(member)) is not None:
            return list(own)
        if any(
            isinstance(it, str | list) and name_of(key) not in keys for key, it in member.items()
        ):
            cause = f"{brief(member)} gives neither weights nor attributes by neighbour"
            raise InputError(cause, line=line)
        return [name_of(key) for key in member]
    if member is None or is_list(member):
        return list(member or ())
    if name_of(member) in keys:
        return [member]
    raise InputError(f"{brief(member)} is not a list of neighbours", line=line)


def _check_not_square(value: dict[Any, Any], keys: set[str], line: int) -> None:
    """pandas writes a matrix as a map of columns, and others as a map of rows."""
    members = list(value.values())
    cause = "this looks like a matrix, whose maps or lists may be rows or columns; save it as CSV"
    if all(isinstance(it, dict) and set(map(name_of, it)) == keys for it in members):
        if any(not entry and entry != {} for it in members for entry in it.values()):
            raise InputError(cause, line=line)
    elif len(keys) > 2 and all(is_list(it) and len(it) == len(keys) for it in members):
        entries = [name_of(entry) for it in members for entry in it]
        if "0" in entries and any(len(set(map(name_of, it))) < len(it) for it in members):
            raise InputError(cause, line=line)


def _check_not_edges(value: dict[Any, Any], lists: list[list[Any]], at: int, line: int) -> None:
    """`(1, 2)` is a neighbour with its weight, but under a name or a time it is an edge."""
    pairs = [item for items in lists for item in items]
    if not all(is_list(pair) and pair and type(pair[0]) is type(pair[-1]) is int for pair in pairs):
        return
    keys = list(map(name_of, value))
    heads = [[name_of(pair[at]) for pair in items] for items in lists]
    odd = sum(key in own or len(set(own)) < len(own) for key, own in zip(keys, heads, strict=True))
    if 2 * odd > len(keys) or not any(key.isdigit() for key in keys):
        cause = (
            f"the pairs under {brief(keys[0])} look like edges, not like neighbours with weights"
        )
        raise InputError(f"{cause}; keep one list of edges", line=line)


def _place_of_name(items: list[Any], value: dict[Any, Any], keys: set[str]) -> int | None:
    """Where in `(b, 3)` or `(3, b)` the name is. None if each item is a name as a whole."""
    pairs = [item for item in items if is_list(item) and len(item) > 1]
    if not pairs or any(name_of(tuple(pair)) in keys or name_of(pair) in keys for pair in pairs):
        return None
    if any(isinstance(key, tuple) for key in value) and not any(map(is_list, pairs[0][:2])):
        return None
    if not all(isinstance(pair[0], int | float) for pair in pairs):
        return 0
    if not all(isinstance(pair[1], int | float | dict) for pair in pairs):
        return 1
    known = [sum(name_of(pair[at]) in keys for pair in pairs) for at in (0, 1)]
    if known[0] < known[1] == len(pairs):
        cause = f"in {brief(pairs[0])} the weight may come first"
        raise InputError(f"{cause}; put the neighbour first, and give each vertex a key")
    return 0


def _neighbour(item: Any, at: int | None, line: int) -> str:
    if isinstance(item, dict):
        named = [item[key] for key in _NEIGHBOUR if key in item] or list(item) * (len(item) == 1)
        if not named:
            raise InputError(f'{brief(item)} needs a "to"', line=line)
        return name_of(named[0])
    if at is not None and is_list(item) and len(item) > 1:
        if all(isinstance(part, str) for part in item[:2]) or len(item) > 3:
            raise InputError(f"{brief(item)} is not a neighbour with a weight", line=line)
        return name_of(item[at])
    return name_of(item)
