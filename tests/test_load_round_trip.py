"""What networkx and pandas write comes back as the same graph, or is refused."""

import io
import json
import random
import warnings

import networkx as nx
import pandas as pd
import pytest

from dynbfs.formats.load import Choices, LoadError, load

PLAIN = ["s", "a", "b", "c", "7", "01", "12", "NA", "null", "source", "target", "id", "x", "V1"]
PLAIN += ["Łódź", "東京", "-1", "1.5", "graph", "node", "edges", "add", "remove", "true"]
AWKWARD = ["New York", "a,b", "a;b", 'say "hi"', "it's", "#tag", "50%", "x<y", "R&D", "[1]", "(0"]
AWKWARD += ["a->b", "a: b", "{}", "=1+1", "back\\slash", "+", "a|b", "//", "*Arcs", "2024-01-01"]
KEYS = ["Id", "ID", "Source", "Target", "from", "to", "real", "predicted", "weight", "key", "data"]
KEYS += ["Directed", "type", "Label", "nodes", "edges", "format", "undirected", "start", "sign"]
ROUNDS = 60
VALUES = [0, 1, -1, 2.5, "a", "s", "dynbfs-scenario", "x y", True]


def random_graph(rng, names, decorated):
    graph = rng.choice([nx.Graph, nx.DiGraph])()
    graph.add_nodes_from(rng.sample(names, rng.randint(2, 8)))
    for _ in range(rng.randint(1, 12)):
        graph.add_edge(*rng.sample(list(graph), 2))
    if decorated:
        for part in [graph.graph, *graph.nodes.values(), *graph.edges.values()]:
            part.update({key: rng.choice(VALUES) for key in rng.sample(KEYS, 2)})
        for attributes in graph.edges.values():
            attributes.pop("Directed", None)  # in a table, such a column is meant to be read
    return graph


def _file(write, **options):
    def written(graph):
        write(graph, file := io.BytesIO(), **options)
        return file.getvalue()

    return written


def _json(convert, **options):
    return lambda graph: json.dumps(convert(graph, **options))


def _edges(method, **options):
    return lambda graph: getattr(nx.to_pandas_edgelist(graph), method)(**options)


def _unnamed(method, **options):
    return lambda graph: getattr(pd.DataFrame(list(graph.edges)), method)(**options)


def _matrix(graph):
    return nx.to_pandas_adjacency(graph, weight=None)


def _workbook(frame):
    frame.to_excel(file := io.BytesIO())
    return file.getvalue()


ANY = PLAIN + AWKWARD
# By name: the writer, the names it can write, and whether it keeps direction and lone vertices.
WRITERS = {
    "graphml": (_file(nx.write_graphml), ANY, True, True),
    "gexf": (_file(nx.write_gexf), ANY, True, True),
    "gml": (_file(nx.write_gml), ANY, True, True),
    "pajek": (_file(nx.write_pajek), ANY, True, True),
    "node_link_data": (_json(nx.node_link_data, edges="edges"), ANY, True, True),
    "adjacency_data": (_json(nx.adjacency_data), ANY, True, True),
    "cytoscape_data": (_json(nx.cytoscape_data), ANY, True, True),
    "printed node_link_data": (
        lambda g: repr(nx.node_link_data(g, edges="links")),
        ANY,
        True,
        True,
    ),
    "to_dict_of_lists": (_json(nx.to_dict_of_lists), ANY, False, True),
    "to_dict_of_dicts": (lambda graph: repr(nx.to_dict_of_dicts(graph)), ANY, False, True),
    "printed edges": (lambda graph: repr(graph.edges), ANY, False, False),
    "printed edges with data": (lambda graph: str(graph.edges(data=True)), ANY, False, False),
    "edgelist": (_file(nx.write_edgelist), PLAIN, False, False),
    "edgelist with commas": (_file(nx.write_edgelist, delimiter=","), PLAIN, False, False),
    "adjlist": (_file(nx.write_adjlist), PLAIN, False, True),
    "multiline_adjlist": (_file(nx.write_multiline_adjlist), PLAIN, False, True),
    "to_csv": (_edges("to_csv"), ANY, False, False),
    "to_csv with tabs": (_edges("to_csv", sep="\t", index=False), ANY, False, False),
    "to_csv without names": (_unnamed("to_csv"), ANY, False, False),
    "to_excel": (lambda graph: _workbook(nx.to_pandas_edgelist(graph)), ANY, False, False),
    "matrix to_csv": (lambda graph: _matrix(graph).to_csv(), ANY, False, True),
    "matrix to_excel": (lambda graph: _workbook(_matrix(graph)), ANY, False, True),
    "matrix to_json": (lambda graph: _matrix(graph).to_json(), ANY, False, True),
    "to_json lines": (_edges("to_json", orient="records", lines=True), ANY, False, False),
    **{
        f"to_json {orient}": (_edges("to_json", orient=orient), ANY, False, False)
        for orient in ("columns", "records", "split", "index", "table")
    },
}


def _arcs(edges, directed):
    return {tuple(edge) if directed else frozenset(edge) for edge in edges}


@pytest.mark.slow
@pytest.mark.parametrize("name", WRITERS)
def test_a_written_graph_comes_back_or_is_refused(name):
    write, names, keeps_direction, keeps_lone = WRITERS[name]
    rng, rounds = random.Random(name), 12 if "excel" in name else ROUNDS
    written = read = 0
    for _ in range(rounds):
        graph = random_graph(rng, rng.choice([names, PLAIN]), decorated=rng.random() < 0.6)
        try:
            with warnings.catch_warnings(action="ignore"):
                data = write(graph)
        except (nx.NetworkXError, KeyError, TypeError, ValueError):
            continue  # an attribute that the writer itself has a use for
        written += 1
        data = data.encode() if isinstance(data, str) else data
        try:
            case = load(
                data, "g", Choices(names=None if name in ("gml", "pajek") else "ids")
            ).scenario
        except LoadError:
            continue
        read += 1
        directed = graph.is_directed()
        both = [*case.edges, *(edge[::-1] for edge in case.edges if not case.directed)]
        assert _arcs(both, directed) == _arcs(graph.edges, directed), data
        assert set(case.vertices) == {v for v in graph if keeps_lone or graph.degree(v)}, data
        assert not case.real, data
        assert case.directed == directed or not keeps_direction, data
    assert written > rounds / 3
    assert read > 0.7 * written or name == "matrix to_json"
