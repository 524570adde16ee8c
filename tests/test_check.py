"""Checking another program's answers."""

import csv
import io
import json
from dataclasses import replace

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.cli import main
from dynbfs.debug.check import check_file
from dynbfs.export.table import answer_template
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario, Update
from tests import oracle
from tests.support import MARKUP_NAMES, ROOT, random_scenario

TOUR = str(ROOT / "sample_graphs" / "tour.json")
RANDOMS = st.randoms(use_true_random=True)
# After update 1, b hangs from a. After update 2 both are cut off.
CASE = Scenario(
    source="s",
    edges=(("s", "a"), ("s", "b"), ("a", "b")),
    real=(Update("-", "s", "b"), Update("-", "s", "a")),
)
LONG = "step,vertex,level,parent\n1,s,0,\n1,a,1,s\n1,b,2,a\n2,s,0,\n2,a,inf,\n2,b,inf,\n"


def check(text, scenario=CASE):
    return check_file(scenario, text if isinstance(text, bytes) else text.encode(), "mine.csv")


def right_rows(scenario, rng):
    rows = []
    for step, graph in enumerate(oracle.graphs(scenario, "real")):
        uppers, depth = nx.predecessor(graph, scenario.source, return_seen=True)
        rows += [[step, v, depth.get(v, "inf"), rng.choice(uppers.get(v) or [""])] for v in graph]
    return rows


def as_csv(rows):
    file = io.StringIO()
    csv.writer(file).writerows([["step", "vertex", "level", "parent"], *rows])
    return file.getvalue()


@given(RANDOMS)
def test_any_valid_tree_is_accepted(rng):
    scenario = random_scenario(rng)
    rows = right_rows(scenario, rng)
    rng.shuffle(rows)
    assert not check(as_csv(rows), scenario).faults


@given(RANDOMS, st.sampled_from(["level", "parent", "missing"]))
def test_one_fault_is_found_where_it_is(rng, kind):
    scenario = random_scenario(rng)
    rows = right_rows(scenario, rng)
    step, v, level, _ = row = rng.choice(rows)
    uppers = nx.predecessor(oracle.graphs(scenario, "real")[step], scenario.source).get(v)
    others = [u for u in scenario.vertices if u not in (uppers or [v])]
    if kind == "parent" and others:
        row[3] = rng.choice(others)
    elif kind == "missing" and others:
        rows.remove(row)
    else:
        kind, row[2] = "level", rng.choice([x for x in (0, 1, 2, "inf") if x != level])
    (fault,) = check(as_csv(rows), scenario).faults
    assert fault[:3] == (kind, step, v)


