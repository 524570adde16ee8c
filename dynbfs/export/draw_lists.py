"""The list beside a vertex: UP[v] with what this frame changed, or In[v] with its cursor."""

from collections.abc import Iterator, Sequence
from typing import Final

from dynbfs.export.geometry import Levels
from dynbfs.export.lettering import label, measure, text
from dynbfs.export.moments import Moment
from dynbfs.export.picture import Picture
from dynbfs.export.routes import row_key
from dynbfs.export.shapes import Box, Line, Run, Shape

_FORMS: Final = {"upper": ("UP", "{", "}"), "cursor": ("In", "[", "]")}
_ADDED, _REMOVED, _CURSOR, _GONE = "inserted", "deleted", "accent", "faint"  # marks, by colour
_RULE_DROP: Final = {_ADDED: 6.5j, _CURSOR: 6.5j, _REMOVED: 1j, _GONE: 1j}
_WIDEST: Final = 190


def draw_lists(picture: Picture, settled: Picture) -> Iterator[Shape]:
    """All lists in a roomy picture, else that of the frame's main vertex.

    Each is shortened to the room that it has in `settled`, where no vertex glides.
    """
    moment, geometry = picture.moment, picture.geometry
    trace, _, caption, tables, _ = moment
    main = caption["vertices"][0] if len(caption["vertices"]) == 1 else None
    everyone = geometry.roomy and isinstance(geometry, Levels)
    for v, at in picture.vertices.items() if trace["lists"] in _FORMS else ():
        listed = v != trace["source"] and v in tables["level"] and v not in tables["unreached"]
        if not listed or not (everyone or v == main):
            continue
        members = [Run(label(trace, u), mark) for u, mark in _members(moment, v)]
        changed = v == main or any(run.colour in (_ADDED, _REMOVED) for run in members)
        forms = list(_wordings(members, trace["lists"], "ink" if changed else "muted"))
        size, offset = geometry.small_font, geometry.reach[v] + (11 if v == main else 6)
        room = _room(settled, v) - offset - 5
        if beside := next((form for form in forms if measure(form, size) <= room), None):
            yield from _tag(at + offset + _dodge(settled, v), beside, size, changed)
        elif v == main:
            form = next((form for form in forms if measure(form, size) < _WIDEST), forms[-1])
            yield from _tag(_beneath(picture, at, measure(form, size)), form, size, changed)


def _members(moment: Moment, v: int) -> list[tuple[int, str]]:
    trace, _, caption, tables, before = moment
    if trace["lists"] == "cursor":
        cursor = tables["cursor"].get(v, 0)
        return [
            (u, _CURSOR if at == cursor else "" if _exists(moment, edge) else _GONE)
            for at, (u, edge) in enumerate(trace["in_lists"][v])
        ]
    now = tables["up"].get(v, ())
    old = (before["up"][v] or ()) if v in before["up"] and caption["kind"] != "bfs" else now
    removed = [(u, _REMOVED) for u in old if u not in now]
    return removed + [(u, "" if u in old else _ADDED) for u in now]


def _exists(moment: Moment, edge: int) -> bool:
    return edge in moment.tables["edge"] and moment.tables["mark"].get(edge) != "deleted"


def _wordings(members: Sequence[Run], form: str, colour: str) -> Iterator[list[Run]]:
    """Ways to write a list, longest first. Marked members are the last to be left out."""
    name, opening, closing = _FORMS[form]
    by_interest = sorted(range(len(members)), key=lambda i: members[i].colour in ("", _GONE))
    for size in [len(members), *(size for size in (3, 2, 1) if size < len(members))]:
        runs = []
        for member in (members[i] for i in sorted(by_interest[:size])):
            runs += [Run(", ", colour), Run(member.text, member.colour or colour)]
        runs = [run._replace(bold=run.colour == _CURSOR) for run in runs[1:]]
        end = Run(", …" * (size < len(members)) + closing, colour)
        for start in (f"{name} {opening}", opening):
            yield [Run(start, colour), *runs, end]


def _room(picture: Picture, v: int) -> float:
    """From the centre of v to the next vertex of its row."""
    geometry, at = picture.geometry, picture.vertices[v]
    if not isinstance(geometry, Levels):
        return 0
    row = picture.router.rows[row_key(at.imag)]
    edges = [spot.real - geometry.reach[u] - 7 for u, spot in row if spot.real > at.real]
    return min(edges, default=geometry.width) - at.real


def _dodge(picture: Picture, v: int) -> complex:
    """How far a list steps up or down, out of the way of the edges on its side of v."""
    at, side = picture.vertices[v], picture.geometry.reach[v] - picture.geometry.radius / 4
    ends = [edge.path[-edge.ends.index(v)] - at for edge in picture.edges if v in edge.ends]
    above = {end.imag < 0 for end in ends if end.real > side}
    return 0 if len(above) != 1 else 7j if above.pop() else -7j


def _beneath(picture: Picture, at: complex, width: float) -> complex:
    geometry = picture.geometry
    drop = geometry.radius + 15
    x = max(4, min(at.real - width / 2, geometry.width - width - 4))
    return complex(x, at.imag + (drop if at.imag + drop + 9 < geometry.height else -drop))


def _tag(at: complex, runs: list[Run], size: float, changed: bool) -> Iterator[Shape]:
    """Marked members stand apart, so that their rules fit them in any font."""
    half = measure(runs, size) / 2
    fill, opacity = ("glow-wash", 1) if changed else ("paper", 0.8)
    yield Box(at + half, half + 3 + 8.5j, 4, fill, opacity=opacity)
    marked = any(run.colour in _RULE_DROP for run in runs)
    for part in [[run] for run in runs] if marked else [runs]:
        yield text(at, [*part[:-1], part[-1]._replace(text=part[-1].text.rstrip())], size)
        end = at + measure(part, size)
        if drop := _RULE_DROP.get(part[0].colour):
            yield Line([at + drop - 0.5, end + drop + 0.5], part[0].colour, 1.1)
        at = end
