"""Nodes and links, as networkx, d3, vis-network, graphology and Cytoscape write them."""

from collections.abc import Iterator
from typing import Any, Final

from dynbfs.formats.graphs.tables.changes import settle_attributes
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.documents import Document, is_list, is_nested, name_of
from dynbfs.formats.parsing.signs import is_sign
from dynbfs.formats.reading.choices import STATED, UNSTATED, Notes
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, Path, brief
from dynbfs.scenario.limits import check_limit

_ENDS: Final = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("v", "w"))
_NODES: Final = ("nodes", "vertices")
_LINKS: Final = ("links", "edges")

Listed = list[tuple[Any, Path]]


def read(file: Document, contents: Contents) -> Sketch | None:
    """The graph, if the document lists nodes as well as links. An error has a `path`."""
    document, notes = file.value, contents.notes
    found = _find(document)
    if found is None:
        return None
    graph, nodes, links = found
    check_limit("vertices", len(nodes))
    check_limit("edges", len(links))
    directed = stated_direction(document) or stated_direction(graph)
    is_mixed = _member(_member(document, "options"), "type") == "mixed" or not directed
    sketch = Sketch(directed=directed or _usual_direction(graph, links))
    keys = [_add_node(node, index, path, sketch) for index, (node, path) in enumerate(nodes)]
    ends = [_ends(link, path) for link, path in links]
    by_index = _refer_by_index(ends, [node for node, _ in nodes], sketch, notes)
    for index, ((link, path), pair) in enumerate(zip(links, ends, strict=True)):
        if by_index and not all(0 <= end < len(keys) for end in pair):
            cause = f"link {index + 1} refers to a node beyond the {len(keys)} listed"
            raise InputError(cause, path=path)
        u, v = (keys[end] if by_index else name_of(end) for end in pair)
        sketch.edge(
            u, v, None, is_mixed and isinstance(link, dict) and link.get("undirected") is True
        )
    attributes = [_attributes(link) for link, _ in links]
    settle_attributes(sketch, attributes, lambda: _lines_of(links, file), contents)
    return sketch


def stated_direction(graph: object) -> tuple[bool, str] | None:
    if (value := _member(graph, "directed")) is not None:
        stated = str(value).strip().lower()
        if stated not in ("true", "false", "1", "0"):
            cause = f'"directed" is {brief(value)}; it must be true or false'
            raise InputError(cause, path=("directed",))
        return stated in ("true", "1"), STATED
    if (kind := _member(_member(graph, "options"), "type")) in ("directed", "undirected", "mixed"):
        return kind != "undirected", STATED
    return None


def _layers(value: object) -> Iterator[dict[Any, Any]]:
    """Where structure is looked for, in turn. What an earlier layer has, no attribute overrules."""
    if isinstance(value, dict):
        for layer in (value, value.get("data"), value.get("attributes")):
            if isinstance(layer, dict):
                yield layer
                yield {str(key).lower(): member for key, member in reversed(layer.items())}


def _member(value: object, *names: str) -> Any:
    found = (layer.get(name) for layer in _layers(value) for name in names)
    return next((member for member in found if member is not None), None)


def _find(document: object) -> tuple[object, Listed, Listed] | None:
    """The object that holds the lists, the nodes, and the links."""
    if isinstance(document, list):
        return _elements(document, ())
    if not isinstance(document, dict):
        return None
    if isinstance(document.get("elements"), list):
        return _elements(document["elements"], ("elements",))
    if "id" in document and any(isinstance(it, dict) for it in _as_list(document.get("children"))):
        return _tree(document)
    graphs = document.get("graphs")
    if isinstance(graphs, list) and len(graphs) > 1 and isinstance(graphs[0], dict):
        raise InputError("a second graph begins; keep one in the file", path=("graphs", 1))
    places: list[tuple[Any, Path]] = [(document, ())]
    places += [(document.get(key), (key,)) for key in ("elements", "graph")]
    for graph, path in [*places, *((graph, ("graphs", 0)) for graph in _as_list(graphs)[:1])]:
        if not isinstance(graph, dict) or (nodes := _listed(graph, path, _NODES)) is None:
            continue
        if (links := _listed(graph, path, _LINKS)) is not None:
            return graph, nodes, links
        if isinstance(graph.get("adjacency"), list) and "multigraph" in graph:
            return graph, nodes, _adjacent(graph, nodes)
    return None


def _as_list(value: object) -> list[Any]:
    return value if isinstance(value, list) else []


