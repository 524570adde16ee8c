"""DIMACS: a line `p kind n m`, then arcs `a u v` or edges `e u v`."""

from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import claimed, is_whole, numbered_lines, vertex_number
from dynbfs.formats.reading.format import Format, signature
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit


def read(contents: Contents) -> Sketch:
    lines = numbered_lines(contents.text, ("c", "C", "#", "%"))
    top, problem = next(lines, (1, ""))
    words = problem.lower().split()
    if len(words) != 4 or words[0] != "p" or words[1] == "cnf":
        raise InputError("a DIMACS graph begins with a line such as: p sp 4 5", line=top)
    n, m = claimed("vertices", words[2], top), claimed("edges", words[3], top)
    check_limit("edges", contents.text.count("\na ") + contents.text.count("\ne "))
    sketch = Sketch()
    sketch.number(range(1, n + 1), top)
    for number, line in lines:
        _read_line(line, number, n, sketch)
    if m not in (len(sketch.edges), 2 * len(sketch.edges)):  # some files count both directions
        contents.notes.remark(
            f"this line states {m:,} edges, but {len(sketch.edges):,} follow", top
        )
    return sketch


def _read_line(line: str, number: int, n: int, sketch: Sketch) -> None:
    kind, *words = line.lower().split()
    if is_whole(kind):  # the PACE challenges leave out the e
        kind, words = "e", [kind, *words]
    if kind in ("a", "e") and len(words) > 1:
        u, v = vertex_number(words[0], n, number), vertex_number(words[1], n, number)
        sketch.edge(u, v, number, kind == "e")
    elif kind == "n" and words[1:] == ["s"]:
        sketch.source = vertex_number(words[0], n, number)
    elif kind == "v" and len(words) == 3:
        sketch.place(vertex_number(words[0], n, number), words[1], words[2], upward=True)
    elif kind not in ("n", "d", "v", "x"):
        raise InputError(f"{brief(line)} is neither an arc a u v nor an edge e u v", line=number)


_START = r"(?:\s++|[c#%][^\n]*+)*+p[ \t]++[a-z]\w*+[ \t]++\d++[ \t]++\d++[ \t]*+(?:\n|$)"
FORMAT = Format("dimacs", "DIMACS", signature(_START, "it has a problem line"), read, (".gr",))
