"""A storyboard: the key frames of one update or of a whole run, with their sentences."""

from collections.abc import Iterator, Sequence
from typing import Final

from dynbfs.export.figure import draw_legend
from dynbfs.export.files import Maker, trace_at
from dynbfs.export.handouts import paper
from dynbfs.export.handouts.paper import Html, tag
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.trace.replay import Moment, captions_at, replay
from dynbfs.trace.schema import Caption, Kind, Place, Trace

MOST_UPDATES: Final = 40
_MOST_MOVES: Final = 12  # that get a picture, in one update
_MOST_TOLD: Final = 150  # frames: of a longer update only the outline and the pictures are told
_MOST_UNDONE: Final = 8  # entries of the journal: a longer rollback is told by its end
_AROUND: Final = 5  # updates that are listed on each side of the one that is shown
_NARROW: Final = 680  # pixels: up to this width, a picture has its sentences beside it

_TURNS: Final[set[Kind]] = {"batch", "hit", "repair", "rebuild", "wrong"}
_OUTLINE: Final[set[Kind]] = {
    *_TURNS, "arrives", "base-moves", "base-stays", "resumes", "fallback", "replanned",
}  # fmt: skip
_MOVES: Final[set[Kind]] = {
    "switched", "orphaned", "falls", "settles", "waits", "lifted", "rescued", "unreachable", "bfs",
}  # fmt: skip
_QUEUES: Final = {
    "left": " $L_L$ queues the vertices that have lost their parent.",
    "right": " $L_R$ queues the vertices that have edges to offer.",
}


def plan_storyboard(scenario: Scenario, update: int | None = None) -> Maker:
    """Of one update in detail, or else of the whole run in outline."""
    count = len(scenario.real)
    if not count:
        raise InputError("a storyboard shows real updates, and the case has none")
    if update is None and count > MOST_UPDATES:
        raise InputError(
            f"the run has {count:,} updates, and a storyboard holds {MOST_UPDATES}: "
            "make one of a single update"
        )
    if update is not None and not 1 <= update <= count:
        raise InputError(f"a storyboard shows a real update: choose one from 1 to {count:,}")
    return lambda: _write(scenario, update)


def _write(scenario: Scenario, update: int | None) -> bytes:
    trace = first = trace_at(scenario, Place(update or 0))
    panels: list[Html] = []
    for step in [update] if update else range(1, len(scenario.real) + 1):
        if not trace.pictured[0] <= step <= trace.pictured[1]:
            trace = trace_at(scenario, Place(step))
        panels += _panels(trace, step, detailed=bool(update))
    what = f"Storyboard of update {update}" if update else "Storyboard of the run"
    steps = range(update - _AROUND, update + _AROUND + 1) if update else range(MOST_UPDATES + 1)
    guide = (
        "The sentences of a picture lead up to it, and are numbered as the frames of their "
        "update. The picture shows the one whose number is marked."
    )
    page = tag(
        "article",
        paper.heading(first, what),
        paper.sequences(first, steps, update or 0),
        tag("p", guide, [paper.words(first, _QUEUES[it]) for it in first.method.queues]),
        paper.picture(draw_legend(max(first, trace, key=lambda it: len(it.legend)))),
        panels,
    )
    return paper.write_paper(what, page)


def _panels(trace: Trace, step: int, detailed: bool) -> Iterator[Html]:
    frames = {i: it for i, it in captions_at(trace, Place(step)).items() if it.phase != "end"}
    captions = list(frames.values())
    keys = _key_frames(captions, detailed)
    brief = not detailed or len(captions) > _MOST_TOLD
    untold = {it.kind for it in captions} - _OUTLINE if brief else set()
    if sum(it.kind == "restored" for it in captions) > _MOST_UNDONE:
        untold.add("restored")
    told = [n for n, it in enumerate(captions) if n in keys or it.kind not in untold]
    for number, moment in enumerate(replay(trace, trace.run, min(frames), max(frames))):
        if number in keys:
            own = [n for n in told if n <= number or number == max(keys)]
            told = told[len(own) :]
            yield _panel(moment, {n: captions[n] for n in own}, number)


def _key_frames(captions: Sequence[Caption], detailed: bool) -> set[int]:
    """The batch and the answer; in detail also the moves, evenly thinned, and the last frame."""
    keys = {n for n, it in enumerate(captions) if it.kind in _TURNS}
    if not detailed:
        return keys
    moves = [n for n, it in enumerate(captions) if it.kind in _MOVES]
    kept = min(len(moves), _MOST_MOVES)
    thinned = (moves[(i + 1) * len(moves) // kept - 1] for i in range(kept))
    return {*keys, *thinned, len(captions) - 1}


def _panel(moment: Moment, captions: dict[int, Caption], shown: int) -> Html:
    trace, drawing = moment.trace, paper.stage(moment)
    phase = dict(trace.method.phases)[moment.caption.phase]
    lines = (
        tag(
            "li",
            tag("span", tag("mark", n + 1) if n == shown else n + 1),
            paper.words(trace, it.text),
        )
        for n, it in captions.items()
    )
    title = tag("b", f"Update {moment.step}: {phase}")
    kind = "narrow" if drawing.size.real <= _NARROW else "wide"
    return tag(f"figure.{kind}", title, paper.picture(drawing), tag("figcaption", tag("ol", lines)))
