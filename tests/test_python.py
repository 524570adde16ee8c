"""The functions for scripts and notebooks."""

import json
import re
import subprocess
import sys
from datetime import timedelta
from html.parser import HTMLParser
from itertools import combinations

import networkx as nx
import pandas as pd
import pytest
from pyvis.network import Network

import dynbfs
from dynbfs.cli import main
from tests import oracle
from tests.export_support import MARKUP
from tests.support import ROOT, sample

TOUR = ROOT / "sample_graphs" / "tour.json"
pytestmark = pytest.mark.filterwarnings("error")


def python(code, *words):
    done = subprocess.run(
        [sys.executable, "-c", code, *words], cwd=ROOT, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def levels(case):
    """A right function."""
    for graph in oracle.graphs(case, "real")[1:]:
        yield nx.single_source_shortest_path_length(graph, case.source)


def shallow(case):
    return [{v: at for v, at in level.items() if at < 3} for level in levels(case)]


def test_importing_loads_no_large_library():
    loaded = python("import sys, dynbfs; print(*sys.modules)").split()
    assert not {"networkx", "pandas", "numpy", "pyvis", "streamlit", "dynbfs.formats"} & {*loaded}
    assert all(getattr(dynbfs, name) for name in dir(dynbfs))
    assert not hasattr(dynbfs, "nothing")


def test_the_readers_keep_their_import_paths():
    from dynbfs.formats.load import load, load_updates
    from dynbfs.formats.streams import read_stream

    assert load(b"a b\n", "g.txt").scenario.edges == (("a", "b"),)
    assert load_updates(b"+ a b\n", "u.txt").updates == (("+", "a", "b"),)
    assert read_stream(b"time,from,to\n5,a,b\n", "s.csv").span == (5, 5)


def test_load_and_save_files(tmp_path):
    assert dynbfs.load(TOUR) == dynbfs.load(str(TOUR)) == sample("tour")
    assert dynbfs.load(TOUR, correction="none") == sample("tour", correction="none")
    (tmp_path / "g.csv").write_text("x,y,z\n1,a,b\n2,b,c\n")
    (tmp_path / "real.txt").write_text("- a b\n")
    how = {"header": "names", "u_column": "y", "v_column": "z", "directed": False}
    case = dynbfs.load(tmp_path / "g.csv", "c", real=tmp_path / "real.txt", **how)
    assert (case.source, case.edges) == ("c", (("a", "b"), ("b", "c")))
    assert case.real == (("-", "a", "b"),)
    dynbfs.save(case, tmp_path / "case.json")
    assert dynbfs.load(tmp_path / "case.json") == case


def test_load_a_networkx_graph():
    graph = nx.grid_2d_graph(2, 2)
    graph.add_node("alone")
    case = dynbfs.load(graph, (0, 0), real=[("-", (0, 0), (0, 1))], setting="decremental")
    assert (len(case.vertices), len(case.edges), case.directed) == (5, 4, False)
    assert case.real == (("-", "(0, 0)", "(0, 1)"),)
    assert len(dynbfs.load(graph, (0, 0), directed=True).edges) == 8
    again = dynbfs.load(case, real=[("+", (0, 0), "alone")], setting="incremental")
    assert (again.source, again.options.setting) == (case.source, "incremental")
    with pytest.warns(UserWarning, match="source: c, as it reaches 3 of 3"):
        assert dynbfs.load(nx.DiGraph([("a", "b"), ("c", "a")])).source == "c"
    with pytest.warns(UserWarning, match="a new vertex, 'typo'"):
        dynbfs.load(graph, (0, 0), real=[("+", (0, 0), "typo")])


@pytest.mark.parametrize(
    ("frame", "edges"),
    [
        (pd.DataFrame([(0, 1), (1, 2)]), ["0 1", "1 2"]),
        (pd.DataFrame({"w": [0.5, 2], "target": [1.0, 2.0], "source": [0, 1]}), ["0 1", "1 2"]),
        (pd.DataFrame({"Teacher": ["0", "#b"], "Pupil": ["#b", "NA"]}), ["0 #b", "#b NA"]),
        (nx.to_pandas_edgelist(nx.path_graph(3)), ["0 1", "1 2"]),
        (nx.to_pandas_adjacency(nx.path_graph(3, nx.DiGraph)), ["0 1", "1 2"]),
        (nx.to_pandas_adjacency(nx.DiGraph(["0a", "ab"])), ["0 a", "a b"]),
    ],
)
def test_load_a_dataframe(frame, edges):
    before = frame.copy()
    assert [" ".join(edge) for edge in dynbfs.load(frame, 0, directed=True).edges] == edges
    assert frame.equals(before)


def test_dataframes_of_updates_and_of_events():
    updates = pd.DataFrame({"op": ["delete", "insert"], "u": [0, 0], "v": [1, 2]})
    case = dynbfs.load(nx.path_graph(3), 0, real=updates)
    assert case.real == (("-", "0", "1"), ("+", "0", "2"))
    again = dynbfs.load(case, real=dynbfs.run(case)[["update", "u", "v"]])
    assert again == case
    days = pd.to_datetime(["2024-03-01", "2024-03-02", "2024-03-09"])
    mail = pd.DataFrame({"from": [*"abc"], "to": [*"bca"], "time": days})
    case = dynbfs.load(mail, "a", directed=True, start=days[1], lifetime=timedelta(days=3))
    assert case.edges == (("a", "b"),)
    assert ["".join(update) for update in case.real] == ["+bc", "-ab", "-bc", "+ca"]


LONG = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c" * 201]}, index=["x", "y"])
PATH = nx.path_graph(3)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dynbfs.load("absent.csv"), "absent.csv: cannot be read"),
        (lambda: dynbfs.load(LONG, "a"), "the DataFrame, row y: "),
        (lambda: dynbfs.load(PATH, 7), "the source '7' is not a vertex"),
        (lambda: dynbfs.load(nx.Graph([(1, "1")])), "1 and '1' have the same name"),
        (lambda: dynbfs.load(nx.Graph()), "no vertices"),
        (lambda: dynbfs.load(PATH, 0, real=[(0, 1)]), "real update 1: (0, 1) is not of the form"),
        (lambda: dynbfs.load(TOUR, setting="incremental"), "a deletion is not allowed"),
        (lambda: dynbfs.load(TOUR, corection="none"), "did you mean 'correction'?"),
        (lambda: dynbfs.load(PATH, 0, sheet="a"), "'sheet' is for reading a file"),
        (lambda: dynbfs.load(3), "cannot be loaded"),
        (lambda: dynbfs.run(PATH), "dynbfs.load makes a Scenario"),
        (lambda: dynbfs.run(sample("tour"), store="skip"), "needs setting decremental"),
        (lambda: dynbfs.to_pyvis(sample("tour"), 7), "there is no update 7"),
        (lambda: dynbfs.show(sample("tour"), height="1px"), "height is '1px'"),
        (lambda: dynbfs.check(sample("tour"), lambda _: None), "returned None"),
        (lambda: dynbfs.check(sample("tour"), lambda _: [[0, 1]]), "give a dict of levels"),
        (lambda: dynbfs.check(sample("tour"), lambda _: [{"z": 0}]), "'z' is not in the case"),
        (lambda: dynbfs.check(sample("tour"), lambda _: iter(dict, 0)), "more than 7 answers"),
        (lambda: dynbfs.shrink(sample("tour"), levels), "nothing to keep"),
        (lambda: dynbfs.fuzz(levels, setting="both"), "setting is 'both'"),
        (lambda: dynbfs.fuzz(levels, cases=0), "cases is 0"),
        (lambda: dynbfs.fuzz("python mine.py"), "is not a function"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises((ValueError, TypeError)) as error:
        call()
    assert message in str(error.value)


@pytest.mark.parametrize("strategy", ["rollback", "classical"])
def test_run_agrees_with_the_command(strategy, capsys):
    table = dynbfs.run(sample("tour"), strategy=strategy)
    main(["run", str(TOUR), "--json", "--strategy", strategy])
    records = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    for column in ("step", "outcome", "base", "work"):
        assert [None if x is pd.NA else x for x in table[column]] == [r[column] for r in records]
    assert list(table.corrected_eta_v) == [record["corrected"]["eta_v"] for record in records]


def test_run_keeps_names_as_they_are():
    names = ["01", "NA", "=1+1"]
    graph = nx.star_graph(["s", *names])
    real = [("-", "s", v) for v in names]
    table = dynbfs.run(dynbfs.load(graph, "s", real=real, predicted=real[:1]))
    assert list(table.v) == names
    assert list(table.predicted_v.isna()) == [False, True, True]
    assert dynbfs.run(dynbfs.load(graph, "s", predicted=real)).empty


@pytest.mark.parametrize("name", ["tour", "karate_club", "cut_off_and_reconnection"])
def test_to_pyvis_is_a_levelled_tree_without_crossings(name):
    case = sample(name)
    for step, graph in enumerate(oracle.graphs(case, "real")):
        network = dynbfs.to_pyvis(case, update=step)
        assert isinstance(network, Network)
        node = {it["id"]: it for it in network.nodes}
        depth = nx.single_source_shortest_path_length(graph, case.source)
        assert {v: it["level"] for v, it in node.items() if it["reachable"]} == depth
        assert len({(it["x"], it["y"]) for it in node.values()}) == len(graph)
        assert nx.utils.edges_equal([(e["from"], e["to"]) for e in network.edges], graph.edges)
        tree = [(node[e["from"]], node[e["to"]]) for e in network.edges if e["kind"] == "tree"]
        assert len(tree) == len(depth) - 1
        for (a, b), (c, d) in combinations(tree, 2):
            assert a["y"] < b["y"]
            assert a["y"] != c["y"] or (a["x"] - c["x"]) * (b["x"] - d["x"]) >= 0
    assert dynbfs.to_pyvis(case).nodes == network.nodes


def test_show_is_one_frame_whatever_the_names():
    tags = []
    parser = HTMLParser()
    parser.handle_starttag = lambda tag, attributes: tags.append((tag, dict(attributes)))
    parser.feed(dynbfs.show(MARKUP)._repr_html_())
    [(tag, attributes)] = tags
    assert (tag, attributes["title"]) == ("iframe", MARKUP.title)
    assert "</html>" in attributes["srcdoc"]


def test_show_draws_a_functions_fault():
    sentence = "unreachable, but it is on level 3"
    assert sentence in dynbfs.show(sample("tour"), answers=shallow)._repr_html_()
    assert sentence not in dynbfs.show(sample("tour"), answers=levels)._repr_html_()


def test_check_takes_a_function_a_file_or_a_dataframe(tmp_path):
    case = sample("tour")
    assert dynbfs.check(case, levels)
    verdict = dynbfs.check(case, shallow)
    deep = [step for step, level in enumerate(levels(case), 1) if max(level.values()) > 2]
    assert (bool(verdict), verdict.wrong) == (False, deep)
    assert "unreachable, but it is on level 3" in repr(verdict)
    frame = pd.DataFrame(levels(case), columns=case.vertices)
    frame.insert(0, "step", frame.index + 1)
    frame.to_csv(tmp_path / "mine.csv", index=False)
    assert all(dynbfs.check(case, it) for it in (frame, tmp_path / "mine.csv", lambda _: frame))
    assert dynbfs.check(case, frame[:-1]).faults[0].kind == "missing"
    with pytest.raises(ZeroDivisionError):
        dynbfs.check(case, lambda _: 1 / 0)


@pytest.mark.parametrize("most", [1, 99])
def test_a_function_may_give_parents_up_lists_and_the_start(most):
    def full(case):
        level = {}  # the same dict each time
        for graph in oracle.graphs(case, "real"):
            up, seen = nx.predecessor(graph, case.source, return_seen=True)
            level.clear()
            level.update(seen)
            parent = {v: us[0] for v, us in up.items() if us}
            yield level, parent, {v: set(us[:most]) for v, us in up.items()}

    kinds = {fault.kind for fault in dynbfs.check(sample("karate_club"), full).faults}
    assert kinds == ({"up"} if most == 1 else set())


def test_fuzz_and_shrink_take_a_function():
    assert dynbfs.fuzz(levels, cases=4) is None
    for small in dynbfs.fuzz(shallow, cases=9), dynbfs.shrink(sample("tour"), shallow):
        assert not dynbfs.check(small, shallow)
        assert len(small.vertices) <= 5
    assert len(dynbfs.shrink(sample("tour"), "falls").edges) == 1


def test_an_exception_is_shrunk_to_the_same_exception():
    def touchy(case):
        case.real[1]
        assert len(case.real) < 3
        return levels(case)

    small = dynbfs.fuzz(touchy, cases=3)
    assert len(small.real) == 3
    assert "raised AssertionError" in small.notes


@pytest.mark.slow
@pytest.mark.skipif(sys.platform == "win32", reason="needs an alarm signal")
def test_a_function_that_hangs_is_stopped():
    def endless(case):
        while any(sign == "-" for sign, _, _ in case.real):
            pass
        return levels(case)

    small = dynbfs.fuzz(endless, cases=3, timeout=0.2)
    assert [update.sign for update in small.real] == ["-"]
    assert "ran for over 0.2 s" in small.notes


def test_the_examples_of_the_manual(capsys):
    text, names = (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), {}
    for example in re.findall("```python\n(.*?)```", text, re.DOTALL):
        exec(example.replace("fuzz(mine)", "fuzz(mine, seconds=600, cases=30)"), names)
    assert "but it is on level 6" in capsys.readouterr().out


NOTEBOOK = """
import json, sys
from traitlets.config import Config
from IPython.core.interactiveshell import InteractiveShell

shell = InteractiveShell.instance(config=Config({"HistoryManager": {"enabled": False}}))
for cell in json.load(open("examples/tour.ipynb", encoding="utf-8"))["cells"]:
    if cell["cell_type"] == "code":
        result = shell.run_cell("".join(cell["source"]))
        result.raise_error()
        shell.display_formatter.active_types = ["text/html"]
        print("HTML:", shell.display_formatter.format(result.result)[0].get("text/html", "")[:7])
        shell.display_formatter.active_types = ["text/plain"]
"""


@pytest.mark.slow
def test_the_example_notebook_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))
    shown = python(NOTEBOOK)
    assert shown.count("HTML: <iframe") == 2
    assert shown.index("Right: every level") < shown.index("unreachable, but it is on level")
    assert "Warning" not in shown
