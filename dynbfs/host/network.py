"""The graph as a network, built by pyvis and drawn by its vis-network."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Final

import networkx as nx

from dynbfs.host.protocol import NetworkData
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.placement import placed
from dynbfs.scenario.truth import graph_of
from dynbfs.trace.layout.names import shortened
from dynbfs.trace.record.case import NumberedCase

if TYPE_CHECKING:
    from pyvis.network import Network

MOST: Final = {"vertices": 300, "edges": 1500}
_APART: Final = 95  # about the distance between neighbours


def new_network(directed: bool) -> "Network":
    """pyvis is imported only now, as it imports IPython."""
    from pyvis.network import Network

    network = Network(directed=directed, cdn_resources="in_line")
    network.toggle_physics(False)
    network.options.edges.smooth.enabled = False
    return network


def network_of(scenario: Scenario) -> NetworkData:
    """Every edge that ever exists. Ids are the trace's numbers, since pyvis merges "1" and "01"."""
    case = NumberedCase(scenario)
    if case.n > MOST["vertices"] or len(case.edges) > MOST["edges"]:
        limits = " and ".join(f"{most:,} {what}" for what, most in MOST.items())
        return NetworkData([], [], {}, 0, f"A graph is drawn as a network up to {limits}.")
    network, arcs = new_network(case.directed), set(case.edges)
    labels = shortened(scenario.vertices, 90)
    for v, (x, y) in enumerate(_positions(scenario, case.edges)):
        width = 3 if v == case.source else 1
        network.add_node(v, labels[v], "ellipse", x=round(x), y=round(y), borderWidth=width)
    for edge, (u, v) in enumerate(case.edges):
        bent = {"type": "curvedCW", "roundness": 0.15, "enabled": (v, u) in arcs}
        network.add_edge(u, v, id=edge, smooth=bent)
    options = json.loads(network.options.to_json())
    return NetworkData(network.nodes, network.edges, options, case.initial, "")


def _positions(scenario: Scenario, edges: Sequence[tuple[int, int]]) -> list[tuple[float, float]]:
    n = len(scenario.vertices)
    if scenario.positions or n <= 12:
        return list(placed(scenario).values())
    found = nx.spring_layout(graph_of(range(n), edges, False), seed=1)
    xs, ys = (_spread([float(found[v][axis]) for v in range(n)]) for axis in (0, 1))
    side = _APART * n**0.5
    return [(1.4 * side * x, side * y) for x, y in zip(xs, ys, strict=True)]


def _spread(values: Sequence[float]) -> list[float]:
    """From 0 to 1, and mostly by rank, which loosens the clumps that springs make."""
    low, span = min(values), max(values) - min(values) or 1
    rank = {v: i for i, v in enumerate(sorted(range(len(values)), key=values.__getitem__))}
    return [0.25 * (it - low) / span + 0.75 * rank[v] / len(values) for v, it in enumerate(values)]