def _listed(graph: dict[Any, Any], path: Path, names: tuple[str, ...]) -> Listed | None:
    keys = [key for key in graph if key in names] or [k for k in graph if str(k).lower() in names]
    if not keys:
        return None
    if len(keys) > 1:
        raise InputError(f'both "{keys[0]}" and "{keys[1]}" are given', path=(*path, keys[1]))
    listed, path = graph[keys[0]], (*path, keys[0])
    if isinstance(listed, dict) and names == _NODES:  # nodes by id
        return [({"id": key, "data": node}, (*path, key)) for key, node in listed.items()]
    if not is_list(listed):
        return None
    return [(item, (*path, index)) for index, item in enumerate(listed)]


def _elements(items: list[Any], path: Path) -> tuple[object, Listed, Listed] | None:
    """Cytoscape's one list of both nodes and edges."""
    if not items or not all(
        isinstance(it, dict) and isinstance(it.get("data"), dict) for it in items
    ):
        return None
    nodes: Listed = []
    links: Listed = []
    for index, item in enumerate(items):
        is_link = item.get("group") == "edges" or (
            item.get("group") != "nodes" and {"source", "target"} <= item["data"].keys()
        )
        (links if is_link else nodes).append((item, (*path, index)))
    return ({}, nodes, links) if links or "id" in items[0]["data"] else None


def _tree(root: dict[str, Any]) -> tuple[object, Listed, Listed]:
    nodes: Listed = [(root, ())]
    links: Listed = []
    for node, path in nodes:
        for index, child in enumerate(
            _as_list(node.get("children")) if isinstance(node, dict) else []
        ):
            nodes.append((child, (*path, "children", index)))
            links.append(([_id_of(node), _id_of(child)], nodes[-1][1]))
    return {"directed": True}, nodes, links


def _adjacent(graph: dict[str, Any], nodes: Listed) -> Listed:
    """networkx's list of neighbours for each node."""
    lists = graph["adjacency"]
    if len(lists) != len(nodes) or not all(map(is_list, lists)):
        raise InputError('"adjacency" needs a list for each node', path=("adjacency",))
    return [
        ([_id_of(node), _id_of(other)], ("adjacency", index))
        for index, ((node, _), others) in enumerate(zip(nodes, lists, strict=True))
        for other in others
    ]


def _usual_direction(graph: object, links: Listed) -> tuple[bool, str]:
    if links and _member(links[0][0], "source") is not None and _member(graph, "nodes"):
        return False, 'node-link JSON is undirected unless it says "directed": true'
    return True, UNSTATED


def _id_of(node: object) -> object:
    return _member(node, "id", "key", "v") if isinstance(node, dict) else node


def _add_node(node: object, index: int, path: Path, sketch: Sketch) -> str:
    label = _member(node, "label", "name")
    key = name_of(next(value for value in (_id_of(node), label, index) if value is not None))
    if _id_of(node) is None and key in sketch.declared:
        key = f"#{index}"  # links by index tell equal names apart
    try:
        sketch.declare(key, None)
    except InputError as error:
        raise InputError(error.cause, path=path) from None
    sketch.labels[key] = key if label is None else name_of(label)
    point = _member(node, "position") or node
    sketch.place(key, _member(point, "x"), _member(point, "y"))
    if is_list(pos := _member(node, "pos")) and len(pos) > 1:
        sketch.place(key, pos[0], pos[1], upward=True)
    return key


def _lines_of(links: Listed, file: Document) -> list[int]:
    """Links that have attributes are members of one list."""
    lines = file.lines(links[0][1][:-1])
    return [lines[int(path[-1])] for _, path in links]


def _keys_of_ends(link: Any) -> tuple[dict[Any, Any], tuple[str, ...]]:
    found = (
        (layer, (u, v)) for u, v in _ENDS for layer in _layers(link) if u in layer and v in layer
    )
    return next(found, ({}, ()))


def _attributes(link: Any) -> dict[str, str]:
    if not isinstance(link, dict) or (len(link) == 2 and not any(map(is_nested, link.values()))):
        return {}
    _, ends = _keys_of_ends(link)
    return {
        str(key): name_of(value)
        for layer in (link.get("attributes"), link.get("data"), link)
        if isinstance(layer, dict)
        for key, value in layer.items()
        if str(key).lower() not in ends and value is not None and not is_nested(value)
    }


def _ends(link: Any, path: Path) -> list[Any]:
    layer, keys = _keys_of_ends(link)
    pair = [layer[key] for key in keys]
    if is_list(link) and len(link) in (2, 3):
        if len(link) == 3 and any(isinstance(item, str) and is_sign(item) for item in link):
            raise InputError(f"{brief(link)} is an update, not an edge", path=path)
        pair = list(link[:2])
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