FORMS = {
    "long": LONG,
    "other words": "Node;Dist;Update No.\ns;0;1\na;1;1\nb;2;1\ns;0;2\na;-1;2\nb;-1;2",
    "no header": LONG.partition("\n")[2].replace(",", " "),
    "title": f"My results\n\n{LONG}",
    "header again": LONG.replace("2,s", "step,vertex,level,parent\n2,s"),
    "pandas": ",step,vertex,level\n0,1,s,0.0\n1,1,a,1.0\n2,1,b,2.0\n3,2,s,0.0\n4,2,a,\n5,2,b,",
    "wide": "step,s,a,b\n1,0,1,2\n2,0,∞,∞",
    "wide in capitals": "STEP\tS\tA\tB\n1\t0\t1\t2\n2\t0\tINF\tINF",
    "wide with parents": "t,L[s],L[a],L[b],parent_a,b parent\n1,0,1,2,s,a\n2,0,-,-,-,-",
    "wide without steps": "s,a,b\n0,1,1\n0,1,2\n0,None,None",
    "by vertex": "vertex,after update 1,step 2\ns,0,0\na,1,2147483647\nb,2,1e9",
    "markdown": "| step | s | a | b |\n|---|---|---|---|\n| 1 | 0 | 1 | 2 |\n| 2 | 0 | NA | NA |",
    "json lines": '// mine\n{"step": 1, "level": {"s": 0, "a": 1, "b": 2}}\n\n'
    '{"step": 2, "level": {"s": 0, "a": -1, "b": "inf"}}',
    "json list": json.dumps(
        [
            {"step": 1, "levels": {"s": 0, "a": 1, "b": 2}},
            {"step": 2, "levels": {"s": 0, "a": None, "b": float("inf")}},
        ]
    ),
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_forms(text):
    assert not check(text).faults
    assert not check(text.replace("\n", "\r\n").encode("utf-16")).faults
    shorter = replace(CASE, real=(Update("+", "b", "a"), Update("-", "s", "a")))
    assert check(text, shorter).faults[0][:3] == ("level", 1, "b")


# After its one update, c has the upper parents a and "b b", and x is cut off.
DIAMOND = Scenario(
    source="s",
    edges=(("s", "a"), ("s", "b b"), ("a", "c"), ("b b", "c"), ("s", "x"), ("x", "c"), ("c", "a")),
    real=(Update("-", "s", "x"),),
)


def with_up(**changed):
    up = {"s": [], "a": ["s"], "b b": ["s"], "c": ["b b", "a"], "x": []} | changed
    level = {"s": 0, "a": 1, "b b": 1, "c": 2, "x": None}
    up = {v: names for v, names in up.items() if names is not None}
    return json.dumps({"step": 1, "level": level, "up": up})


@pytest.mark.parametrize(
    ("changed", "kind", "text"),
    [
        ({"c": ["a"]}, "up", 'of vertex c lacks "b b", which is on level 1 and has an edge to it'),
        ({"c": ["a", "b b", "x"]}, "up", "holds x, but that is on level ∞, not 1"),
        ({"c": ["a", "b b", "s"]}, "up", "holds s, but there is no edge from s to c"),
        ({"c": ["a", "b b", "a"]}, "up", "holds a more than once"),
        ({"x": ["s"]}, "up", "holds s, but that of an unreachable vertex is empty"),
        ({"s": ["a"]}, "up", "holds a, but that of the source is empty"),
        ({"c": None}, "missing", "no UP list for vertex c"),
    ],
)
def test_a_wrong_up_list(changed, kind, text):
    assert not check(with_up(), DIAMOND).faults
    (fault,) = check(with_up(**changed), DIAMOND).faults
    assert fault[:3] == (kind, 1, *changed)
    assert text in fault.text


@pytest.mark.parametrize(
    "cell", ["a;b b", "b b | a", "a,b b", "\"['a', 'b b']\"", '"{a, b b}"', '"a ""b b"""']
)
def test_up_lists_in_a_table(cell):
    long = "step,vertex,level,UP list\n1,s,0,\n1,a,1,s\n1,b b,1,[s]\n1,x,inf,[]\n1,c,2,"
    assert "So does every UP list" in check(long + cell, DIAMOND).summary
    assert check(long + "a", DIAMOND).faults[0][:3] == ("up", 1, "c")
    with pytest.raises(InputError, match="line 6: the upper parent 'z' is not in the case"):
        check(long + "a z", DIAMOND)


def test_up_lists_in_a_row_for_each_update():
    wide = "step,s,a,b b,c,x,up_a,UP[b b],c up\n1,0,1,1,2,inf,s,s,a"
    assert not check(wide + ";b b", DIAMOND).faults
    assert check(wide, DIAMOND).faults[0][:3] == ("up", 1, "c")


@pytest.mark.parametrize("printed", [True, False])
def test_the_papers_empty_up_list_is_caught(printed, tmp_path, capsys):
    case = str(ROOT / "sample_graphs" / "printed_empty_up.json")
    main(["run", case, "--json", "--printed" if printed else "--no-printed"])
    (tmp_path / "answers").write_text(capsys.readouterr().out)
    assert main(["check", case, str(tmp_path / "answers")]) == printed
    assert ("your UP list of vertex" in capsys.readouterr().out) == printed


def test_numbers_as_names_need_no_header():
    scenario = Scenario(source="0", vertices=("0", "1"), real=(Update("+", "0", "1"),))
    assert not check("1 0 0 -1\n1 1 1 0.0", scenario).faults


def test_vertices_may_be_named_like_columns_or_like_nothing():
    edges = (("t", "v"), ("v", "d"), ("t", "NA"))
    scenario = Scenario(source="t", edges=edges, real=(Update("+", "NA", "x"),))
    assert not check("t,t,v,d,NA,x\n1,0,1,2,1,2", scenario).faults
    rows = "1,t,0,NA\n1,v,1,t\n1,d,2,v\n1,NA,1,t\n1,x,2,NA"
    assert not check(f"step,vertex,level,parent\n{rows}", scenario).faults


def test_gaps_never_pass():
    assert check("step,vertex,level\n").incomplete == [1, 2]
    assert check("step,s,a\n1,0,1\n2,0,inf").faults[0][:3] == ("missing", 1, "b")
    assert (
        check(LONG.replace("1,b,2,a", "1,b,2,"))
        .faults[0]
        .text.startswith("you give vertex b no parent")
    )
    assert check(answer_template(CASE)).wrong == [1, 2]
    report = check("step,s,a,b\n2,0,1,inf")
    assert (report.incomplete, report.first_wrong[:3]) == ([1], ("level", 2, "a"))


def test_counting_from_zero_is_pointed_out():
    report = check("step,s,a,b\n0,0,1,2\n1,0,inf,inf")
    assert report.faults
    assert "number the updates from 1" in report.remarks[-1]


def test_a_filled_template_keeps_markup_names():
    edges = tuple(("href", name) for name in MARKUP_NAMES)
    scenario = Scenario(source="href", edges=edges, real=(Update("+", "x<y", "=1+1"),))
    _, *rows = csv.reader(io.StringIO(answer_template(scenario).decode()))
    assert "'=1+1" in [row[1] for row in rows]
    assert not check(as_csv([*row[:2], int(row[1] != "href"), ""] for row in rows), scenario).faults


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "mine.csv: the file is empty"),
        ("x,y\n1,2", "line 1: 'x y' is no header"),
        (LONG + "3,s,0", "line 8: there is no update 3"),
        (LONG + "1,z,0", "line 8: the vertex 'z' is not in the case"),
        (LONG + "1,b,1,s", "line 8: 'b' has a second, different answer for update 1"),
        (LONG.replace("2,a\n", "2.5,a\n"), "line 4: '2.5' is not a level"),
        (LONG.replace("2,a\n", "2,z\n"), "line 4: the parent 'z'"),
        ("step,s,a,b\n1,0,1,2,3", "line 2: 5 cells, in a table of 4 columns"),
        ("step,s,a,a\n1,0,1,2", "line 1: the column 'a' appears twice"),
        ("s,a,b\n0,1,2", "line 1: 1 row for 2 updates"),
        ('{"step": 1, "level": {}}\n{"step": 2,', "line 2: this is not valid JSON"),
        ('[\n{"step": 1, "level": [0]}]', 'line 2: "level" must be an object'),
        ('{"step": 1, "level": {"s": true}}', "line 1: 'true' is not a level"),
    ],
)
def test_bad_input(text, message):
    with pytest.raises(InputError) as error:
        check(text)
    assert message in str(error.value)


def test_command(capsys, tmp_path):
    answers = tmp_path / "answers.jsonl"
    main(["run", TOUR, "--json"])
    text = capsys.readouterr().out
    answers.write_text(text)
    assert main(["check", "--graph", TOUR, "--answers", str(answers)]) == 0
    assert main(["check", TOUR, "--no-fallback", str(answers)]) == 0
    assert "every level and parent" in capsys.readouterr().out
    answers.write_text(text.replace('"a": 2', '"a": 1', 1))
    assert main(["check", TOUR, str(answers)]) == 1
    assert capsys.readouterr().out.splitlines()[:2] == [
        "First fault, after update 2 (delete s→a):",
        "  you have vertex a on level 1, but it is on level 2: "
        "a shortest path is s → b → a (line 2)",
    ]
    assert main(["check", TOUR, str(tmp_path / "absent.csv")]) == 2
    assert main(["check", TOUR]) == 2
    assert main(["check", TOUR, "--template"]) == 0
    assert capsys.readouterr().out.splitlines()[:2] == ["step,vertex,level,parent", "1,s,,"]
