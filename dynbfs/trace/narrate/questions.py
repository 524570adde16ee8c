"""Quiz questions: a decision to make before its frame is shown, with a verdict on each answer."""

from collections.abc import Iterable, Mapping
from itertools import chain, islice

from dynbfs.engine import events as ev
from dynbfs.engine.graph import Graph
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.narrate.phrases import count, level
from dynbfs.trace.narrate.pseudocode import base_rule_name
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.scene import Scene
from dynbfs.trace.schema import Answer, Question

_OPTIONS = 4


def which_is_popped(scene: Scene, event: ev.Popped, at: int) -> Question | None:
    """Asked while the vertex is still queued. The order within one queue is free."""
    queue, left, right = f"$L_{event.queue}$[{at}]", scene.state.left, scene.state.right
    valid = scene.queued(event.queue, at)

    def option(v: int) -> Answer:
        if v in valid:
            aside = (
                "" if v == event.vertex else f"; any of them may go, and here @{event.vertex} does"
            )
            return Answer(f"@{v}", True, f"@{v} is in {queue}{aside}.")
        own = [entry[0] for entry in (*left.get(v, ()), *right.get(v, ()))]
        if not own:
            why = f"@{v} is in no queue, so the sweep does not visit it."
        elif min(own) == at:
            why = f"@{v} is in $L_R$[{at}], which waits until $L_L$[{at}] is empty."
        else:
            why = f"@{v} is queued on level {min(own)}, and level {at} must be finished first."
        return Answer(f"@{v}", False, why)

    others = (v for v in chain(left, right, range(scene.case.n)) if v not in valid)
    return _question("Which vertex is popped next?", map(option, _pick(valid[:2], others)))


def about_the_result(
    scene: Scene, graph: Graph, event: ev.Event, olds: Mapping[int, VertexState]
) -> Question | None:
    """Asked of an event that the scene already shows."""
    match event:
        case ev.Fell(v):
            return _where_it_falls(v, olds[v].level, scene.vertex(v).level)
        case ev.Offered(y, z, "lifted"):
            return _where_it_is_lifted(y, z, olds[z].level, scene.vertex(z).level)
        case ev.Settled(v):
            return _new_parent(
                scene, graph, v, None, f"Which vertex can become the parent of @{v}?"
            )
        case ev.Detached(u, v, "switched"):
            return _new_parent(
                scene, graph, v, u, f"@{v} loses its parent @{u}: who can take over?"
            )
    return None


def which_base(case: NumberedCase, step: int, event: ev.BaseChosen) -> Question | None:
    rule, sizes, base = base_rule_name(case.options), event.distances, event.base

    def option(k: int) -> Answer:
        edges = count(sizes[k] // (1 if case.directed else 2), "edge")
        if rule == "nearest":
            differs = f"the graph of snapshot {k} differs from the real one in {edges}"
            if sizes[k] > sizes[base]:
                return Answer(
                    f"snapshot {k}", False, f"{differs}; that of snapshot {base} is nearer."
                )
            aside = "" if k == base else f"; snapshot {base} ties with it, and is used"
            return Answer(f"snapshot {k}", True, f"{differs}, and none is nearer{aside}.")
        has, lacks = {
            "none": ("ends an exact common prefix", "is past the first error"),
            "trivial": ("equalled the real graph of its step", "did not equal it at its step"),
            "happened": ("has only changes that have happened", "has a change that has not"),
        }[rule]
        if k == base:
            why = f"snapshot {k} is the last that {has}."
        elif k < base:
            why = f"the later snapshot {base} {has}."
        elif k > step and rule != "happened":
            why = f"this correction never looks past the current step, {step}."
        else:
            why = f"the base is the last snapshot that {has}, and snapshot {k} {lacks}."
        return Answer(f"snapshot {k}", k == base, why)

    near = (step, event.prefix, base + 1, base - 1, step + 1, step - 1, 0)
    options = map(option, _pick([base], (k for k in near if 0 <= k < len(sizes))))
    return _question(f"Which $snapshot$ does {_CORRECTIONS[rule]} choose as the $base$?", options)


_CORRECTIONS = {
    "none": "the rule without correction",
    "trivial": "trivial correction",
    "happened": "nontrivial correction",
    "nearest": "nontrivial correction",
}


def _where_it_falls(v: int, old: int, new: int) -> Question | None:
    rule = "jumps to ∞" if new == INF else "falls exactly one level at a time"
    whys = {
        old: f"@{v} can stay only under a vertex on level {old - 1}, and none leads to it.",
        new: f"with no upper parent, a vertex {rule}.",
    }
    options = (
        Answer(level(at), at == new, whys.get(at, f"with no upper parent, a vertex {rule}."))
        for at in (old, old + 1, old + 2, INF)
    )
    return _question(f"On which level does @{v} stand after the next line?", options)


def _where_it_is_lifted(y: int, z: int, old: int, new: int) -> Question | None:
    why = f"@{y} is on level {new - 1}, so the edge puts @{z} one below it, on level {new}."
    options = (Answer(level(at), at == new, why) for at in sorted({new - 1, new, new + 1, old}))
    return _question(
        f"The edge from @{y} to @{z} is offered: on which level does @{z} land?", options
    )


def _new_parent(
    scene: Scene, graph: Graph, v: int, lost: int | None, prompt: str
) -> Question | None:
    state = scene.vertex(v)
    if state.parent is None:
        return None

    def option(u: int) -> Answer:
        at = scene.vertex(u).level
        if u in state.up or (u in graph.into[v] and at == state.level - 1):
            aside = (
                ""
                if u == state.parent
                else f"; any such vertex will do, and here @{state.parent} is taken"
            )
            return Answer(f"@{u}", True, f"@{u} is one level up, with an edge to @{v}{aside}.")
        if u in graph.into[v]:
            return Answer(
                f"@{u}", False, f"@{u} is on {level(at)}, not on level {state.level - 1}."
            )
        return Answer(f"@{u}", False, f"the real graph has no edge from @{u} to @{v}.")

    gone = () if lost is None else (lost,)
    others = (u for u in chain(gone, graph.into[v], range(graph.n)) if u != v)
    return _question(prompt, map(option, _pick([state.parent, *state.up[:2]], others)))


def _pick(first: Iterable[int], rest: Iterable[int]) -> list[int]:
    """A few different candidates, in an order that gives nothing away."""
    return sorted(list(dict.fromkeys(chain(first, islice(rest, 3 * _OPTIONS))))[:_OPTIONS])


def _question(prompt: str, options: Iterable[Answer]) -> Question | None:
    """A question with no wrong answer is not asked."""
    listed = tuple(options)
    return None if all(option.valid for option in listed) else Question(prompt, listed)
