"""What students paste, and what other tools write: the right graph, or a refusal with its cause."""

import bz2
import gzip
import io
import lzma
import tarfile
import zipfile

import openpyxl
import pytest

from dynbfs.formats.load import Choices, load
from dynbfs.formats.pasted import apply_edges
from dynbfs.scenario.limits import LIMITS
from dynbfs.scenario.model import Scenario
from tests.test_load_formats import GEXF, edges, guess, read, refusal, workbook

WORDS = "a>b,a>c,b>c"
NUMBERS = "0>1,0>2,1>2"


@pytest.mark.parametrize(
    "text",
    [
        "[('a', 'b'), ('a', 'c'), ('b', 'c')]",
        "[('a', 'b', 2), ('a', 'c', 1.5), ('b', 'c', 1)]",
        "[(2, 'a', 'b'), (3, 'a', 'c'), (1, 'b', 'c')]",
        "OutEdgeDataView([('a', 'b', {'w': 1}), ('a', 'c', {}), ('b', 'c', {})])",
        "('a', 'b'),\n('a', 'c'),\n('b', 'c'),",
        "(a, b), (a, c), (b, c)",
        "E = {(a, b), (a, c), (b, c)}",
        "V = {a, b, c}\nE = {(a, b), (a, c), (b, c)}",
        '[["source", "target"], ["a", "b"], ["a", "c"], ["b", "c"]]',
        "{'a': ['b', 'c'], 'b': ['c'], 'c': []}",
        '{"a": ["b", "c"], "b": ["c"]}',
        '{"graph": {"a": ["b", "c"], "b": ["c"]}, "source": "a"}',
        "{'a': {'b', 'c'}, 'b': {'c'}, 'c': set()}",
        "graph = {'a': set(['b', 'c']),  # two\n 'b': set(['c'])}\nstart = 'a'",
        "{'a': {'b': 1, 'c': 4}, 'b': {'c': 2}, 'c': {}}",
        "{'a': {'b': {'weight': 1}, 'c': {}}, 'b': {'c': {}}}",
        "{'a': [('b', 1), ('c', 4)], 'b': [('c', 2)]}",
        "{'a': [(1, 'b'), (4, 'c')], 'b': [(2, 'c')]}",
        '{"a": [{"to": "b", "w": 1}, {"to": "c"}], "b": [{"to": "c"}]}',
        "{('a', 'b'): 1, ('a', 'c'): 4, ('b', 'c'): 2}",
        "defaultdict(<class 'list'>, {'a': ['b', 'c'], 'b': ['c']})",
        "graph: dict[str, list[str]] = {'a': ['b', 'c'], 'b': ['c']}",
        "const graph = {\n  a: ['b', 'c'], // two\n  b: ['c'],\n};",
        "{a=[b, c], b=[c], c=[]}",
        "{‘a’: [‘b’, ‘c’], ‘b’: [‘c’]}",
        '"a": ["b", "c"],\n"b": ["c"]',
        '[{"id": "a", "neighbors": ["b", "c"]}, {"id": "b", "neighbors": ["c"]}, {"id": "c"}]',
        '{"from": "a", "to": "b"}\n{"from": "a", "to": "c"}\n{"from": "b", "to": "c"}',
        "import networkx as nx\nG = nx.DiGraph()\nG.add_edge('a', 'b', weight=2)\n"
        "G.add_edges_from([('a', 'c'), ('b', 'c')])",
        "labels = ['a', 'b', 'c']\nmatrix = [[0, 1, 1], [0, 0, 1], [0, 0, 0]]",
        "a b c\nb c\nc",
        "a b c\nb c",
        "a,b,c\nb,c",
        "a:b,c\nb:c",
        "a: [b, c]\nb: [c]",
        "a:\n  - b\n  - c\nb:\n  - c",
        "Adjacency list:\na: b c\nb: c\nc: -",
        "a: b(3), c(1)\nb: c(2)",
        "a: (b, 3) (c, 1)\nb: (c, 2)",
        "a: b 3, c 1\nb: c 2",
        "a: b:3 c:1\nb: c:2",
        "a b,3 c,1\nb c,2",
        "a b 3 c 1\nb c 2",
        "a -> b, c\nb -> c",
        "a -> b c\nb -> c",
        "a -> b, c\nb -> c\nc ->",
        "a -> {b, c}\nb -> {c}",
        "a -> [b, c]\nb -> [c]",
        "a -> b(3), c(1)\nb -> c(2)",
        "a -> b -> c -> NULL\nb -> c -> NULL",
        "a -> b\na, b -> c",
        "x[a] -->|2| y[b]\nx --> c\ny --> c",
        'node,neighbours\na,"b,c"\nb,c',
        "node,neighbors\na,\"['b', 'c']\"\nb,['c']",
        "graph LR; a-->b; a-->c; b-->c",
        "```mermaid\nflowchart TD\n  %% roads\n  a -->|2| b & c\n  b -- by bus --> c\n```",
        "---\ntitle: Roads\n---\ngraph TD\nsubgraph one\nx[a] -.-> y((b))\nend\n"
        'x ==> z{"c"}:::hot\ny --> z\nstyle x fill:#f9f\nx ~~~ y',
        "1 a\n2 b\n3 c\n#\n1 2 a road\n1 3\n2 3",
        "nodedef>name VARCHAR,label VARCHAR\n1,a\n2,'b'\n3,c\n"
        "edgedef>node1,node2,directed BOOLEAN\n1,2,true\n1,3,true\n2,3,true",
        '"V1" "V2"\n"1" "a" "b"\n"2" "a" "c"\n"3" "b" "c"',
        '"X1","X2"\n"a","b"\n"a","c"\n"b","c"',
        "     [,1] [,2]\n[1,] a b\n[2,] a c\n[3,] b c",
        ",0,1\n0,a,b\n1,a,c\n2,b,c",
        "0,1\na,b\na,c\nb,c",
        "0,1,2\na,b,1\na,c,5\nb,c,2",
        "Unnamed: 0,x,y\n0,a,b\n1,a,c\n2,b,c",
        "  source target\n0      a      b\n1      a      c\n2      b      c",
        "Column1;Column2\na;b\na;c\nb;c",
        "from,to,source,target\n1,2,a,b\n1,3,a,c\n2,3,b,c",
        "x,y,start,end\na,b,1,2\na,c,1,3\nb,c,2,3",
    ],
)
def test_each_notation_of_one_graph(text):
    reading = read(text)
    assert (sorted(reading.scenario.vertices), edges(reading)) == (["a", "b", "c"], WORDS)


