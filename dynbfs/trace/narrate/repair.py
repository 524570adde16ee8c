"""One sentence for each frame of a repair. The scene already shows what the event changed."""

from collections.abc import Sequence

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Arc
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.narrate.phrases import agree, edge, level, listing, names


def detached(
    event: ev.Detached, state: VertexState, by_fall: bool, directed: bool, cursors: bool
) -> str:
    u, v = event.tail, event.head
    cause = f"@{u} has fallen" if by_fall else f"{edge((u, v), directed)} is deleted"
    if cursors:
        return f"{cause}, so @{v} has lost its parent, and joins $L_L$[{state.level}]."
    loses = f"{cause}, so $UP$[@{v}] loses @{u}"
    if event.result == "orphaned":
        return f"{loses} and is empty: @{v} has no parent, and joins $L_L$[{state.level}]."
    if event.result == "switched":
        return f"{loses}, and @{v} switches to its next upper parent, @{state.parent}."
    if state.parent is None:
        return f"{loses}, but still holds {names(state.up)}."
    return f"{loses}, but @{v} keeps its parent, @{state.parent}."


def unused(arcs: Sequence[Arc], directed: bool, cursors: bool) -> str:
    edges = listing(edge(arc, directed) for arc in arcs)
    it = agree(len(arcs), "it is", "they are")
    where = "not in the tree" if cursors else "on no shortest path of this tree"
    return f"For now, deleting {edges} changes nothing, because {it} {where}."


def floor(event: ev.FloorFixed) -> str:
    if event.level == INF:
        return (
            "$L_L$ is empty, so no vertex can fall and every inserted edge can be offered at once."
        )
    return (
        f"The first level with a vertex in $L_L$ is $f$ = {event.level}, so nothing above it can "
        "fall, and an inserted edge that starts above it is safe to use at once."
    )


def offered(
    event: ev.Offered, old: VertexState, new: VertexState, inserted: bool, directed: bool
) -> str:
    y, z = event.tail, event.head
    arc = f"The {'inserted ' * inserted}edge {edge((y, z), directed)}"
    if event.result == "lifted":
        gives = f"makes @{z} reachable" if old.level == INF else f"is a shorter way to @{z}"
        return (
            f"{arc} {gives}, so @{z} is lifted from {level(old.level)} to {level(new.level)} "
            f"and joins $L_R$[{new.level}]."
        )
    if event.result == "rescued" and y not in new.up:
        return f"@{z} waits in $L_L$ one level down, so it takes @{y} as its parent, unchecked."
    if event.result == "rescued":
        return (
            f"{arc} comes from the level above, so @{z} takes @{y} as its parent and leaves $L_L$."
        )
    return f"{arc} is as short a way to @{z} as its present one, so @{y} joins $UP$[@{z}]."


def ignored(arcs: Sequence[Arc], inserted: bool, directed: bool, lists: bool) -> str:
    edges = listing(edge(arc, directed) for arc in arcs)
    gives = agree(len(arcs), "it gives", "they give")
    doing = "For now, inserting" if inserted else "Offering"
    what = "new shortest path" if lists else "shorter path"
    return f"{doing} {edges} changes nothing, because {gives} no {what}."


def deferred(event: ev.Deferred, at: int, directed: bool) -> str:
    u, v = event
    return (
        f"The inserted edge {edge((u, v), directed)} would lift @{v}, but @{u} may yet fall, "
        f"so the edge waits, with @{u} in $L_R$[{at}]."
    )


def called_back(v: int, tails: Sequence[int]) -> str:
    each = "its edge to it waits" if len(tails) == 1 else "their edges to it wait"
    joins = agree(len(tails), "joins", "join")
    return f"@{v} may come back under {names(tails)}, which {joins} $L_R$, where {each}."


def passed(event: ev.Passed, tail: int, at: int, wanted: int) -> str:
    why = f"it is on {level(at)}, not {wanted}" if event.present else "that edge is deleted"
    return f"The $cursor$ of @{event.vertex} moves past @{tail}, because {why}."


def level_started(at: int, left: Sequence[int], right: Sequence[int]) -> str:
    queues = {"$L_L$": left, "$L_R$": right}
    held = ", and ".join(f"{name}[{at}] holds {names(vs)}" for name, vs in queues.items() if vs)
    return f"The sweep goes to level {at}, the first with a queued vertex: {held}."


def popped(event: ev.Popped, at: int, own: int, out_degree: int, cursors: bool) -> str:
    """`own` is the vertex's level, which only the printed algorithm lets differ from `at`."""
    v = event.vertex
    pop = f"@{v} is popped from $L_{event.queue}$[{at}]"
    if own != at:
        return f"{pop}, although it has moved to {level(own)}: the entry is stale."
    if event.queue == "L":
        place = f"$In$[@{v}]" if cursors else f"$UP$[@{v}]"
        return f"{pop}, to look in {place} for a parent on level {at - 1}."
    if event.waiting:
        edges = f"{agree(len(event.waiting), 'edge', 'edges')} to {names(event.waiting)}"
        return f"{pop}: its level is final, so it offers its waiting {edges}."
    if not out_degree:
        return f"{pop}, but has no outgoing edge along which to pass on its lift."
    return f"{pop}: it was lifted, so each of its edges may now be a shorter way."


def settled(v: int, state: VertexState) -> str:
    found = f"$UP$[@{v}] is not empty" if state.up else f"The $cursor$ rests on @{state.parent}"
    return f"{found}, so @{v} settles on level {state.level}, under @{state.parent}."


def fell(v: int, old: VertexState, new: VertexState, cursors: bool) -> str:
    if new.level == INF:
        return (
            f"@{v} has no upper parent left, so it jumps to ∞ until an edge lifts it, if any does."
        )
    falls = f"it falls from level {old.level} to level {new.level} and queues again"
    if cursors:
        return f"The $cursor$ of @{v} has run off the end, so {falls}, with the cursor rewound."
    holds = f"now with {names(new.up)} in $UP$[@{v}]" if new.up else f"with $UP$[@{v}] still empty"
    return f"@{v} has no upper parent left, so {falls}, {holds}."


def cut_off(event: ev.CutOff, printed: bool) -> str:
    are = agree(len(event.vertices), "is", "are")
    if printed:
        return f"The sweep ends after level n, so {names(event.vertices)} {are} left unreachable."
    return (
        f"Level {event.empty} is final and empty, so no path leads below it: "
        f"{names(event.vertices)} {are} unreachable."
    )
