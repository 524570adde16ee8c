"""The scenario of a range of a stream, and what the user should know about it."""

from collections.abc import Iterator

from dynbfs.engine.graph import Misfit
from dynbfs.formats.reading.assemble import Reading
from dynbfs.formats.reading.choices import Choices, Notes
from dynbfs.formats.reading.source import settle_source
from dynbfs.formats.streams.stream import Stream
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.stream import Window, cut, states_ends


def stream_reading(stream: Stream, window: Window = Window(), source: str | None = None) -> Reading:
    """The scenario of a range of time. Without `source`, one that reaches many is guessed."""
    notes = Notes(Choices(source=source))
    with notes.reading(stream.file):
        part = cut(stream.events, window, stream.directed, stream.scheduled)
        if not part.real:
            raise InputError(f"nothing changes in this range; the events run {stream.period}")
        ends = [*part.edges, *(update[1:] for update in part.real + part.predicted)]
        vertices = tuple(dict.fromkeys([*stream.vertices, *(v for pair in ends for v in pair)]))
        ever = [*part.edges, *((u, v) for sign, u, v in part.real if sign == "+")]
        scenario = Scenario(
            source=settle_source(vertices, part.edges or ever, stream.directed, notes),
            vertices=vertices,
            edges=part.edges,
            predicted=part.predicted,
            real=part.real,
            directed=stream.directed,
        )
    if part.capped:
        notes.remark(f"the range has more updates; the first {len(part.real):,} are kept")
    if window.lifetime is not None and states_ends(stream.events):
        notes.remark("the file says when each edge leaves, so the lifetime does not apply")
    return Reading(
        scenario=scenario,
        guesses=stream.guesses + notes.guesses,
        remarks=(*_on_the_prediction(scenario, stream, window), *stream.remarks, *notes.remarks),
        preview=stream.preview,
        self_loops=stream.self_loops,
        timed=True,
    )


def _on_the_prediction(case: Scenario, stream: Stream, window: Window) -> Iterator[str]:
    if window.predict_from is None:
        if stream.scheduled and (idle := len(misfits(case, "predicted"))):
            yield (
                f"{idle:,} of the {len(case.predicted):,} predicted updates change nothing, as "
                "the graph at the start of the range is not the one that was scheduled"
            )
        return
    if stream.scheduled:
        yield "the earlier period is the prediction, in place of the scheduled times"
    if window.lifetime is None and not states_ends(stream.events):
        yield (
            "without a lifetime, both sequences start from the graph before the earlier period: "
            "otherwise every predicted edge would be there already"
        )
    if not case.predicted:
        yield "nothing changes in the earlier period, so the prediction is empty"
    elif 4 * len(found := misfits(case, "predicted")) > len(case.predicted):
        yield _why_idle(case, found, stream.write(window.predict_from))


def _why_idle(case: Scenario, found: dict[int, Misfit], earlier: str) -> str:
    gone = sum(case.predicted[step - 1].sign == "-" for step in found)
    reasons = {
        "delete an edge that is gone by then": gone,
        "insert one that is still there": len(found) - gone,
    }
    counts = " and ".join(f"{count:,} {what}" for what, count in reasons.items() if count)
    return (
        f"{len(found):,} of the {len(case.predicted):,} predicted updates do not apply. They "
        f"changed the graph of {earlier}, but are replayed on the graph at the start of the "
        f"range: {counts}. An earlier period predicts well only if the same edges come and go "
        "in it, as on the day before in a daily routine"
    )
