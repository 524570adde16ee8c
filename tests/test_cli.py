"""`dynbfs run`, and the command as a whole."""

import json
import socket
import subprocess
import sys

import pytest

from dynbfs.cli import main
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
