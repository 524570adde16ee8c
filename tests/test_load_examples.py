"""Files as people save and publish them, against the counts in `expected.tsv`."""

import csv

import pytest

from dynbfs.cli import main
from dynbfs.formats.load import Choices, load, load_updates
from dynbfs.formats.scenario_file import read_scenario
from dynbfs.formats.streams import read_stream
from tests.support import MARKUP_NAMES, ROOT, shared

INPUTS = ROOT / "tests" / "inputs"
REFUSED = {"ucinet.dl": "UCINET DL", "apoc_export.csv": "Neo4j", "formula_row.xlsx": "formula"}


def _listed(folder):
    lines = (folder / "expected.tsv").read_text(encoding="utf-8").splitlines()
    rows = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    assert rows
    return rows


def _scenario(path):
    return load(path.read_bytes(), path.name).scenario


def _check_counts(folder):
    expected, found = {}, {}
    for row in _listed(folder):
        case = _scenario(folder / row["file"])
        arcs = len(case.edges) * (1 if case.directed else 2)
        found[row["file"]] = len(case.vertices), arcs, case.directed
        expected[row["file"]] = int(row["vertices"]), int(row["arcs"]), row.get("directed") != "no"
    assert found == expected


def test_saved_files():
    _check_counts(INPUTS)


@pytest.mark.slow
def test_public_files():
    _check_counts(shared("data"))


def test_the_released_readers_keep_their_paths_and_arguments():
    graph = load(data=b"b,a\n", file="g", choices=Choices(directed=False), overrides=None)
    assert (graph.scenario.edges, graph.scenario.directed) == ((("b", "a"),), False)
    updates, lines, remarks = load_updates(
        data="+ é b".encode("cp850"), file="u", code_page="cp850"
    )
    assert (updates, lines, remarks) == ((("+", "é", "b"),), (1,), ())
    stream = read_stream(data=b"a b 7 5\n", file="s", choices=Choices(time_column=3))
    assert (stream.events, stream.span) == (((7, "a", "b"),), (7, 7))


def test_names_come_back_as_written():
    assert _scenario(INPUTS / "windows_1252.csv").vertices == ("Zürich", "Genève", "Besançon")
    assert _scenario(INPUTS / "na_names.csv").vertices == ("EU", "NA", "SA", "null")
    assert _scenario(INPUTS / "markup_names.csv").vertices == tuple(MARKUP_NAMES)


@pytest.mark.slow
def test_public_streams():
    rows = [row for row in _listed(shared("data")) if row["file"].startswith("streams/")]
    assert rows
    for row in rows:
        stream = read_stream(shared(f"data/{row['file']}").read_bytes(), row["file"])
        arcs = {(u, v) for _, u, v in stream.events}
        arcs |= set() if stream.directed else {(v, u) for u, v in arcs}
        assert len(arcs) == int(row["arcs"])
        assert stream.span[1] - stream.span[0] > 3 * 86_400
        assert not stream.remarks


@pytest.mark.parametrize("row", _listed(INPUTS / "more"), ids=lambda row: row["file"])
def test_each_kind_of_file(row, capsys):
    status = main(["convert", str(INPUTS / "more" / row["file"]), *row["flags"].split()])
    out, err = capsys.readouterr()
    if cause := REFUSED.get(row["file"]):
        assert (row["may_refuse"], status, cause in err) == ("yes", 2, True)
        return
    assert status == 0, err
    case = read_scenario(out.encode(), "out").scenario
    found = len(case.vertices), len(case.edges) * (1 if case.directed else 2), len(case.real)
    assert found == tuple(int(row[name]) for name in ("vertices", "arcs", "updates"))
