"""A list of updates that stands beside the graph, as in `{"edges": […], "updates": […]}`."""

import re
from typing import Any, Final

from dynbfs.formats.graphs.markup.records import cell
from dynbfs.formats.parsing.column_names import named_ends, plain
from dynbfs.formats.parsing.documents import Document, is_list, is_nested
from dynbfs.formats.parsing.signs import firm_sign
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Update

_CHANGES: Final = re.compile(
    r"(?:edges?|to)?(?:updates|ops|operations|changes|events|insert(?:s|ed|ions)?"
    r"|delet(?:e|es|ed|ions)|add(?:s|ed|itions)?|remov(?:e|ed|als))(?:edges)?"
)


def keys_of_changes(members: object) -> list[Any]:
    """The members whose names say that they change the graph, and that list more than names."""
    return [
        key
        for key, value in (members.items() if isinstance(members, dict) else ())
        if _CHANGES.fullmatch(plain(str(key))) and is_list(value) and any(map(is_nested, value))
    ]


def read_beside(sketch: Sketch, document: Document) -> None:
    """Make them the real updates. Lists of bare edges do not say in which order they apply."""
    keys = keys_of_changes(document.value)
    if not keys or len(keys) == 1 == sum(is_nested(it) for it in document.value.values()):
        return  # the graph was read from that list
    items = document.value[keys[0]]
    check_limit("updates", len(items))
    if keys[1:] or sketch.is_log:
        cause = f"{brief(keys[-1])} is a second list of changes, so their order is not known"
        raise InputError(
            f'{cause}; give one list of updates, such as ["-", 1, 2]', path=(keys[-1],)
        )
    updates = []
    for item, line in zip(items, document.lines((keys[0],)), strict=True):
        if (update := _update(item)) is None:
            cause = f"{brief(item)} in {brief(keys[0])} is not an update"
            raise InputError(f'{cause}, which has a sign and two ends: ["-", 1, 2]', line=line)
        sketch.vertex(update.u, line)
        sketch.vertex(update.v, line)
        updates.append(update)
    sketch.real = tuple(updates)


def _update(item: Any) -> Update | None:
    cells = [cell(part) for part in _parts(item)]
    for at in (0, -1) if len(cells) == 3 else ():
        if (sign := firm_sign(cells[at])) and all(ends := cells[1:] if at == 0 else cells[:2]):
            return Update(sign, *ends)
    return None


def _parts(item: Any) -> list[Any]:
    """The sign and the ends, also of `("+", (1, 2))` and of a record that has nothing else."""
    if isinstance(item, dict) and (ends := named_ends([str(key) for key in item])):
        values = list(item.values())
        return [it for at, it in enumerate(values) if at not in ends] + [values[at] for at in ends]
    if is_list(item) and len(item) == 2 and is_list(item[1]):
        return [item[0], *item[1]]
    return list(item) if is_list(item) else []
