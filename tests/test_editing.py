"""Links, edits, option changes, lessons and quiz questions, without a browser."""

import base64
import re
import tracemalloc
import zlib
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.engine.options import CHOICES
from dynbfs.formats.lesson_file import read_lesson
from dynbfs.formats.link import read_link, write_link
from dynbfs.formats.retype import retype_edges, retype_updates
from dynbfs.formats.typed import parse_edges, parse_updates, write_edges, write_updates
from dynbfs.host.lessons import anchor
from dynbfs.resources import LESSONS
from dynbfs.scenario.editing import branch, flags, with_graph, with_updates
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.placement import placed
from dynbfs.scenario.variants import offered, with_option
from dynbfs.trace.narrate.glossary import GLOSSARY
from tests import oracle, replay
from tests.support import ALL_OPTIONS, SAMPLES, load, sample, scenarios, with_options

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


def test_a_branch_keeps_what_came_before():
    tour, other = sample("tour"), Update("+", "g", "s")
    assert branch(tour, 2, [other], keep_rest=False).real == (*tour.real[:2], other)
    assert branch(tour, 2, [other], keep_rest=True).real[3:] == tour.real[3:]


@given(scenarios(), st.integers(0, 3))
def test_undrawn_vertices_get_places_of_their_own(scenario, drawn):
    given_places = {v: (7.0 + 100 * i, 3.0) for i, v in enumerate(scenario.vertices[:drawn])}
    places = placed(replace(scenario, positions=given_places))
    assert places.items() >= given_places.items()
    assert len({(x // 40, y // 40) for x, y in places.values()}) == len(scenario.vertices)


@pytest.mark.parametrize("path", sorted(LESSONS.glob("*.toml")), ids=lambda path: path.stem)
def test_each_lesson_finds_its_frames_in_order(path):
    lesson = read_lesson(path.read_bytes(), path.name, SAMPLE_CASES)
    frames = [stop.frame for stop in anchor(lesson)]
    assert frames == sorted(frames)
    prose = " ".join([lesson.exercise, *(stop.text for stop in lesson.stops)])
    assert set(re.findall(r"\$(\w+)\$", prose)) <= set(GLOSSARY)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('case = "tour"', 'case = "nothing"', "'nothing' is not a sample"),
        ("update = 1", 'update = "1"', "stop 2: update is '1'; it must be a whole number"),
        ("update = 1", "frame = 1", "stop 2: 'frame' is not a key"),
        ("update = 1", "update = ", "not valid TOML.*line"),
        ('"Journal"', '"Diary"', "stop 4: the panel must be one of"),
    ],
)
def test_a_bad_lesson_is_explained(old, new, message):
    text = (LESSONS / "04_snapshots.toml").read_text(encoding="utf-8").replace(old, new)
    with pytest.raises(InputError, match=f"^mine.toml: .*{message}"):
        read_lesson(text.encode(), "mine.toml", SAMPLE_CASES)


@given(scenarios(), st.sampled_from(CHOICES["correction"]))
def test_the_quiz_accepts_exactly_the_valid_answers(scenario, correction):
    scenario = with_options(scenario, correction=correction)
    trace, names = replay.trace_of(scenario), scenario.vertices
    real, predicted = (oracle.graphs(scenario, sequence) for sequence in ("real", "predicted"))
    for _, step, caption, state, _ in replay.frames(trace):
        options = caption.question[1] if caption.question else []
        verdicts = {int(re.sub(r"\D", "", text) or -1): valid for text, valid, _ in options}
        if not verdicts:
            continue
        v, level = (*caption.vertices, None)[0], state.level
        if caption.phase == "base":
            arcs = ([*map(oracle.arcs, graphs)] for graphs in (predicted, real))
            valid = oracle.allowed_bases(scenario, step, *arcs)
        elif caption.kind == "popped":
            queue = state.left if "pop-left" in caption.calls else state.right
            valid = {v, *(u for u in queue if level[u] == level[v])}
        elif caption.kind == "settles":
            valid = {names.index(u) for u in nx.predecessor(real[step], scenario.source)[names[v]]}
        elif caption.kind == "switched":
            tails = real[step].to_directed().pred[names[v]]
            valid = {*state.up[v]} | {
                u for u in level if names[u] in tails and level[u] == level[v] - 1
            }
        else:
            valid = {level[v]}
        assert verdicts == {option: option in valid for option in verdicts}
        assert set(verdicts.values()) == {True, False}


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
