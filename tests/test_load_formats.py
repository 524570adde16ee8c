"""Each format, on a small file with a known answer."""

import io
import json

import networkx as nx
import openpyxl
import pytest

from dynbfs.formats.load import Choices, LoadError, load
from tests.support import CASES

GRAPHML = """<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="g" for="node" yfiles.type="nodegraphics"/>
  <graph edgedefault="directed">
    <node id="n0"><data key="g"><y:ShapeNode>
      <y:Geometry x="0" y="10" width="40" height="20"/><y:NodeLabel>Old
Town</y:NodeLabel></y:ShapeNode></data></node>
    <node id="n1"><data key="g"><y:ShapeNode>
      <y:Geometry x="0" y="210" width="40" height="20"/><y:NodeLabel>Café</y:NodeLabel>
    </y:ShapeNode></data></node>
    <node id="n2"/>
    <edge source="n0" target="n1"><data key="e"><y:EdgeLabel>road</y:EdgeLabel></data></edge>
    <edge source="n1" target="n2" directed="false"/>
  </graph>
</graphml>
"""
GEXF = """<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz">
<graph defaultedgetype="directed"><nodes>
<node id="0" label="a"><viz:position x="0" y="200"/></node>
<node id="1" label="b"><viz:position x="50" y="-20"/></node><node id="2" label="c"/>
</nodes><edges><edge source="0" target="1"/><edge source="1" target="2" type="mutual"/></edges>
</graph></gexf>
"""
GML = """Creator "someone"
graph [ directed 1 # a comment
  node [ id 1 label "R&amp;D [x]" graphics [ x 10 y 20 ] ]
  node [ id 2 graphics [ x 10 y 220 ] ]
  edge [ source 1 target 2 ] edge [ source 1 target 2 ]
]
"""
DOT = """/* roads */ strict DiGraph "my graph" {
  rankdir=LR; node [shape=box]
  a [pos="0,200!", label="Start"]; b [pos="0,0" label=<<b>B</b>>]
  subgraph cluster { a -> b:p:n -> "c" + " d" [label="x -> y #1"] }  // a chain
  {a b} -> {e; f}
}
"""
PAJEK = '*Network n\n*vertices 4\n1 "a b" 0.0 0.5\n2 c 0.5 1.0\n*Arcslist\n1 2 3\n*Edges\n2 3 1.5\n'
MARKET = "%%MatrixMarket matrix coordinate real symmetric\n% note\n4 4 3\n2 1 1.5\n3 2 2\n3 1 0\n"
DIMACS = "c flow\np max 4 2\nn 2 s\nn 3 t\na 1 2 5\na 2 3 1\n"
NODE_LINK = """{"directed": true,
 "nodes": [{"id": "a", "x": 0, "y": 0}, {"id": "b", "x": 0, "y": 150}, {"id": "c"}],
 "links": [{"source": "a", "target": "b"},
           {"source": "b", "target": "c"}]}
"""
EXPERIMENT = "# real updates first\n4 2 2 1\n1 2\n2 3\n# one\n3 4 0\n# two\n1 2 1\n"

