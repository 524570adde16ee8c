"""The pseudocode shown beside the tree. Frames refer to its lines by name."""

from typing import Final, Literal

from dynbfs.engine.options import Options
from dynbfs.trace.schema import CodeLine, Method, Phase

# name | conditions | text, indented. A line is shown when all its conditions hold.
_LINES: Final = """
update    |                  | on each real update
arrive    |                  |  apply it to the real graph
choose    | none             |  k ← the length of the exact common prefix
choose    | trivial          |  k ← the last step at which both graphs were equal
choose    | happened         |  k ← the last $snapshot$ whose changes have all happened
choose    | nearest          |  k ← the $snapshot$ whose graph is nearest the real one
difference| predicts !raw    |  $batch$ ← the edges on which those two graphs differ
difference| raw              |  $batch$ ← the real updates since step k
load      | rollback auto    |  load snapshot k
load      | rollback whole   |  load snapshot k, which is stored whole
load      | rollback changes |  load snapshot k: search each vertex's change list
load      | rollback skip    |  load snapshot k: search the lists, replay the cursors
hit       | rollback         |  if the batch is empty: answer from the snapshot; done
call      | rollback         |  repair(batch), saving old values in the $journal$
rollback  | resume           |  if the batch is empty: undo the $journal$,
load      | resume           |   load snapshot k,
hit       | resume           |   and answer from it; done
hit       | !predicts        |  if it changes nothing: keep the last answer; done
call      | resume           |  else keep the last answer, and repair(this update)
call      | classical        |  repair(this update), on the last answer
abandon   | fallback         |  if its $work$ would pass the $budget$: undo it,
rebuild   | fallback         |   and run a plain BFS instead
rebuild   | recompute        |  run a plain BFS from the source
answer    |                  |  answer from the tree
rollback  | rollback         |  roll back: undo the journal, newest entry first
replan    | replan           |  after too many misses in a row: redo the snapshots
repair    | repairs rollback | repair(batch)
repair    | repairs !rollback| repair(update)
delete    | del              |  for each deleted edge (u, v): detach(u, v)
floor     | floor            |  $f$ ← the first level with a vertex in $L_L$
insert    | ins !floor       |  for each inserted edge (u, v): offer(u, v)
inserted  | floor            |  for each inserted edge (u, v):
insert    | floor            |   if $L$[u] < $f$, or it would not lift v: offer(u, v)
wait      | floor            |   else it waits at u, and u joins $L_R$
level     | repairs          |  for each level ℓ with a queued vertex, top down:
cutoff    | del !printed     |   if level ℓ − 1 is empty: the rest is unreachable; stop
cutoff    | printed          |   if ℓ > n: the rest is unreachable; stop
pop-left  | del              |   while $L_L$[ℓ] has a vertex: pop x
settle    | del lists        |    if $UP$[x] has a vertex: $Par$[x] ← the first
advance   | cursors          |    move x's $cursor$ past entries deleted or not on ℓ − 1
settle    | cursors          |    if it rests on an entry p: $Par$[x] ← p
call-fall | del              |    else fall(x)
pop-right | offers           |   while $L_R$[ℓ] has a vertex: pop y
scan      | offers !waits    |    offer(y, z) for each edge (y, z)
scan      | waits            |    offer(y, z) for each edge if lifted, else each waiting
fall      | del              | fall(x)
drop      | del lists !jump  |  $L$[x] ← $L$[x] + 1; queue x in $L_L$ there; refill $UP$[x]
drop      | cursors          |  $L$[x] ← $L$[x] + 1; queue x in $L_L$ there; rewind its cursor
drop      | jump             |  $L$[x] ← ∞
call-back | jump             |  each edge (p, x) with $L$[p] < ∞ waits at p; p joins $L_R$
children  | del lists        |  for each y with x in $UP$[y]: detach(x, y)
children  | cursors          |  for each child y of x: detach(x, y)
detach    | del              | detach(u, v)
unused    | del lists        |  if u is not in $UP$[v]: done
kept      | del lists        |  remove u from $UP$[v]
orphaned  | del lists        |  if $UP$[v] is now empty: v joins $L_L$
switched  | del lists        |  else if $Par$[v] was u: $Par$[v] ← the first in $UP$[v]
unused    | cursors          |  if u is not $Par$[v]: done
orphaned  | cursors          |  v has no parent, and joins $L_L$
offer     | offers           | offer(y, z)
rescued   | printed          |  if z is in $L_L$[ℓ + 1]: take it out; $Par$[z] ← y; done
ignored   | offers lists     |  if $L$[z] ≤ $L$[y], or y is already in $UP$[z]: done
lifted    | offers lists     |  if $L$[z] > $L$[y] + 1: lift z to level $L$[y] + 1,
requeued  | offers lists     |   with $Par$[z] ← y and $UP$[z] ← {y}; z joins $L_R$
joined    | offers lists     |  else add y to $UP$[z]
rescued   | waits            |   if z is in $L_L$: take it out; $Par$[z] ← y
ignored   | changes          |  if $L$[z] ≤ $L$[y] + 1: done
lifted    | changes          |  lift z to level $L$[y] + 1; $Par$[z] ← y; z joins $L_R$
stale     | printed          | (a vertex that moves keeps its old queue entries)
ahead     | predicts         | in advance
foresee   | predicts         |  for each predicted update: repair(it), on the last tree,
file      | predicts         |   and file the tree away as the next $snapshot$
"""