@pytest.mark.parametrize(
    "text",
    [
        "[[0, 1], [0, 2], [1, 2]]",
        "n = 3, edges = [[0,1],[0,2],[1,2]], source = 0, destination = 2",
        "Input: n = 3, edges = [[0,1,7],[0,2,1],[1,2,4]]",
        "int[][] edges = new int[][] {{0, 1}, {0, 2}, {1, 2}};",
        "vector<pair<int,int>> edges = {{0, 1}, {0, 2}, {1, 2}};",
        "[0,1],[0,2],[1,2]",
        "graph = [[1, 2], [2], []]",
        "[[(1, 5), (2, 1)], [(2, 3)], []]",
        "{0: [(1, 5), (2, 1)], 1: [(2, 3)], 2: []}",
        "[[0, 1, 1], [0, 0, 1], [0, 0, 0]]",
        '[["0", "1", "1"], [null, 0, 1], [Infinity, 0, 0]]',
        "[[0. 1. 1.]\n [0. 0. 1.]\n [0. 0. 0.]]",
        "np.array([[0, 1, 1],\n [0, 0, 1],\n [0, 0, 0]], dtype=int)",
        "[0, 1, 1]\n[0, 0, 1]\n[0, 0, 0]",
        "int graph[3][3] = {{0, 1, 1}, {0, 0, 1}, {0, 0, 0}};",
        "matrix = [[0, 5, 2], [float('inf'), 0, 3], [None, INF, 0]]",
        "0,1,2\n0,1,1\n0,0,1\n0,0,0",
        ",0,1\n0,0,1\n1,0,2\n2,1,2",
        "0 1 2\n1 2",
        "0 1:7 2:4\n1 2:1",
        "3 3\n0 1 1\n0 0 1\n0 0 0",
        "3\n0 1 2\n1 2\n2",
        "3 vertices, 3 edges\n0: 1 2\n1: 2\n2:",
        "Vertex 0: 1 2\nVertex 1: 2\nVertex 2:",
        "0 -> 1 2\n1 -> 2",
        "3\n0 2 1 2\n1 1 2\n2 0",
        "0\t1,2\n1\t2",
        "3 3 0\n0 1\n0 2\n1 2",
        "3 3 0 2\n0 1 5\n0 2 5\n1 2 5",
        "3 3\n0 1\n0 2\n1 2\n0",
        "3 3\n0\n0 1\n0 2\n1 2",
        "3 3\n0 1\n0 2\n1 2\n0 2",
        "3 3\n0 1 4\n0 2 4\n1 2 4\n0 2",
        "3 3\n0 1\n0 2\n1 2\n0 0",
        "1\n3 3\n0 1\n0 2\n1 2",
        "3\n3\n0 1\n0 2\n1 2\n0",
    ],
)
def test_each_notation_of_a_numbered_graph(text):
    reading = read(text)
    assert (sorted(reading.scenario.vertices), edges(reading)) == (["0", "1", "2"], NUMBERS)
    assert reading.duplicates == reading.self_loops == 0


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "New York: Boston, Los Angeles\nBoston: New York",
            "New York>Boston,New York>Los Angeles,Boston>New York",
        ),
        ("Room 1: Room 2, Room 3\nRoom 2: Room 3", "Room 1>Room 2,Room 1>Room 3,Room 2>Room 3"),
        ("(0, 0) (0, 1)\n(0, 1) (1, 1)", "(0, 0)>(0, 1),(0, 1)>(1, 1)"),
        ("(0, 0),(0, 1),{'w': 1, 'k': 2}", "(0, 0)>(0, 1)"),
        ("(0,0) -> (0,1)", "(0,0)>(0,1)"),
        ("{(0, 0): [(0, 1)], (0, 1): []}", "(0, 0)>(0, 1)"),
        ("[((0, 0), (0, 1))]", "(0, 0)>(0, 1)"),
        ("{'source': ['a'], 'a': ['target'], 'target': []}", "source>a,a>target"),
        ("{'edges': ['a'], 'a': ['data'], 'data': []}", "edges>a,a>data"),
        ("G = nx.Graph([(1, 2), (2, 3)])", "1-2,2-3"),
        ("graph TD\na --- b\nb <--> c", "a-b,b-c"),
        ("adj = [[1, 3], [0, 2], [1, 3], [0, 2]]", "0>1,0>3,1>0,1>2,2>1,2>3,3>0,3>2"),
        ('"","V1","V2"\n"1",1,2\n"2",2,3', "1>2,2>3"),
        ("a -> b; c", "a>b"),
        ("ann -> bob cy\nbob -> cy", "ann>bob,ann>cy,bob>cy"),
        ("a -> New York\nb -> New Jersey", "a>New York,b>New Jersey"),
        ("ann bob cy dee\nbob eve", "ann>bob,ann>cy,ann>dee,bob>eve"),
        ("4\n1 2\n2 3\n3 4\n4 1", "1>2,2>3,3>4,4>1"),
        ("V1 V2\nV2 V3", "V1>V2,V2>V3"),
        ('"","V1","V2","V3"\n"1",0,1,0\n"2",0,0,1\n"3",0,0,0', "1>2,2>3"),
        ("4 3 1\n2 7\n1 7 3 2\n2 2 4 1\n3 1", "1-2,2-3,3-4"),
        ("% weights\n4 2 10\n5 2\n6 1 4\n7\n8 2", "1-2,2-4"),
        ("4 1\n\n3\n2\n\n", "2-3"),
        ("4 4\n2 4\n1 3\n2 4\n1 3", "1-2,1-4,2-3,3-4"),
        ("4 4 3\n2 1 0.5\n3 1 2\n4 3 1", "2>1,3>1,4>3"),
        ("1\n4\n1 2\n1 3\n3 4", "1>2,1>3,3>4"),
        ("3 2\n10 20 30\n1 2\n2 3", "1>2,2>3"),
        ("3 2 {}\n1 2 {}\n2 3 {}", "3>2,1>2,2>3"),
        ("a 2\nb {}\nc {'w': 1}\nb 0\nc 0", "a>b,a>c"),
        ("Paris (TX),a[0]\na[0],f(x)", "Paris (TX)>a[0],a[0]>f(x)"),
        ('"[a" b', "[a>b"),
    ],
)
def test_a_notation_that_resembles_another(text, expected):
    assert edges(read(text)) == expected