# By name: the text, its format, the vertices, and the edges, with > if directed.
FILES = {
    "plain": ("a b\nb c\n", "edge-list", "a,b,c", "a>b,b>c"),
    "weights": ("1 2 5\n2 3 1\n3 1 2\n", "edge-list", "1,2,3", "1>2,2>3,3>1"),
    "snap": (
        "# Undirected graph\n# Nodes: 3 Edges: 2\n3\t1\n1\t2\n",
        "edge-list",
        "3,1,2",
        "3-1,1-2",
    ),
    "konect": ("% sym unweighted\n% 2 3 3\n1 2\n2 3\n", "edge-list", "1,2,3", "1-2,2-3"),
    "bipartite": ("% bip unweighted\n1 1\n2 1\n", "edge-list", "L1,R1,L2", "L1-R1,L2-R1"),
    "n m": ("4 2\n0 1\n1 2\n", "edge-list", "0,1,2,3", "0>1,1>2"),
    "n above m": ("3\n1\n1 3\n", "edge-list", "1,2,3", "1>3"),
    "n alone": ("3\n1 2\n1 3\n", "edge-list", "1,2,3", "1>2,1>3"),
    "csv": ('Id,Target,Source\n0,b,"a, jr"\n1,c,b\n', "edge-list", "a, jr,b,c", "a, jr>b,b>c"),
    "gephi": ("Source,Target,Type\na,b,Undirected\n", "edge-list", "a,b", "a-b"),
    "arrows": ("a -> b → c\nd <- a\n", "arrows", "a,b,c,d", "a>b,b>c,a>d"),
    "dashes": ("a -- b\nb - c\n", "arrows", "a,b,c", "a-b,b-c"),
    "pairs": ("(a, b)\n(b, c)\n", "arrows", "a,b,c", "a>b,b>c"),
    "adjacency": ("a: b, c\nb: c\nd:\n", "adjacency-list", "a,b,c,d", "a>b,a>c,b>c"),
    "matrix": ("0 1 0\n0 0 1\n0 0 0\n", "matrix", "0,1,2", "0>1,1>2"),
    "sized matrix": ("3\n0 1 0\n1 0 1\n0 1 0\n", "matrix", "0,1,2", "0-1,1-2"),
    "labelled matrix": (",b,a,c\na,2.5,,\nb,,,x\nc,,,\n", "matrix", "a,b,c", "a>b,b>c"),
    "capital labels": (",A,B\na,0,1\nb,0,0\n", "matrix", "a,b", "a>b"),
    "no corner": ("a b c\na 0 1 0\nb 0 0 1\nc 0 0 0\n", "matrix", "a,b,c", "a>b,b>c"),
    "top labels": ("a,b,c\n0,1,0\n0,0,1\n0,0,0\n", "matrix", "a,b,c", "a>b,b>c"),
    "side labels": ("a,0,1,0\nb,0,0,1\nc,0,0,0\n", "matrix", "a,b,c", "a>b,b>c"),
    "number labels": (",0,1\n0,0,1\n1,0,0\n", "matrix", "0,1", "0>1"),
    "experiment": (EXPERIMENT, "experiment", "1,2,3,4", "1>2,2>3"),
    "graphml": (GRAPHML, "graphml", "Old Town,Café,n2", "Old Town>Café,Café>n2,n2>Café"),
    "gexf": (GEXF, "gexf", "a,b,c", "a>b,b>c,c>b"),
    "gml": (GML, "gml", "R&D [x],2", "R&D [x]>2"),
    "dot": (DOT, "dot", "a,b,c d,e,f", "a>b,b>c d,a>e,a>f,b>e,b>f"),
    "dot graph": ("graph{1--2--3;4,5--1}", "dot", "1,2,3,4,5", "1-2,2-3,4-1,5-1"),
    "pajek": (PAJEK, "pajek", "a b,c,3,4", "a b>c,a b>3,c>3,3>c"),
    "pajek matrix": ("*Vertices 2\n*Matrix\n0 1\n0 0\n", "pajek", "1,2", "1>2"),
    "market": (MARKET, "matrix-market", "1,2,3,4", "2-1,3-2"),
    "market array": (
        "%%MatrixMarket matrix array real general\n2 2\n0\n1\n0\n0\n",
        "matrix-market",
        "1,2",
        "2>1",
    ),
    "dimacs": (DIMACS, "dimacs", "1,2,3,4", "1>2,2>3"),
    "dimacs edges": ("p edge 3 1\ne 1 3\n", "dimacs", "1,2,3", "1-3"),
    "node-link": (NODE_LINK, "node-link", "a,b,c", "a>b,b>c"),
    "d3": (
        '{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}',
        "node-link",
        "a,b",
        "b-a",
    ),
    "cytoscape": (
        '{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],'
        ' "edges": [{"data": {"source": "a", "target": "b"}}]}, "directed": true}',
        "node-link",
        "a,b",
        "a>b",
    ),
    "json pairs": ('[["a", "b"], ["b", 3]]', "node-link", "a,b,3", "a>b,b>3"),
}


