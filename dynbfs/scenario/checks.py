"""What is odd about a scenario, though it can be run."""

from dynbfs.engine.api import MISFITS
from dynbfs.engine.graph import Graph, Misfit
from dynbfs.engine.options import SIGNS
from dynbfs.scenario.errors import brief
from dynbfs.scenario.model import SEQUENCES, Scenario


def misfits(scenario: Scenario, sequence: str) -> dict[int, Misfit]:
    """The updates of one sequence that change nothing, by step, counted from 1."""
    graph = _initial_graph(scenario)
    found = (graph.apply(*update) for update in scenario.numbered(sequence))
    return {step: misfit for step, misfit in enumerate(found, 1) if misfit}


def warnings(scenario: Scenario) -> list[str]:
    """One line for each thing that the user may not have meant."""
    lines = []
    graph = _initial_graph(scenario)
    if ignored := len(scenario.edges) - graph.m // graph.arcs_per_edge:
        lines.append(f"repeated edges and self-loops are ignored: {ignored} in the graph")
    ends = [*scenario.edges, *(update[1:] for update in scenario.predicted + scenario.real)]
    if ends and not any(scenario.source in pair for pair in ends):
        lines.append(f"the source {brief(scenario.source)} is in no edge and no update")
    for sequence in SEQUENCES:
        for step, misfit in misfits(scenario, sequence).items():
            sign, u, v = scenario.updates(sequence)[step - 1]
            update = f"{sequence} update {step} ({sign} {u} {v})"
            lines.append(f"{update} changes nothing: {MISFITS[misfit]}")
    return lines


def settings_for(scenario: Scenario) -> list[str]:
    """The settings that allow every update of the scenario."""
    used = {update.sign for update in scenario.predicted + scenario.real}
    return [setting for setting, signs in SIGNS.items() if used <= set(signs)]


def _initial_graph(scenario: Scenario) -> Graph:
    ids = scenario.ids()
    return Graph(len(ids), ((ids[u], ids[v]) for u, v in scenario.edges), scenario.directed)
