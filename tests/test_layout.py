"""The picture is tidy at any size, and holds still."""

import random
from dataclasses import replace
from itertools import combinations, pairwise
from statistics import fmean

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.placement import placed
from dynbfs.scenario.sequences import Noise, noisy_prediction, random_updates
from dynbfs.trace.build import build_trace, lay_out
from dynbfs.trace.layout.names import shortened, text_width
from dynbfs.trace.record.recording import record
from dynbfs.trace.replay import replay
from dynbfs.trace.schema import Window
from tests.geometry import Drawn, assert_on_levels, assert_shows_the_state
from tests.replay import frames
from tests.support import ALL_OPTIONS, awkward, load, random_scenario, sample, shared, with_options

STRETCHES = [(1, 1), (2.1, 1), (1, 2.8), (1.4, 1.3)]
FINISHED = ("start", "load", "answer", "end", "browse")


def generated(kind, n, seed, updates=4, **options):
    scenario = generate_graph(kind, n, seed, directed=seed % 2 == 0)
    scenario = replace(scenario, real=random_updates(scenario, updates, "fully-dynamic", seed))
    predicted = noisy_prediction(scenario, Noise(reorder=0.3, drop=0.3, add=0.3), seed)
    return with_options(replace(scenario, predicted=predicted, positions={}), **options)


def check_picture(scenario, most=60):
    """What is shown, in every frame. The geometry of finished trees and `most` other frames."""
    trace = build_trace(scenario)
    for track in (trace.run, trace.forecasts[0].snapshots):
        count, unjudged = len(track.levels.changes), True
        for index, moment in enumerate(replay(trace, track, 0, count - 1)):
            assert_on_levels(moment)
            drawn = None
            if index % (1 + count // most) == 0:
                drawn = Drawn(moment, STRETCHES[index % 4])
                drawn.assert_clear()
                drawn.assert_labels_cover_nothing()
            unjudged |= bool(moment.picture.place.before or moment.state.parent.before)
            if moment.caption.phase in FINISHED and unjudged:
                unjudged = False
                assert (drawn or Drawn(moment)).crossings() == 0
                lines = moment.picture.line.values()
                hung = {it.head for it in lines if trace.pens[it.pen].kind in ("tree", "folded")}
                assert hung >= moment.picture.place.keys() & moment.state.parent.keys()


@pytest.mark.parametrize("seed", range(24))
def test_small_random_cases_are_tidy(seed):
    rng = random.Random(seed)
    options = rng.choice(ALL_OPTIONS)
    check_picture(replace(random_scenario(rng, options.setting, 14), options=options), 25)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("kind", "n", "seed", "options"),
    [
        ("random", 40, 1, {}),
        ("random", 60, 2, {"strategy": "resume"}),
        ("random", 150, 3, {"descent": "jump"}),
        ("random", 1000, 4, {"strategy": "recompute"}),
        ("grid", 400, 5, {"strategy": "classical"}),
        ("path", 200, 6, {}),
    ],
)
def test_larger_random_cases_are_tidy(kind, n, seed, options):
    check_picture(generated(kind, n, seed, **options), 12)


@pytest.mark.parametrize("name", ["tour", "karate_club", "florentine_families", "fallback"])
def test_samples_are_tidy(name):
    check_picture(sample(name))


@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["clique_of_15", "grid_10_by_10", "long_names", "path_of_60", "star_of_80"]
)
def test_awkward_cases_are_tidy(name):
    check_picture(awkward(name), 20)


@pytest.mark.slow
def test_the_hospital_ward_is_tidy():
    check_picture(load(shared("cases/hospital_ward.json")))


def test_the_judge_sees_a_crossing_and_an_overlap():
    moment = next(frames(build_trace(sample("tour"))))
    place, (c, d) = moment.picture.place, (3, 4)
    place[c], place[d] = place[d], place[c]
    assert Drawn(moment).crossings() > 0
    place[c] = place[d]
    with pytest.raises(AssertionError, match="overlaps"):
        Drawn(moment).assert_clear()


@pytest.mark.parametrize("name", ["tour", "florentine_families", "figure_fully_dynamic"])
def test_as_drawn_nothing_is_covered(name):
    rng, scenario = random.Random(name), sample(name)
    positions = {v: (x + rng.uniform(-25, 25), y) for v, (x, y) in placed(scenario).items()}
    for moment in frames(build_trace(replace(scenario, positions=positions)), drawn=True):
        assert_shows_the_state(moment)
        if moment.picture.badge.before or moment.picture.tag.before:
            Drawn(moment).assert_labels_cover_nothing()
            Drawn(moment).assert_clear()
        assert sum(tag.look == "level-tag" for tag in moment.picture.tag.values()) == len(positions)