_DEPARTURES: Final = {
    "difference": "As printed, the batch lists updates, so an edge that came and went survives.",
    "floor": "The printed algorithm has no such level.",
    "wait": "As printed, the edge lifts v at once, even if u is about to fall.",
    "cutoff": "As printed, a vertex that is cut off falls n levels.",
    "drop": "As printed, a vertex that falls keeps its old entry in the other queue.",
    "requeued": "As printed, a vertex that is lifted keeps its old entry in the other queue.",
    "rescued": "As printed, z is rescued from any level, and gets no entry in its UP list.",
}
_ALGORITHMS: Final = {"incremental": (1, 3), "decremental": (2, 4), "fully-dynamic": ("1 and 2", 5)}
"""The paper's numbers for the repair of one update, and of a batch."""

_RULES: Final = {
    "none": "No correction: the last snapshot of the exact common prefix.",
    "trivial": "Trivial (Theorem 1.6): the last step at which both graphs were equal.",
    "happened": "Nontrivial (Theorem 1.7): the last snapshot whose changes have all happened.",
    "nearest": "Nontrivial (Theorem 1.7): the smallest batch; if tied, nearest last base + 1.",
}


def method_of(options: Options) -> Method:
    facts, traits = _facts(options), options.traits
    queues: dict[Literal["left", "right"], str] = {"left": "del", "right": "offers"}
    return Method(
        heading=_heading(options),
        strategy=options.strategy,
        correction=options.correction if traits.predicts else None,
        rule=_RULES.get(base_rule_name(options), ""),
        repairs=traits.repairs,
        rolls_back=traits.rolls_back,
        printed=options.printed,
        prepares=traits.predicts and not options.printed,
        queues=tuple(queue for queue, fact in queues.items() if fact in facts),
        lists="cursor" if options.cursors else "upper" if options.upper_lists else "none",
        phases=_phases(options),
        code=_code(options, facts),
    )


def _code(options: Options, facts: set[str]) -> list[CodeLine]:
    single, batch = _ALGORITHMS[options.setting]
    repair = f"Algorithm {batch}" + ", corrected" * ("floor" in facts)
    if not options.traits.rolls_back:
        repair = f"Algorithm{'s' * isinstance(single, str)} {single}"
    theorem = f"Theorem 1.{batch - 2}" * options.traits.rolls_back
    sources = {"update": theorem, "repair": repair}
    lines = []
    for row in _LINES.strip().splitlines():
        name, conditions, text = row.split("|")
        name, depth = name.strip(), len(text) - len(text.lstrip()) - 1
        if all((c.lstrip("!") in facts) != c.startswith("!") for c in conditions.split()):
            departure = _DEPARTURES.get(name, "") * ("floor" in facts)
            lines.append(CodeLine(name, depth, text.strip(), sources.get(name, ""), departure))
    return lines


def _phases(options: Options) -> list[tuple[Phase, str]]:
    predicts, repairs, rolls_back, _ = options.traits
    every: list[tuple[Phase, str, bool]] = [
        ("arrive", "arrive", not predicts),
        ("base", "choose base", predicts),
        ("rollback", "roll back", predicts and not rolls_back),
        ("load", "load", predicts),
        ("batch", "batch" if rolls_back else "apply", repairs),
        ("sweep", "sweep", repairs),
        ("rebuild", "rebuild", True),
        ("answer", "answer", True),
        ("rollback", "roll back", rolls_back),
        ("replan", "replan", bool(options.replan)),
    ]
    return [(phase, name) for phase, name, applies in every if applies]


def _heading(options: Options) -> str:
    if options.printed:
        return "Algorithm 5 as printed"
    variants = [options.strategy] * (not options.traits.rolls_back)
    variants += ["jump"] * (options.descent == "jump") + ["cursors"] * options.cursors
    return ", ".join([options.setting.replace("-", " "), *variants])


def base_rule_name(options: Options) -> str:
    if not options.predicts:
        return ""
    if options.correction != "nontrivial":
        return options.correction
    return "nearest" if options.setting == "fully-dynamic" else "happened"


def _facts(options: Options) -> set[str]:
    repairs, jump = options.traits.repairs, options.descent == "jump"
    inserts = repairs and options.setting != "decremental"
    mixed = options.setting == "fully-dynamic" and options.traits.rolls_back
    floor = mixed and not options.printed
    holds = {
        "predicts": options.predicts,
        "repairs": repairs,
        "del": repairs and options.setting != "incremental",
        "ins": inserts,
        "offers": inserts or jump,
        "floor": floor,
        "waits": floor or jump,
        "jump": jump,
        "lists": options.upper_lists,
        "cursors": options.cursors,
        "whole": options.store in ("full", "pointers"),
        "fallback": options.budgeted,
        "printed": options.printed,
        "replan": bool(options.replan),
        "raw": options.printed and options.correction != "nontrivial",
    }
    named = {base_rule_name(options), options.strategy, options.store}
    return named | {fact for fact, true in holds.items() if true}
