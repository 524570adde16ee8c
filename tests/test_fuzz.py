"""Fuzzing and generating. Searches are bounded by a count of cases, never by the clock."""

import json
import shlex
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import networkx as nx
import pytest

from dynbfs.cli import main
from dynbfs.debug.fuzz.cases import Family, hard_case
from dynbfs.debug.fuzz.search import Effort, fuzz
from dynbfs.debug.goals import finder, prepared
from dynbfs.debug.program import ProgramError, try_on
from dynbfs.engine.options import SIGNS
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.checks import misfits
from tests import oracle
from tests.broken_programs import BUGS, RIGHT, command
from tests.support import load, with_options

FAMILIES = [Family(setting, directed) for setting in SIGNS for directed in (True, False)]
WRONG = {name: bug for name, bug in BUGS.items() if bug.kind == "wrong"}


class InProcess:
    """The same program, without the cost of starting Python for each case."""

    name = "the program"

    def __init__(self, code):
        self.names = {"__name__": "mine"}
        exec(code, self.names)

    def output(self, scenario, timeout):
        records = self.names["answers"](json.loads(write_scenario(scenario)))
        return "\n".join(map(json.dumps, records)).encode()


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_fuzz(tmp_path, code, *flags):
    return main(["fuzz", "--command", command(tmp_path, code), "--seconds", "600", *flags])


@pytest.mark.slow
@pytest.mark.parametrize("bug", WRONG.values(), ids=WRONG)
def test_a_subtle_bug_is_found_early_and_shrunk(bug):
    program = InProcess(bug.code)
    outcome = fuzz(program, Family(bug.setting, bug.directed), Effort(600, cases=30))
    small = outcome.failure.scenario
    assert outcome.minimal
    assert len(small.real) <= 3
    assert len(small.edges) <= (32 if "% 32" in bug.wrong else 12)
    assert try_on(program, small, 60).kind == "wrong"
    assert try_on(InProcess(RIGHT), small, 60).kind == "right"


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_a_right_program_passes(family):
    outcome = fuzz(InProcess(RIGHT), family, Effort(600, cases=9))
    assert (outcome.cases, outcome.failure) == (9, None)


def test_the_printed_algorithms_wrong_level_is_met():
    """Random batches show it about once in a thousand."""
    cases = (with_options(hard_case(Family(), n), fallback=False) for n in range(1, 16))
    assert any(finder("printed-level")(prepared(case, "printed-level")) for case in cases)


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_cases_are_seeded_and_of_the_family(family):
    for number in (1, 3, 8):
        case = hard_case(family._replace(valid_only=True), number)
        assert (case.options.setting, case.directed) == family[:2]
        assert case.real
        assert not misfits(case, "real")
        assert not misfits(case, "predicted")
    assert hard_case(family, 5) == hard_case(family, 5) != hard_case(family._replace(seed=1), 5)


def test_cases_grow_and_hold_what_is_hard():
    cases = [hard_case(Family(), number) for number in range(1, 13)]
    assert len(cases[0].vertices) <= 5 < 20 < len(cases[-1].vertices)
    seen = set()
    for case in cases:
        graphs = oracle.graphs(case, "real")
        levels = [nx.single_source_shortest_path_length(graph, case.source) for graph in graphs]
        for (old, new), graph in zip(pairwise(levels), graphs[1:], strict=True):
            facts = {
                "long fall": any(new.get(v, 0) - old[v] >= 6 for v in old),
                "cycle": not nx.is_directed_acyclic_graph(graph.subgraph(old.keys() - new)),
                "reconnection": len(new) > len(old) + 2,
            }
            seen |= {fact for fact, holds in facts.items() if holds}
        seen |= {"idle"} if misfits(case, "real") else set()
    assert seen == {"long fall", "cycle", "reconnection", "idle"}