@pytest.mark.parametrize(
    ("text", "source", "count"),
    [
        ("5 2 3\n1 2\n3 1", "3", 5),
        ("1\n4 2\n1 2\n3 1\n2", "2", 4),
        ("n = 4\nedges = [(1, 2), (2, 3)]\nstart = 2", "2", 4),
    ],
)
def test_a_stated_source_and_count_are_used(text, source, count):
    case = read(text).scenario
    assert (case.source, len(case.vertices)) == (source, count)


@pytest.mark.parametrize(
    ("text", "choices", "expected"),
    [
        ("[[0,1,5],[1,0,3],[1,2,0]]", {"lists": "edges"}, "0>1,1>0,1>2"),
        ("[[0,1,5],[0,0,3],[1,0,0]]", {"lists": "matrix"}, "0>1,0>2,1>2,2>0"),
        ("[[1,2],[0,2],[0,1]]", {"lists": "edges"}, "1>2,0>2,0>1"),
        ("0,1\n10,20\n20,30", {"header": "names"}, "10>20,20>30"),
        ("4 9 2\n1 2 3\n2 4 4", {"header": "counts"}, "1>2,2>4"),
        ("3 3\n2 3\n1 3\n1 2", {"format": "metis"}, "1-2,1-3,2-3"),
        ("1 2 3\n2 4 5\n3 6 7", {"format": "adjacency-list"}, "1>2,1>3,2>4,2>5,3>6,3>7"),
        ("0 -> 1 -> 2\n1 -> 0\n2 -> 0", {"format": "adjacency-list"}, "0>1,0>2,1>0,2>0"),
        ("3 2\n1 2\n2 3\n1 3", {"format": "contest"}, "1>2,2>3"),
        ("(0, 1), (1, 2)\n(2, 3), (3, 0)", {"format": "literal"}, "0>1,1>2,2>3,3>0"),
        ("Ayr Ely Rye\nEly Rye Hull\nRye Bath", {"format": "adjacency-list"}, None),
    ],
)
def test_two_readings_are_both_named_and_either_can_be_chosen(text, choices, expected):
    error, (value,) = refusal(text), choices.values()
    assert [error.field] == list(choices)
    assert value in error.cause
    assert guess(error, error.field).value is None
    assert edges(read(text, **choices)) == (expected or "Ayr>Ely,Ayr>Rye,Ely>Rye,Ely>Hull,Rye>Bath")


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("edges = [(1, 2), (2, 3)", 1, "never closes"),
        ("g = {'a': ['b']}\ndef bfs(g):\n    pass", 2, "code, which is not run"),
        ("edges = [(i, i + 1) for i in range(9)]", 1, "code, which is not run"),
        ("edges = __import__('os').listdir('.')", 1, "code, which is not run"),
        ("G = nx.Graph()\nG.add_edge(1, 2)\nG.remove_edge(1, 2)", 3, "code, which is not run"),
        ("a = [(1, 2)]\nb = [(2, 3)]", 2, "keep one"),
        ("{'a': ['b'],\n 'a': ['c']}", 2, "appears twice"),
        ("[[0, 1],\n ...,\n [8, 9]]", 2, "left out"),
        ("[[0, 1, 0, 1, 1], [1, 0, 0, 0, 1]]", 1, "not pairs"),
        ("{'a': [0, 1, 0], 'b': [0, 0, 1], 'c': [0, 0, 0]}", 1, "looks like a matrix"),
        ('[["?", 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 0]]', 1, "not a number"),
        ("{0: [(7, 1)], 1: [(5, 0)]}", 1, "the weight may come first"),
        ("x] y\ny z]", 1, "piece of other notation"),
        ("a b\nb c\n+c a\n-a b", 3, "piece of other notation"),
        ("a -> b, 5\nb -> c, 2", 1, "neighbour or a weight"),
        ("2\n2 1\n1 2\n3 2\n1 2\n2 3", 1, "2 test cases"),
        ("3 2\n1 2\n2 3\n2\n1 3\n2 1", 4, "queries"),
        ("3 4 5\n1 1 2\n1 4 2\n2 2 1\n3 3 7\n3 4 1", 1, "not square"),
        ("".join(f"7 {k % 2} {k * 5 % 7} 9\n" for k in range(9)), 1, "repeat an edge"),
        ("3\n0 1 0\n1 0 1\n0 1 0\n0", 2, "repeat an edge"),
        ("a -> b [weight=3];", 1, "piece of other notation"),
        ("nodes: a b\nedges: a-b", 2, "lists the edges"),
        ("graph TD\na --> b\nb -> c", 3, "not Mermaid"),
        ("4 5\n2 3 4\n1\n1 4\n1 2", 1, "states 5 edges"),
        ("sequenceDiagram\nA->>B: hi", None, "other than a flowchart"),
        ("DL N=3 FORMAT=FULLMATRIX\nDATA:\n0 1 0\n0 0 1\n0 0 0", None, "UCINET DL"),
        ("t # 0\nv 0 1\nv 1 1\ne 0 1 2", None, "gSpan"),
        ("# a\nb 1.0\nc 2.0\n# b\nc 1.0", None, "LGL"),
        ("IGRAPH 1a2b3c4 DN-- 3 2 --\n+ edges (vertex names):\n[1] a->b b->c", None, "igraph"),
        ("vector<int> adj[5];\nadj[0].push_back(1);", 1, "code, which is not run"),
        ("adj[0].push_back(1);\nweight[0].push_back(7);", 2, "code, which is not run"),
        ("adj[0].push_back(1);\nadj[u].push_back(v);", 2, "code, which is not run"),
        ("adj[0].push_back({4, 1});", 1, "code, which is not run"),
        ("@startuml\na -> b\n@enduml", None, "PlantUML"),
    ],
)
def test_a_wrong_reading_is_refused_and_no_flag_leads_to_it(text, line, cause):
    error = refusal(text)
    assert cause in error.cause
    assert (error.line, error.field) == (line, None)


