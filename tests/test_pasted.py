"""The Edit page's boxes take typed lines, and whatever a file may hold."""

from dataclasses import replace

import pytest
from hypothesis import given

from dynbfs.formats.pasted import apply_edges, apply_updates
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.formats.typed import write_edges
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario
from tests.support import sample, scenarios
from tests.test_load_formats import FILES, read

BLANK = Scenario(source="s")


def arcs(case):
    return {*case.edges, *(edge[::-1] for edge in case.edges if not case.directed)}


@pytest.mark.parametrize("name", FILES)
def test_the_box_gives_the_graph_that_the_file_would(name):
    text = FILES[name][0]
    pasted, opened = apply_edges(BLANK, text, "s").scenario, read(text).scenario
    assert (arcs(pasted), set(pasted.vertices)) == (arcs(opened), set(opened.vertices))
    assert (pasted.predicted, pasted.real) == (opened.predicted, opened.real)


def test_what_the_text_does_not_state_stays():
    case = Scenario(source="b", directed=False, title="Mine")
    pasted = apply_edges(case, "{'a': ['b'], 'b': ['a']}").scenario
    assert pasted == replace(case, vertices=("a", "b"), edges=(("a", "b"),))
    assert apply_edges(case, "digraph { x -> y }").scenario.directed
    assert apply_edges(case, write_scenario(sample("tour"))).scenario == sample("tour")


def test_a_first_line_is_a_header_when_pasted_and_an_edge_when_it_was_one():
    text = "3 2\n1 2\n2 3"
    assert apply_edges(BLANK, text, "s").scenario.edges == (("1", "2"), ("2", "3"))
    assert apply_edges(BLANK, text, "3 2\n1 2").scenario.edges[0] == ("3", "2")
    assert "If the first is a header" in apply_edges(BLANK, "Teacher,Pupil\na,b\nb,c").note


@given(scenarios())
def test_the_boxs_own_text_reads_back(case):
    text = write_edges(case.vertices, case.edges)
    applied = apply_edges(case, text, text)
    assert (applied.scenario.edges, applied.is_typed) == (case.edges, True)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("s\n[(0, 1)]", 2, "piece of other notation"),
        ("edges = [(0, 1),\n(1, 2)", 1, "never closes"),
        ("[[0,1,5],[1,0,3],[1,2,0]]", 1, "edges on the app's Open page"),
        ("s a\nNew York Boston", 2, "there are 3 names"),
    ],
)
def test_text_that_cannot_be_read(text, line, cause):
    with pytest.raises(InputError, match=cause) as caught:
        apply_edges(BLANK, text, "s")
    assert caught.value.line == line


def test_a_table_in_a_box_of_updates():
    applied = apply_updates(BLANK, "real", "from,to,action\ns,a,add\ns,a,remove")
    assert (applied.scenario.real, applied.is_typed) == ((("+", "s", "a"), ("-", "s", "a")), False)
