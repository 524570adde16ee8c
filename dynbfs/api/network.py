"""`to_pyvis`."""

from collections import defaultdict
from collections.abc import Mapping
from itertools import count, islice
from typing import TYPE_CHECKING, Any, Final

import networkx as nx

from dynbfs.api.arguments import checked_case
from dynbfs.engine.tree import INF
from dynbfs.host.network import new_network
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.truth import real_graphs
from dynbfs.trace.layout.names import shortened, text_width

if TYPE_CHECKING:
    from pyvis.network import Network

_LEAST_ROW: Final = 90
_LABEL: Final = 140  # the widest
_VERTEX: Final = {"background": "#ffffff", "border": "#1f2430"}
_LOST: Final = {"background": "#f3f4f7", "border": "#9097a5"}
_EDGES: Final[dict[str, dict[str, Any]]] = {
    "tree": {"color": "#1f2430", "width": 2},
    "upper": {"color": "#0072b2", "width": 1.5, "dashes": True},
    "other": {"color": "#9097a5", "width": 1},
}


def to_pyvis(case: Scenario, update: int | None = None, **options: Any) -> "Network":
    """The graph and its tree after a real update, by default the last, with a row for each level.

    A node's id is the vertex's name, and it has `level`, `reachable`, `x` and `y`.
    An edge's `kind` is `tree`, `upper` or `other`.
    """
    case = checked_case(case, options)
    last = len(case.real)
    step = last if update is None else update
    if not (hasattr(step, "__index__") and 0 <= step <= last):
        raise ValueError(f"there is no update {step!r}: they run from 0, the start, to {last}")
    engine, names = case.engine(), case.vertices
    for numbered in case.numbered("real")[:step]:
        engine.update(*numbered)
    states = dict(zip(names, engine.states(), strict=True))
    level = {v: state.level for v, state in states.items() if state.level != INF}
    parent = {v: names[state.parent] for v, state in states.items() if state.parent is not None}

    network, labels = new_network(case.directed), shortened(names, _LABEL)
    columns, bottom = _columns(case, level, parent), max(level.values()) + 1
    apart = 50 + max(map(text_width, labels))
    height = max(_LEAST_ROW, round(0.4 * apart * max(columns.values()) / bottom))
    for v, label in zip(names, labels, strict=True):
        row = level.get(v, bottom)
        place = {"level": row, "x": round(columns[v] * apart), "y": row * height}
        look = dict(_VERTEX if v in level else _LOST)
        width = 3 if v == case.source else 1
        network.add_node(
            v, label, "ellipse", look, borderWidth=width, reachable=v in level, **place
        )

    graph = next(islice(real_graphs(case), step, None))
    for u, v in graph.edges:
        if not case.directed and level.get(u, bottom) > level.get(v, bottom):
            u, v = v, u
        above = u in level and level[u] + 1 == level.get(v)
        kind = "tree" if parent.get(v) == u else "upper" if above else "other"
        bent = {"enabled": not above, "type": "curvedCW", "roundness": 0.25}
        edge = {"from": u, "to": v, "kind": kind, "smooth": bent, **_EDGES[kind]}
        if u != v:  # `add_edge` takes time in proportion to the edges so far
            network.edges.append(edge | ({"arrows": "to"} if case.directed else {}))
    return network


def _columns(
    case: Scenario, level: Mapping[str, int], parent: Mapping[str, str]
) -> dict[str, float]:
    """Leaves stand side by side, and each parent over its children, so no tree edges cross."""
    tree: nx.DiGraph[str] = nx.DiGraph()
    tree.add_nodes_from(level)
    tree.add_edges_from((u, v) for v, u in parent.items())
    columns: dict[str, float] = {}
    below, leaves = defaultdict[str, list[float]](list), count()
    for v in nx.dfs_postorder_nodes(tree, case.source):
        columns[v] = (below[v][0] + below[v][-1]) / 2 if below[v] else next(leaves)
        below[parent.get(v, "")].append(columns[v])
    others = [v for v in case.vertices if v not in columns]
    left = columns[case.source] - (len(others) - 1) / 2
    return columns | {v: left + at for at, v in enumerate(others)}
