"""Frames for the work that is done in advance: each snapshot, and the repair that makes it."""

from collections.abc import Iterable
from typing import NamedTuple

from dynbfs.engine.graph import Graph
from dynbfs.engine.online import Engine
from dynbfs.engine.prediction import Prediction
from dynbfs.engine.repairs.batch import OverBudgetError, budget_for
from dynbfs.trace.narrate import ahead as say
from dynbfs.trace.record.case import NumberedCase
from dynbfs.trace.record.repair_recorder import RepairRecorder
from dynbfs.trace.record.scene import Frame, Scene
from dynbfs.trace.schema import Caption


class Snapshots(NamedTuple):
    """Those of the first prediction, or of a replan."""

    case: NumberedCase
    work: int
    frames: list[Frame]
    prepared: tuple[int, int]  # the first and the last whose making has frames


def record_snapshots(
    case: NumberedCase, engine: Engine, prediction: Prediction, wanted: range, ahead: int, most: int
) -> Snapshots:
    """The `wanted` ones, and from number `ahead` on their making, for about `most` frames."""
    scene, store = Scene(case, engine.method.in_lists, 1 + case.origin), prediction.store
    predicted, graph, last = case.updates["predicted"], engine.problem.graph(), ahead - 1
    _play(graph, predicted[: max(0, ahead - 1)])
    for k in range(max(case.origin, wanted.start - 1), wanted.stop):
        scene.begin(k)
        edges: tuple[int, ...] = ()
        if k > case.origin and k not in case.misfits["predicted"]:
            edges = (case.edge(*predicted[k - 1][1:]),)
        if k == last + 1 and k in wanted and len(scene.frames) - (k - wanted.start) < most:
            _play(graph, [predicted[(last := k) - 1]])
            if edges:
                _record_making(scene, engine, prediction, graph)
        moved = scene.show_snapshot(k, store.load(k - case.origin).states())
        if k == last and edges:
            before = store.load(k - 1).states()
            moved = tuple(v for v, old in enumerate(before) if old[:2] != scene.vertex(v)[:2])
        if k in wanted:
            scene.mark(edges, "inserted" if edges and predicted[k - 1][0] == "+" else "deleted")
            moved = moved if k > case.origin else ()
            text = say.snapshot(case, k, moved)
            scene.cut(
                Caption("browse", "snapshot", ("file",) * case.options.predicts, text, moved, edges)
            )
    return Snapshots(case, prediction.work, scene.frames, (ahead, last))


def _play(graph: Graph, updates: Iterable[tuple[str, int, int]]) -> None:
    for update in updates:
        graph.apply(*update)


def _record_making(scene: Scene, engine: Engine, prediction: Prediction, graph: Graph) -> None:
    """The engine's own repair, on a copy of the snapshot before."""
    case, k = scene.case, scene.step
    sign, u, v = case.updates["predicted"][k - 1]
    tree = prediction.store.load(k - 1).copy()
    scene.show_snapshot(k - 1, tree.states())
    scene.showing = "prepare"
    scene.mark([case.edge(u, v)], "inserted" if sign == "+" else "deleted", pending=True)
    scene.cut(
        Caption("batch", "batch", ("foresee",), say.foreseen(case, k), (), (case.edge(u, v),))
    )
    recorder, budget = RepairRecorder(scene, graph, "foresee"), budget_for(graph)
    try:
        engine.method.repair(graph, tree, budget, recorder).run(*graph.split([graph.edge(u, v)]))
        recorder.finish()
    except OverBudgetError:
        recorder.finish()
        scene.cut(Caption("rebuild", "fallback", ("foresee",), say.too_costly(budget)))
    scene.empty_queues()
    scene.finish_batch()
    scene.state.journal.fill({})
