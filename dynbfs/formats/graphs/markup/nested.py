"""A graph in nested lists and maps: pairs, records, lists of neighbours, or a matrix."""

import re
from typing import Any, Final

from dynbfs.formats.graphs.markup import lists, neighbours, node_link, records, updates
from dynbfs.formats.graphs.tables.columns import Ends
from dynbfs.formats.graphs.tables.edge_list import numbered_vertices, read_rows
from dynbfs.formats.parsing.column_names import plain
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.documents import Document, is_list, is_nested, name_of
from dynbfs.formats.parsing.table import Table
from dynbfs.formats.reading.choices import Notes
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.formats.scenario_file import FORMAT
from dynbfs.scenario.errors import InputError, Path, brief
from dynbfs.scenario.limits import check_limit

_GRAPH: Final = re.compile(r"graph|g|adj.*|.*matrix|edge(?:s|list)|links|arcs|data|initial.*")
_COUNT: Final = re.compile(
    r"n|v|(?:n|num|numberof)?(?:nodes|vertices|courses)|(?:node|vertex)count"
)
_VERTICES: Final = re.compile(r"v|nodes|vertices|labels|names")
_SOURCE: Final = re.compile(r"s|src|source|root|start(?:node|vertex)?")
_UNUSED: Final = ("directed", "multigraph", "name", "title", "description", "m")


def read_document(document: Document, contents: Contents, variables: bool = False) -> Sketch:
    """`variables` says that the value is a map of a program's variables, one of them the graph."""
    try:
        sketch = node_link.read(document, contents)
        if sketch is None and not (variables or _wraps_a_graph(document.value)):
            return _read(document, (), contents)
        sketch = sketch or _read_members(document, contents)
        updates.read_beside(sketch, document)
    except InputError as error:
        if error.path or error.line is None:
            error.line = document.line(error.path)
        raise
    return sketch


def _wraps_a_graph(value: object) -> bool:
    """Such as `{"n": 3, "edges": […]}`, which is not a vertex named edges with its neighbours."""
    if not isinstance(value, dict) or records.is_frame(value):
        return False
    value = _without_changes(value)
    if any(neighbours.lists_a_graph(*member) for member in value.items()):
        return True
    named = [
        member for key, member in value.items() if _GRAPH.fullmatch(plain(str(key))) and key != "g"
    ]
    if not any(map(_is_deep, named)):
        return any(member == [] for member in named) and not all(map(is_nested, value.values()))
    others = [member for member in value.values() if not _is_deep(member)]
    return len(others) == len(value) - 1 and not neighbours.names_its_keys(value)


def _without_changes(members: dict[Any, Any]) -> dict[Any, Any]:
    """The members but for lists of changes, unless nothing else could be the graph."""
    changes = updates.keys_of_changes(members)
    rest = {key: value for key, value in members.items() if key not in changes}
    return rest if any(_is_deep(it) or it == [] for it in rest.values()) else members


def _is_deep(value: object) -> bool:
    if isinstance(value, dict):
        return any(map(is_nested, [*value, *value.values()]))
    return isinstance(value, list | tuple) and any(map(is_nested, value))


def _read_members(document: Document, contents: Contents) -> Sketch:
    members, notes = _without_changes(document.value), contents.notes
    deep = [key for key, value in members.items() if _is_deep(value)]
    deep = deep or [key for key, value in members.items() if isinstance(value, dict) or value == []]
    if not deep and records.is_frame(members):
        return _read(document, (), contents)
    if len(deep) != 1:
        if not deep:
            raise InputError("no variable holds a graph, such as a list of pairs")
        cause = f"both {brief(deep[0])} and {brief(deep[1])} may be the graph; keep one"
        raise InputError(cause, path=(deep[1],))
    sketch = _read(document, (deep[0],), contents)
    sketch.directed = node_link.stated_direction(members) or sketch.directed
    rest = [key for key in members if key != deep[0] and key not in _UNUSED]
    rest.sort(key=lambda key: bool(_SOURCE.fullmatch(plain(str(key)))))  # after the vertices
    if spare := [key for key in rest if not _use(plain(str(key)), members[key], sketch, notes)]:
        named = ", ".join(map(brief, spare[:5])) + ", …" * bool(spare[5:])
        notes.remark(
            f"{named} {'are' if spare[1:] else 'is'} passed over", document.line((spare[0],))
        )
    return sketch


def _use(name: str, value: Any, sketch: Sketch, notes: Notes) -> bool:
    """Take a count of vertices, a list of them, or the source."""
    if _COUNT.fullmatch(name) and type(value) is int:
        check_limit("vertices", value)
        if len(sketch.lines) != value:
            ends = Table([0] * len(sketch.lines), [[key, key] for key in sketch.lines])
            sketch.number(numbered_vertices(ends, value, Ends(0, 1), notes, usual_first=0), None)
    elif _VERTICES.fullmatch(name) and is_list(value):
        names = [name_of(item) for item in value]
        if list(sketch.lines) == [str(at) for at in range(len(names))] != names and sketch.declared:
            sketch.labels = dict(zip(sketch.lines, names, strict=True))
        else:
            for key in names:
                sketch.vertex(key, None)
    elif _SOURCE.fullmatch(name) and name_of(value) in sketch.lines:
        sketch.source = name_of(value)
    else:
        return False
    return True


def _read(document: Document, path: Path, contents: Contents) -> Sketch:
    value = document.value[path[0]] if path else document.value
    if headed := records.as_table(value, document, path):
        return read_rows(headed, contents)
    if isinstance(value, dict) and _is_deep(value):
        return neighbours.from_map(value, document.lines(path))
    if is_list(value) and value and all(isinstance(item, dict) and item for item in value):
        return neighbours.from_records(value, document.lines(path))
    if is_list(value) and all(is_list(item) or item == {} for item in value):
        return lists.read(value, document.lines(path), str(path[0]) if path else "", contents)
    raise InputError(
        f'this is not a scenario, which needs the key "format": "{FORMAT}", nor a graph: nodes '
        "and links, a list of pairs, lists of neighbours, or a matrix",
        path=path,
    )
