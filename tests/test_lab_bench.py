"""The workloads, the peers and `dynbfs bench`. No test depends on how long anything takes."""

from collections import Counter
from dataclasses import replace
from itertools import accumulate, count
from operator import ne

import pytest

from dynbfs import Replan
from dynbfs.cli import main
from dynbfs.lab import benchmark, contenders, timing
from dynbfs.lab.answers import true_levels
from dynbfs.lab.contenders import Contender
from dynbfs.lab.predictions import PREDICTIONS
from dynbfs.lab.report import MARKS, report
from dynbfs.lab.sources import with_random_updates
from dynbfs.lab.timing import BLOCK, Entry, race, time_each
from dynbfs.lab.workloads import enlarged, workload
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.graphs import generate_graph
from tests.support import ROOT, shared


def small(directed=True, updates=250):
    graph = generate_graph("random", 40, directed=directed)
    case = with_random_updates(graph, "fully-dynamic", updates)
    return replace(case, predicted=case.real)


def sizes(scenario):
    signs = (int(f"{update.sign}1") for update in scenario.real)
    return list(accumulate(signs, initial=len(scenario.edges)))


def raced(make, scenario, repeats=1):
    entry = Entry(make, scenario, true_levels(scenario, BLOCK), also_alone=True)
    race({"it": entry}, repeats, lambda text: None)
    return entry


@pytest.fixture(params=["files", "stand-ins"])
def data(request):
    return shared("data") if request.param == "files" else None


@pytest.fixture
def small_workloads(monkeypatch):
    monkeypatch.setattr(benchmark, "workload", lambda name, data, updates: small(updates=updates))


@pytest.mark.slow
def test_messages_keeps_5000_arcs(data):
    case = workload("messages", data=data)
    assert (case.source, len(case.real), set(sizes(case))) == ("9", 4000, {5000, 5001})
    assert not misfits(case, "real")
    assert ("stand-in" in case.title) == (data is None)


def test_roads_keeps_50_closed(data):
    case = workload("roads", data=data)
    closed = [len(case.edges) - size for size in sizes(case)]
    assert (case.source, len(case.real), set(closed[50:])) == ("1", 4000, {49, 50})
    assert not misfits(case, "real")
    assert true_levels(case, 4000)[4000].count(None) < 200
    assert ("stand-in" in case.title) == (data is None)


def test_a_shortcut_comes_and_goes_and_moves_many_vertices(data):
    case = workload("shortcuts", data=data, updates=7)
    assert [size - len(case.edges) for size in sizes(case)] == [0, 1] * 4
    assert not misfits(case, "real")
    levels = true_levels(case, 1)
    assert sum(map(ne, levels[1], levels[2])) > 100


def test_no_folder_is_read_unless_it_is_named():
    assert "stand-in" in workload("roads", updates=1).title


def test_a_message_renews_its_arc(tmp_path):
    arcs = [(9, v) for v in range(10, 5010)] + [(9, 10), (1, 2)]
    text = "".join(f"{u} {v} {10**9 + time}\n" for time, (u, v) in enumerate(arcs))
    (tmp_path / "CollegeMsg.txt").write_text(text)
    assert workload("messages", data=tmp_path).real == (("+", "1", "2"), ("-", "9", "11"))


@pytest.mark.parametrize("name", ["messages", "roads"])
def test_each_prediction_is_what_it_says(name):
    made = {kind: workload(name, kind, None, 1000) for kind in PREDICTIONS}
    real = made["perfect"].real
    agree = {k: sum(map(tuple.__eq__, case.predicted, real)) for k, case in made.items()}
    assert agree["perfect"] == 1000
    assert 750 < agree["swapped"] < 880
    assert max(agree["rubbish"], agree["shuffled"]) < 10
    for kind in ("swapped", "shuffled"):
        assert Counter(made[kind].predicted) == Counter(real)
    engine = made["missing"].engine()
    batches = [engine.update(*update).batch_size for update in made["missing"].numbered("real")]
    assert set(batches[100:]) == {1}


def test_bad_workloads_are_named(tmp_path):
    with pytest.raises(InputError, match="there are messages, roads"):
        workload("rivers")
    with pytest.raises(InputError, match="there are perfect, swapped"):
        workload("roads", "lucky", None, 5)
    (tmp_path / "rome99.gr").write_text("p sp 2 1\na 1 2 7\n")
    with pytest.raises(InputError, match=r"rome99\.gr: the workload needs more than 50 arcs"):
        workload("roads", data=tmp_path)


