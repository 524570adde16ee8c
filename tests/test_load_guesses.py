"""Untidy tables: what is guessed, what is remarked on, and what must be settled."""

import gzip
from dataclasses import fields

import networkx as nx
import pytest

from dynbfs.formats.load import Choices
from tests.test_load_formats import FILES, edges, guess, read, refusal


@pytest.mark.parametrize(
    "text",
    [
        "source,target\na,b\nb,c",
        "sep=;\nFROM;TO\na;b\nb;c\n",
        "Roads of 2024\nExported,Monday\n\nSource Node, Target Node\na , b\n,\nb,c,\n",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n",
        "```csv\nsource,target\na,b\nb,c\n```\n",
        ",source,target\n0,a,b\n1,b,c\n",
        "source,target\na,b\nsource,target\nb,c\n",
        'source,target,note\n"a" ,b,"two\nlines"\nb,c,\n',
        "Teacher,Pupil,Hours\na,b,2\nb,c,3\n",
        "# to from\nb a\nc b\n",
        "u v\na b\nb c\n",
        "a b  # the first\n\t b \t c;\n",
        "a b 0.5\nb c\n",
        "a;b;0,5\nb;c;1,5\n",
        "a b likes\nb c knows\n",
        "10 a b\n20 b c\n",
        "2024-01-01 10:00 a b\n2024-01-01 11:00 b c\n",
        "a\u00a0b\n\ufeffb c\u200b\n\x1a",
        gzip.compress(b"a b\nb c\n", mtime=0),
    ],
)
def test_an_untidy_file_gives_the_graph_of_a_clean_one(text):
    reading = read(text)
    assert (reading.scenario.vertices, edges(reading)) == (("a", "b", "c"), "a>b,b>c")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("u v\nv w\n", "u>v,v>w"),
        ("source a\na target\n", "source>a,a>target"),
        ("1 2\n2 3\n3 1\n", "1>2,2>3,3>1"),
        ("1 2 0,5\n2 3 1,5\n", "1>2,2>3"),
        ("1 2 3\n1 3 3\n1 4 2\n", "1>2,1>3,1>4"),
        ("1\t2\n2 3\n", "1>2,2>3"),
        ("10 1 2\n25 2 3\n31 3 1\n", "1>2,2>3,3>1"),
        ("My small graph\n1 2\n2 3\n", "1>2,2>3"),
        ("undirected\na b\nb a\n", "a-b"),
        ("#a,#b\n#b,c\n", "#a>#b,#b>c"),
        ("Leeds - West,York\nYork,Hull\n", "Leeds - West>York,York>Hull"),
        ('"New York" Boston\n', "New York>Boston"),
        ("Cafe\u0301 a\nCafé b\n", "Café>a,Café>b"),
        ("".join(f"{20 * t} {t % 3} {(t + 1) % 3}\n" for t in range(5, 20)), "2-0,0-1,1-2"),
    ],
)
def test_a_file_that_resembles_another_kind(text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "line", "choices", "expected"),
    [
        ("Teacher,Pupil\na,b\nb,c\n", 1, {"header": "names"}, "a>b,b>c"),
        ("Teacher,Pupil\na,b\nb,c\n", 1, {"header": "none"}, "Teacher>Pupil,a>b,b>c"),
        ("source,target\nsource,a\na,target\n", 1, {"header": "names"}, "source>a,a>target"),
        ("3 9\n1 2\n2 3\n", 1, {"header": "counts"}, "1>2,2>3"),
        ("0 1 5\n1 0 3\n1 2 0\n", 1, {"format": "edge-list"}, "0>1,1>0,1>2"),
        ("0 1 5\n0 0 3\n1 0 0\n", 1, {"format": "matrix"}, "0>1,0>2,1>2,2>0"),
        ("p,q,w\n0,1,5\n1,0,5\n1,2,0\n", 2, {"format": "edge-list"}, "0>1,1>0,1>2"),
        ("0,1,2\n1,1,3\n2,3,4\n3,4,1\n", 1, {"u_column": 2, "v_column": 3}, "1>2,1>3,3>4,4>1"),
        ("a,likes,b\nb,likes,c\n", 1, {"u_column": 1, "v_column": 3}, "a>b,b>c"),
        ("1 2\n2 3 4\n", 2, {"format": "adjacency-list"}, "1>2,2>3,2>4"),
        ("Source,Weight\na,1\n", 1, {"v_column": "weight"}, "a>1"),
        ("Москва Тверь\n".encode("cp1251"), 1, {"encoding": "windows-1251"}, "Москва>Тверь"),
        ("a b\nb Złoty\n".encode("cp1250"), 2, {"encoding": "cp1250"}, "a>b,b>Złoty"),
    ],
)
def test_an_ambiguity_names_the_overrule_that_settles_it(text, line, choices, expected):
    error = refusal(text)
    assert error.line == line
    assert error.field in choices
    assert guess(error, error.field).value is None
    assert len(guess(error, error.field).options) > 1
    assert edges(read(text, **choices)) == expected


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("New York Boston\nLos Angeles Denver\n", 1, "quotes"),
        ("from,to\nSmith, J,Doe\n", 2, "3 values"),
        ("from,to,n\na,b,1\nTotal,,1\n", 3, "no name in column 2"),
        ("a,b\nb c\nc,a\n", 2, "no name in column 2"),
        ('from,to,note\na,b,"open\nb,c,x\n', 2, "quotes"),
        ("from,to\na,#N/A\n", 2, "spreadsheet's error"),
        ("from,to\n#REF!,a\n", 2, "spreadsheet's error"),
        ("Id,Label\n1,Ann\n", 1, "does not name both ends"),
        ("a-b\nc-d\n", 1, "no row has two names"),
        ("source,target\n", None, "no edges"),
        ("3 2\n0 1\n1 3\n", 3, "does not fit"),
        ("é ü\nü ".encode() + b"\xff\n", 2, "not UTF-8"),
    ],
)
def test_a_table_is_refused_rather_than_misread(text, line, cause):
    error = refusal(text)
    assert cause in error.cause
    assert error.line == line


