"""A short quiz on a run. Each question is asked before the frame that settles it."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import Final, NamedTuple

from dynbfs.trace.narrate.phrases import count, edge, level
from dynbfs.trace.record.recording import Recording
from dynbfs.trace.record.scene import Frame
from dynbfs.trace.schema import Answer, Question, State

LENGTH: Final = 10
_OPTIONS: Final = 4
_SEARCHED: Final = 3000  # frames
_ASKED: Final = {"none": "no correction", "trivial": "trivial correction"}


class _Moment(NamedTuple):
    """The state is that of the frame, with what it changed in `before`."""

    run: Recording
    number: int  # of the frame
    state: State

    @property
    def frame(self) -> Frame:
        return self.run.run[self.number]

    def ask(self, prompt: str, answers: Iterable[Answer]) -> Question | None:
        """A question needs a wrong answer. The order is shuffled, and the same every time."""
        listed = list({answer.text: answer for answer in answers}.values())
        random.Random(f"{self.number} {prompt}").shuffle(listed)
        useful = any(it.valid for it in listed) and not all(it.valid for it in listed)
        return Question(self.number, prompt, tuple(listed)) if useful else None


def make_quiz(run: Recording) -> list[Question]:
    """About ten, of as many sorts as the run allows, with no two on neighbouring frames."""
    state, found = State(), defaultdict(list)
    for index, frame in enumerate(run.run[:_SEARCHED]):
        state.apply(frame.changes)
        for sort in _SORTS.get(frame.caption.kind, ()) if index else ():
            if question := sort(_Moment(run, index, state)):
                found[sort].append(question)
    chosen: dict[int, Question] = {}
    rng = random.Random(len(run.run))
    queues = [rng.sample(own, len(own)) for own in found.values()]
    while any(queues) and len(chosen) < LENGTH:
        for queue in queues:
            while queue and chosen.keys() & range(queue[-1].frame - 1, queue[-1].frame + 2):
                queue.pop()
            if queue and len(chosen) < LENGTH:
                question = queue.pop()
                chosen[question.frame] = question
    return [chosen[frame] for frame in sorted(chosen)]


def _base(at: _Moment) -> Question | None:
    step, options = at.frame.step, at.run.case.options
    choice, base = at.run.details[step].choice, at.run.results[step - 1].base or 0
    if not choice or at.run.details[step].prefix == step:
        return None
    sizes = dict(enumerate(choice.distances, choice.first))
    nearest = options.correction == "nontrivial" and options.setting == "fully-dynamic"

    def answer(k: int) -> Answer:
        off = count(sizes[k] // (1 if at.run.case.directed else 2), "edge")
        valid = k == base or (nearest and sizes[k] == sizes[base])
        tie = f", and ties with snapshot {base}, which is used" * (valid and k != base)
        return Answer(f"snapshot {k}", valid, f"snapshot {k} is {off} from the real graph{tie}.")

    near = (base, step, at.run.details[step].prefix, base + 1, base - 1, step - 1)
    rule = _ASKED.get(options.correction, "nontrivial correction")
    ks = islice(dict.fromkeys(k for k in near if k in sizes), _OPTIONS)
    return at.ask(f"With {rule}, which $snapshot$ becomes the $base$?", map(answer, ks))


def _deletion(at: _Moment) -> Question | None:
    caption, directed = at.frame.caption, at.run.case.directed
    if caption.phase != "batch" or not at.run.case.options.upper_lists:
        return None
    (_, u), (_, v) = caption.values
    parent, others = at.state.parent.before, len(at.state.up.get(caption.vertices[0], ()))
    was = "its parent" if caption.vertices[0] in parent else "only a spare upper parent"
    left = count(others, "vertex", "vertices") if others else "none"
    why = f"{u} was {was}, and $UP$[{v}] has {left} left."
    fates = {
        "kept": "nothing but a shorter $UP$ list",
        "switched": "it takes another parent at once",
        "orphaned": "it joins $L_L$",
    }
    answers = [Answer(text, kind == caption.kind, why) for kind, text in fates.items()]
    arc = edge((int(u[1:]), int(v[1:])), directed)
    prompt = f"The repair now deletes {arc}: what happens to {v} in this step?"
    return at.ask(prompt, [*answers, Answer("it falls a level", False, why)])


def _final_level(at: _Moment) -> Question | None:
    """Asked at a vertex's first fall, when the whole of it is still to be foreseen."""
    v, options = at.frame.caption.vertices[0], at.run.case.options
    start = at.state.level.before.get(v)
    if start is None or at.state.was.before.get(v, 0) is not None or options.printed:
        return None
    end = at.state.level.get(v)
    for frame in _rest_of_update(at):
        changes = (new for table, key, new in frame.changes if (table, key) == ("level", v))
        end = next((new if isinstance(new, int) else None for new in changes), end)
    why = f"a shortest real path to @{v} has {count(end or 0, 'edge')}."
    why = why if end is not None else f"no path of the real graph leads to @{v}."
    levels = islice(dict.fromkeys([end, start + 1, None, start + 2, start + 3]), _OPTIONS)
    answers = (Answer("level ∞" if it is None else level(it), it == end, why) for it in levels)
    return at.ask(f"@{v} has lost its parent: on which level will it be in the answer?", answers)


