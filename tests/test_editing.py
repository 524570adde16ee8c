"""Links, edits, option changes, lessons and quiz questions, without a browser."""

import base64
import tracemalloc
import zlib
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.engine.options import CHOICES
from dynbfs.formats.link import read_link, write_link
from dynbfs.formats.retype import retype_edges, retype_updates
from dynbfs.formats.typed import parse_edges, parse_updates, write_edges, write_updates
from dynbfs.scenario.editing import flags, with_graph, with_updates
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.placement import placed
from dynbfs.scenario.variants import offered, with_option
from tests.support import ALL_OPTIONS, SAMPLES, load, sample, scenarios

SAMPLE_CASES = {path.stem: load(path) for path in SAMPLES}
VERSION_1_LINK = (
    "eJxNjs0OgjAMx9-lV4cBEw_yKsphbMU0TkbaQWII7243Pw-9_P5fXWGIfLcJWvCPsR-kEoejZYpgYEEWiiO0jYFEKa"
    "C6LnNd40lFT4wuoYd2sEHQgMSZXbaIqnFKmhRoV3CRs7MUQWJayAZ1aCr01t3e-a3MJXKooXPpsHo9dAbQXwv94E7Z"
    "xOjpta9897OrxqgLGVeK_iJR6PtV7mvMYX_stu0JvixSMQ"
)


def test_a_link_of_format_version_1_opens_whole():
    assert read_link(VERSION_1_LINK) == Scenario(
        title="é",
        source="s",
        directed=False,
        edges=(("s", "a"),),
        predicted=(Update("+", "a", "b"),),
        real=(Update("-", "s", "a"),),
        positions={"s": (1, 2.5)},
        options=replace(ALL_OPTIONS[0], correction="trivial", fallback=False),
    )


@given(scenarios(), st.sampled_from([o for o in ALL_OPTIONS if o.setting == "fully-dynamic"]))
def test_a_link_holds_the_whole_case(scenario, options):
    scenario = replace(scenario, options=options, positions=placed(scenario))
    assert read_link(write_link(scenario)) == scenario


def test_a_case_can_be_too_long_for_a_link():
    assert write_link(generate_graph("random", 1500)) is None


def test_a_link_that_inflates_hugely_is_refused_before_it_does():
    bomb = base64.urlsafe_b64encode(zlib.compress(b" " * 5_500_000, 9)).decode()
    tracemalloc.start()
    with pytest.raises(InputError, match="the link: it unpacks to more than"):
        read_link(bomb)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 3_000_000


@given(st.text(max_size=8), st.integers(0, len(VERSION_1_LINK) - 9), st.integers(1, 40))
def test_a_damaged_link_gives_the_case_or_our_own_error(junk, at, length):
    try:
        opened = read_link(VERSION_1_LINK[:at] + junk + VERSION_1_LINK[at + length :])
    except InputError:
        return
    assert opened == read_link(VERSION_1_LINK)


@given(st.sampled_from(ALL_OPTIONS), st.sampled_from([*CHOICES, "printed"]))
def test_every_offered_value_can_be_chosen(options, name):
    values = offered(Scenario(source="s", options=options), name)
    assert getattr(options, name) in values
    assert [getattr(with_option(options, name, value), name) for value in values] == values


def test_an_update_of_the_other_sign_widens_the_setting():
    edited = with_updates(sample("store_skip"), "real", [Update("+", "s", "y")])
    assert (edited.options.setting, edited.options.store) == ("fully-dynamic", "auto")


def test_a_vertex_that_only_an_update_names_is_flagged_and_goes_with_it():
    edited = with_updates(sample("tour"), "real", [Update("-", "s", "zz"), Update("+", "zz", "s")])
    assert flags(edited, "real") == {1: "new vertex: zz; changes nothing: the edge is not there"}
    assert flags(with_graph(edited, ["s", "zz"], []), "real") == {
        1: "changes nothing: the edge is not there"
    }
    assert "zz" not in with_updates(edited, "real", []).vertices


@given(scenarios(), st.integers(0, 3))
def test_undrawn_vertices_get_places_of_their_own(scenario, drawn):
    given_places = {v: (7.0 + 100 * i, 3.0) for i, v in enumerate(scenario.vertices[:drawn])}
    places = placed(replace(scenario, positions=given_places))
    assert places.items() >= given_places.items()
    assert len({(x // 40, y // 40) for x, y in places.values()}) == len(scenario.vertices)


@given(scenarios(), scenarios())
def test_retyped_text_means_the_new_case_and_keeps_its_comments(old, new):
    def commented(text):
        return "\n".join(f"{line} # {i}!" for i, line in enumerate(["", *text.splitlines()]))

    typed = commented(write_updates(old.real))
    for updates in (old.predicted, new.real):
        text = retype_updates(typed, updates)
        assert (parse_updates(text), text.count("!")) == (updates, typed.count("!"))
    typed = commented(write_edges(old.vertices, old.edges))
    text = retype_edges(typed, new.vertices, new.edges, new.directed)
    assert [*map(set, parse_edges(text, new.directed))] == [set(new.vertices), set(new.edges)]
    assert text.count("!") == typed.count("!")
