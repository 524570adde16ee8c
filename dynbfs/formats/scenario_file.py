"""The scenario file. `docs/reference.md` describes the format."""

import json
from collections.abc import Callable, Mapping
from dataclasses import asdict, fields
from difflib import get_close_matches
from typing import Any, Final, NamedTuple, TypeVar

from dynbfs.engine.options import Options
from dynbfs.formats.json_text import line_of, parse_json
from dynbfs.formats.text import GUESSED_ENCODING, decode, reading
from dynbfs.formats.typed import SIGN_OF
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario, Update, check_name, check_text

FORMAT: Final = "dynbfs-scenario"
VERSION: Final = 1
_KEYS: Final = ["format", "version", *(field.name for field in fields(Scenario))]
_FAR: Final = 1e6

T = TypeVar("T")


class Opened(NamedTuple):
    scenario: Scenario
    remarks: list[str]  # what was guessed or passed over


def read_scenario(
    data: bytes, file: str, overrides: Mapping[str, Any] | None = None, encoding: str | None = None
) -> Opened:
    """Read a scenario file. `overrides` are options that replace those in it."""
    with reading(file):
        decoded = decode(data, encoding)
        document = parse_json(decoded.text)
        try:
            scenario = from_document(document, overrides)
        except InputError as error:
            error.line = line_of(decoded.text, error.path)
            raise
    remarks = [_unknown_key(key) for key in document if key not in _KEYS]
    if decoded.guessed:
        remarks.append(GUESSED_ENCODING)
    return Opened(scenario, remarks)


def from_document(document: object, overrides: Mapping[str, Any] | None = None) -> Scenario:
    """The scenario in parsed JSON. An error's `path` says where it is."""
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        cause = f'this is not a scenario: it needs the key "format": "{FORMAT}"'
        raise InputError(cause, path=("format",))
    _value(document, "version", _version)
    return Scenario(
        source=_value(document, "source", _name),
        vertices=_items(document, "vertices", "vertex", _name, "vertices", ()),
        edges=_items(document, "edges", "edge", _edge, "edges"),
        predicted=_items(document, "predicted", "predicted update", _update, "updates", ()),
        real=_items(document, "real", "real update", _update, "updates", ()),
        directed=_value(document, "directed", _flag, True),
        title=_value(document, "title", _text, ""),
        notes=_value(document, "notes", _text, ""),
        options=_options(_value(document, "options", _option_values, {}), overrides or {}),
        positions=_value(document, "positions", _positions, {}),
    )


def to_document(scenario: Scenario) -> dict[str, Any]:
    """The scenario as JSON data. Empty parts and default options are left out."""
    defaults = asdict(Options())
    document = {
        "format": FORMAT,
        "version": VERSION,
        "title": scenario.title,
        "notes": scenario.notes,
        "directed": scenario.directed,
        "source": scenario.source,
        "options": {k: v for k, v in asdict(scenario.options).items() if v != defaults[k]},
        "vertices": scenario.vertices,
        "edges": scenario.edges,
        "predicted": scenario.predicted,
        "real": scenario.real,
        "positions": dict(scenario.positions),
    }
    return {key: value for key, value in document.items() if value not in ("", {})}


def write_scenario(scenario: Scenario) -> str:
    """The file's text, one key a line."""
    lines = [
        f'  "{key}": {json.dumps(value, ensure_ascii=False)}'
        for key, value in to_document(scenario).items()
    ]
    return "{\n" + ",\n".join(lines) + "\n}\n"


def _value(
    document: dict[str, Any], key: str, read: Callable[[Any], T], default: T | None = None
) -> T:
    if document.get(key) is None:
        if default is None:
            raise InputError(f'the key "{key}" is missing', path=(key,))
        return default
    try:
        return read(document[key])
    except InputError as error:
        raise InputError(f'"{key}": {error.cause}', path=(key,)) from None


def _items(
    document: dict[str, Any],
    key: str,
    noun: str,
    read: Callable[[Any], T],
    limit: str,
    default: tuple[()] | None = None,
) -> tuple[T, ...]:
    def as_list(value: object) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple):
            raise InputError(f"{brief(value)} is not a list")
        check_limit(limit, len(value))
        return tuple(value)

    listed: tuple[Any, ...] = _value(document, key, as_list, default)
    items = []
    for index, item in enumerate(listed):
        try:
            items.append(read(item))
        except InputError as error:
            raise InputError(f"{noun} {index + 1}: {error.cause}", path=(key, index)) from None
    return tuple(items)


def _version(value: object) -> int:
    if type(value) is not int or value < 1:
        raise InputError(f"{brief(value)} is not a version number; this dynbfs writes {VERSION}")
    if value > VERSION:
        raise InputError(
            f"the file has version {brief(value)}, which is newer than this dynbfs reads "
            f"(version {VERSION}); upgrade dynbfs to open it"
        )
    return value


def _name(value: object) -> str:
    if type(value) not in (str, int):
        raise InputError(f"{brief(value)} is not a vertex name; write it in quotes")
    return check_name(str(value))


def _edge(value: object) -> tuple[str, str]:
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise InputError(f'{brief(value)} is not of the form ["u", "v"]')
    return _name(value[0]), _name(value[1])


def _update(value: object) -> Update:
    if not isinstance(value, list | tuple) or len(value) != 3:
        raise InputError(f'{brief(value)} is not of the form ["+", "u", "v"] or ["-", "u", "v"]')
    sign = SIGN_OF.get(str(value[0]))
    if sign is None:
        raise InputError(f'the sign is {brief(value[0])}; it must be "+" or "-"')
    return Update(sign, _name(value[1]), _name(value[2]))


def _flag(value: object) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{brief(value)} is neither true nor false")
    return value


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{brief(value)} is not text")
    return check_text(value)


def _object(value: object) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise InputError(f"{brief(value)} is not an object")
    return value


def _option_values(value: object) -> dict[str, Any]:
    known = [field.name for field in fields(Options)]
    for key in _object(value):
        if key not in known:
            raise InputError(f"{brief(key)} is not an option; there are {', '.join(known)}")
    return _object(value)


def _options(values: Mapping[str, Any], overrides: Mapping[str, Any]) -> Options:
    if overrides.get("store", "skip") != "skip":  # the file's k goes with its store
        values = {name: value for name, value in values.items() if name != "k"}
    try:
        return Options(**{**values, **overrides})
    except ValueError as error:
        raise InputError(str(error)[:300], path=("options",)) from None


def _positions(value: object) -> dict[str, tuple[float, float]]:
    positions = {}
    for name, point in _object(value).items():
        is_pair = isinstance(point, list | tuple) and len(point) == 2
        if not (is_pair and all(type(x) in (int, float) and abs(x) <= _FAR for x in point)):
            raise InputError(f"{brief(name)} is at {brief(point)}, which is not a point [x, y]")
        positions[check_name(name)] = (point[0], point[1])
    return positions


def _unknown_key(key: str) -> str:
    close = get_close_matches(key[:40].lower(), _KEYS, 1)
    hint = f'; did you mean "{close[0]}"?' if close else ""
    return f"the key {brief(key)} is not known, and was passed over{hint}"
