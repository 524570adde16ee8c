"""Sweeps: their sources, their points, and their CSV."""

import csv
import io
from dataclasses import replace
from itertools import product, starmap
from statistics import fmean

import pytest

from dynbfs.cli import main
from dynbfs.engine.options import SIGNS
from dynbfs.formats.streams import read_stream
from dynbfs.lab.findings import findings, predicting, verdict
from dynbfs.lab.rows import write_csv
from dynbfs.lab.runs import Spread, measure_run
from dynbfs.lab.sources import fixed, generated, stream_case, with_own_prediction, with_own_updates
from dynbfs.lab.stores import store_options
from dynbfs.lab.summary import Band, Summary
from dynbfs.lab.sweep import NOISES, RATES, Point, Sweep
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario, Update
from dynbfs.trace.comparison import work_by_strategy
from tests import oracle
from tests.support import ROOT, sample

UNCORRECTED, USUAL = "rollback, no correction", "rollback, nontrivial correction"


def sweep_of(setting="fully-dynamic", noise="replace", n=20, updates=15, seeds=(0,), **more):
    source = generated("random", True, setting, updates)
    return Sweep(source, noise=noise, vertices=n, seeds=seeds, **more)


def with_times(time, seeds=3):
    """The summary of a sweep whose mean times are `time(point)`, and in which all else is alike."""
    sweep = sweep_of(seeds=range(seeds))
    sweep.measure_next()
    (run,) = sweep.runs.values()
    for point in starmap(Point, product(RATES, sweep.variants, sweep.seeds)):
        cost = 0 if point.variant == "classical" else 1
        sweep.runs[point] = run._replace(time_us=Spread(time(point), 0), preprocessing_ms=cost)
    return Summary(sweep)


def finished(sweep):
    while sweep.done < sweep.size:
        sweep.measure_next()
    return sweep


