"""A program's wrong answers are drawn over the right tree."""

import json
import re

import networkx as nx
from hypothesis import given, settings
from hypothesis import strategies as st

from dynbfs.cli import main
from dynbfs.debug.check import read_answers
from dynbfs.debug.suspect import suspect_of
from dynbfs.trace.build import build_trace
from tests import oracle, replay
from tests.support import ROOT, load, scenarios
from tests.test_trace import check_tree


def answers_with(scenario, slips):
    """A right file but for `slips`, which are a level and a parent by update and vertex."""
    lines = ["step,vertex,level,parent"]
    for step, graph in enumerate(oracle.graphs(scenario, "real")):
        uppers, depth = nx.predecessor(graph, scenario.source, return_seen=True)
        for v in graph:
            right = depth.get(v, "inf"), (uppers.get(v) or [""])[0]
            lines.append(",".join(map(str, (step, v, *slips.get((step, v), right)))))
    return "\n".join(lines).encode()


@settings(max_examples=settings().max_examples // 3)
@given(scenarios(), st.randoms(use_true_random=True))
def test_the_claim_stands_on_its_level_beside_a_shortest_path(scenario, rng):
    graphs, names = oracle.graphs(scenario, "real"), scenario.vertices
    slips = {}
    for step in rng.sample(range(len(graphs)), min(2, len(graphs))):
        v, depth = rng.choice(names), nx.shortest_path_length(graphs[step], scenario.source)
        level = rng.choice([it for it in range(len(names) + 2) if it != depth.get(v)])
        slips[step, v] = level, rng.choice(names)
    answers = read_answers(scenario, answers_with(scenario, slips), "mine.csv")
    trace = build_trace(scenario, suspect=suspect_of(answers))
    assert trace.check.wrong == sorted(step for step, _ in slips)
    seen = {}
    for _, step, caption, state, picture in replay.frames(trace):
        claims = [
            key for key, line in picture.line.items() if trace.pens[line.pen].kind == "claimed"
        ]
        if caption.kind != "wrong":
            assert [*claims, *state.wrong] == []
            assert all("claimed" not in node.looks for node in picture.node.values())
            continue
        check_tree(scenario, graphs[step], trace, state)
        [v] = caption.vertices
        before, after = (oracle.arcs(graphs[at]) for at in (max(0, step - 1), step))
        assert replay.arcs(trace, state.mark) == before ^ after
        level, parent = slips[step, names[v]]
        seen[step, names[v]] = level, parent
        ghost, pitch = len(names) + v, picture.size["height"] / len(picture.band)
        assert "claimed" in picture.node[ghost].looks
        assert picture.band[picture.place[ghost][1] // pitch][:2] == (level, level)
        lines = [picture.line[key][:2] for key in claims]
        assert lines == [(names.index(parent), ghost)] * (parent != names[v])
        assert len(caption.edges) == state.level.get(v, 0)
        assert replay.arcs(trace, caption.edges) <= oracle.arcs(graphs[step])
        assert f"on level {level}" in trace.check.verdicts[step].quoted
    assert seen == slips


def test_the_exports_have_the_fault(tmp_path):
    tour = ROOT / "sample_graphs" / "tour.json"
    (file := tmp_path / "mine.csv").write_bytes(answers_with(load(tour), {(4, "f"): (2, "b")}))
    for kind in ("html", "svg"):
        out = tmp_path / f"bug.{kind}"
        assert main(["export", str(tour), "--answers", str(file), "-o", str(out)]) == 0
    assert 'data-kind="claimed"' in (tmp_path / "bug.svg").read_text(encoding="utf-8")
    page = (tmp_path / "bug.html").read_text(encoding="utf-8")
    check = json.loads(re.search('id="trace">(.*?)</script>', page)[1])["trace"]["check"]
    assert check["wrong"] == [4]
    assert check["verdicts"]["4"]["quoted"].startswith("You have vertex f on level 2, but it is on")


def test_answers_need_their_case(capsys):
    assert main(["app", "--answers", "mine.csv"]) == 2
    assert "--answers needs the case" in capsys.readouterr().err