def test_the_larger_graph_has_the_same_updates_all_over_it():
    case = small()
    larger = enlarged(case, 10)
    assert (len(larger.vertices), len(larger.edges)) == (400, 10 * len(case.edges) + 9)
    assert larger.predicted == larger.real
    assert not misfits(larger, "real")
    assert len({update.u.partition("/")[2] for update in larger.real}) == 10


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize("name", ["engine", "networkx", "rustworkx"])
def test_contenders_agree_with_networkx(name, directed):
    if name == "rustworkx":
        pytest.importorskip(name)
    entry = raced(getattr(contenders, name), small(directed), 2)
    assert (entry.wrong, len(entry.answers)) == (0, 250)
    assert [len(times) for times in entry.alone + entry.queried] == [3] * 4
    assert [len(times) for times in entry.each] == [250] * 2


@pytest.mark.slow
def test_networkit_follows_the_roads():
    pytest.importorskip("networkit")
    assert raced(contenders.networkit, workload("roads", data=None, updates=200)).wrong == 0


def test_a_contender_that_ignores_updates_is_caught():
    def idle(scenario):
        return contenders.engine(scenario)._replace(update=lambda *update: None)

    assert raced(idle, small()).wrong > 0


def test_each_block_and_each_update_counts_with_its_best_round():
    each = [[900] + [1] * 246 + [5, 6, 7], [2] * 247 + [50, 60, 70]]
    entry = Entry(None, small(), {}, queried=[[1, 90, 3], [80, 2, 3], [2, 5, 40]], each=each)
    assert entry.micros() == 6e6 / 250
    assert entry.micros(blocks=slice(-1, None)) == 3e6 / 50
    assert (entry.percentile(0.99), entry.percentile(1), entry.spread) == (5e6, 7e6, 2)


def test_a_time_leaves_out_the_clock_and_any_replan(monkeypatch):
    ticks = count()
    monkeypatch.setattr(timing, "clock", ticks.__next__)

    def update(sign, took, v):
        for _ in range(took):
            next(ticks)

    contender = Contender(update, lambda v: 0, lambda: [Replan(1, 0, 0, 40)])
    assert time_each(contender, [("+", 3, 0), ("+", 45, 0), ("+", 2, 0)]) == [3, 5, 2]


def test_ratios_come_from_the_times_with_a_query(small_workloads):
    result = benchmark.benchmark("roads", None, 100, 1, lambda text: None)
    result.entries.pop("NetworKit", None)
    for name, entry in result.entries.items():
        entry.queried = [[{"networkx": 100, "rubbish": 400}.get(name, 1)]]
    text = report({"roads": result}, [], 1)
    assert "| perfect | networkx | 100× |" in text
    assert "| rubbish | networkx | 0.25× |" in text
    assert "| perfect | NetworKit | not measured |" in text


@pytest.mark.slow
def test_bench_refreshes_a_page(small_workloads, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(contenders, "find_spec", lambda name: name == "networkx")
    page = tmp_path / "page.md"
    page.write_text(f"above\n{MARKS[0]}\nstale\n{MARKS[1]}\nbelow\n")
    assert main(["bench", "--updates=30", "--repeats=1", f"--into={page}"]) == 0
    printed = capsys.readouterr().out
    assert "| a vertex loses its 4 or 40 upper parents one by one | preprocessing, MB |" in printed
    assert "Not installed: rustworkx, NetworKit" in printed
    assert page.read_text("utf-8") == f"above\n{MARKS[0]}\n\n{printed}\n{MARKS[1]}\nbelow\n"


def test_a_wrong_engine_fails_the_bench(small_workloads, monkeypatch):
    monkeypatch.setattr(contenders, "find_spec", lambda name: name == "networkx")
    monkeypatch.setattr(contenders.DynamicBFS, "level", lambda self, v: 0)
    assert main(["bench", "--updates=30", "--repeats=1", "--workload=roads"]) == 1


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--data=no-such-folder"], "no-such-folder: is not a folder"),
        ([f"--into={ROOT / 'Makefile'}"], "Makefile: the tables go between the lines"),
        (["--setting=incremental"], "--setting needs --sweep"),
        (["--sweep=drop", "--repeats=2"], "--repeats does not go with --sweep"),
        (["--sweep=drop", "--setting=incremental", "--descent=jump"], "no vertex falls"),
        (["--sweep=own"], "--sweep own needs --graph"),
        (["--sweep=size", "--graph=g"], "does not go with --graph"),
        (["--sweep=drop", "--rate=0"], "--rate need --sweep size"),
        (["--sweep=size", "--rate=2"], "it must be from 0 to 1"),
        (["--updates=999999"], "the limit is 200,000"),
    ],
)
def test_bad_flags_are_named(words, message, capsys):
    assert main(["bench", *words]) == 2
    assert message in capsys.readouterr().err
