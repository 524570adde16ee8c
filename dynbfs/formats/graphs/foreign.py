"""Formats that are not read, and would pass for a table or for arrows. Each is refused by name."""

import re
from typing import Final

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.xml_text import root_of
from dynbfs.scenario.errors import InputError, brief

_ABOVE: Final = r"(?:\s++|[#%][^\n]*+)*+"
_SIGNATURES: Final = {
    "UCINET DL": r"dl\b[\s,]*+(?:n[rcm]?\s*+=?\s*+\d|format\b).*?\bdata\s*+:",
    "a Neo4j export of vertices and edges in one table": r'"?_id"?,[^\n]*"?_start"?,"?_end\b',
    "Cypher": r"(?:create|merge|match)\s*+\(\w*+\s*+[:{)]",
    "LEDA": r"LEDA\.GRAPH\b",
    "Tulip TLP": r"\(tlp\s",
    "Netdraw VNA": r"\*(?:node|tie) data\b",
    "Network Workbench NWB": r"\*nodes\b",
    "graph6 or sparse6": r">>(?:di)?(?:graph|sparse)6<<",
    "TSPLIB": r"name\s*+:.{0,2000}?^dimension\s*+:\s*+\d",
    "SteinLib STP": r"33D32945\b|section (?:graph|comment)\b",
    "gSpan": r"(?:t [#\d][^\n]*+\s++)?(?:v \d++ [^\n]++\s++){2,}+e \d++ \d",
    "igraph's summary of a graph": r"IGRAPH (?:\w{7} )?[DU][-N][-W][-BT] \d",
    "PlantUML": r"@startuml\b",
    "TikZ": r"\\(?:begin\{|documentclass|tikz|graph\b|node\b|draw\b)",
    "RDF": r"@(?:prefix|base)\s|<\w++:[^\s>]++>\s++<\w++:[^\s>]++>\s++[<\"_]",
    "a Mermaid diagram other than a flowchart": (
        r"(?:sequence|class|state|er)Diagram(?:-v2)?[ \t]*+\n|mindmap[ \t]*+\n"
    ),
    "a table that pandas cut short": r".*?^\[\d++ rows x \d++ columns\]",
}
_SUFFIXES: Final = {".lgl": "LGL", ".g6": "graph6", ".s6": "sparse6"}
_LGL: Final = re.compile(
    r"(?:(?:# \S++\n)++(?:[^#\s,;]++(?: \d++\.\d++)?\n)++){2,}+(?:# \S++\n)*+\Z"
)


def refuse(contents: Contents) -> None:
    head = contents.head
    name = _SUFFIXES.get(contents.suffix) or ("LGL" if _LGL.match(head.strip() + "\n") else None)
    for known, pattern in _SIGNATURES.items():
        if re.match(f"{_ABOVE}(?:{pattern})", head[:20_000], re.I | re.S | re.M):
            name = known
    if name:
        raise InputError(
            f"this is {name}, which is not read; save the graph as GraphML, or its edges as CSV"
        )
    if (root := root_of(head)) not in (None, "graphml", "gexf"):
        if "<!ENTITY" in head:
            raise InputError("XML entities are not accepted; remove the DOCTYPE")
        kind = "a web page" if root in ("html", "table") else f"XML with the root {brief(root)}"
        raise InputError(f"this is {kind}, not GraphML or GEXF")