def read(text, **choices):
    return load(text if isinstance(text, bytes) else text.encode(), "g", Choices(**choices))


def refusal(text, **choices):
    with pytest.raises(LoadError) as caught:
        read(text, **choices)
    return caught.value


def edges(reading):
    link = ">" if reading.scenario.directed else "-"
    return ",".join(link.join(edge) for edge in reading.scenario.edges)


def guess(reading, field):
    return next(guess for guess in reading.guesses if guess.field == field)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    ("encoding", "line_end"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")]
)
def test_a_format_is_found_by_content_and_read(name, encoding, line_end):
    text, kind, vertices, expected = FILES[name]
    reading = read(f"\n{text}\n\n".replace("\n", line_end).encode(encoding))
    assert guess(reading, "format").value == kind
    assert ",".join(reading.scenario.vertices) == vertices
    assert edges(reading) == expected


@pytest.mark.parametrize("file", ["g.json", "g.gml", "g.net", "g.XLSX"])
def test_content_wins_over_the_name(file):
    assert load(b"a,b\nb,c\n", file).scenario.edges == (("a", "b"), ("b", "c"))


def test_the_name_picks_the_reader_of_a_damaged_file():
    with pytest.raises(LoadError, match=r"g\.dot, line 1: this is not valid DOT"):
        load(b"digrap {\na -> b\n}", "g.dot")


@pytest.mark.parametrize(
    ("text", "positions"),
    [
        (GRAPHML, {"Old Town": (20, 20), "Café": (20, 220)}),
        (GEXF, {"a": (0, -200), "b": (50, 20)}),
        (GML, {"R&D [x]": (10, 20), "2": (10, 220)}),
        (DOT, {"a": (0, -200), "b": (0, 0)}),
        (PAJEK, {"a b": (0, 0), "c": (600, 600)}),
        (NODE_LINK, {"a": (0, 0), "b": (0, 150)}),
    ],
)
def test_positions_are_kept_with_y_downward(text, positions):
    assert read(text).scenario.positions == positions


def _node_link(graph, file):
    file.write(json.dumps(nx.node_link_data(graph, edges="edges")).encode())


@pytest.mark.parametrize("directed", [True, False])
@pytest.mark.parametrize(
    "write", [nx.write_graphml, nx.write_gexf, nx.write_gml, nx.write_pajek, _node_link]
)
def test_what_networkx_writes_is_read_back(write, directed):
    numbered = nx.gnm_random_graph(30, 40, seed=1, directed=directed)
    graph = nx.relabel_nodes(numbered, {v: f"Łódź & {v * 7}" for v in numbered})
    write(graph, file := io.BytesIO())
    scenario = read(file.getvalue()).scenario
    assert (scenario.directed, scenario.vertices) == (directed, tuple(graph))
    assert nx.utils.edges_equal(type(graph)(scenario.edges).edges, graph.edges)
    assert all(graph.has_edge(*edge) for edge in scenario.edges)


def test_a_networkx_edge_list_has_attributes_after_each_edge():
    assert edges(read("a b {}\nb c {'weight': 2, 'k': 'x y'}\n")) == "a>b,b>c"


def test_an_experiment_follows_the_program_and_can_be_swapped():
    reading, swapped = read(EXPERIMENT), read(EXPERIMENT, swap=True).scenario
    first, second = (("+", "3", "4"),), (("-", "1", "2"),)
    assert reading.scenario.source == "2"
    assert (reading.scenario.predicted, reading.scenario.real) == (first, second)
    assert (swapped.predicted, swapped.real) == (second, first)
    assert "first block of updates is the prediction" in reading.remarks[0]