def test_the_command_writes_the_case_and_the_answers(tmp_path, capsys):
    Path("failure.json").write_text("mine")
    assert run_fuzz(tmp_path, BUGS["an edge cannot be deleted twice"].code) == 1
    see, _, again = capsys.readouterr().out.splitlines()[-3:]
    assert see == "  dynbfs app failure-2.json --answers failure-2.answers.jsonl"
    assert Path("failure.json").read_text() == "mine"
    assert [sign for sign, _, _ in load(Path("failure-2.json")).real] == ["-", "+", "-"]
    assert main(["check", "failure-2.json", "failure-2.answers.jsonl"]) == 1
    assert main(shlex.split(again)[1:]) == 1
    command(tmp_path, RIGHT)
    assert main(shlex.split(again)[1:]) == 0


def test_the_command_with_a_right_program(tmp_path, capsys):
    assert run_fuzz(tmp_path, RIGHT, "--cases", "3", "--undirected", "--setting=decremental") == 0
    assert "No fault in 3 undirected decremental cases" in capsys.readouterr().out
    assert list(Path().iterdir()) == [Path("mine.py")]


@pytest.mark.slow
def test_a_crash_is_a_finding(tmp_path, capsys):
    assert run_fuzz(tmp_path, BUGS["crashes on an edge into the source"].code, "-o", "c.json") == 1
    assert "ValueError" in capsys.readouterr().out
    small = load(Path("c.json"))
    assert (len(small.edges), [update.v for update in small.real]) == (1, [small.source])
    assert not list(Path().glob("*answers*"))


@pytest.mark.slow
def test_a_hang_is_a_finding(tmp_path, capsys):
    code = "import time; time.sleep(60)"
    assert run_fuzz(tmp_path, code, "--timeout", "0.1", "-o", "c.json") == 1
    out, err = capsys.readouterr()
    assert "ran for over 0.1 s" in out
    assert "check the command" in err
    assert len(load(Path("c.json")).real) == 1


class Slow(InProcess):
    """It needs 2 s for a small case, and hangs on one with more than two updates."""

    def output(self, scenario, timeout):
        if timeout < 2 or len(scenario.real) > 2:
            raise ProgramError("the program ran for too long", "timeout")
        return super().output(scenario, timeout)


def test_a_short_time_out_never_passes_for_a_hang():
    outcome = fuzz(Slow(RIGHT), Family(), Effort(600, timeout=5))
    assert len(outcome.failure.scenario.real) > 2
    assert not outcome.minimal


def test_shrinking_leaves_no_idle_update_where_there_was_none():
    code = RIGHT.replace("else at for", "else at + (step == 5) for")
    small = fuzz(InProcess(code), Family(), Effort(600, cases=1)).failure.scenario
    assert (len(small.real), misfits(small, "real")) == (5, {})


def test_bad_arguments(tmp_path, capsys):
    assert run_fuzz(tmp_path, RIGHT, "-o", "mine.py") == 2
    assert run_fuzz(tmp_path, RIGHT, "-o", "no/such.json") == 2
    assert main(["fuzz", "--command", "./absent"]) == 2
    assert main(["fuzz", "--command", ""]) == 2
    assert main(["generate", "--vertices", "100001"]) == 2
    assert main(["generate", "--hard", "--updates", "200001"]) == 2
    assert len(capsys.readouterr().err.splitlines()) == 6


@pytest.mark.parametrize("hard", [[], ["--hard"]])
def test_generate(hard, capsys):
    def generated(*flags):
        assert main(["generate", "--vertices", "30", *hard, *flags, "-o", "g.json"]) == 0
        return load(Path("g.json"))

    case = generated("--updates", "40")
    assert (len(case.vertices), len(case.real), misfits(case, "real")) == (30, 40, {})
    assert case.predicted != case.real
    assert case == generated("--updates", "40") != generated("--updates", "40", "--seed", "1")
    assert generated("--updates", "40", "--noise", "0") == replace(case, predicted=case.real)
    path = generated("--kind=path", "--setting=decremental", "--undirected", "--updates", "99")
    assert ({sign for sign, _, _ in path.real}, path.directed) == ({"-"}, False)
    assert "ran out of updates" in capsys.readouterr().err
