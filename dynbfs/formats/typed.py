"""Edges and updates as people type them, one a line. `docs/cases.md` lists the forms."""

import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import islice, pairwise
from typing import Final, NamedTuple

from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import LIMITS, check_limit
from dynbfs.scenario.model import Update, check_name

SIGN_OF: Final = {"+": "+", "＋": "+", **dict.fromkeys("-−–—‐‑－", "-")}
_VERBS: Final = {
    **dict.fromkeys(["insert", "ins", "add", "insertion", "inserted", "added"], "+"),
    **dict.fromkeys(["delete", "del", "remove", "rm", "deletion", "deleted", "removed"], "-"),
}
EDGE_NOUNS: Final = ("edge", "arc", "link")
_TOKEN: Final = re.compile(
    r"""
      (?P<quoted>"(?:[^"\\]++|\\.)*+"|“[^”“]*+”)
    | (?P<both><-{1,2}>|↔|--(?!>)|(?<=\s)[-–—](?=\s))
    | (?P<forward>-{1,2}>|[–—−=]>|[→⟶➔⇒])
    | (?P<back><-{1,2}|[←⟵])
    | (?P<comma>[,;])
    | (?P<tab>\t)
    | (?P<comment>(?<!\S)\#.*)
    | (?P<text>\w++|.)
    """,
    re.VERBOSE | re.DOTALL,
)
_ARROWS: Final = ("both", "forward", "back")
PLAIN_EDGE: Final = re.compile(  # the usual line, which needs no tokens
    r"^(\w[\w.]{0,99}+)(?: *+(->|→|<->|<-|--) *+| (-) | )(\w[\w.]{0,99}+)$", re.MULTILINE
)
_PLAIN_LINKS: Final = {"<->": "both", "--": "both", "-": "both", "<-": "back"}
_PLAIN_UPDATE: Final = re.compile(r"([+-]) ?(\w{1,99}+) (\w{1,99}+)")
_BARE: Final = re.compile(r"\w+(?:[-.']\w+)*")


class Token(NamedTuple):
    kind: str
    text: str


class TypedGraph(NamedTuple):
    vertices: tuple[str, ...]  # in order of first mention
    edges: tuple[tuple[str, str], ...]


def parse_edges(text: str, directed: bool = True) -> TypedGraph:
    """Read edges, chains of them, and lone vertices.

    >>> parse_edges("s a\\na -> b → New York  # a chain\\nx").edges
    (('s', 'a'), ('a', 'b'), ('b', 'New York'))
    """
    vertices: dict[str, None] = {}
    edges: list[tuple[str, str]] = []
    for number, names, links in numbered_chains(text):
        vertices.update(dict.fromkeys(names))
        for (u, v), link in zip(pairwise(names), links, strict=True):
            edges.append((v, u) if link == "back" else (u, v))
            if link == "both" and directed:
                edges.append((v, u))
        check_limit("edges", len(edges), number)
        check_limit("vertices", len(vertices), number)
    return TypedGraph(tuple(vertices), tuple(edges))


def numbered_chains(text: str) -> Iterator[tuple[int, list[str], list[str]]]:
    """Each run of names with its line, and its links: "forward", "back" or "both"."""
    for number, line in _lines(text):
        if plain := PLAIN_EDGE.fullmatch(line):
            yield number, [plain[1], plain[4]], [_PLAIN_LINKS.get(plain[2] or plain[3], "forward")]
        elif tokens := _tokens(line):
            with _at(number, line):
                chains = _chains(tokens)
            yield from ((number, names, links) for names, links in chains)


def sign_of(word: str) -> str | None:
    """The sign that a symbol or a verb stands for."""
    return SIGN_OF.get(word) or _VERBS.get(word.lower())


def parse_updates(text: str) -> tuple[Update, ...]:
    """Read updates.

    >>> [" ".join(update) for update in parse_updates("−a b\\nb c +\\ninsert c->d\\n+(d,e)")]
    ['- a b', '+ b c', '+ c d', '+ d e']
    """
    return tuple(update for _, update in numbered_updates(text))


