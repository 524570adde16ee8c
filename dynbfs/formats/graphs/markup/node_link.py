"""Node-link JSON, as networkx, d3, vis-network, graphology and Cytoscape write it."""

import json
from typing import Any, Final

from dynbfs.formats.json_text import line_of, parse_json
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.choices import STATED, Notes
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.scenario_file import FORMAT
from dynbfs.scenario.errors import InputError, Path, brief
from dynbfs.scenario.limits import check_limit

_ENDS: Final = (("source", "target"), ("from", "to"))


def read(contents: Contents) -> Sketch:
    check_limit("edges", contents.text.count('"target"'))
    document = parse_json(contents.text)
    try:
        return _read_graph(document, contents.notes)
    except InputError as error:
        raise InputError(error.cause, line=line_of(contents.text, error.path)) from None


def _read_graph(document: object, notes: Notes) -> Sketch:
    top = _folded(document)
    graph, path = _find_graph(document)
    nodes, nodes_path = _listed(graph, path, ("nodes", "vertices"), "vertices")
    links, links_path = _listed(graph, path, ("links", "edges"), "edges")
    sketch = Sketch(directed=_direction({**top, **_folded(graph)}, links))
    keys = [
        _add_node(node, index, (*nodes_path, index), sketch) for index, node in enumerate(nodes)
    ]
    ends = [_ends(link, (*links_path, index)) for index, link in enumerate(links)]
    by_index = _refer_by_index(ends, nodes, sketch, notes)
    for index, (link, pair) in enumerate(zip(links, ends, strict=True)):
        if by_index and not all(0 <= end < len(keys) for end in pair):
            cause = f"link {index + 1} refers to a node beyond the {len(keys)} listed"
            raise InputError(cause, path=(*links_path, index))
        u, v = (keys[end] if by_index else _key(end) for end in pair)
        sketch.edge(u, v, None, isinstance(link, dict) and link.get("undirected") is True)
    return sketch


def _folded(value: object) -> dict[str, Any]:
    """An object's members by lower-case key, with those under `data` or `attributes`."""
    if not isinstance(value, dict):
        return {}
    found = {key.lower(): member for key, member in value.items() if member is not None}
    for holder in ("data", "attributes"):
        if isinstance(found.get(holder), dict):
            found = {**{key.lower(): member for key, member in found[holder].items()}, **found}
    return found


def _find_graph(document: object) -> tuple[dict[str, Any], Path]:
    if isinstance(document, list):
        return {"edges": document}, ()
    if isinstance(document, dict):
        for path in ((), ("elements",), ("graph",)):
            graph = document.get(path[0]) if path else document
            if isinstance(graph, dict) and any(k.lower() in ("links", "edges") for k in graph):
                return graph, path
    raise InputError(
        f'this is not a scenario, which needs the key "format": "{FORMAT}", '
        'nor a node-link graph, which needs "links" or "edges"'
    )


def _listed(
    graph: dict[str, Any], path: Path, names: tuple[str, ...], limit: str
) -> tuple[list[Any], Path]:
    keys = [key for key in graph if key.lower() in names]
    if not keys:
        return [], path
    if len(keys) > 1:
        raise InputError(f'both "{keys[0]}" and "{keys[1]}" are given', path=(*path, keys[1]))
    listed, path = graph[keys[0]], (*path, keys[0])
    if isinstance(listed, dict) and limit == "vertices":  # nodes by id
        listed = [{**_folded(node), "id": key} for key, node in listed.items()]
    if not isinstance(listed, list):
        raise InputError(f'"{keys[0]}" is not a list', path=path)
    check_limit(limit, len(listed))
    return listed, path


def _direction(graph: dict[str, Any], links: list[Any]) -> tuple[bool, str]:
    if "directed" in graph:
        stated = str(graph["directed"]).strip().lower()
        if stated not in ("true", "false", "1", "0"):
            cause = f'"directed" is {brief(graph["directed"])}; it must be true or false'
            raise InputError(cause, path=("directed",))
        return stated in ("true", "1"), STATED
    if (kind := _folded(graph.get("options")).get("type")) in ("directed", "undirected", "mixed"):
        return kind != "undirected", STATED
    if links and "source" in _folded(links[0]) and "nodes" in graph:
        return False, 'node-link JSON is undirected unless it says "directed": true'
    return True, "the file declares no direction"


def _key(value: object) -> str:
    """An id as text. networkx writes a tuple as a list."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _id_of(node: object) -> object:
    if not isinstance(node, dict):
        return node
    found = _folded(node)
    return next((found[name] for name in ("id", "key") if name in found), None)


def _add_node(node: object, index: int, path: Path, sketch: Sketch) -> str:
    found = _folded(node)
    label = found.get("label", found.get("name"))
    key = _key(next(value for value in (_id_of(node), label, index) if value is not None))
    if _id_of(node) is None and key in sketch.declared:
        key = f"#{index}"  # links by index tell equal names apart
    try:
        sketch.declare(key, None)
    except InputError as error:
        raise InputError(error.cause, path=path) from None
    sketch.labels[key] = key if label is None else _key(label)
    point = _folded(found.get("position")) or found
    sketch.place(key, point.get("x"), point.get("y"))
    if isinstance(pos := found.get("pos"), list) and len(pos) > 1:
        sketch.place(key, pos[0], pos[1], upward=True)
    return key


def _ends(link: object, path: Path) -> list[Any]:
    found = _folded(link)
    pair = link[:2] if isinstance(link, list) and len(link) in (2, 3) else []
    for u, v in _ENDS:
        if u in found and v in found:
            pair = [found[u], found[v]]
    ends = [_id_of(end) for end in pair]  # d3 puts whole nodes there once it has run
    if not ends or None in ends:
        raise InputError(f'{brief(link)} needs a "source" and a "target"', path=path)
    return [int(end) if isinstance(end, float) and end.is_integer() else end for end in ends]


def _refer_by_index(ends: list[list[Any]], nodes: list[Any], sketch: Sketch, notes: Notes) -> bool:
    """Whether the links give places in the list of nodes, rather than ids."""
    if not nodes or not all(type(end) is int for pair in ends for end in pair):
        return False
    if all(_id_of(node) is None for node in nodes):
        return True
    used = {end for pair in ends for end in pair}
    if all(str(end) in sketch.declared for end in used) or max(used) >= len(nodes):
        return False
    notes.remark("the links do not match the ids, and are read as places in the list of nodes")
    return True
