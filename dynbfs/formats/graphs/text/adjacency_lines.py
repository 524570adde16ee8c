"""The lines of an adjacency list, in each of the ways that they are written."""

import re
from typing import Final, NamedTuple

from dynbfs.formats.graphs.text.neighbour_text import neighbours, unquoted
from dynbfs.formats.parsing.words import claimed, is_whole
from dynbfs.scenario.errors import InputError

_LEAD: Final = (
    r"(?:(?:adjacency list of |neighbou?rs of )?(?:vertex|node) "
    r"(?=\w++\s*+[:-])(?!.*(?:vertex|node) ))?"
)
_STYLES: Final = {  # each with the vertex and the rest as its groups
    "colon": re.compile(
        _LEAD + r'("[^"]*+"|[^:,;\t]++(?=:(?!\S))|[^\s:,;]++ ?):(.*)', re.IGNORECASE
    ),
    "arrow": re.compile(_LEAD + r'("[^"]*+"|[^\s,;]+?)\s*+(?:-{1,2}>|→|=>)(.*)', re.IGNORECASE),
    "bare": re.compile(r'("[^"]*+"|[^\s,;]++)(.*)'),
}
_TITLE: Final = re.compile(
    r"(?:the )?(?:adjacency lists?|graph)(?: representation)?:?|\d++ vertices,? \d++ edges"
    r'|"?(?:node|vertex|id|name|source|from)"?[\s,;:]++"?(?:neighbou?rs|adjacen[\w ]++|targets)"?',
    re.IGNORECASE,
)


class Lists(NamedTuple):
    style: str
    lines: list[int]
    heads: list[str]
    rows: list[list[str]]
    weighted: bool
    marked: bool  # a header, or a length before each list, says that these are lists
    n: int | None  # as a first line states it

    def is_mutual(self) -> bool:
        arcs = {(u, v) for u, row in zip(self.heads, self.rows, strict=True) for v in row}
        return len(self.heads) > 2 and all(u != v and (v, u) in arcs for u, v in arcs)


def parse_lists(lines: list[tuple[int, str]], plain: bool = False) -> Lists:
    """`plain` lines hold only names, parted by spaces."""
    if plain:
        words = [line.split() for _, line in lines]
        heads, rows = [row[0] for row in words], [row[1:] for row in words]
        return Lists("plain", [number for number, _ in lines], heads, rows, False, False, None)
    titled = bool(lines[1:] and _TITLE.fullmatch(lines[0][1]))
    marked = titled and bool(re.search("adjacen|neighbo|targets", lines[0][1], re.IGNORECASE))
    lines = _without_bullets(lines[titled:])
    n = None
    if _states_counts(lines):
        n, lines = claimed("vertices", lines[0][1].split()[0], lines[0][0]), lines[1:]
    if odd := next((number for number, line in lines if not _STYLES["bare"].match(line)), None):
        raise InputError("this line does not begin with a vertex", line=odd)
    style = next(name for name, form in _STYLES.items() if all(form.match(it) for _, it in lines))
    found = [match for _, line in lines if (match := _STYLES[style].match(line))]
    heads = [unquoted(match[1].strip()) for match in found]
    texts = [match[2].strip(" \t,;") for match in found]
    rows, weighted = neighbours(heads, list(map(unquoted, texts)) if marked else texts)
    lists = Lists(style, [number for number, _ in lines], heads, rows, weighted, marked, n)
    sized = n and len(set(map(len, rows))) > 1 and all(r[:1] == [str(len(r) - 1)] for r in rows)
    if sized and not lists.is_mutual():  # each list begins with its length
        return lists._replace(rows=[row[1:] for row in rows], marked=True)
    return lists


def _states_counts(lines: list[tuple[int, str]]) -> bool:
    """`n` or `n m` above n lists, or above lists that have colons."""
    words = lines[0][1].split() if lines[1:] else []
    if not 0 < len(words) < 3 or not all(map(is_whole, words)):
        return False
    if all(":" in line for _, line in lines[1:]):
        return True
    heads = [line.split()[0] for _, line in lines[1:]]
    counting = ([str(at + first) for at in range(len(heads))] for first in (0, 1))
    return words[0] == str(len(heads)) and heads in counting


def _without_bullets(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    """YAML's `- b` below `a:` joins that line."""
    if not (lines and lines[0][1].endswith(":")):
        return lines
    joined: list[tuple[int, list[str]]] = []
    for number, line in lines:
        if line.startswith("- ") and joined:
            joined[-1][1].append(f"{line[2:]},")
        else:
            joined.append((number, [line]))
    return [(number, " ".join(parts)) for number, parts in joined]


def parse_multiline(lines: list[tuple[int, str]]) -> Lists | None:
    """networkx's multiline form: `a 2`, and then `b {}` and `c {}`."""
    found, at = Lists("multiline", [], [], [], False, False, None), 0
    while at < len(lines):
        head = re.fullmatch(r"(.+) (\d{1,9})", lines[at][1])
        below = lines[at + 1 : at + 1 + int(head[2])] if head else []
        row = [match[1] for _, line in below if (match := re.fullmatch(r"(.+?) \{.*\}", line))]
        if not head or len(row) != int(head[2]):
            return None
        found.lines.append(lines[at][0])
        found.heads.append(head[1])
        found.rows.append(row)
        at += 1 + len(row)
    return found if any(found.rows) else None
