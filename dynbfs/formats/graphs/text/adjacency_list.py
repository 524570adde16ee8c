"""Adjacency lists: on each line a vertex, perhaps a colon or an arrow, and its neighbours."""

import re
from collections import Counter
from typing import Final

from dynbfs.formats.graphs.text.adjacency_lines import Lists, parse_lists, parse_multiline
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.table import SAMPLE
from dynbfs.formats.parsing.times import looks_like_date
from dynbfs.formats.parsing.words import COMMENT_MARKS, is_whole, numbered_lines, whole
from dynbfs.formats.reading.choices import UNSTATED
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.names import check_whole_names
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import check_limit

_SHORT: Final = re.compile(r"[^\W\d]?\d*+")  # such as 7, b or v12, and unlike a part of New York
_EDGE_WITH_ATTRIBUTES: Final = re.compile(r"""[^:{]*\w[\s,;]\{(?:\}|['"])""")
_BY_NETWORKX: Final = re.compile(r"#[^\n]*+\n# GMT ")


def claim(contents: Contents) -> Claim | None:
    top = contents.top
    if not top or contents.notes.choices.header:
        return None
    if _BY_NETWORKX.match(contents.head):
        return Claim(Sureness.CERTAIN, "networkx begins an adjacency list so")
    if _has_degree_lines(contents):
        return Claim(Sureness.CERTAIN, "each vertex has its degree, and a line for each neighbour")
    if _EDGE_WITH_ATTRIBUTES.match(top[0][1]):
        return None
    lists = parse_lists(top)
    if len(top) == SAMPLE:  # a long list of edges shows itself early
        is_edges = len(set(lists.heads)) < len(lists.heads) or max(map(len, lists.rows)) < 2
        if is_edges and lists.style != "colon" and not lists.marked:
            return None
        lists = parse_lists(list(numbered_lines(contents.text, COMMENT_MARKS)))
    sureness = {"colon": _colon, "arrow": _arrow, "bare": _bare}[lists.style](lists, top)
    why = "each line has a vertex and its neighbours"
    return None if sureness is None else Claim(sureness, why, top[0][0])


def _colon(lists: Lists, top: list[tuple[int, str]]) -> Sureness | None:
    if all(re.search(r":(?:\s|$)", line) for _, line in top[-len(lists.heads) :]):
        arrows = any(re.search("->|→|--", head) for head in lists.heads)
        return None if arrows else Sureness.CERTAIN
    named = {name for row in lists.rows for name in row}
    timed = looks_like_date(top[-1][1].split()[0])
    return None if timed or named.isdisjoint(lists.heads) else Sureness.LIKELY


def _arrow(lists: Lists, top: list[tuple[int, str]]) -> Sureness | None:
    """Most lines with arrows are typed edges and chains, which mean the same or something else."""
    texts = [line for _, line in top]
    if len(set(lists.heads)) < len(lists.heads):
        return None
    is_listed = lists.weighted and any(row[1:] for row in lists.rows)
    if is_listed or not all(lists.rows) or re.search(r">\s*+[\[{]", "".join(texts)):
        return Sureness.CERTAIN
    if any(len(re.findall("->|→", text)) > 1 for text in texts):
        ended = all(re.search(r"(?:null|none|nil|/)$", text, re.IGNORECASE) for text in texts)
        return Sureness.CERTAIN if ended else Sureness.LIKELY if lists.is_mutual() else None
    if lists.weighted or "," in "".join(texts) or max(map(len, lists.rows)) < 2:
        return None
    several = {name for row in lists.rows if row[1:] for name in row}
    if not all(map(_SHORT.fullmatch, several)):  # the words may be one name, as in a -> New York
        return None if several.isdisjoint(lists.heads) else Sureness.CERTAIN
    may_be_weights = set(map(len, lists.rows)) == {2} and not several <= set(lists.heads)
    return None if may_be_weights else Sureness.CERTAIN


def _bare(lists: Lists, _: list[tuple[int, str]]) -> Sureness | None:
    """Without a colon, only the way in which names recur tells lists from weighted edges."""
    heads, rows, widths = lists.heads, lists.rows, set(map(len, lists.rows))
    if lists.marked:
        return Sureness.CERTAIN
    if len(set(heads)) < len(heads) or max(widths) < 2 or any(len(set(r)) < len(r) for r in rows):
        return None
    known, named = set(heads), Counter(name for row in rows for name in row)
    if lists.weighted:
        return Sureness.LIKELY if is_whole(heads[0]) or not known.isdisjoint(named) else None
    if not all(name.replace("_", "").isalnum() for name in named.keys() - known):
        return None
    if lists.is_mutual():
        return Sureness.POSSIBLE if widths == {2} and len(heads) == 3 else Sureness.LIKELY
    if len(set(map(is_whole, [*known, *named]))) > 1 and not known.issuperset(named):
        return None  # words with numbers
    return _even(lists, named) if len(widths) == 1 else _ragged(lists, named)


