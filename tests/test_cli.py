"""`dynbfs run`, and the command as a whole."""

import json
import socket
import subprocess
import sys
from itertools import count

import pytest

from dynbfs.cli import main
from dynbfs.commands import streaming
from dynbfs.engine.online import Engine
from dynbfs.engine.strategies.predicted import Rollback
from dynbfs.export.table import write_table
from tests import oracle
from tests.support import CASES, ROOT, load, shared

TOUR = str(ROOT / "sample_graphs" / "tour.json")


def run_json(capsys, *words):
    assert main(["run", *map(str, words), "--json"]) == 0
    return [json.loads(line) for line in capsys.readouterr().out.splitlines()]


def check_output(capsys, path):
    scenario, lines = load(path), run_json(capsys, path)
    real, predicted = oracle.graphs(scenario, "real"), oracle.graphs(scenario, "predicted")
    assert [line["step"] for line in lines] == list(range(1, len(real)))
    for j, line in enumerate(lines, 1):
        oracle.assert_bfs_tree(real[j], scenario.source, line["level"], line["parent"], line["up"])
        for key, k in (("errors", oracle.exact_prefix(scenario, j)), ("corrected", line["base"])):
            found = line[key]["eta_v"], line[key]["eta_v_star"]
            assert found == oracle.vertex_errors(predicted[k], real[j], scenario.source)


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_json_lines_are_right(capsys, path):
    check_output(capsys, path)


def test_the_hospital_ward_is_right(capsys):
    check_output(capsys, shared("cases/hospital_ward.json"))


def test_the_fields_of_a_line(capsys):
    assert run_json(capsys, ROOT / "tests" / "cases" / "insert_then_delete.json")[0] == {
        "step": 1,
        "outcome": "repair",
        "base": 0,
        "batch_size": 1,
        "work": 1,
        "level": {"a": 1, "b": 1, "s": 0},
        "parent": {"a": "s", "b": "s", "s": None},
        "up": {"a": ["s"], "b": ["s"], "s": []},
        "errors": {"eta_e": 1, "eta_v": 2, "eta_v_star": 2},
        "corrected": {"eta_e": 1, "eta_v": 2, "eta_v_star": 2},
    }


def test_the_table(capsys):
    assert main(["run", TOUR]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].split()[:6] == ["step", "update", "outcome", "base", "batch", "work"]
    assert lines[2].split()[:8] == ["2", "-", "s", "a", "repair", "1", "1", "6"]
    assert "hits: 2  repairs: 4" in lines[-2]


def test_flags_overrule_the_file(capsys):
    reordering, fallback = (
        ROOT / "sample_graphs" / f"{n}.json" for n in ("reordering", "fallback")
    )
    assert run_json(capsys, reordering, "--correction", "none")[-1]["base"] == 0
    for flags in (["--no-fallback"], ["--fallback", "False"]):
        assert run_json(capsys, fallback, *flags)[0]["outcome"] == "repair"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run", "missing.json"], "missing.json: cannot be read"),
        (["app", "missing.json"], "missing.json: cannot be read"),
        (["run", TOUR, "--setting", "incremental"], "tour.json, line 10: predicted update 3"),
    ],
)
def test_bad_input_gives_status_2_and_one_message(capsys, words, message):
    assert main(words) == 2
    out, err = capsys.readouterr()
    assert (out, len(err.splitlines())) == ("", 1)
    assert message in err


def test_a_port_in_use_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert main(["--port", str(port), "--no-browser"]) == 2
    assert f"port {port} cannot be used" in capsys.readouterr().err


def test_warnings_go_to_standard_error_and_names_cannot_steer_the_terminal(capsys, tmp_path):
    path = tmp_path / "case.json"
    document = {"format": "dynbfs-scenario", "version": 1, "source": "s", "edges": []}
    path.write_text(json.dumps({**document, "real": [["-", "s", "\x1b[2J"]]}))
    assert main(["run", str(path)]) == 0
    out, err = capsys.readouterr()
    assert err.startswith("warning: real update 1")
    assert "\x1b" not in out + err