def numbered_updates(text: str) -> Iterator[tuple[int, Update]]:
    """Each update with the number of its line."""
    lines = list(islice(_lines(text), LIMITS["updates"] + 1))
    check_limit("updates", len(lines), lines[-1][0] if lines else None)
    for number, line in lines:
        if plain := _PLAIN_UPDATE.fullmatch(line):
            yield number, Update(*plain.groups())
        if plain or not (tokens := _tokens(line)):
            continue
        with _at(number, line):
            sign, rest = _take_sign(tokens)
            chains = _chains(rest)
            if len(chains) != 1 or len(chains[0][0]) != 2:
                raise InputError("an update has a sign and two names, such as + a b")
            (u, v), (link,) = chains[0]
        yield number, Update(sign, v, u) if link == "back" else Update(sign, u, v)


def write_edges(vertices: Iterable[str], edges: Iterable[tuple[str, str]]) -> str:
    """Text that `parse_edges` reads back: the edges, then the vertices that are in none."""
    edges = list(edges)
    linked = {name for edge in edges for name in edge}
    lines = [f"{quote(u)} {quote(v)}" for u, v in edges]
    return "\n".join(lines + [quote(name) for name in vertices if name not in linked])


def write_updates(updates: Iterable[Update]) -> str:
    return "\n".join(f"{sign} {quote(u)} {quote(v)}" for sign, u, v in updates)


def comment_of(line: str) -> list[str]:
    """The comment on a line, if it has one."""
    return [match[0] for match in _TOKEN.finditer(line.strip()) if match.lastgroup == "comment"]


def quote(name: str) -> str:
    return name if _BARE.fullmatch(name) else json.dumps(name, ensure_ascii=False)


@contextmanager
def _at(number: int, line: str) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(f"{brief(line.strip())}: {error.cause}", line=number) from None


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """The lines that are neither blank nor a comment, with their numbers."""
    check_limit("bytes", len(text))
    check_limit("lines", text.count("\n"))
    for number, line in enumerate(re.split("\r\n?|\n", text.lstrip("\ufeff")), 1):
        if len(line) > 100_000:
            raise InputError("the line is too long: write one edge or update a line", line=number)
        if (line := line.strip()) and line[0] != "#":
            yield number, line


def _tokens(line: str) -> list[Token]:
    found = _TOKEN.finditer(line)
    return _trim([Token(m.lastgroup or "", m[0]) for m in found if m.lastgroup != "comment"])


def _is_space(token: Token) -> bool:
    return token.text.isspace()


def _trim(tokens: list[Token]) -> list[Token]:
    """Without spaces and commas at either end."""
    kept = [i for i, token in enumerate(tokens) if not _is_space(token) and token.kind != "comma"]
    return tokens[kept[0] : kept[-1] + 1] if kept else []


def _take_sign(tokens: list[Token]) -> tuple[str, list[Token]]:
    """A sign that stands alone wins over one joined to a name, so `-1 2 +` inserts (-1, 2)."""

    def alone(end: int, beside: int) -> bool:
        return len(tokens) > 2 and tokens[end].text in SIGN_OF and _parts(tokens[beside])

    first, last = tokens[0].text, tokens[-1].text
    if alone(0, 1) and alone(-1, -2):
        raise InputError("there is a sign at both ends")
    if alone(-1, -2):
        sign, rest = SIGN_OF[last], tokens[:-1]
    elif first in SIGN_OF:
        sign, rest = SIGN_OF[first], tokens[1:]
    elif first.lower() in _VERBS and tokens[1:] and (_parts(tokens[1]) or tokens[1].text == "("):
        sign, rest = _VERBS[first.lower()], _without_noun(_trim(tokens[1:]))
    elif last.lower() in _VERBS and len(tokens) > 2 and _parts(tokens[-2]):
        sign, rest = _VERBS[last.lower()], tokens[:-1]
    else:
        raise InputError("the sign is missing: start with + to insert or - to delete")
    return sign, _trim(rest)


