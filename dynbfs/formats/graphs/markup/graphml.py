"""GraphML, with the labels and positions that yEd and Gephi write."""

from collections import defaultdict

from dynbfs.formats.graphs.tables.changes import settle_attributes
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import number_in
from dynbfs.formats.parsing.xml_text import Element, graph_elements, root_of
from dynbfs.formats.reading.choices import STATED, UNSTATED
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError


def claim(contents: Contents) -> Claim | None:
    is_ours = root_of(contents.head) == "graphml"
    return Claim(Sureness.CERTAIN, "its root element is graphml") if is_ours else None


def read(contents: Contents) -> Sketch:
    sketch, graphs = Sketch(), 0
    meaning: dict[str, str] = {}  # of each key
    values: dict[str, dict[str, str]] = defaultdict(dict)  # of each node, by meaning
    lines: list[int] = []  # of the edges
    attributes: list[dict[str, str]] = [{}]  # of each edge, and of the one that is open
    for element in graph_elements(contents.text, "graphml"):
        part = element.part
        if part == "key":
            meaning[element.get("id")] = element.get("attr.name").lower()
        elif part == "node":
            sketch.declare(element.need("id"), element.line)
        elif part == "edge":
            ends = element.need("source"), element.need("target")
            sketch.edge(*ends, element.line, not _is_directed(element))
            lines.append(element.line)
            attributes.append({})
        elif part == "hyperedge":
            raise InputError("a hyperedge is not an edge between two vertices", line=element.line)
        elif part == "graph" and not element.inside("graph"):
            if (graphs := graphs + 1) > 1:
                raise InputError("a second graph begins; keep one in the file", line=element.line)
            sketch.directed = _stated_direction(element, sketch)
        elif (node := element.inside("node", "edge")) and node.tag == "node":
            _note_value(element, node.need("id"), meaning, values, sketch)
        elif node and part == "data":
            key = element.get("key")
            attributes[-1][meaning.get(key) or key] = element.text.strip()
    settle_attributes(sketch, attributes[:-1], lambda: lines, contents)
    for key, found in values.items():
        sketch.labels[key] = found.get("drawn") or found.get("label") or found.get("name", "")
        sketch.place(key, found.get("x"), found.get("y"), upward=True)
    return sketch


def _is_directed(edge: Element) -> bool:
    if stated := edge.get("directed").strip().lower():
        return stated in ("true", "1")
    graph = edge.inside("graph")
    return not graph or graph.get("edgedefault").strip().lower() != "undirected"


def _stated_direction(graph: Element, sketch: Sketch) -> tuple[bool, str] | None:
    default = graph.get("edgedefault").strip().lower()
    if not default and not any(both_ways for _, _, both_ways in sketch.edges):
        return True, UNSTATED
    return None if sketch.edges else (default != "undirected", STATED)


def _note_value(
    element: Element,
    key: str,
    meaning: dict[str, str],
    values: dict[str, dict[str, str]],
    sketch: Sketch,
) -> None:
    if element.part == "data":
        name = meaning.get(element.get("key")) or element.get("key").lower()
        values[key][name] = element.text.strip()
    elif element.tag in ("nodelabel", "label.text", "label"):
        if text := element.text.strip() or element.get("Text"):
            values[key].setdefault("drawn", text)
    elif element.tag in ("geometry", "rectd"):
        box = {name.lower(): number_in(value) or 0.0 for name, value in element.attributes.items()}
        x, y, width, height = (box.get(name, 0.0) for name in ("x", "y", "width", "height"))
        sketch.place(key, x + width / 2, y + height / 2)


FORMAT = Format("graphml", "GraphML", claim, read, (".graphml",), timed=True)
