"""The scenario file, and edges and updates as typed."""

import json
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.formats.scenario_file import read_scenario, write_scenario
from dynbfs.formats.typed import parse_edges, parse_updates, write_edges, write_updates
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario, Update
from tests.support import MARKUP_NAMES, sample

LEAST = {"format": "dynbfs-scenario", "version": 1, "source": "s", "edges": [["s", "a"]]}
names = st.sampled_from(MARKUP_NAMES) | st.text(min_size=1, max_size=6).filter(str.strip)


def read(**keys):
    return read_scenario(json.dumps({**LEAST, **keys}, indent=1).encode(), "x.json")


def test_the_optional_keys_have_defaults():
    assert read() == (Scenario(source="s", edges=(("s", "a"),), directed=True), [])


def test_everything_survives_a_round_trip():
    scenario = replace(sample("reordering"), directed=False, positions={"s": (1.5, -2)})
    assert read_scenario(write_scenario(scenario).encode(), "x.json") == (scenario, [])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"version": 2}, "line 3: .*version 2, which is newer"),
        ({"format": "other"}, "line 2: this is not a scenario"),
        ({"source": None}, 'line 4: the key "source" is missing'),
        ({"edges": [["s", "a"], ["a"]]}, r"line 10: edge 2: \['a'\] is not of the form"),
        ({"edges": [["s", 1.5]]}, "edge 1: 1.5 is not a vertex name"),
        ({"edges": [["s", "\ud800"]]}, "edge 1: .* not valid Unicode"),
        ({"real": [["*", "s", "a"]]}, r"line 12: real update 1: the sign is '\*'"),
        ({"directed": "no"}, "line 11: .*'no' is neither true nor false"),
        ({"options": {"correction": "best"}}, "line 11: correction is 'best'"),
        ({"positions": {"s": [1, float("nan")]}}, "not a point"),
        (
            {"real": [["-", "s", "a"]], "options": {"setting": "incremental"}},
            "line 12: real update 1: a deletion is not allowed in the incremental setting",
        ),
    ],
)
def test_an_error_names_the_file_the_line_and_the_cause(keys, message):
    with pytest.raises(InputError, match=f"^x.json, .*{message}"):
        read(**keys)


def test_a_mistyped_key_is_not_passed_over_in_silence():
    assert 'did you mean "predicted"?' in read(prediction=[]).remarks[0]


def test_warnings():
    scenario = read(source="S", edges=[["s", "a"], ["s", "a"], ["a", "a"]], real=[["-", "a", "s"]])
    assert warnings(scenario.scenario) == [
        "repeated edges and self-loops are ignored: 2 in the graph",
        "the source 'S' is in no edge and no update",
        "real update 1 (- a s) changes nothing: the edge is not there",
    ]


@pytest.mark.parametrize(
    ("text", "update"),
    [
        *((text, "+ab") for text in ["+ a b", "a b +", "insert a->b", "+(a,b)", "ADD b <- a"]),
        *((text, "-ab") for text in ["-a b", "del a,b", "− a → b", "–a\tb  # why", "a,b,-"]),
        ("-1 2 +", ("+", "-1", "2")),
        ('+ "New York" del', ("+", "New York", "del")),
    ],
)
def test_forms_of_an_update(text, update):
    assert parse_updates(text) == (Update(*update),)


@pytest.mark.parametrize(
    ("parse", "text", "message"),
    [
        (parse_updates, "+ a b\n\na b", "line 3: 'a b': the sign is missing"),
        (parse_updates, "+ a", "line 1: .*a sign and two names"),
        (parse_updates, "+ a b -", "a sign at both ends"),
        (parse_edges, "a b\nNew York Boston", "line 2: .*3 names"),
        (parse_edges, "a ->", "a vertex name is empty"),
        (parse_edges, '"a b', "quotes must enclose a whole name"),
    ],
)
def test_a_typing_error_names_its_line(parse, text, message):
    with pytest.raises(InputError, match=message):
        parse(text)


@given(st.lists(st.tuples(st.sampled_from("+-"), names, names), max_size=4), names)
def test_any_names_survive_being_typed(updates, lone):
    edges = tuple(update[1:] for update in updates)
    assert parse_updates(write_updates(updates)) == tuple(updates)
    typed = parse_edges(write_edges([lone], edges))
    assert (typed.edges, lone in typed.vertices) == (edges, True)