def test_only_the_app_imports_streamlit():
    code = (
        f"import sys, dynbfs.cli as c; c.main(['run', {TOUR!r}]); print('streamlit' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).split()[-1] == b"False"


@pytest.mark.parametrize(
    ("flags", "work"),
    [
        ("--descent step", 37),
        ("--descent jump", 15),
        ("--strategy classical --descent step", 37),
        ("--strategy resume", 15),
        ("--strategy recompute --descent step", 9),
        ("--descent step --store full", 37),
    ],
)
def test_the_variants_from_the_command_line(capsys, flags, work):
    (line,) = run_json(capsys, ROOT / "sample_graphs" / "variant_jump.json", *flags.split())
    assert (line["work"], line["level"]["c"]) == (work, 6)


def test_the_flags_for_k_and_for_the_printed_algorithm(capsys):
    skip, printed = (
        ROOT / "sample_graphs" / f"{n}.json" for n in ("store_skip", "printed_wrong_level")
    )
    assert run_json(capsys, skip, "--k", "1") == run_json(capsys, skip, "--store", "pointers")
    assert run_json(capsys, printed)[-1]["level"]["e"] == 3
    assert run_json(capsys, printed, "--no-printed")[-1]["level"]["e"] == 4
    assert main(["run", TOUR, "--store", "pointers"]) == 2
    assert "store pointers needs setting decremental" in capsys.readouterr().err


def test_no_eta_leaves_out_the_errors_and_their_cost(capsys, monkeypatch):
    whole = run_json(capsys, TOUR)
    monkeypatch.delattr(Engine, "errors")
    assert run_json(capsys, TOUR, "--no-eta") == [
        {key: value for key, value in line.items() if key not in ("errors", "corrected")}
        for line in whole
    ]
    assert main(["run", TOUR, "--no-eta"]) == 0
    assert "eta" not in capsys.readouterr().out


def test_a_row_is_printed_before_the_next_update(capsys, monkeypatch):
    update, lines = Rollback.update, []

    def counting(*given):
        lines.append(len(capsys.readouterr().out.splitlines()))
        return update(*given)

    monkeypatch.setattr(Rollback, "update", counting)
    assert main(["run", TOUR]) == 0
    assert lines == [1] * 6


@pytest.mark.parametrize("terminal", [True, False])
def test_progress_goes_to_a_terminal_alone(capsys, monkeypatch, terminal):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(streaming, "monotonic", count().__next__)
    assert main(["run", TOUR]) == 0
    err = capsys.readouterr().err
    assert ("snapshot 2 of" in err, "update 6 of 6" in err, bool(err)) == (terminal,) * 3


def test_a_replan_is_shown_apart(capsys):
    skipped = ROOT / "sample_graphs" / "skipped_update.json"
    lines = run_json(capsys, skipped, "--replan=2")
    assert [(line["work"], line["replan_work"]) for line in lines[2:]] == [(7, 0), (0, 19), (0, 0)]
    assert "replan_work" not in run_json(capsys, skipped)[0]
    assert main(["run", str(skipped), "--replan=2"]) == 0
    assert "work: 13\nreplans: 1  their work: 19" in capsys.readouterr().out
    rows = write_table(load(skipped, replan=2)).decode().splitlines()
    assert [row.split(",")[-1] for row in rows] == ["replan_work", "0", "0", "0", "19", "0"]


def test_snapshots_that_do_not_fit_are_refused_until_the_limit_is_raised(capsys, monkeypatch):
    monkeypatch.setenv("DYNBFS_MEMORY_LIMIT", "0.001")
    assert main(["run", TOUR, "--store=full"]) == 2
    out, err = capsys.readouterr()
    assert (out, "the limit is 0.001 MB; use the store auto" in err) == ("", True)
    assert main(["run", TOUR, "--store=full", "--memory-limit=1"]) == 0