def test_a_quoted_first_argument_is_an_end_and_not_the_graph():
    assert read('add_edge("s", 1, 5)\nadd_edge(1, 2, 3)').scenario.edges == (("s", "1"), ("1", "2"))


def test_a_column_that_pandas_made_floats_names_the_same_vertices():
    reading = read("source,target\n1,2.0\n2,3.0\n4,\n3,1.0")
    assert reading.scenario.edges == (("1", "2"), ("2", "3"), ("3", "1"))
    assert "without the .0" in "".join(reading.remarks)


def test_a_bare_index_is_asked_about_but_a_weighted_path_is_not():
    indexed = "0,5,2\n1,7,3\n2,3,4\n3,2,7\n4,7,5"
    assert refusal(indexed).field == "u_column"
    assert read(indexed, u_column=2, v_column=3).scenario.edges[0] == ("5", "2")
    assert read("0,1,5\n1,2,3\n2,3,1\n3,0,2").scenario.edges[-1] == ("3", "0")


def test_rows_of_bare_digits_are_refused_with_the_remedy():
    assert "spaces between its digits" in refusal("0110\n1001\n1000\n0100").cause


def test_an_overrule_that_drops_values_says_so():
    reading = read("0 1 2 5\n1 3\n2 3 4", u_column=1, v_column=2)
    assert "line 1 and 1 more: this row has more values" in "".join(reading.remarks)
    assert "piece of other notation" in read("x] y", format="edge-list").remarks[0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            'graph [ Directed 1 node [ id 1 Label "x" label "a" ] node [ ID 2 ] edge [ '
            "Target 1 source 1 target 2 ] ]",
            "a-2",
        ),
        ("GRAPH [ DIRECTED 1 NODE [ ID 1 ] NODE [ ID 2 ] EDGE [ SOURCE 1 TARGET 2 ] ]", "1>2"),
        (
            "graph [ Edge [ source 2 target 3 ] node [ id 1 ] node [ id 2 ] edge [ source "
            "1 target 2 ] ]",
            "1-2",
        ),
        (
            '{"nodes": [{"id": "a", "ID": 1, "key": 2}, {"id": "b"}], "directed": true, "links":'
            ' [{"source": "a", "target": "b", "Source": "x", "undirected": true, "data": '
            '{"target": 1}}]}',
            "a>b",
        ),
        ('{"graph": {"format": "dynbfs-scenario"}, "nodes": [], "edges": [["a", "b"]]}', "a>b"),
        ('[{"from": 1, "to": 2, "Source": "x", "source": "a", "target": "b"}]', "a>b"),
        (GEXF.replace('type="mutual"', 'type="road"'), "a>b,b>c"),
        (
            '<graphml><graph><node id="a"><data><graph><edge source="x" target="y"/></graph></data>'
            '</node><edge source="a" target="b"/></graph></graphml>',
            "a>b",
        ),
    ],
)
def test_an_attribute_never_overrules_the_structure(text, expected):
    assert edges(read(text)) == expected


