"""Another program's wrong answers, each as a frame after the right one."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Final, NamedTuple

from dynbfs.trace.narrate.phrases import count
from dynbfs.trace.record.scene import Scene
from dynbfs.trace.schema import UNREACHABLE, Caption, Verdict

_DRAWN: Final = 6  # vertices of one answer


class Slip(NamedTuple):
    """What the program says of a vertex that it has wrong."""

    vertex: int
    level: int | None
    parent: int | None
    text: str  # from `check`: plain, not markup


class WrongAnswer(NamedTuple):
    slips: Sequence[Slip]
    path: Sequence[int]  # a shortest one, from the first slip's vertex back to the source


@dataclass(frozen=True)
class Suspect:
    id: str
    summary: str
    wrong: dict[int, WrongAnswer]  # by update, with 0 for the start


def show_wrong_answer(scene: Scene, answer: WrongAnswer) -> Verdict:
    """Add a frame to the right tree, which is on stage, and leave the stage as it was."""
    state, (slips, path) = scene.state, answer
    was, marks, graph = dict(state.was), dict(state.mark), dict(state.edge)
    state.was.fill({})
    state.mark.fill({})
    state.edge.fill(dict.fromkeys(sorted(scene.case.graph("real", scene.step)), 1))
    if scene.step and (changed := scene.case.flips["real"][scene.step - 1]) is not None:
        state.mark.put(changed, "inserted" if changed in state.edge else "deleted")
    state.wrong.fill({slip.vertex: 1 for slip in slips})
    for v, level, parent, _ in slips[:_DRAWN]:
        if level != state.level.get(v) and (level or 0) <= 2 * scene.case.n:
            state.was.put(v, UNREACHABLE if level is None else level)
        state.claimed.put(v, None if parent == v else parent)
    first, more = slips[0], len(slips) - 1
    v, phase = first.vertex, scene.frames[-1].caption.phase
    text = f"The ring shows where @{v} belongs" + ", with a shortest path lit" * (len(path) > 1)
    yours = ["where the dashed one is"] * (v in state.was)
    yours += [f"under @{first.parent}, by the dotted edge"] * (v in state.claimed)
    text += f"; your program has it {', '.join(yours)}" * bool(yours)
    edges = tuple(scene.case.edge(u, w) for w, u in pairwise(path))
    scene.cut(Caption(phase, "wrong", scene.frames[-1].caption.calls, f"{text}.", (v,), edges))
    state.was.fill(was)
    state.mark.fill(marks)
    state.edge.fill(graph)
    state.wrong.fill({})
    state.claimed.fill({})
    rest = f" The answer has {count(more, 'more fault')}." * bool(more)
    return Verdict("", len(scene.frames) - 1, f"{first.text[0].upper()}{first.text[1:]}.{rest}")
