"""A place on the drawing board for each vertex that has none."""

import math
from collections.abc import Iterator
from itertools import count
from statistics import fmean

import networkx as nx

from dynbfs.scenario.model import Scenario

Point = tuple[float, float]
_PITCH = 90
_WIDEST = 14


def placed(scenario: Scenario) -> dict[str, Point]:
    """Every vertex's position, in the scenario's order. Those that were drawn stay."""
    known = {v: scenario.positions[v] for v in scenario.vertices if v in scenario.positions}
    found = _beside_neighbours(scenario, known) if known else _by_level(scenario)
    return {v: found[v] for v in scenario.vertices}


def _by_level(scenario: Scenario) -> dict[str, Point]:
    graph: nx.Graph[str] = nx.DiGraph() if scenario.directed else nx.Graph()
    graph.add_node(scenario.source)
    graph.add_edges_from(scenario.edges)
    layers = list(nx.bfs_layers(graph, scenario.source))
    reached = {v for layer in layers for v in layer}
    layers.append([v for v in scenario.vertices if v not in reached])
    rows = [layer[at : at + _WIDEST] for layer in layers for at in range(0, len(layer), _WIDEST)]
    return {
        v: ((column - (len(row) - 1) / 2) * 1.5 * _PITCH, depth * _PITCH)
        for depth, row in enumerate(rows)
        for column, v in enumerate(row)
    }


def _beside_neighbours(scenario: Scenario, known: dict[str, Point]) -> dict[str, Point]:
    missing = [v for v in scenario.vertices if v not in known]
    if not missing:
        return known
    graph: nx.Graph[str] = nx.Graph()
    graph.add_nodes_from(missing)
    graph.add_edges_from([*scenario.edges, *(u[1:] for u in scenario.real + scenario.predicted)])
    taken = {cell for point in known.values() for cell in _cells_near(point)}
    searches: dict[tuple[int, int], Iterator[tuple[int, int]]] = {}
    for v in missing:
        near = [known[u] for u in graph[v] if u in known] or [next(iter(known.values()))]
        start = round(fmean(x for x, _ in near) / _PITCH), round(fmean(y for _, y in near) / _PITCH)
        cell = next(c for c in searches.setdefault(start, _outward(*start)) if c not in taken)
        taken.add(cell)
        known[v] = cell[0] * _PITCH, cell[1] * _PITCH
    return known


def _cells_near(point: Point) -> set[tuple[int, int]]:
    x, y = point[0] / _PITCH, point[1] / _PITCH
    return {(round(x + dx), round(y + dy)) for dx in (-0.2, 0.2) for dy in (-0.2, 0.2)}


def _outward(x: int, y: int) -> Iterator[tuple[int, int]]:
    """Every cell, ring by ring, and in each ring the nearest and lowest first."""
    yield x, y
    for r in count(1):
        ring = {(a, b) for i in range(-r, r + 1) for a, b in ((i, r), (i, -r), (r, i), (-r, i))}
        for dx, dy in sorted(ring, key=lambda d: (math.hypot(*d), -d[1], -d[0])):
            yield x + dx, y + dy
