"""A program's answers, as the player takes them."""

from hashlib import sha256

from dynbfs.debug.answers import Answers
from dynbfs.debug.check import check, faults_by_update
from dynbfs.scenario.truth import real_graphs, truth
from dynbfs.trace.record.suspect import Slip, Suspect, WrongAnswer


def suspect_of(answers: Answers) -> Suspect:
    scenario, ids = answers.scenario, answers.scenario.ids()
    slips: dict[int, list[Slip]] = {}
    for faults in faults_by_update(answers):
        for fault in faults:
            if fault.kind != "missing" and fault.vertex is not None:
                claim = answers.steps[fault.step][fault.vertex]
                hangs = claim.level is not None and fault.kind != "up"  # then the parent is right
                parent = ids.get(claim.parent or "") if hangs else None
                slip = Slip(ids[fault.vertex], claim.level, parent, fault.text)
                slips.setdefault(fault.step, []).append(slip)
    wrong = {}
    for step, graph in enumerate(real_graphs(scenario)):
        if step in slips:
            uppers = truth(graph, scenario.source).uppers
            path = [scenario.vertices[slips[step][0].vertex]]
            while uppers.get(path[-1]):
                path.append(uppers[path[-1]][0])
            wrong[step] = WrongAnswer(slips[step], [ids[v] for v in path])
    summary = check(answers).summary
    return Suspect(sha256(repr((summary, wrong)).encode()).hexdigest()[:16], summary, wrong)