def _even(lists: Lists, named: Counter[str]) -> Sureness | None:
    """Rows of one length are also edges with more columns, so at best the user is asked."""
    known, rows = set(lists.heads), lists.rows
    if any(head in row for head, row in zip(lists.heads, rows, strict=True)):
        return None
    firsts, later = {row[0] for row in rows}, {name for row in rows for name in row[1:]}
    is_tree = max(named.values()) == 1 and len(known - named.keys()) == 1
    if not is_whole(lists.heads[0]):
        fits = not (later.isdisjoint(known | firsts) or firsts.isdisjoint(known | later))
    elif len(rows[0]) > 2:
        numbers = [whole(name) for name in known | named.keys()]
        fits = max(numbers) - min(numbers) < len(numbers)  # none is missing
    else:
        fits = len(rows) > 2 and (known.issuperset(named) or (is_tree and bool(later & known)))
    return Sureness.POSSIBLE if fits else None


def _ragged(lists: Lists, named: Counter[str]) -> Sureness:
    """Rows may also differ in length as a weight is left out, or a name has a space."""
    known, rows, widths = set(lists.heads), lists.rows, set(map(len, lists.rows))
    names, numbered = known | named.keys(), is_whole(lists.heads[0])
    leads = numbered and max(names, key=_rank) == lists.heads[0]
    if leads and len({len(row) for row in rows[1:]} - {0}) == 1:
        return Sureness.CONCEIVABLE  # the odd first row may well count the others
    in_order = all(row == sorted(row, key=_rank) for row in rows)
    may_be_weights = numbered and widths - {0} == {1, 2} and not in_order
    if known.issuperset(named):
        return Sureness.CONCEIVABLE if may_be_weights and 0 not in widths else Sureness.LIKELY
    connected = len(known - named.keys()) <= 1
    are_whole = all(map(_SHORT.fullmatch, names)) or (connected and all(map(str.islower, names)))
    later = [name for row in rows for name in row[1:]]
    recur = 2 * sum(name in known or named[name] > 1 for name in later) >= len(later)
    wide = max(widths) > 2 and (connected or (in_order and len(widths) > 2))
    fits = are_whole and not may_be_weights and (recur or wide)
    return Sureness.LIKELY if fits else Sureness.CONCEIVABLE


def _rank(name: str) -> tuple[int, str]:
    return len(name), name


def read(contents: Contents) -> Sketch:
    text, notes = contents.text, contents.notes
    lines = list(numbered_lines(text, COMMENT_MARKS))
    sketch = Sketch(directed=(True, UNSTATED))
    lists = parse_multiline(lines) or parse_lists(lines, plain=bool(_BY_NETWORKX.match(text)))
    heads = [head.lower() for head in lists.heads]
    if (
        "edges" in heads
        and lists.style == "colon"
        and not any("edges" in row for row in lists.rows)
    ):
        cause = "this lists the edges, and not a vertex's neighbours; write one a line, as a b"
        raise InputError(cause, line=lists.lines[heads.index("edges")])
    check_limit("edges", sum(map(len, lists.rows)))
    for number, u, row in zip(lists.lines, lists.heads, lists.rows, strict=True):
        sketch.vertex(u, number)
        for v in row:
            sketch.edge(u, v, number)
    if lists.n is not None and lists.n != len(sketch.lines):
        notes.remark(
            f"the first line states {lists.n:,} vertices, but there are {len(sketch.lines):,}"
        )
    if lists.style == "bare" and not (lists.weighted or lists.marked or notes.choices.format):
        notes.remark(
            "each line is read as a vertex and its neighbours, not as an edge and a weight"
        )
    if not _BY_NETWORKX.match(text):
        check_whole_names(sketch, text, notes)
    return sketch


def _has_degree_lines(contents: Contents) -> bool:
    top = contents.top
    if not re.fullmatch(r"\S++ \d++", top[0][1]) or not any(line.endswith("}") for _, line in top):
        return False
    return parse_multiline(list(numbered_lines(contents.text, COMMENT_MARKS))) is not None


FORMAT: Final = Format("adjacency-list", "adjacency list", claim, read, (".adjlist", ".adj"))
