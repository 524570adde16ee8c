"""Check an answer of the printed algorithm against networkx, and find where it went wrong."""

from typing import Any, cast

import networkx as nx

from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Step
from dynbfs.engine.tree import INF, VertexState
from dynbfs.trace.narrate.phrases import level, names
from dynbfs.trace.record.frame_log import Frame
from dynbfs.trace.record.scene import Scene


def judge(scene: Scene, step: Step, errors: Errors) -> dict[str, Any]:
    """The verdict on the answer in the scene's last frame. A wrong one is marked on the log."""
    faults = _faults(scene)
    if not faults:
        text = f"The answer to update {scene.step} agrees with a plain BFS"
        bound = step.batch_size + errors.eta_v_star
        if step.outcome == "repair" and step.work > 2 * bound:
            text += f", but its $work$ is {step.work}, where $batch$ + $eta_v_star$ is only {bound}"
        return {"wrong": False, "text": f"{text}.", "frame": None, "vertex": None}
    frames = scene.log.frames
    index, v = min((_last_change(frames, v), v) for v in faults)
    frames[index].changes.append(("wrong", v, 1))
    frames[-1].changes.extend(("wrong", w, 1) for w in faults if w != v)
    scene.log.tables["wrong"].update(dict.fromkeys(faults, 1))
    text = f"This answer is wrong: {faults[v]}."
    frames[-1] = frames[-1]._replace(caption=frames[-1].caption._replace(kind="wrong", text=text))
    return {"wrong": True, "text": f"In the answer {faults[v]}.", "frame": index, "vertex": v}


def _faults(scene: Scene) -> dict[int, str]:
    case = scene.case
    graph: nx.Graph[int] = nx.DiGraph() if case.directed else nx.Graph()
    graph.add_nodes_from(range(case.n))
    graph.add_edges_from(case.edges[edge] for edge in sorted(case.graph("real", scene.step)))
    depth = nx.single_source_shortest_path_length(graph, case.source)
    uppers = cast(dict[int, list[int]], nx.predecessor(graph, case.source))
    found = {
        v: _fault(v, state, depth.get(v, INF), uppers.get(v, []))
        for v, state in enumerate(scene.states())
    }
    return {v: fault for v, fault in found.items() if fault}


def _fault(v: int, state: VertexState, depth: int, uppers: list[int]) -> str:
    if state.level != depth:
        return f"@{v} is on {level(state.level)}, but a plain BFS puts it on {level(depth)}"
    if state.parent not in uppers and (uppers or state.parent is not None):
        has = "has no parent" if state.parent is None else f"hangs under @{state.parent}"
        return f"@{v} {has}, but a plain BFS allows only {names(uppers) or 'none'}"
    if set(state.up) != set(uppers):
        holds = f"holds {names(state.up)}" if state.up else "is empty"
        return f"$UP$[@{v}] {holds}, but a plain BFS finds {names(uppers) or 'nothing'}"
    return ""


def _last_change(frames: list[Frame], v: int) -> int:
    """The last frame of this repair that changed v, or else the answer's."""
    for index in range(len(frames) - 2, 0, -1):
        if frames[index].caption.phase not in ("batch", "sweep"):
            break
        if any(t in ("level", "parent", "up") and key == v for t, key, _ in frames[index].changes):
            return index
    return len(frames) - 1
