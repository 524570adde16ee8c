"""One sentence for each step of a look-up, in the markup of a trace."""

from collections.abc import Sequence

from dynbfs.engine.stores.base import Probe
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.narrate.phrases import agree, count, level, listing, names
from dynbfs.trace.storage.shelf import LookUp, Shelf


def opening(shelf: Shelf, look: LookUp) -> str:
    before, target = look
    if shelf.name in ("full", "pointers"):
        return f"To load $snapshot$ {target}: every tree is stored whole, so no search is needed."
    if before == target:
        return f"The tree still shows $snapshot$ {target}, loaded last, so there is nothing to do."
    if not shelf.searches:
        first, last = min(look) + 1, max(look)
        steps = f"step {last}" if first == last else f"steps {first} to {last}"
        return (
            f"The one tree shows $snapshot$ {before}; to reach snapshot {target}, "
            f"only the vertices that change in {steps} are looked up."
        )
    how = (
        f"as {target} is later than {before}, each search doubles on from where it last ended"
        if target > before
        else f"as {target} is earlier than {before}, each search halves the whole list"
    )
    return f"For $snapshot$ {target}, each vertex needs its last entry up to step {target}; {how}."


def index(target: int) -> str:
    return f"One index finds the tree of step {target}; it is lent as it is, and nothing is copied."


def change(probe: Probe, old: VertexState, new: VertexState, target: int) -> str:
    v = f"@{probe.vertex}"
    if new == old:
        effect = f"{v} has changed and changed back"
    elif new.level == INF:
        effect = f"{v} becomes unreachable"
    elif new.level != old.level:
        effect = f"{v} goes from {level(old.level)} to {level(new.level)}, under @{new.parent}"
    elif new.parent != old.parent:
        effect = f"{v} keeps its level, and @{new.parent} replaces @{old.parent} as its parent"
    else:
        effect = f"{v} keeps its level and parent, and $UP$[{v}] {_difference(old.up, new.up)}"
    way = "applied" if probe.kind == "apply" else "put back"
    last = f" (its last up to step {target})" * (probe.at != target)
    return f"Step {probe.at} has an entry for {v}{last}, which is {way}: {effect}."


def _difference(old: Sequence[int], new: Sequence[int]) -> str:
    sides = {"gains": [u for u in new if u not in old], "loses": [u for u in old if u not in new]}
    found = [f"{verb} {names(members)}" for verb, members in sides.items() if members]
    return listing(found) or "has the same members"


def comparison(probe: Probe, target: int, leap: int, among: int) -> str:
    """`leap` is how far on a doubling lands; `among` is how many entries a halving splits."""
    early = probe.at <= target
    if probe.kind == "double":
        move = f"Doubling: {count(leap, 'entry', 'entries')} on in @{probe.vertex}'s list"
        result = "the search moves there" if early else "the leaps stop"
    else:
        move = f"Halving: the middle of the {among} entries left in @{probe.vertex}'s list"
        result = "the earlier ones are out" if early else "it and the later ones are out"
    verdict = "not after" if early else "after"
    return f"{move} is that of step {probe.at}, which is {verdict} step {target}, so {result}."


def found(v: int, step: int, state: VertexState, target: int, may_lag: bool) -> str:
    value = "unreachable" if state.parent is None else f"{level(state.level)}, "
    if state.parent is not None:
        value += f"$cursor$ on @{state.parent}" if may_lag else f"parent @{state.parent}"
    lag = "; the level is exact, but the cursor may lag" if may_lag and state.level != INF else ""
    return f"@{v}'s last entry up to step {target} is that of step {step}: {value}{lag}."


def unsearched(vertices: Sequence[int], single: bool) -> str:
    number = len(vertices)
    has = "only one entry" if single else "no entry after the one found last time"
    return (
        f"{names(vertices)} {agree(number, 'has', 'each have')} {has}, "
        "so it is copied with no comparison."
    )


def deleted(v: int, u: int, step: int, arc: str) -> str:
    return f"Replay: @{v}'s $cursor$ moves past @{u}, because step {step} deleted {arc}."


def wrong_level(v: int, u: int, own: int, theirs: int) -> str:
    return (
        f"Replay: @{v}'s $cursor$ moves past @{u}, which is on {level(theirs)}, "
        f"while a parent of @{v} must be on level {own - 1}."
    )


def rests(v: int, parent: int, own: int, moves: int) -> str:
    return (
        f"@{parent} is on level {own - 1} and still has its edge to @{v}, so the $cursor$ rests "
        f"there, after {count(moves, 'move')} that the store had left out."
    )


def closing(shelf: Shelf, look: LookUp, probes: Sequence[Probe]) -> str:
    ready = f"Snapshot {look.target} is ready after {count(len(probes), 'look-up step')}"
    if hidden := sum(p.vertex is not None and p.vertex not in shelf.rows for p in probes):
        return f"{ready}, {hidden} of them on vertices that the grid leaves out."
    if look.before == look.target or shelf.name in ("full", "pointers"):
        return f"{ready}."
    if not shelf.searches:
        spared = shelf.n - len({probe.vertex for probe in probes})
        return f"{ready}; {count(spared, 'vertex', 'vertices')} needed no work at all."
    copies = f"a copy of {count(shelf.n, 'entry', 'entries')}"
    if shelf.name == "changes":
        return f"{ready} and {copies}, one from each list."
    moves = sum(probe.kind == "replay" for probe in probes)
    return (
        f"{ready} ({count(len(probes) - moves, 'comparison')}, {count(moves, 'replayed move')}) "
        f"and {copies}; every $cursor$ now rests on an upper parent."
    )
