"""All that the storage view shows, as JSON data. `web/storage/types.js` describes it."""

import json
import re
from collections.abc import Sequence
from typing import Any

from dynbfs.scenario.model import Scenario
from dynbfs.trace.narrate.glossary import GLOSSARY
from dynbfs.trace.narrate.phrases import edge
from dynbfs.trace.schema import Symbol
from dynbfs.trace.storage import cells as cells
from dynbfs.trace.storage.bounds import Bound, Formula, bounds
from dynbfs.trace.storage.kinds import KINDS
from dynbfs.trace.storage.recorder import record
from dynbfs.trace.storage.shelf import LookUp, Shelf

_LETTERS = {
    "n": "The number of vertices.",
    "m": "The arcs that exist at some time, or T if that is larger: the paper has one letter "
    "for edges and for updates. An undirected edge is two arcs.",
    "T": "The number of predicted steps. The snapshots are numbered 0 to T.",
    "E": "The entries that this store holds.",
    "k": "Store skip keeps a cursor's place only once it has moved on by k.",
}
_STEP = (
    "One probe of the store: an index, a changed vertex looked up, a comparison in a list, "
    "or a replayed cursor move."
)


def build_view(
    scenario: Scenario, shelves: Sequence[Shelf], chosen: Shelf, look: LookUp
) -> dict[str, Any]:
    view = {
        "store": chosen.name,
        "holds": KINDS[chosen.name].holds,
        "lists": "cursor" if chosen.in_lists else "UP" if chosen.options.upper_lists else None,
        "searches": chosen.searches,
        **look._asdict(),
        "columns": _columns(chosen),
        "rows": [_row(chosen, v) for v in chosen.rows],
        "frames": record(chosen, look),
        "costs": [_costs(shelf, look) for shelf in shelves],
        "sizes": _sizes(shelves),
        "omitted": _omitted(scenario, chosen),
    }
    mentioned = {*chosen.rows, *map(int, re.findall(r"@(\d+)", json.dumps(view)))}
    symbols = {letter: Symbol(letter, "", "", meaning) for letter, meaning in _LETTERS.items()}
    symbols = GLOSSARY | symbols | {"steps": Symbol("steps", "", "", _STEP)}
    return {
        **view,
        "names": {v: scenario.vertices[v] for v in sorted(mentioned)},
        "glossary": {name: vars(symbol) for name, symbol in symbols.items()},
    }


def _columns(shelf: Shelf) -> list[dict[str, Any]]:
    updates = [
        {"sign": sign, "text": edge((u, v), shelf.directed), "idle": step in shelf.misfits}
        for step, (sign, u, v) in enumerate(shelf.updates, 1)
    ]
    return [{"sign": "", "text": "start", "idle": False}, *updates]


def _row(shelf: Shelf, v: int) -> dict[str, Any]:
    states = shelf.rows[v]
    return {
        "vertex": v,
        "entries": {step: cells.entry(shelf, v, state) for step, state in states.items()},
        "repeats": [step for step, state in states.items() if states.get(step - 1) == state],
    }


def _costs(shelf: Shelf, look: LookUp) -> dict[str, Any]:
    limits, now = bounds(shelf), shelf.cost(look)
    worst = shelf.worst if shelf.worst_is_exact else max(shelf.worst, now)
    return {
        "store": shelf.name,
        "up_members": shelf.up_members,
        "now": now,
        "entries": _measure(shelf.entries, limits.entries),
        "worst": _measure(worst, limits.worst, shelf.worst_is_exact),
        "total": _measure(shelf.total, limits.total),
    }


def _measure(count: int, bound: Bound, exact: bool = True) -> dict[str, Any]:
    paper = bound.paper and _formula(bound.paper)
    limits = {"holds": _formula(bound.holds), "paper": paper, "note": bound.note}
    return {"count": count, "exact": exact, **limits}


def _formula(formula: Formula) -> dict[str, Any]:
    return {"text": formula.text, "value": round(formula.value, 1)}


def _sizes(shelves: Sequence[Shelf]) -> str:
    first = shelves[0]
    sizes = [("n", first.n), ("m", first.m), ("T", first.last)]
    sizes += [("k", shelf.k) for shelf in shelves if shelf.name == "skip"]
    return ", ".join(f"${letter}$ = {size:,}" for letter, size in sizes)


def _omitted(scenario: Scenario, shelf: Shelf) -> str:
    parts = []
    if shelf.last < len(scenario.predicted):
        parts.append(
            f"The grid and the table cover the first {shelf.last:,} of "
            f"{len(scenario.predicted):,} predicted steps."
        )
    if len(shelf.rows) < shelf.n:
        parts.append(
            f"The grid shows the {len(shelf.rows)} of {shelf.n:,} vertices that change most; "
            "the table counts them all."
        )
    return " ".join(parts)
