"""Sweeps: their sources, their points, and their CSV."""

import csv
import io
from dataclasses import replace
from statistics import fmean

import pytest

from dynbfs.cli import main
from dynbfs.engine.options import SIGNS
from dynbfs.formats.streams import read_stream
from dynbfs.lab.findings import findings, speedups
from dynbfs.lab.rows import write_csv
from dynbfs.lab.runs import Spread, measure_run
from dynbfs.lab.sources import stream_case, with_own_updates, with_random_updates
from dynbfs.lab.stores import store_options
from dynbfs.lab.sweep import NOISES, RATES, VARIANTS, Sweep
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from tests import oracle
from tests.support import ROOT, with_options


def sweep_of(setting="fully-dynamic", noise="replace", n=20, updates=15):
    return Sweep(with_random_updates(generate_graph("random", n), setting, updates), noise)


def finished(sweep):
    while sweep.done < sweep.size:
        sweep.measure_next()
    return sweep


def read_csv(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize("noise", NOISES)
@pytest.mark.parametrize("setting", SIGNS)
def test_a_sweep_is_right_and_free_without_noise(setting, noise):
    sweep = finished(sweep_of(setting, noise))
    assert set(sweep.runs) == {(rate, name) for rate in RATES for name in VARIANTS}
    assert not any(run.wrong for run in sweep.runs.values())
    for name in list(VARIANTS)[:6]:
        assert (sweep.runs[0, name].hits, sweep.runs[0, name].work) == (15, (0, 0))
        assert sweep.runs[1, name].hits < 15
    assert len({sweep.runs[rate, "classical"].work for rate in RATES}) == 1


@pytest.mark.parametrize("setting", SIGNS)
def test_a_point_is_its_scenario_and_has_the_papers_bound(setting):
    sweep = finished(sweep_of(setting))
    run, case = sweep.runs[0.2, "rollback, none"], sweep.case(0.2, "rollback, none")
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
    kept = [set(sweep.case(r, "classical").predicted) & set(sweep.scenario.real) for r in RATES]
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
    assert findings(sweep, "rollback, none") == {}
    assert first.items() < finished(sweep).runs.items()


def test_jump_applies_wherever_there_is_a_repair():
    sweep = sweep_of()
    sweep.scenario = with_options(sweep.scenario, descent="jump")
    assert [sweep.case(0, name).options.descent for name in VARIANTS] == ["jump"] * 7 + ["step"]


def test_findings_say_where_the_prediction_loses():
    sweep = finished(sweep_of())
    for (rate, name), run in sweep.runs.items():
        time = {"classical": 10, "recompute": 1000}.get(name, 1 + 100 * rate)
        cost = 0 if name == "classical" else 1
        sweep.runs[rate, name] = run._replace(time_us=Spread(time, time), preprocessing_ms=cost)
    assert findings(sweep, "resume, none")["Where it loses"] == (
        "Slower than classical: from 20% noise. Slower than recompute: never. "
        "Slower than classical with preprocessing counted: always."
    )
    assert speedups(sweep, "resume, none", "classical")[:2] == [(0, 10), (0.01, 5)]


def test_each_setting_has_its_stores():
    assert list(finished(sweep_of("incremental")).stores) == ["auto", "full", "changes"]
    stores = finished(sweep_of("decremental")).stores
    assert list(stores)[2:] == ["pointers", "skip, k = 1", "skip, k = 2", "skip, k = 8"]
    assert stores["full"].entries == 20 * 16 > stores["auto"].entries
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
    sweep = sweep_of()
    sweep.scenario = replace(sweep.scenario, title=title)
    sweep.measure_next()
    text = write_csv(sweep)
    assert "1" in read_csv(text)[0]["case"]
    assert not read_csv(text)[0]["case"].lstrip().startswith(tuple("=+-@"))
    assert (";" not in text, text.count("\n")) == (True, 2)


def test_the_command_prints_a_sweep(capsys):
    words = ["--generator=grid", "--vertices=16", "--updates=9", "--setting=decremental"]
    assert main(["bench", "--sweep=drop", *words]) == 0
    rows = read_csv(capsys.readouterr().out)
    assert len(rows) == 64 + 6
    assert {(row["vertices"], row["updates"]) for row in rows} == {("16", "9")}
    assert all(float(row["preprocessing_ms"]) > 0 for row in rows)


def test_the_command_sweeps_a_file(capsys):
    tour = ROOT / "sample_graphs" / "tour.json"
    assert main(["bench", "--sweep=add", f"--graph={tour}", "--no-fallback"]) == 0
    rows = read_csv(capsys.readouterr().out)
    assert {row["rebuilds"] for row in rows if row["strategy"] == "rollback"} == {"0"}
