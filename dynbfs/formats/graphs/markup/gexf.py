"""GEXF, of any version. A dynamic graph gives the union over time, or as a stream its changes."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import Final, NamedTuple

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.times import read_moments
from dynbfs.formats.parsing.xml_text import Element, graph_elements, root_of
from dynbfs.formats.reading.choices import STATED, Notes
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.history import interval
from dynbfs.formats.reading.sketch import Sketch, Timeline
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.stream import Event

_LISTED: Final = re.compile(r"[\[(]([^\[\]()]*+)[\])]")  # in intervals="<[1, 2]; [5, 8]>"
_ALWAYS: Final = [(-math.inf, math.inf)]


class _Spell(NamedTuple):
    line: int
    start: str  # empty if there is none
    end: str | None  # None for a moment


Spells = dict[str | int, list[_Spell]]  # by the id of a node, or the index of an edge


def claim(contents: Contents) -> Claim | None:
    is_ours = root_of(contents.head) == "gexf"
    return Claim(Sureness.CERTAIN, "its root element is gexf") if is_ours else None


def read(contents: Contents) -> Sketch:
    sketch, notes = Sketch(), contents.notes
    spells: Spells = defaultdict(list)
    odd_types: list[int] = []
    for element in graph_elements(contents.text, "gexf"):
        if element.part in ("node", "edge", "spell", "slice"):
            owner = element if element.part in ("node", "edge") else element.inside("node", "edge")
            if owner and (found := list(_spells(element))):
                spells[owner.need("id") if owner.part == "node" else len(sketch.edges)] += found
        if element.part == "node":
            sketch.declare(key := element.need("id"), element.line)
            sketch.labels[key] = element.get("label")
        elif element.tag == "position" and (node := element.inside("node")):
            sketch.place(node.need("id"), element.get("x"), element.get("y"), upward=True)
        elif element.part == "edge":
            ends = element.need("source"), element.need("target")
            sketch.edge(*ends, element.line, _goes_both_ways(element, odd_types))
        elif element.part == "graph" and not sketch.edges:
            sketch.directed = element.get("defaultedgetype") == "directed", STATED
    notes.remark_on(odd_types, "this edge's type is no direction, so the graph's own holds")
    if spells:
        sketch.timed = sketch.has_intervals = True
        sketch.timeline = partial(_timeline, sketch, spells, notes)
    if spells and not contents.as_stream:
        notes.remark(
            "the graph changes over time, but every edge it ever has is read; "
            "read the file as a stream to get the insertions and deletions"
        )
    return sketch


def _goes_both_ways(edge: Element, odd_types: list[int]) -> bool:
    kind, graph = edge.get("type").lower(), edge.inside("graph")
    if kind not in ("directed", "undirected", "mutual"):
        odd_types += [edge.line] * bool(kind)
        kind = (graph.get("defaultedgetype").lower() if graph else "") or "undirected"
    if kind not in ("directed", "undirected", "mutual", "mixed"):
        cause = f"the edge type is {brief(kind)}; it must be directed, undirected or mutual"
        raise InputError(cause, line=edge.line)
    return kind != "directed"


def _spells(element: Element) -> Iterator[_Spell]:
    start, end = (element.get(name) or element.get(f"{name}open") for name in ("start", "end"))
    if start or end:
        yield _Spell(element.line, start.strip(), end.strip())
    for listed in _LISTED.findall(element.get("intervals")):
        start, _, end = listed.partition(",")
        yield _Spell(element.line, start.strip(), end.strip())
    moments = f"{element.get('timestamp')},{element.get('timestamps').strip('<[]> ')}"
    for moment in filter(None, map(str.strip, moments.split(","))):
        yield _Spell(element.line, moment, None)


def _timeline(sketch: Sketch, spells: Spells, notes: Notes) -> Timeline:
    """An edge is there in its own spells, while both its ends are."""
    cells = [(s.line, cell) for own in spells.values() for s in own for cell in s[1:] if cell]
    moments, style = read_moments(cells, notes)

    def spans(key: str | int) -> list[tuple[float, float]]:
        own = [spell for spell in spells.get(key, ()) if spell.end is not None]
        found = [(moments.get(s.start, -math.inf), moments.get(s.end or "", math.inf)) for s in own]
        for spell, (start, end) in zip(own, found, strict=True):
            if end < start:
                raise InputError("this ends before it starts", line=spell.line)
        return found or _ALWAYS

    lives = {key: spans(key) for key in sketch.lines}
    events: list[Event] = []
    work = 0
    for index, (u, v, _) in enumerate(sketch.edges):
        uses = [s.start for s in spells.get(index, ()) if s.end is None and s.start in moments]
        events += [Event(moments[use], u, v) for use in uses]
        common = [] if uses and len(uses) == len(spells[index]) else spans(index)
        for life in (lives[u], lives[v]):
            check_limit("cells", work := work + len(common) * len(life))
            overlaps = ((max(a, c), min(b, d)) for a, b in common for c, d in life)
            common = [(start, end) for start, end in overlaps if start <= end]
        events += [event for start, end in common for event in interval(u, v, start, end)]
        check_limit("edges", len(events) // 2)
    return Timeline(events, style)


FORMAT: Final = Format("gexf", "GEXF", claim, read, (".gexf",), timed=True)
