"""The pseudocode shown beside the tree. Frames refer to its lines by name."""

from typing import Final, NamedTuple

from dynbfs.engine.options import Options


class Line(NamedTuple):
    name: str
    depth: int  # 0 heads a procedure
    text: str


# name | conditions | text, indented. A line is shown when all its conditions hold.
_LINES: Final = """
update      |              | on each real update
arrive      |              |  apply it to the real graph
choose      | none         |  k ← the length of the exact common prefix
choose      | trivial      |  k ← the last step at which both graphs were equal
choose      | happened     |  k ← the last $snapshot$ whose changes have all happened
choose      | nearest      |  k ← the $snapshot$ whose graph is nearest the real one
difference  |              |  $batch$ ← the edges on which those two graphs differ
load        |              |  load snapshot k
hit         |              |  if the batch is empty: answer from the snapshot; done
call        |              |  repair(batch), saving old values in the $journal$
abandon     | fallback     |  if its $work$ would pass the $budget$: undo it,
rebuild     | fallback     |   and run a plain BFS instead
answer      |              |  answer from the tree
rollback    |              |  roll back: undo the journal, newest entry first
repair      |              | repair(batch)
delete      | del          |  for each deleted edge (u, v): detach(u, v)
floor       | del ins      |  $f$ ← the first level with a vertex in $L_L$
insert      | ins !del     |  for each inserted edge (u, v): offer(u, v)
inserted    | del ins      |  for each inserted edge (u, v):
insert      | del ins      |   if $L$[u] < $f$, or it would not lift v: offer(u, v)
wait        | del ins      |   else it waits at u, and u joins $L_R$
level       |              |  for each level ℓ with a queued vertex, top down:
cutoff      | del          |   if level ℓ − 1 is empty: the rest is unreachable; stop
pop-left    | del          |   while $L_L$[ℓ] has a vertex: pop x
settle      | del          |    if $UP$[x] has a vertex: $Par$[x] ← the first
call-fall   | del          |    else fall(x)
pop-right   | ins          |   while $L_R$[ℓ] has a vertex: pop y
scan        | ins !del     |    offer(y, z) for each edge (y, z)
scan        | del ins      |    offer(y, z) for each edge if lifted, else each waiting
fall        | del          | fall(x)
drop        | del          |  $L$[x] ← $L$[x] + 1; queue x in $L_L$ there; refill $UP$[x]
children    | del          |  for each y with x in $UP$[y]: detach(x, y)
detach      | del          | detach(u, v)
unused      | del          |  if u is not in $UP$[v]: done
kept        | del          |  remove u from $UP$[v]
orphaned    | del          |  if $UP$[v] is now empty: v joins $L_L$
switched    | del          |  else if $Par$[v] was u: $Par$[v] ← the first in $UP$[v]
offer       | ins          | offer(y, z)
ignored     | ins          |  if $L$[z] ≤ $L$[y], or y is already in $UP$[z]: done
lifted      | ins          |  if $L$[z] > $L$[y] + 1: lift z to level $L$[y] + 1,
requeued    | ins          |   with $Par$[z] ← y and $UP$[z] ← {y}; z joins $L_R$
joined      | ins          |  else add y to $UP$[z]
rescued     | del ins      |   if z is in $L_L$: take it out; $Par$[z] ← y
"""


def pseudocode(options: Options) -> list[Line]:
    """The lines that apply under these options."""
    facts = _facts(options)
    lines = []
    for row in _LINES.strip().splitlines():
        name, conditions, text = row.split("|")
        if all((c.lstrip("!") in facts) != c.startswith("!") for c in conditions.split()):
            lines.append(Line(name.strip(), len(text) - len(text.lstrip()) - 1, text.strip()))
    return lines


def base_rule_name(options: Options) -> str:
    if options.correction != "nontrivial":
        return options.correction
    return "nearest" if options.setting == "fully-dynamic" else "happened"


def _facts(options: Options) -> set[str]:
    holds = {
        "del": options.setting != "incremental",
        "ins": options.setting != "decremental",
        "fallback": options.fallback,
    }
    return {base_rule_name(options), *(fact for fact, true in holds.items() if true)}