def test_a_formula_without_a_value_is_refused_unless_it_is_a_weight():
    error = refusal(workbook(S=[["from", "to"], ["a", "b"], ["=B2", '="c"'], ["c", "d"]]))
    assert (error.line, "formula with no saved value" in error.cause) == (3, True)
    assert edges(read(workbook(S=[["from", "to", "weight"], ["a", "b", "=1+1"]]))) == "a>b"


def test_a_hidden_sheet_is_read_only_on_request():
    book = openpyxl.load_workbook(
        io.BytesIO(workbook(Old=[["from", "to"], ["x", "y"]], New=[["a", "b"]]))
    )
    book["Old"].sheet_state, book.active = "hidden", 1
    book.save(file := io.BytesIO())
    assert (edges(read(file.getvalue())), edges(read(file.getvalue(), sheet="Old"))) == (
        "a>b",
        "x>y",
    )


def zipped(files):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return file.getvalue()


def tarred(files):
    with tarfile.open(fileobj=(file := io.BytesIO()), mode="w:bz2") as archive:
        for name, data in files.items():
            part = tarfile.TarInfo(name)
            part.size = len(data)
            archive.addfile(part, io.BytesIO(data))
    return file.getvalue()


PACKERS = {
    "gzip": gzip.compress,
    "bzip2": lambda data: bz2.compress(data, 1),
    "xz": lambda data: lzma.compress(data[:2], preset=0) + lzma.compress(data[2:], preset=0),
    "zip": lambda data: zipped({"d/README.txt": "x y z", "d/g.txt": data, "__MACOSX/d/._g": "?"}),
    "tar": lambda data: tarred({"d/meta.g": b"name: g", "d/out.g": data}),
    "zip of gzip": lambda data: zipped({"g.gz": gzip.compress(data)}),
}