@pytest.mark.parametrize(
    ("text", "remark"),
    [
        ("a b\nB c\n", "'b' and 'B' look alike"),
        ("1 2\n2.0 3\n", "'2' and '2.0' look alike"),
        ("1 2\n2 1,000\n1 3\n", "line 2: '1,000' is kept as a name"),
        ("1 2\n3 4\nNaN 1\n", "line 3: 'NaN' is a vertex, though most are numbers"),
        ("My graph\na -> b\n", "line 1: two words without an arrow"),
        ("a,b,c\n", "the column of 'c' is passed over"),
        ("3 2\n1 2\n2 3\n", "line 1: '3 2' is taken as the counts"),
        ("x y\na b\nb c\n", "line 1: 'x y' is taken as an edge"),
        ("a,b\n#b,c\n", "line 2: taken as a comment"),
        ("a b\nc\n", "line 2: one name alone"),
        ("0,1\n1,2\n1,3\n", "line 1: '0 1' is taken as an edge, not as the names that pandas"),
        ("A -> B 4\nA -> C 7\n", "line 1: 'B 4' is read as one name"),
        ("# Nodes: 9 Edges: 7\n1 2\n", "states 7 edges, but there are 1"),
        ("p sp 3 5\na 1 2 1\n", "states 5 edges, but 1 follow"),
        ("graph [ node [ id 1 ] edge [ source 1 target 2 ] ]", "'2', which is not among"),
    ],
)
def test_a_doubtful_reading_is_remarked_on(text, remark):
    assert remark in "\n".join(read(text).remarks)


def test_duplicates_and_self_loops_are_counted_by_direction():
    text = "a b\nb a\na b\nc c\n"
    directed, undirected = read(text), read(text, directed=False)
    assert (edges(directed), directed.duplicates, directed.self_loops) == ("a>b,b>a", 1, 1)
    assert (edges(undirected), undirected.duplicates, undirected.self_loops) == ("a-b", 2, 1)
    assert directed.scenario.vertices == ("a", "b", "c")


@pytest.mark.parametrize("seed", range(20))
def test_the_guessed_source_reaches_all_if_any_vertex_does(seed):
    graph = nx.gnm_random_graph(9, 13, seed=seed, directed=True)
    reading = read("from to\n" + "".join(f"{u} {v}\n" for u, v in graph.edges))
    reach = {str(v): len(nx.descendants(graph, v)) + 1 for v in graph}
    n, found = len(reading.scenario.vertices), reach[reading.scenario.source]
    assert guess(reading, "source").why == f"it reaches {found} of {n} vertices"
    assert found == n or max(reach.values()) < n


def test_overrules():
    assert read("a b\nb c\n", source="c").scenario.source == "c"
    assert "did you mean 'York'" in refusal("York Hull\n", source="york").cause
    assert edges(read("a;b,c;d\n", separator="comma")) == "a;b>c;d"
    assert edges(read("x y\na b\n", skip=1)) == "a>b"
    assert edges(read("a,b\n#b,c\n", comments=False)) == "a>b,#b>c"
    assert read("3 1\n1 2\n", first_vertex=0).scenario.vertices == ("0", "1", "2")
    assert read("a b\n", swap=True).remarks == ("the choice of swap does not apply to this file",)


@pytest.mark.parametrize("name", FILES)
def test_choosing_every_guessed_value_changes_nothing(name):
    reading = read(FILES[name][0])
    assert {guess.field for guess in reading.guesses} <= {field.name for field in fields(Choices)}
    assert all(guess.value in guess.options and guess.why for guess in reading.guesses)
    again = read(FILES[name][0], **{guess.field: guess.value for guess in reading.guesses})
    assert again.scenario == reading.scenario
    assert all(guess.chosen for guess in again.guesses)


def test_a_failed_read_keeps_its_guesses_and_preview():
    error = refusal("from;to\na;b;c\n")
    assert {guess.field: guess.value for guess in error.guesses} == {
        "format": "edge-list",
        "encoding": "utf-8",
        "separator": "semicolon",
        "skip": 0,
        "header": "names",
        "u_column": None,
        "v_column": None,
    }
    assert error.preview == ((1, ("from", "to")), (2, ("a", "b", "c")))
