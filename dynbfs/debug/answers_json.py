"""Answers as `dynbfs run --json` prints them: an object a line. A list of them serves too."""

import json
from typing import Any

from dynbfs.debug.answers import Answers
from dynbfs.formats.json_text import line_of, parse_json
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.scenario.errors import InputError

_COMMENTS = ("#", "//")


def is_json(text: str) -> bool:
    return next(numbered_lines(text, _COMMENTS), (0, ""))[1].startswith(("{", "["))


def read_json(text: str, answers: Answers) -> None:
    if text.lstrip().startswith("["):
        for index, record in enumerate(parse_json(text)):
            try:
                _add(record, answers, None)
            except InputError as error:
                raise InputError(error.cause, line=line_of(text, (index,))) from None
        return
    for number, line in numbered_lines(text, _COMMENTS):
        if line == "{":
            raise InputError("write each update's object on one line", line=number)
        try:
            _add(parse_json(line), answers, number)
        except InputError as error:
            raise InputError(error.cause, line=number) from None


def _add(record: Any, answers: Answers, line: int | None) -> None:
    if not isinstance(record, dict) or "step" not in record:
        raise InputError('this is not an object with "step" and "level"')
    levels, parents = _by_vertex(record, "level"), _by_vertex(record, "parent")
    ups = _by_vertex(record, "up")
    if levels is None:
        raise InputError('"level" is missing')
    for vertex, level in levels.items():
        parent = _text(parents[vertex], "") if parents and vertex in parents else None
        up = _names(ups[vertex]) if ups and vertex in ups else None
        answers.add(_text(record["step"], "null"), vertex, _text(level, "null"), parent, line, up)
    answers.has_parents |= parents is not None
    answers.has_up |= ups is not None


def _names(value: object) -> str | list[str]:
    return [_text(name, "null") for name in value] if isinstance(value, list) else _text(value, "")


def _by_vertex(record: dict[str, Any], key: str) -> dict[str, Any] | None:
    found = record.get(key, record.get(f"{key}s"))
    if found is not None and not isinstance(found, dict):
        raise InputError(f'"{key}" must be an object, with the vertices\' names as its keys')
    return found


def _text(value: object, null: str) -> str:
    return null if value is None else value if isinstance(value, str) else json.dumps(value)