@pytest.mark.parametrize("kind", PACKERS)
def test_a_packed_file_is_read_within_the_limit(kind, monkeypatch):
    pack = PACKERS[kind]
    assert edges(read(pack(b"a b\nb c\n"))) == "a>b,b>c"
    assert "damaged" in refusal(pack(b"a b\nb c\n")[:-25]).cause
    monkeypatch.setitem(LIMITS, "bytes", 20_000)
    assert "unpacks to more" in refusal(pack(b"a b\n" * 6000)).cause


def test_an_archive_of_several_files_asks_which():
    data = zipped({"one.csv": "a,b", "two.xlsx": workbook(S=[["x", "y"]])})
    assert refusal(data).field == "member"
    assert edges(read(data, member="two.xlsx")) == "x>y"


def test_the_name_inside_an_archive_settles_a_doubt():
    triangle = gzip.compress(b"3 3\n2 3\n1 3\n1 2\n")
    assert edges(load(triangle, "k3.graph.gz", Choices())) == "1-2,1-3,2-3"


@pytest.mark.parametrize(
    "text",
    [
        "edge_index = torch.tensor([[0, 0, 1, 2],\n [1, 3, 2, 3]], dtype=torch.long)",
        "0 5 -1 10\n-1 0 3 -1\n-1 -1 0 1\n-1 -1 -1 0",
        "-1 5 -1 10\n-1 -1 3 -1\n-1 -1 -1 1\n-1 -1 -1 -1",
        "graph = [[0, 5, 999, 10], [999, 0, 3, 999], [999, 999, 0, 1], [999, 999, 999, 0]]",
        "[[0, 5, 1e9, 10], [1e9, 0, 3, 1e9], [1e9, 1e9, 0, 1], [1e9, 1e9, 1e9, 0]]",
        "   a  b\n0  0  1\n1  0  3\n2  1  2\n3  2  3",
        "id,user_id,friend_id\n0,0,1\n1,0,3\n2,1,2\n3,2,3",
        "ride_id,kind,start_station_id,end_station_id\nA,x,0,1\nB,x,0,3\nC,y,1,2\nD,x,2,3",
        "Line,Station A,Station B\nCentral,0,1\nCentral,0,3\nCircle,1,2\nCircle,2,3",
        "home,away,goals1,goals2\n0,1,2,0\n0,3,1,1\n1,2,0,2\n2,3,4,1",
        '{"0": {"0": 0, "1": 0, "2": 1, "3": 2}, "1": {"0": 1, "1": 3, "2": 2, "3": 3}}',
        '{"nodes": [{"id": 0, "neighbors": [1, 3]}, {"id": 1, "neighbors": [2]}, '
        '{"id": 2, "neighbors": [3]}]}',
        '{"roads": [{"from": 0, "to": 1}, {"from": 0, "to": 3}, {"from": 1, "to": 2}, '
        '{"from": 2, "to": 3}]}',
        "graph = {}\ngraph[0] = [1, 3]\ngraph[1] = [2]\ngraph[2] = [3]\ngraph[3] = []",
        "g[0].push_back(1); g[0].push_back(3);\ng[1].push_back(2);\ng[2].push_back(3);",
        "g.get(0).add(1);\ng.get(0).add(3);\ng.get(1).add(2);\ng.get(2).add(3);",
        "g = defaultdict(list)\ng[0].append(1)\ng[0].append(3)\ng[1].append(2)\ng[2].append(3)",
        "addEdge(adj, 0, 1);\naddEdge(adj, 0, 3);\naddEdge(adj, 1, 2);\naddEdge(adj, 2, 3);",
        "source,from,to\nosm,0,1\nosm,0,3\nsurvey,1,2\nosm,2,3",
    ],
)
def test_a_square_in_the_notations_of_programs(text):
    case = read(text).scenario
    assert (sorted(map("".join, case.edges)), case.directed) == (["01", "03", "12", "23"], True)