def _next_popped(at: _Moment) -> Question | None:
    caption, state = at.frame.caption, at.state
    v, side = caption.vertices[0], "L" if "pop-left" in caption.calls else "R"
    waiting = {
        u: (own[0][0], name)
        for name, table in (("R", state.right), ("L", state.left))
        for u, own in islice(table.items(), 2 * _OPTIONS)
    } | {v: (caption.level or 0, side)}

    def answer(u: int) -> Answer:
        where, name = waiting[u]
        first, valid = f"@{v} is in $L_{side}$[{waiting[v][0]}]", waiting[u] == waiting[v]
        why = f"@{u} is in $L_{name}$[{where}]" + f" and {first}" * (not valid)
        return Answer(f"@{u}", valid, f"{why}; the highest level goes first, and on it $L_L$.")

    if at.run.case.options.printed:
        return None
    options = islice(dict.fromkeys([v, *waiting]), _OPTIONS)
    return at.ask("Which vertex does the sweep take next?", map(answer, options))


def _vertex_error(at: _Moment) -> Question | None:
    step, options = at.frame.step, at.run.case.options
    (_, eta_v, eta_v_star), shares = (it := at.run.details[step].corrected).totals, it.shares
    if not (options.traits.rolls_back and 0 < len(shares) <= 3) or options.printed:
        return None
    terms = " + ".join(f"{degree} for @{v}" for v, degree, _ in shares)
    why = f"it sums the degrees, in plus out, of the vertices on a wrong level: {terms}."
    numbers = [eta_v, eta_v_star, len(shares), sum(gap for *_, gap in shares), eta_v + 2, 0]
    answers = (Answer(f"{it}", it == eta_v, why) for it in islice(dict.fromkeys(numbers), _OPTIONS))
    prompt = "The repair is done: what is $eta_v$ for its $base$, counting real edges in and out?"
    return at.ask(prompt, answers)


def _after_the_answer(at: _Moment) -> Question | None:
    if at.run.run[at.number - 1].caption.phase != "answer":
        return None
    base = at.run.results[at.frame.step - 1].base
    why = f"later updates may need snapshot {base} as it was, and undoing costs only what changed."
    answers = {
        f"it is undone, back to snapshot {base}": True,
        "it is kept for the next update": False,
        f"it is stored as snapshot {at.frame.step}": False,
        "it is rebuilt by a plain BFS": False,
    }
    prompt = "The answer has been given: what becomes of the repaired tree?"
    return at.ask(prompt, (Answer(text, valid, why) for text, valid in answers.items()))


def _waits(at: _Moment) -> Question | None:
    caption = at.frame.caption
    if caption.phase != "batch" or not at.state.left or at.run.case.options.printed:
        return None
    (_, u), (_, v) = caption.values
    waits = caption.kind == "waits"
    why = f"{u} {'may yet fall' if waits else 'is above every vertex in $L_L$, so cannot fall'}."
    answers = {
        f"it lifts {v} at once": not waits,
        f"it waits at {u}": waits,
        "it is dropped": False,
    }
    prompt = f"The inserted edge from {u} to {v} is a shorter way: what does the repair do with it?"
    return at.ask(prompt, (Answer(text, valid, why) for text, valid in answers.items()))


def _rest_of_update(at: _Moment) -> Iterator[Frame]:
    for frame in islice(at.run.run, at.number + 1, None):
        yield frame
        if frame.caption.phase == "answer":
            return


_SORTS: Final[dict[str, list[Callable[[_Moment], Question | None]]]] = {
    "base-moves": [_base],
    "base-stays": [_base],
    "kept": [_deletion],
    "switched": [_deletion],
    "orphaned": [_deletion],
    "falls": [_final_level],
    "popped": [_next_popped],
    "waits": [_waits],
    "lifted": [_waits],
    "repair": [_vertex_error],
    "restored": [_after_the_answer],
}
