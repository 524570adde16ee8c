"""Shrinking. The player's frames and networkx judge what a case shows."""

import random
from dataclasses import replace
from itertools import count, islice

import networkx as nx
import pytest

from dynbfs.cli import main
from dynbfs.debug.goals import GOALS, Sighting, finder, place_of
from dynbfs.debug.shrink import shrink, shrink_to, sizes
from dynbfs.scenario.model import Scenario, Update
from dynbfs.trace.build import build_trace
from dynbfs.trace.replay import find
from dynbfs.trace.schema import Place
from tests import oracle, replay
from tests.broken_programs import RIGHT, command
from tests.support import ROOT, load, random_scenario, sample, with_options

TOUR = str(ROOT / "sample_graphs" / "tour.json")
EVENTS = [goal for goal in GOALS if not goal.startswith("printed")]
# Right, but for ignoring deletions.
BUGGY = """
import json, sys
case = json.load(open(sys.argv[1]))
edges = case.get("edges", [])
print("step,vertex,level")
for step, (sign, u, v) in enumerate(case["real"], 1):
    edges += [[u, v]] * (sign == "+")
    level, queue = {case["source"]: 0}, [case["source"]]
    for x in queue:
        for y in {b for a, b in edges if a == x} - set(level):
            level[y] = level[x] + 1
            queue.append(y)
    for x in case["vertices"]:
        print(step, x, level.get(x, -1), sep=",")
"""


def smaller(scenario):
    """The case less any one update, edge or vertex."""
    for field in ("edges", "predicted", "real"):
        parts = getattr(scenario, field)
        for i in range(len(parts)):
            yield replace(scenario, **{field: parts[:i] + parts[i + 1 :]})
    for v in set(scenario.vertices) - {scenario.source}:
        kept = {
            field: tuple(part for part in getattr(scenario, field) if v not in part)
            for field in ("edges", "predicted", "real")
        }
        yield replace(scenario, vertices=tuple(u for u in scenario.vertices if u != v), **kept)


def kind_of(goal):
    return "orphaned" if goal == "up-empties" else goal


def shows(scenario, goal):
    trace = build_trace(scenario)
    return any(trace.captions[caption].kind == kind_of(goal) for _, caption in trace.run.frames)


def is_wrong(scenario, levels_only):
    trace, graphs = replay.trace_of(scenario), oracle.graphs(scenario, "real")
    for _, step, caption, state, _ in replay.frames(trace):
        if caption.kind == "wrong":
            level = replay.tree(trace, state)[0]
            depth = nx.single_source_shortest_path_length(graphs[step], scenario.source)
            if not levels_only or level != {v: depth.get(v) for v in level}:
                return True
    return False


@pytest.mark.slow
@pytest.mark.parametrize("goal", EVENTS)
def test_the_result_shows_the_event_and_is_minimal(goal):
    rng = random.Random(goal)
    for scenario in (random_scenario(rng) for _ in range(10)):
        assert bool(finder(goal)(scenario)) == shows(scenario, goal)
    for scenario in islice(filter(finder(goal), (random_scenario(rng) for _ in count())), 4):
        small, sighting, _, minimal = shrink_to(scenario, goal)
        assert minimal
        assert not any(shows(case, goal) for case in smaller(small))
        trace = build_trace(small)
        frame = trace.run.frames[find(trace, Place(**place_of(small, goal, sighting.step)))]
        assert trace.captions[frame[1]].kind == kind_of(goal)


@pytest.mark.parametrize("goal", ["printed-fails", "printed-level"])
def test_a_failure_of_the_printed_algorithm(goal):
    core = sample("printed_wrong_level", printed=False)
    padded = replace(core, edges=(*core.edges, ("s", "x"), ("x", "y"), ("y", "s")))
    small = shrink_to(padded, goal).scenario
    assert small.options.printed
    assert "x" not in small.vertices
    assert is_wrong(small, goal == "printed-level")
    assert not any(is_wrong(case, goal == "printed-level") for case in smaller(small))


def test_a_jump_counts_as_unreachable_only_if_the_vertex_stays_away():
    cut = Scenario(source="s", edges=(("s", "a"),), real=(Update("-", "s", "a"),))
    cut = with_options(cut, descent="jump", fallback=False)
    assert finder("unreachable")(cut) == (1, "a")
    assert not finder("unreachable")(replace(cut, edges=(*cut.edges, ("s", "b"), ("b", "a"))))


def test_out_of_time_the_case_is_not_called_minimal():
    result = shrink_to(sample("tour"), "falls", seconds=-1)
    assert not result.minimal
    assert sizes(result.scenario) == sizes(sample("tour"))


def test_command_with_an_event(tmp_path, capsys):
    out = tmp_path / "small.json"
    assert main(["shrink", TOUR, "--event", "falls", "-o", str(out)]) == 0
    assert shows(load(out), "falls")
    assert "Vertices 8 → 2" in capsys.readouterr().err
    assert main(["shrink", str(out), "--event", "falls", "-o", str(out)]) == 2
    assert main(["shrink", TOUR, "--event", "fallback"]) == 2
    assert main(["shrink", TOUR]) == 2


def test_command_with_a_program(tmp_path):
    out = tmp_path / "small.json"
    assert main(["shrink", TOUR, "--command", command(tmp_path, BUGGY), "-o", str(out)]) == 0
    small = load(out)
    assert list(sizes(small).values()) == [2, 1, 0, 1]
    assert small.real == (Update("-", *small.edges[0]),)


def test_a_crash_on_the_first_case_or_a_right_program_is_an_error(tmp_path, capsys):
    assert main(["shrink", TOUR, "--command", command(tmp_path, "1 / 0")]) == 2
    assert "ZeroDivisionError" in capsys.readouterr().err
    assert main(["shrink", TOUR, "--command", command(tmp_path, RIGHT)]) == 2
    assert "nothing to keep" in capsys.readouterr().err


def test_missing_answers_keep_an_update_to_be_missed(tmp_path):
    out, silent = tmp_path / "small.json", command(tmp_path, "print('step,vertex,level')")
    assert main(["shrink", TOUR, "--command", silent, "-o", str(out)]) == 0
    assert len(load(out).real) == 1


def test_a_long_way_round_is_shortened():
    ring = Scenario(
        source="0",
        edges=(("0", "20"), *((str(v), str(v + 1)) for v in range(20))),
        real=(Update("-", "0", "20"),),
    )

    def far(case):
        last = oracle.graphs(case, "real")[-1]
        depth = nx.single_source_shortest_path_length(last, "0").get("20", 0)
        return Sighting(1, "20") if case.real and depth >= 4 else None

    assert len(shrink(ring, far, "20 is far").scenario.vertices) == 5