@pytest.mark.parametrize(
    ("form", "directed"),
    [
        ("{n}. {u} -> {v}", True),
        ("{u} -> {v} : {n} km", True),
        ("{u} --{n}--> {v}", True),
        ("{u} -{n}-> {v}", True),
        ("{u} - {v}: {n}", False),
        ("{u}-{v}", False),
        ("{u}-{v} {n}", False),
        ("{u}-{v}: {n}", False),
    ],
)
def test_numbers_on_typed_edges_are_no_names(form, directed):
    edges = ("a", "b"), ("a", "d"), ("b", "c"), ("c", "d")
    text = "\n".join(form.format(n=n, u=u, v=v) for n, (u, v) in enumerate(edges, 1))
    case = read(text).scenario
    assert (case.edges, case.directed) == (edges, directed)
    assert set(edges) <= set(apply_edges(Scenario(source="a"), text).scenario.edges)


def test_the_line_that_breaks_a_long_list_of_dashes_is_named():
    assert refusal("a-b\nb-c\n" * 150 + "x y\nc-d").line == 301


def test_a_dash_within_names_parts_nothing():
    assert read("r-1 r-2\nr-2 r-3").scenario.vertices == ("r-1", "r-2", "r-3")


def test_an_id_beside_a_parent_is_an_end():
    case = read("id,parent_id,team_id\n1,1,2\n2,1,1\n3,2,1\n4,2,2").scenario
    assert list(map("".join, case.edges)) == ["21", "32", "42"]


def test_a_method_keeps_its_first_end_beside_a_number_and_a_weight():
    case = read('g.add_edge("s", 1, 5)\ng.add_edge(1, 2, 7)').scenario
    assert case.edges == (("s", "1"), ("1", "2"))


def test_two_long_lists_are_the_starts_and_the_ends():
    edges = read("[[0, 0, 1, 2, 0], [1, 3, 2, 3, 2]]").scenario.edges
    assert list(map("".join, edges)) == ["01", "03", "12", "23", "02"]


@pytest.mark.parametrize(
    ("text", "field"),
    [
        ("[[0, 1, 2, 3], [1, 2, 3, 4]]", "lists"),
        ("2 1 1 2 3\n3 2 3 4 5", None),
        ("a b\n0 1 2\n1 2 3\n2 3 5", "header"),
        ("id,user_id,friend_id\n1,2,3\n2,3,1\n3,1,2", "u_column"),
        ("drug,target,source\na,b,biogrid\nb,c,string", "u_column"),
    ],
)
def test_where_the_ends_may_be_elsewhere_the_user_is_asked(text, field):
    assert refusal(text).field == field
