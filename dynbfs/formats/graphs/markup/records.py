"""Tables in nested form: a list of records, and each way in which pandas writes a frame."""

from typing import Any

from dynbfs.formats.graphs.tables.header import Headed
from dynbfs.formats.parsing.column_names import default_names, named_ends
from dynbfs.formats.parsing.documents import Document, is_list, is_nested, name_of
from dynbfs.formats.parsing.table import Table, trimmed
from dynbfs.scenario.errors import InputError, Path, brief
from dynbfs.scenario.limits import check_limit


def cell(value: object) -> str:
    """Attributes, as the third of networkx's `(u, v, {…})`, make no cell."""
    return "" if value is None or isinstance(value, dict) else name_of(value)


def is_frame(value: dict[Any, Any]) -> bool:
    return _is_split(value) or _is_typed(value) or _has_columns(value)


def as_table(value: Any, document: Document, path: Path) -> Headed | None:
    """The rows, if the value is a table of edges."""
    if isinstance(value, dict):
        if _is_split(value):
            names = [name_of(name) for name in value["columns"]]
            return _headed(names, value["data"], document.lines((*path, "data")))
        if _is_typed(value):
            return as_table(value["data"], document, (*path, "data"))
        if _has_columns(value):
            return _from_columns(value, document.line(path))
        if list(map(str, value)) == [str(at) for at in range(len(value))]:  # records by number
            return _from_records(list(value.values()), document, path, nested=True)
        return None
    return _from_records(value, document, path, nested=False) if is_list(value) else None


def _is_split(value: dict[Any, Any]) -> bool:
    if not {"columns", "data"} <= value.keys() <= {"columns", "data", "index"}:
        return False
    return is_list(value["columns"]) and is_list(value["data"]) and all(map(is_list, value["data"]))


def _is_typed(value: dict[Any, Any]) -> bool:
    return value.keys() == {"schema", "data"} and "fields" in _members(value["schema"])


def _members(value: object) -> Any:
    return value if isinstance(value, dict) else ()


def _has_columns(value: dict[Any, Any]) -> bool:
    """Lists of equal length, under names that are those of columns and not of vertices."""
    names, columns = [str(key) for key in value], list(value.values())
    if not all(map(is_nested, columns)) or len(set(map(len, columns))) != 1:
        return False
    if not named_ends(names):
        return 1 < len(columns) < len(columns[0]) and all(map(_has_numbered_rows, columns))
    if isinstance(columns[0], dict):
        return all(
            _members(column) and column.keys() == columns[0].keys() for column in columns
        ) and (not set(names) & set(map(str, columns[0])))
    cells = {cell(item) for column in columns for item in column}
    return all(map(is_list, columns)) and bool(cells) and cells.isdisjoint(names)


def _has_numbered_rows(column: Any) -> bool:
    if not isinstance(column, dict) or any(map(is_nested, column.values())):
        return False
    return all(str(key) == str(at) for at, key in enumerate(column))


def _from_columns(value: dict[Any, Any], line: int) -> Headed:
    first = next(iter(value.values()))
    keys = list(first) if isinstance(first, dict) else range(len(first))
    rows = [[column[key] for column in value.values()] for key in keys]
    return _headed([str(name) for name in value], rows, [line] * len(rows))


def _from_records(items: Any, document: Document, path: Path, nested: bool) -> Headed | None:
    if not items or not all(isinstance(item, dict) for item in items):
        return None
    keys = list(dict.fromkeys(key for item in items for key in item))
    check_limit("cells", len(keys) * len(items))
    names = [str(key) for key in keys]
    ends = named_ends(names)
    if ends is None and (nested or default_names(names) is None):
        return None
    if nested and any(is_nested(item.get(keys[at])) for item in items for at in ends or ()):
        return None  # the attributes of the edges to vertices that have such names
    lines = document.lines(path)
    for item, line in zip(items, lines, strict=True):
        if ends and any(item.get(keys[at]) is None for at in ends):
            raise InputError(
                f'{brief(item)} needs a "{names[ends[0]]}" and a "{names[ends[1]]}"', line=line
            )
    return _headed(names, [[item.get(key) for key in keys] for item in items], lines)


def _headed(names: list[str], rows: Any, lines: list[int]) -> Headed:
    cells = [trimmed([cell(item) for item in row]) or [""] for row in rows]
    return Headed(Table(lines, cells), names)
