"""GEXF, of any version. A dynamic graph gives the union over time."""

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.xml_text import Element, graph_elements
from dynbfs.formats.reading.choices import STATED
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief


def read(contents: Contents) -> Sketch:
    sketch = Sketch()
    for element in graph_elements(contents.text, "gexf"):
        if element.tag == "node":
            sketch.declare(key := element.need("id"), element.line)
            sketch.labels[key] = element.get("label")
        elif element.tag == "position" and (node := element.inside("node")):
            sketch.place(node.need("id"), element.get("x"), element.get("y"), upward=True)
        elif element.tag == "edge":
            ends = element.need("source"), element.need("target")
            sketch.edge(*ends, element.line, _goes_both_ways(element))
        elif element.tag == "graph":
            if not sketch.edges:
                sketch.directed = element.get("defaultedgetype") == "directed", STATED
            if element.get("mode").lower() == "dynamic":
                contents.notes.remark("the graph changes over time; every edge it ever has is read")
    return sketch


def _goes_both_ways(edge: Element) -> bool:
    graph = edge.inside("graph")
    kind = edge.get("type") or (graph.get("defaultedgetype") if graph else "") or "undirected"
    if kind.lower() not in ("directed", "undirected", "mutual"):
        cause = f"the edge type is {brief(kind)}; it must be directed, undirected or mutual"
        raise InputError(cause, line=edge.line)
    return kind.lower() != "directed"
