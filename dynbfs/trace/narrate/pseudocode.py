"""The pseudocode shown beside the tree. Frames refer to its lines by name."""

from typing import Final, NamedTuple

from dynbfs.engine.options import Options


class Line(NamedTuple):
    name: str
    depth: int  # 0 heads a procedure
    text: str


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
"""

_PHASES: Final = {
    "rollback": "base load batch sweep rebuild answer rollback",
    "resume": "base rollback load batch sweep rebuild answer",
    "classical": "arrive batch sweep rebuild answer",
    "recompute": "arrive rebuild answer",
}
_PHASE_NAMES: Final = {"base": "choose base", "rollback": "roll back"}


def pseudocode(options: Options) -> list[Line]:
    """The lines that apply under these options."""
    facts = _facts(options)
    lines = []
    for row in _LINES.strip().splitlines():
        name, conditions, text = row.split("|")
        if all((c.lstrip("!") in facts) != c.startswith("!") for c in conditions.split()):
            lines.append(Line(name.strip(), len(text) - len(text.lstrip()) - 1, text.strip()))
    return lines


def phases(options: Options) -> dict[str, str]:
    """The phases that an update can have, in order, each with the name to show."""
    names = _PHASE_NAMES | ({} if options.strategy == "rollback" else {"batch": "apply"})
    return {phase: names.get(phase, phase) for phase in _PHASES[options.strategy].split()}


def queues(options: Options) -> str:
    """Which of L_L and L_R are in use."""
    facts = _facts(options)
    return "L" * ("del" in facts) + "R" * ("offers" in facts)


def heading(options: Options) -> str:
    if options.printed:
        return "Algorithm 5 as printed"
    variants = [options.strategy] * (options.strategy != "rollback")
    variants += ["jump"] * (options.descent == "jump") + ["cursors"] * options.cursors
    return ", ".join([options.setting.replace("-", " "), *variants])


def base_rule_name(options: Options) -> str:
    if not options.predicts:
        return ""
    if options.correction != "nontrivial":
        return options.correction
    return "nearest" if options.setting == "fully-dynamic" else "happened"


def _facts(options: Options) -> set[str]:
    repairs, jump = options.strategy != "recompute", options.descent == "jump"
    inserts = repairs and options.setting != "decremental"
    mixed = (options.setting, options.strategy) == ("fully-dynamic", "rollback")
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
        "fallback": repairs and options.fallback,
        "printed": options.printed,
        "raw": options.printed and options.correction != "nontrivial",
    }
    named = {base_rule_name(options), options.strategy, options.store}
    return named | {fact for fact, true in holds.items() if true}
