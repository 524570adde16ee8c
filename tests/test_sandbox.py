"""A desk answers the player's requests, with no Streamlit."""

import json
import re
import subprocess
import sys
from dataclasses import replace

import pytest

from dynbfs.host.desk import CaseDesk
from dynbfs.host.network import network_of
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.ui.session import Session
from tests.support import MARKUP_NAMES, ROOT, sample
from tests.test_lessons import moved, real

TOUR = sample("tour")


@pytest.fixture
def desk():
    return CaseDesk(Session(shown="tour"), [])


def branch(desk, *edits):
    desk.take({"kind": "branch", "edits": list(edits), "at": 1})
    return desk.showing()


def test_an_update_is_put_in_or_takes_the_place_of_one(desk):
    other = Update("+", "g", "s")
    branch(desk, real(3, *other))
    assert desk.scenario.real == (*TOUR.real[:2], other, *TOUR.real[2:])
    branch(desk, real(3, *other, instead=True))
    assert desk.scenario.real == (*TOUR.real[:2], other, *TOUR.real[3:])
    assert desk.original == TOUR


def test_a_changed_prediction_changes_the_outcomes(desk):
    def outcomes(*edits):
        results = json.loads(branch(desk, *edits).trace.json)["results"]
        return "".join(it["outcome"][0] for it in results)

    assert outcomes(moved(2, 3)) == "hhhrrr"
    assert outcomes(moved(1, None)) == "rrrrrr"
    assert outcomes() == "hrhrrr"


@pytest.mark.parametrize(
    ("edit", "problem"),
    [
        (real(1, "+", "s", "a"), "That would change nothing: .* at the start"),
        (real(3, "-", "s", "a"), "That would change nothing: .* after real update 2"),
        (real(1, "+", "s", "zz"), "The case has no vertex 'zz'"),
        (real(9, "+", "s", "g"), "There is no real update 9"),
        (moved(9, 1), "The prediction has only 4 updates"),
    ],
)
def test_a_senseless_edit_is_refused_and_the_branch_kept(desk, edit, problem):
    kept = branch(desk, moved(2, 3))
    refused = branch(desk, moved(2, 3), edit)
    assert re.match(problem, refused.branch.problem)
    assert (refused.trace, refused.branch.edits) == (kept.trace, kept.branch.edits)


def test_a_branch_outlives_a_change_of_options_but_not_of_case(desk):
    branch(desk, moved(2, 3))
    desk.take({"kind": "option", "name": "correction", "value": "none"})
    assert desk.showing().branch.edits == [moved(2, 3)]
    desk.take({"kind": "open", "name": "why"})
    assert desk.showing().branch.edits == []


def test_a_branch_can_be_kept(desk):
    branch(desk, moved(1, None))
    desk.take({"kind": "action", "name": "keep"})
    assert (desk.original.predicted, desk.showing().branch.edits) == (TOUR.predicted[1:], [])
    assert desk.cases.cases["tour"] == TOUR


def test_the_network_follows_the_branch(desk):
    assert desk.showing().network is None
    desk.take({"kind": "network"})
    before = len(desk.showing().network.edges)
    assert len(branch(desk, real(1, "+", "g", "s")).network.edges) == before + 1


def test_the_network_keeps_every_name_apart():
    names = ("1", "01", *MARKUP_NAMES)
    case = Scenario(source="1", edges=tuple(("1", v) for v in names[1:]))
    network = network_of(case)
    assert [node["id"] for node in network.nodes] == list(range(len(names)))
    assert [node["label"] for node in network.nodes][:2] == ["1", "01"]
    assert not any("title" in node for node in network.nodes)  # a title can become HTML
    assert len(network_of(replace(case, directed=False)).edges) == len(names) - 1
    assert "up to 300 vertices" in network_of(generate_graph("path", 301)).problem


def test_a_desk_needs_neither_streamlit_nor_pyvis_to_start():
    code = "import sys, dynbfs.host.desk; sys.exit(bool({'streamlit', 'pyvis'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], cwd=ROOT, check=False).returncode == 0
