"""Write the JavaScript's types from the Python ones: `python -m scripts.schema_types`."""

from dataclasses import is_dataclass
from json import dumps
from types import ModuleType, NoneType, UnionType
from typing import Any, Final, Literal, Union, get_args, get_origin, get_type_hints, is_typeddict

from dynbfs.host import protocol
from dynbfs.trace import schema
from dynbfs.trace.tables import Table, Tables
from scripts.server import ROOT

TARGET: Final = ROOT / "dynbfs" / "web" / "common" / "schema.d.ts"
_PLAIN: Final = {
    int: "number",
    float: "number",
    str: "string",
    bool: "boolean",
    object: "unknown",
    NoneType: "null",
}


def declarations() -> str:
    lines = ["// Made by `make format` from trace/schema.py and host/protocol.py. Do not edit."]
    lines += [line for module in (schema, protocol) for line in _declare(module)]
    lines += [f"export type {it} = {_spelled(vars(protocol)[it])};" for it in ("Edit", "Request")]
    return "\n".join([*lines, ""])


def _declare(module: ModuleType) -> list[str]:
    lines = []
    for name, kind in vars(module).items():
        if isinstance(kind, type) and kind.__module__ == module.__name__:
            fields = [f"{key}: {_spelled(hint)}" for key, hint in get_type_hints(kind).items()]
            if is_dataclass(kind) or is_typeddict(kind) or issubclass(kind, Tables):
                lines += [f"export interface {name} {{", *(f"  {it};" for it in fields), "}"]
            else:
                lines.append(f"export type {name} = [{', '.join(fields)}];")
    return lines


def _spelled(hint: Any) -> str:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is None:
        return _PLAIN.get(hint) or str(hint.__name__)
    if origin is Literal:
        return " | ".join(map(dumps, arguments))
    if origin is list or arguments[-1] is ...:
        return f"Array<{_spelled(arguments[0])}>"
    parts = list(map(_spelled, arguments))
    if origin in (Union, UnionType):
        return " | ".join(parts)
    opening, closing = {tuple: "[]", dict: ("Record<", ">"), Table: ("Map<", ">")}[origin]
    return f"{opening}{', '.join(parts)}{closing}"


if __name__ == "__main__":
    TARGET.write_text(declarations(), encoding="utf-8")