def _without_noun(tokens: list[Token]) -> list[Token]:
    """In `delete edge (1, 2)` the word is no name, as it is in `delete edge 1`."""
    if len(tokens) < 3 or tokens[0].text.lower() not in EDGE_NOUNS:
        return tokens
    rest = _trim(tokens[2:] if tokens[1].text == ":" else tokens[1:])
    stands_apart = _is_space(tokens[1]) or tokens[1].text in "(:"
    has_two = any(_parts(token) or token.kind in _ARROWS for token in rest[1:])
    return rest if stands_apart and has_two and rest[0].kind not in _ARROWS else tokens


def _parts(token: Token) -> bool:
    return _is_space(token) or token.kind == "comma"


def _chains(tokens: list[Token]) -> list[tuple[list[str], list[str]]]:
    """The runs of names on a line, each with the kinds of link between them."""
    marks = [token.text for token in tokens if token.text in ("(", ")")]
    if marks == ["(", ")"] and (tokens[0].text, tokens[-1].text) == ("(", ")"):
        tokens = _trim(tokens[1:-1])
    kinds = {token.kind for token in tokens}
    if kinds & set(_ARROWS):
        marked = [Token("end", ";") if t == ("comma", ";") else t for t in _bracketed(tokens)]
        statements = (_split(part, ("comma",)) for part in _split(marked, ("end",)))
        return [chain for runs in statements for chain in _arrow_chains(runs)]
    if "comma" in kinds:
        parts = _split(tokens, ("comma",))
    else:
        marked = [Token("tab", " ") if _is_space(t) and "tab" not in kinds else t for t in tokens]
        parts = [part for part in _split(marked, ("tab",)) if _trim(part)]
    if len(parts) > 2:
        raise InputError(
            f"there are {len(parts)} names where an edge has two; "
            'put a name with spaces in "quotes", and one edge on each line'
        )
    return [([_name(part) for part in parts], ["forward"] * (len(parts) - 1))]


def _arrow_chains(runs: list[list[Token]]) -> list[tuple[list[str], list[str]]]:
    """Commas part whole edges, as in `a->b, b->c`, or ends, as in `a -> b, c` and `a, b -> c`."""
    chains: list[tuple[list[str], list[str]]] = []
    tails: list[str] = []  # the names before the first arrow
    last: list[str] = []  # those before the latest
    link = ""
    for run in runs:
        names, links = [_name(part) for part in _split(run, _ARROWS)], _arrows(run)
        if links:
            chains += [([tail, names[1]], links[:1]) for tail in tails]
            chains.append((names, links))
            last, link = [*tails, names[-2]] if len(links) == 1 else [names[-2]], links[-1]
            tails = []
        elif chains:
            chains += [([tail, *names], [link]) for tail in last]
        else:
            tails += names
        check_limit("edges", len(chains))
    return chains + [([name], []) for name in tails]


def _bracketed(tokens: list[Token]) -> list[Token]:
    """With the commas in a name such as `(0, 1)` made text."""
    depth, result = 0, []
    for token in tokens:
        depth += (token.text == "(") - (token.text == ")")
        result.append(Token("text", token.text) if depth > 0 and token.kind == "comma" else token)
    return tokens if depth else result


def _arrows(tokens: list[Token]) -> list[str]:
    return [token.kind for token in tokens if token.kind in _ARROWS]


def _split(tokens: list[Token], kinds: tuple[str, ...]) -> list[list[Token]]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind in kinds:
            parts.append([])
        else:
            parts[-1].append(token)
    return parts


def _name(tokens: list[Token]) -> str:
    tokens = _trim(tokens)
    if len(tokens) == 1 and tokens[0].kind == "quoted":
        text = tokens[0].text
        try:
            return check_name(json.loads(text, strict=False) if text[0] == '"' else text[1:-1])
        except json.JSONDecodeError:
            raise InputError("inside quotes, write a backslash as \\\\") from None
    if any(token.kind == "quoted" or token.text in '"“”' for token in tokens):
        raise InputError("quotes must enclose a whole name")
    return check_name("".join(token.text for token in tokens))