def read_csv(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.slow
@pytest.mark.parametrize("noise", NOISES)
@pytest.mark.parametrize("setting", SIGNS)
def test_a_sweep_is_right_and_free_without_noise(setting, noise):
    sweep = finished(sweep_of(setting, noise))
    assert set(sweep.runs) == set(product(RATES, sweep.variants, [0]))
    assert not any(run.wrong for run in sweep.runs.values())
    for name in predicting(sweep):
        assert (sweep.runs[0, name, 0].hits, sweep.runs[0, name, 0].work) == (15, (0, 0))
        assert sweep.runs[1, name, 0].hits < 15
    assert len({sweep.runs[rate, "classical", 0].work for rate in RATES}) == 1


def test_strategies_are_named_as_in_compare():
    sweep = sweep_of()
    compared = {row["name"] for row in work_by_strategy(sweep.scenario, [])}
    assert compared < set(sweep.variants)


def test_seeds_differ_and_their_band_holds_them_all():
    sweep = finished(sweep_of(seeds=range(4, 7)))
    low, middle, high = sorted(sweep.runs[0.2, USUAL, seed].work.mean for seed in (4, 5, 6))
    assert Summary(sweep).band("mean_work", 0.2, USUAL) == (low, middle, high, 3)
    assert low < high
    alone = sweep_of(seeds=[5])
    assert alone.case(Point(0.2, USUAL, 5)) == sweep.case(Point(0.2, USUAL, 5))


def test_a_sweep_over_sizes():
    sweep = finished(sweep_of(axis="size", n=64, rate=0.2))
    assert {(point.at, run.vertices) for point, run in sweep.runs.items()} == {
        (n, n) for n in (4, 8, 16, 32, 64)
    }
    assert not any(run.wrong for run in sweep.runs.values())
    assert sweep.runs[64, "recompute", 0].work.mean > 8 * sweep.runs[4, "recompute", 0].work.mean
    assert sweep.runs[64, USUAL, 0].hits < 15
    assert findings(Summary(sweep), USUAL)["Growth"].startswith("From 4 to 64 vertices")


def test_a_cases_own_prediction_is_measured_with_its_loss():
    tour = sample("tour")
    sweep = finished(Sweep(fixed(with_own_prediction(tour, 99)), "own", seeds=[0]))
    assert sweep.case(Point(0, USUAL, 0)).predicted == tour.predicted
    assert findings(Summary(sweep), USUAL)["Work"] == (
        "The mean work is 4.8: more than the 3.7 of classical, and less than the 12 of recompute."
    )
    with pytest.raises(InputError, match="no prediction to measure"):
        with_own_prediction(replace(tour, predicted=()), 99)


def test_replans_are_counted_apart():
    sweep = finished(sweep_of(noise="drop", replan=1))
    name = f"{USUAL}, replan after 1"
    plain, replanned = (sweep.runs[0.2, it, 0] for it in (USUAL, name))
    assert (plain.replans, plain.replan_work, plain.replan_ms) == (0, 0, 0)
    assert replanned.hits > plain.hits
    assert min(replanned.replans, replanned.replan_work) > 0
    assert "in no update's work or time" in findings(Summary(sweep), name)["Replanning"]


@pytest.mark.parametrize("setting", SIGNS)
def test_a_point_is_its_scenario_and_has_the_papers_bound(setting):
    sweep = finished(sweep_of(setting))
    run, case = sweep.runs[point := Point(0.2, UNCORRECTED, 0)], sweep.case(point)
    engine = case.engine()
    work = [engine.update(*update).work for update in case.numbered("real")]
    assert run.work == (fmean(work), max(work)) != (0, 0)
    assert work[run.hardest_step - 1] == max(work)
    predicted, real = oracle.graphs(case, "predicted"), oracle.graphs(case, "real")
    bounds = []
    for j in range(1, len(real)):
        i = oracle.exact_prefix(case, j)
        eta_v, eta_star = oracle.vertex_errors(predicted[i], real[j], case.source)
        eta = j - i + (eta_v if setting == "incremental" else eta_star)
        bounds.append(min(real[j].number_of_edges(), eta))
    assert run.bound == (fmean(bounds), max(bounds))


def test_a_wrong_level_is_counted():
    case = Scenario(source="s", real=(Update("+", "s", "a"),))
    assert measure_run(case, {1: [0, 2]}, lambda: None).wrong == 1


@pytest.mark.parametrize("noise", ["replace", "drop"])
def test_more_noise_keeps_the_mistakes_of_less(noise):
    sweep = sweep_of("incremental", noise, 200, 100)
    cases = (sweep.case(Point(rate, USUAL, 0)) for rate in RATES)
    kept = [set(case.predicted) & set(case.real) for case in cases]
    assert all(map(set.issuperset, kept, kept[1:]))
    assert len(kept[0]) > len(kept[4]) > len(kept[-1])


def test_a_stop_loses_only_the_point_in_hand():
    def stop():
        raise KeyboardInterrupt

    sweep = sweep_of()
    sweep.measure_next()
    with pytest.raises(KeyboardInterrupt):
        sweep.measure_next(stop)
    first = dict(sweep.runs)
    assert (sweep.done, len(read_csv(write_csv(sweep)))) == (1, 1)
    assert findings(Summary(sweep), UNCORRECTED) == {}
    assert first.items() < finished(sweep).runs.items()


def test_jump_applies_wherever_there_is_a_repair():
    variants = sweep_of(descent="jump").variants.values()
    assert [options.descent for options in variants] == ["jump"] * 7 + ["step"]


def test_findings_say_where_the_prediction_wins_and_loses():
    rival = {"classical": 10, "recompute": 1000}
    summary = with_times(lambda point: rival.get(point.variant, 1 + 100 * point.at))
    assert findings(summary, USUAL)["Wins and losses"] == (
        "Against classical: faster at 0%, 1%, 2%, 5% noise; slower from 20% noise. "
        "Against recompute: faster throughout. "
        "Against classical, with preprocessing counted: slower throughout."
    )


def test_a_difference_within_the_spread_is_not_stated():
    def times(point):
        return 10 if point.variant == "classical" else [9, 300, 880][point.seed]

    assert (
        "Against classical: no clear difference."
        in findings(with_times(times), USUAL)["Wins and losses"]
    )
    assert "None is stated" in findings(with_times(times, 2), USUAL)["Wins and losses"]
    assert verdict(Band(9, 300, 880, 3), Band(10, 10, 10, 3)) == (0, "no clear difference")
    assert verdict(Band(11, 11, 11, 3), Band(10, 10, 10, 3)) == (0, "no clear difference")
    assert verdict(Band(20, 316, 880, 3), Band(10, 10, 10, 3)) == (-1, "32× slower")
    assert verdict(Band(1, 1, 1, 2), Band(10, 10, 10, 2)) == (0, "too few seeds")


def test_each_setting_has_its_stores():
    rising, falling = (
        Summary(finished(sweep_of(setting))).stores().set_index("store")["entries"]
        for setting in ("incremental", "decremental")
    )
    assert list(rising.index) == ["auto", "full", "changes"]
    assert list(falling.index)[2:] == ["pointers", "skip, k = 1", "skip, k = 2", "skip, k = 8"]
    assert falling["full"] == 20 * 16 > falling["auto"]
    assert list(store_options(sweep_of(n=3000, updates=700).scenario)) == ["auto"]


@pytest.mark.parametrize(
    ("setting", "edges", "real"),
    [
        ("fully-dynamic", 1, ["+ab", "-ab", "+ab", "-sa"]),
        ("incremental", 1, ["+ab"]),
        ("decremental", 2, ["-ab", "-sa"]),
    ],
)
def test_a_setting_keeps_the_updates_that_it_allows(setting, edges, real):
    updates = tuple(Update(*word) for word in ["+ab", "-ab", "+ab", "+ab", "-sa"])
    case = with_own_updates(Scenario(source="s", edges=(("s", "a"),), real=updates), setting, 9)
    assert (len(case.edges), ["".join(update) for update in case.real]) == (edges, real)


def test_nothing_to_measure_is_an_error():
    case = Scenario(source="s", real=(Update("+", "s", "a"),))
    with pytest.raises(InputError, match="no real update to measure in the decremental setting"):
        with_own_updates(case, "decremental", 9)


@pytest.mark.parametrize("setting", SIGNS)
def test_a_stream_serves_every_setting(setting):
    text = "from,to,time\n" + "".join(f"v{t % 13},v{t * t % 17},{t}\n" for t in range(400))
    case = stream_case(read_stream(text.encode(), "calls.csv"), 0.2, None, setting, 20)
    assert (case.title, len(case.real), misfits(case, "real")) == ("calls.csv", 20, {})
    assert {update.sign for update in case.real} == set(SIGNS[setting])


def test_a_stream_is_read_on_until_its_deletions_come():
    text = "from,to,time\n" + "".join(f"v{t},v{t + 1},{t}\n" for t in range(400))
    case = stream_case(read_stream(text.encode(), "calls.csv"), 0, 300, "decremental", 2)
    assert case.real == (("-", "v0", "v1"), ("-", "v1", "v2"))


@pytest.mark.parametrize("title", ["=1+1", "+1", "-1", "@A1", "\t=1", " \r=1", "a;=1", 'a\n=1,"'])
def test_a_title_never_becomes_a_formula(title):
    sweep = Sweep(fixed(replace(sweep_of().scenario, title=title)))
    sweep.measure_next()
    text = write_csv(sweep)
    assert "1" in read_csv(text)[0]["case"]
    assert not read_csv(text)[0]["case"].lstrip().startswith(tuple("=+-@"))
    assert (";" not in text, text.count("\n")) == (True, 2)


def test_the_command_prints_a_sweep(capsys):
    words = ["--generator=grid", "--vertices=16", "--updates=9", "--setting=decremental"]
    assert main(["bench", "--sweep=drop", "--seed=3", "--seeds=2", *words]) == 0
    rows = read_csv(capsys.readouterr().out)
    assert [row["seed"] for row in rows] == ["3"] * 64 + ["4"] * 64 + ["3"] * 6 + ["4"] * 6
    assert {(row["vertices"], row["updates"]) for row in rows} == {("16", "9")}
    assert all(float(row["preprocessing_ms"]) > 0 for row in rows)


def test_the_command_sweeps_a_file(capsys):
    tour = ROOT / "sample_graphs" / "tour.json"
    assert main(["bench", "--sweep=add", f"--graph={tour}", "--no-fallback", "--seeds=1"]) == 0
    rows = read_csv(capsys.readouterr().out)
    assert {row["rebuilds"] for row in rows if row["strategy"] == "rollback"} == {"0"}


def test_the_command_sweeps_sizes_and_a_files_own_prediction(capsys):
    words = [
        "--vertices=32",
        "--updates=9",
        "--seeds=1",
        "--noise=drop",
        "--rate=0.5",
        "--replan=2",
    ]
    assert main(["bench", "--sweep=size", *words]) == 0
    rows = [row for row in read_csv(capsys.readouterr().out) if row["replan"]]
    assert [(row["vertices"], row["noise"], row["rate"]) for row in rows] == [
        (str(n), "drop", "0.5") for n in (2, 4, 8, 16, 32)
    ]
    tour = ROOT / "sample_graphs" / "tour.json"
    assert main(["bench", "--sweep=own", f"--graph={tour}", "--seeds=1"]) == 0
    rows = read_csv(capsys.readouterr().out)
    assert [(row["noise"], row["hits"]) for row in rows[:3]] == [("own", n) for n in "122"]
