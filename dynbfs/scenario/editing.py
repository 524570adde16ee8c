"""Changes to a scenario, as the editor makes them."""

from collections.abc import Sequence

from dynbfs.engine.api import MISFITS
from dynbfs.scenario.checks import misfits
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.placement import placed
from dynbfs.scenario.variants import revised


def graph_vertices(scenario: Scenario) -> list[str]:
    """The starting graph's own vertices: all but those that only an update brings in."""
    fixed = {scenario.source, *scenario.positions, *(v for edge in scenario.edges for v in edge)}
    brought = {v for update in scenario.predicted + scenario.real for v in update[1:]} - fixed
    return [v for v in scenario.vertices if v not in brought]


def with_graph(
    scenario: Scenario, vertices: Sequence[str], edges: Sequence[tuple[str, str]]
) -> Scenario:
    """Another starting graph. Vertices that stay keep their places, and so does the source."""
    listed = set(vertices)
    source = scenario.source if scenario.source in listed or not vertices else vertices[0]
    kept = {v: point for v, point in scenario.positions.items() if v in listed}
    result = revised(
        scenario, source=source, vertices=tuple(vertices), edges=tuple(edges), positions=kept
    )
    lone = listed - set(graph_vertices(result))  # only a place shows that they were listed
    if not (kept or lone):
        return result
    return revised(result, positions={v: p for v, p in placed(result).items() if v in listed})


def with_updates(scenario: Scenario, sequence: str, updates: Sequence[Update]) -> Scenario:
    """Another sequence. A vertex that only the old one named goes with it."""
    vertices = tuple(graph_vertices(scenario))
    return revised(scenario, vertices=vertices, **{sequence: tuple(updates)})


def flags(scenario: Scenario, sequence: str) -> dict[int, str]:
    """By step, counted from 1: why an update needs a second look."""
    found = {
        s: f"changes nothing: {MISFITS[why]}" for s, why in misfits(scenario, sequence).items()
    }
    known = set(graph_vertices(scenario))
    for step, update in enumerate(scenario.updates(sequence), 1):
        if new := [v for v in dict.fromkeys(update[1:]) if v not in known]:
            known.update(new)
            found[step] = "; ".join(
                [f"new vertex: {', '.join(new)}", *filter(None, [found.get(step)])]
            )
    return found