def test_a_flow_problem_names_its_source():
    assert read(DIMACS).scenario.source == "2"


def test_a_scenario_passes_through():
    data = CASES[0].read_bytes()
    reading = read(data)
    assert guess(reading, "format").value == "scenario"
    assert [list(update) for update in reading.scenario.real] == json.loads(data)["real"]


def test_a_workbook_is_read_from_its_sheet_of_edges():
    data = workbook(
        About=[["Made in", 2024]],
        Edges=[["Roads"], [], [None, "From", "To"], [None, 1.0, "01"], [None, "01", "NA"]],
        Matrix=[[None, "a", "b"], ["a", 0, 1], ["b", 0, 0]],
    )
    reading = read(data)
    assert edges(reading) == "1>01,01>NA"
    assert list(guess(reading, "sheet").options) == ["About", "Edges", "Matrix"]
    assert reading.preview[1] == (3, ("", "From", "To"))
    assert edges(read(data, sheet="Matrix")) == "a>b"


def test_labels_can_be_overruled_and_equal_ones_stay_apart():
    assert edges(read(GEXF, names="ids")) == "0>1,1>2,2>1"
    assert read(DOT, names="labels").scenario.vertices[0] == "Start"
    assert edges(read(GEXF.replace('"b"', '"a"'))) == "a (0)>a (1),a (1)>c,c>a (1)"


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", None, "empty"),
        (b"%PDF-1.7", None, "PDF"),
        (b"PK\x03\x04 and no more", None, "damaged"),
        ("<!DOCTYPE html><html></html>", None, "web page"),
        (GRAPHML.replace("</graph>", ""), 15, "not valid XML"),
        (GRAPHML.replace(' target="n2"', ""), 13, "has no target"),
        (GEXF.replace('id="2"', 'id="1"'), 4, "two vertices have the id '1'"),
        (GML.removesuffix("]\n"), 2, "never closes"),
        ("digraph {\na -- b }", 2, "a digraph has ->"),
        ('digraph {\na -> "b }', 2, "quote is not closed"),
        ("digraph { a -> b }\ndigraph { c }", 2, "keep one"),
        ("*Vertices 2\n*Arcs\n1 3\n", 3, "no vertex '3'"),
        (MARKET.replace("4 4 3", "4 5 3"), 3, "not square"),
        (MARKET.replace("4 4 3", "4 4 9"), 3, "states 9 entries, but 3 follow"),
        ("p sp 2 1\na 0 1 4\n", 2, "no vertex '0'"),
        (NODE_LINK.replace('"target": "c"', '"goal": "c"'), 4, '"target"'),
        ('{"nodes": [{}], "links": [{"source": 0, "target": 1}]}', 1, "beyond the 1 listed"),
        ('// roads\n{"links": []}', 1, "JSON has no comments"),
        ('{"links": [],}', 1, "comma"),
        ('{"a": 1}', 1, "not a scenario"),
        (EXPERIMENT + "1 3 0\n", 2, "5 lines follow"),
        (EXPERIMENT.replace("3 4 0", "3 4 2"), 6, "0 inserts and 1 deletes"),
        (EXPERIMENT.replace("2 3\n", ""), 5, "must be u v"),
        ("0 1 0\n0 0 1\n1 0 0\n0 0 0\n", 1, "has 3 entries, but the matrix has 4 rows"),
        (",a,b\na,0,1\nb,one,0\n", 3, "'one' is not a number"),
        ("a -> b 5\nb -> c 2\n", 1, "with a weight"),
    ],
)
def test_a_fault_is_named_with_its_file_and_line(text, line, cause):
    with pytest.raises(LoadError, match=cause) as caught:
        read(text)
    assert (caught.value.file, caught.value.line) == ("g", line)
