"""`dynbfs convert`, and `dynbfs run` on graph and update files."""

import json
import subprocess
import sys
from pathlib import Path

import pytest

from dynbfs.cli import main
from tests.support import CASES, ROOT
from tests.test_load_formats import EXPERIMENT
from tests.test_load_streams import MAIL

FILES = {
    "g.txt": "s a\na b\na b\n",
    "p.txt": "+ s b\n",
    "r.csv": "op,from,to\ninsert,s,b\ndelete,s,a\n",
    "new.txt": "\n+ b z\n",
    "class.csv": "Teacher,Pupil\na,b\nb,c\n",
    "mail.csv": MAIL,
    "experiment.txt": EXPERIMENT,
}


@pytest.fixture
def dynbfs(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")
    return lambda words: (main(words.split()), *capsys.readouterr())


def test_convert_prints_a_scenario_and_tells_how_it_was_read(dynbfs):
    status, out, err = dynbfs("convert g.txt --undirected")
    assert status == 0
    assert json.loads(out)["edges"] == [["s", "a"], ["a", "b"]]
    assert "Direction: undirected (as chosen)\n" in err
    assert "Source: s (it reaches 3 of 3 vertices; --source)\n" in err
    assert "Dropped: 1 duplicate, 0 self-loops\n" in err


def test_an_ambiguity_names_its_flag(dynbfs):
    assert dynbfs("convert class.csv") == (
        2,
        "",
        "dynbfs: class.csv, line 1: 'Teacher Pupil' may be column names or an edge; "
        "set the header to names or none (--header)\n",
    )
    _, out, _ = dynbfs("convert class.csv --header names --u-column pupil --separator ,")
    assert json.loads(out)["edges"] == [["b", "a"], ["c", "b"]]


def test_convert_cuts_a_stream(dynbfs):
    _, out, err = dynbfs("convert mail.csv --start 5 --lifetime 6s --most-updates 2 --source b")
    case = json.loads(out)
    assert (case["source"], case["real"]) == ("b", [["-", "a", "b"], ["+", "a", "b"]])
    assert "Events: 6, from 0 to 21\n" in err
    assert "--stream" in dynbfs("convert mail.csv")[2]


def test_convert_swaps_an_experiment(dynbfs):
    assert json.loads(dynbfs("convert experiment.txt --swap")[1])["real"] == [["+", "3", "4"]]


def test_run_takes_a_graph_and_files_of_updates(dynbfs):
    status, out, err = dynbfs("run --graph g.txt --source s --predicted p.txt --real r.csv --json")
    first, second = map(json.loads, out.splitlines())
    assert (status, first["outcome"]) == (0, "hit")
    assert second["level"] == {"s": 0, "a": None, "b": 1}
    assert "direction: directed, as the file declares no direction" in err


def test_run_points_at_a_new_vertex(dynbfs):
    assert "new.txt, line 2: 'z' is a new vertex" in dynbfs("run --graph g.txt --real new.txt")[2]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--graph g.txt --source x", "g.txt: the source 'x' is not a vertex"),
        ("--graph g.txt --real g.txt", "g.txt, line 1: 's a': the sign is missing"),
        ("--graph g.txt --real r.csv --setting incremental", "r.csv, line 3: real update 2"),
        ("--graph g.txt --encoding klingon", "g.txt: the encoding 'klingon' is not one of"),
        ("--graph none.txt", "none.txt: cannot be read"),
    ],
)
def test_bad_input_gives_one_message(dynbfs, words, message):
    status, out, err = dynbfs(f"run {words}")
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert err.startswith(f"dynbfs: {message}")


@pytest.mark.parametrize("words", ["run", "run g.txt --graph g.txt"])
def test_run_needs_exactly_one_graph(dynbfs, words):
    with pytest.raises(SystemExit, match="2"):
        dynbfs(words)


def test_running_a_scenario_imports_no_heavy_library():
    code = "import sys; from dynbfs.cli import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", code, "run", CASES[0]]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True)
    assert not {"openpyxl", "pandas", "streamlit"} & set(done.stdout.split())