def test_sixteen_vertices_a_level_on_nine_levels_are_not_folded():
    rows = [["s"], *([f"vertex {level}.{i}" for i in range(16)] for level in range(1, 9))]
    edges = [(above[i % len(above)], v) for above, row in pairwise(rows) for i, v in enumerate(row)]
    trace = build_trace(Scenario(source="s", edges=tuple(edges), real=(Update("-", *edges[-20]),)))
    for moment in frames(trace):
        assert moment.picture.place.keys() >= set(range(129))
    assert moment.picture.size["width"] < 1200


def xs(moment):
    return {v: x for v, (x, _) in moment.picture.place.items() if v < len(moment.trace.names)}


def orders(moment, vertices):
    return sorted(vertices, key=lambda v: moment.picture.place[v][::-1])


@pytest.mark.parametrize("scenario", [sample("karate_club"), generated("random", 60, 3, 8)])
def test_a_repair_keeps_the_order_of_what_it_does_not_move_and_rolls_back(scenario):
    loaded, last, repairs = {}, [], 0
    for moment in frames(build_trace(scenario)):
        now = xs(moment)
        if moment.caption.phase in ("batch", "sweep"):
            changed = moment.state.level.before.keys() | moment.state.parent.before.keys()
            stayed = [v for v in last if v in now and v not in changed]
            assert orders(moment, stayed) == stayed
        elif moment.caption.kind == "loaded":
            loaded = now
        elif moment.caption.kind == "released":
            repairs += 1
            assert now == loaded
        last = orders(moment, now)
    assert repairs > 3


@pytest.mark.parametrize(
    ("scenario", "most"), [(sample("karate_club"), 0), (generated("random", 30, 1, 20), 3)]
)
def test_inside_a_repair_a_vertex_follows_a_far_parent(scenario, most):
    def crossings(moment):
        place, level = moment.picture.place, moment.state.level
        edges = [
            (level[v], place[u][0], place[v][0])
            for v, u in moment.state.parent.items()
            if u in place and v in place and level.get(v) == level.get(u, -2) + 1
        ]
        pairs = combinations(edges, 2)
        return sum(row == other and (a - c) * (b - d) < 0 for (row, a, b), (other, c, d) in pairs)

    moments = frames(build_trace(scenario))
    assert max(crossings(it) for it in moments if it.caption.phase in ("batch", "sweep")) <= most


@pytest.mark.slow
@pytest.mark.parametrize(
    ("scenario", "most"),
    [
        (sample("florentine_families"), 0.4),
        (sample("karate_club"), 1),
        (generated("random", 30, 1, 20), 0.5),
        (generated("random", 100, 1, 20), 1),
    ],
)
def test_answers_drift_little(scenario, most):
    """The mean move from one answer to the next, in the widths that a vertex takes up."""
    trace = build_trace(scenario)
    answers = [xs(moment) for moment in frames(trace) if moment.caption.phase == "answer"]
    width = fmean(2 * node.reach + 12 for node in next(frames(trace)).picture.node.values())
    moves = [fmean(abs(a[v] - b[v]) for v in a.keys() & b.keys()) for a, b in pairwise(answers)]
    assert fmean(moves) / width < most


@pytest.mark.parametrize("scenario", [sample("tour"), sample("karate_club"), awkward("path_of_60")])
def test_both_sides_of_a_comparison_share_their_order_and_bands(scenario):
    sides = [record(scenario), record(with_options(scenario, strategy="classical"))]
    traces = lay_out(sides, Window())
    answers = [(m for m in frames(trace) if m.caption.phase == "answer") for trace in traces]
    for left, right in zip(*answers, strict=True):
        rows = [[it.picture.band[r][:2] for r in sorted(it.picture.band)] for it in (left, right)]
        assert rows[0] == rows[1]

        def same_path(v, left=left.state.parent, right=right.state.parent):
            return left.get(v) == right.get(v) and (v not in left or same_path(left[v]))

        alike = list(filter(same_path, xs(left).keys() & xs(right).keys()))
        assert orders(left, alike) == orders(right, alike)


@given(st.lists(st.text("ab1 …#\n中", min_size=1, max_size=30), unique=True), st.integers(44, 100))
def test_shortened_names_stay_distinct(names, room):
    labels = shortened(names, room)
    assert len(set(labels)) == len(names)
    assert all(text_width(label) <= room for label in labels)


def test_names_that_begin_alike_keep_their_ends():
    assert build_trace(awkward("long_names")).labels[:2] == ["…furt-core-00", "…furt-core-01"]


def test_a_long_run_is_laid_out_in_parts_but_recorded_whole():
    recording = record(sample("karate_club"))
    [part] = lay_out([recording], Window(1, 7), 30)
    first, last = part.pictured
    assert 0 < first <= 7 <= last < 11 == len(part.details)
    start = part.run.levels.first
    moments = replay(part, part.run, start, start + len(part.run.levels.changes) - 1)
    assert {assert_on_levels(it) or it.step for it in moments} == set(range(first, last + 1))
