"""Check an answer of the printed algorithm against networkx, and find where it went wrong."""

from dataclasses import replace

from dynbfs.engine.online import Step
from dynbfs.engine.tree import INF, VertexState
from dynbfs.scenario.truth import graph_of, truth
from dynbfs.trace.narrate.phrases import level, names
from dynbfs.trace.record.scene import Frame, Scene
from dynbfs.trace.schema import Check, Error, Verdict


def judge(scene: Scene, step: Step, error: Error) -> Verdict:
    """The verdict on the answer in the scene's last frame. A wrong one is marked in the frames."""
    faults = _faults(scene)
    if not faults:
        text = f"The answer to update {scene.step} agrees with a plain BFS"
        bound = step.batch_size + error.totals[2]
        if step.outcome == "repair" and step.work > 2 * bound:
            text += f", but its $work$ is {step.work}, where $batch$ + $eta_v_star$ is only {bound}"
        return Verdict(f"{text}.")
    frames = scene.frames
    index, v = min((_last_change(frames, v), v) for v in faults)
    frames[index].changes.append(("wrong", v, 1))
    frames[-1].changes.extend(("wrong", w, 1) for w in faults if w != v)
    scene.state.wrong.update(dict.fromkeys(faults, 1))
    caption = replace(frames[-1].caption, kind="wrong", text=f"This answer is wrong: {faults[v]}.")
    frames[-1] = frames[-1]._replace(caption=caption)
    return Verdict(f"In the answer {faults[v]}.", index)


def check_of(verdicts: dict[int, Verdict]) -> Check:
    wrong = [step for step, verdict in verdicts.items() if verdict.fault is not None]
    found = "finds none wrong in this case"
    if wrong:
        found = f"the first that is wrong is that to update {wrong[0]}"
    summary = f"A plain BFS checks every answer, and {found}."
    return Check("Algorithm 5 as printed", summary, wrong, verdicts)


def _faults(scene: Scene) -> dict[int, str]:
    case = scene.case
    edges = [case.edges[edge] for edge in sorted(case.graph("real", scene.step))]
    depth, uppers = truth(graph_of(range(case.n), edges, case.directed), case.source)
    found = {
        v: _fault(v, state, depth.get(v, INF), uppers.get(v, []))
        for v, state in enumerate(scene.vertices())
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
