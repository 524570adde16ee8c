"""Graphviz DOT, with chains, subgraphs and fan-outs such as `a -> {b c}`."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from itertools import product

from dynbfs.formats.graphs.markup.dot_tokens import Token, tokens
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.words import check_distinct
from dynbfs.formats.reading.choices import STATED
from dynbfs.formats.reading.format import COMMENTS, Format, signature
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_PLAIN_EDGE = re.compile(r'\n[ \t]*+"?(\w++)"? *+-[->] *+"?(\w++)"?(?=[;\n]| \[)')


@dataclass
class _Scope:
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, "_Scope"] = field(default_factory=dict)  # a name opens one again


def read(contents: Contents) -> Sketch:
    check_limit("edges", max(contents.text.count("->"), contents.text.count(" -- ")))
    check_distinct(end for edge in _PLAIN_EDGE.finditer(contents.text) for end in edge.groups())
    parser = _Parser(contents.text)
    parser.graph()
    contents.notes.remark_on(parser.redrawn, "dir changes only the drawing; edges count as written")
    return parser.sketch


class _Parser:
    """Recursive descent, with one method for each rule of the grammar."""

    def __init__(self, text: str) -> None:
        self.sketch = Sketch(prefer_labels=False)
        self.redrawn: list[int] = []  # the lines that set `dir`
        self._tokens = tokens(text)
        self._next = next(self._tokens)
        self._scopes: list[_Scope] = []
        self._link = "->"

    def graph(self) -> None:
        self._accept("strict")
        directed = self._expect("digraph", "graph").kind == "digraph"
        self._link = "->" if directed else "--"
        self.sketch.directed = directed, STATED
        if self._next.kind == "name":
            self._name()
        self._block(_Scope())
        self._accept(";")
        if self._next.kind != "end":
            raise InputError("more follows the graph; keep one in the file", line=self._next.line)

    def _block(self, scope: _Scope) -> None:
        self._scopes.append(scope)
        check_limit("levels of nesting", len(self._scopes), self._next.line)
        self._expect("{")
        while not self._accept("}"):
            if not self._accept(";"):
                self._statement()
        self._scopes.pop()

    def _statement(self) -> None:
        if self._accept("graph", "node", "edge"):
            self._attributes()
            return
        first = self._name() if self._next.kind == "name" else None
        if first is not None and self._accept("="):
            self._name()
            return
        tails = self._operand(first)
        if self._next.kind in ("->", "--"):
            self._chain(tails)
            self._attributes()
        elif (attributes := self._attributes()) and first is not None:
            for key in tails:
                self._describe(key, attributes)

    def _chain(self, tails: Collection[str]) -> None:
        while link := self._accept("->", "--"):
            if link.kind != self._link:
                kind = "digraph" if self._link == "->" else "graph"
                raise InputError(f"a {kind} has {self._link}, not {link.kind}", line=link.line)
            heads = self._operand(None)
            if count := len(tails) * len(heads):
                check_limit("edges", len(self.sketch.edges) + count, link.line)
                for u, v in product(tails, heads):
                    self.sketch.edge(u, v, link.line, link.kind == "--")
            tails = heads

    def _operand(self, first: str | None) -> Collection[str]:
        if first is None and self._next.kind in ("subgraph", "{"):
            return self._subgraph()
        keys = [self._node(first)]
        while self._accept(","):
            keys.append(self._node(None))
        return keys

    def _subgraph(self) -> Collection[str]:
        scope = _Scope()
        if self._accept("subgraph") and self._next.kind == "name":
            scope = self._scopes[-1].subgraphs.setdefault(self._name(), scope)
        self._block(scope)
        return scope.members

    def _node(self, name: str | None) -> str:
        line = self._next.line
        key = self._name() if name is None else name
        while self._accept(":"):  # a port
            self._name()
        self.sketch.vertex(key, line)
        for scope in self._scopes[1:]:
            scope.members[key] = None
        return key

    def _attributes(self) -> dict[str, str]:
        found = {}
        while bracket := self._accept("["):
            while not self._accept("]"):
                key = self._name()
                found[key] = self._name() if self._accept("=") else "true"
                self._accept(",", ";")
            if found.get("dir", "forward") != "forward":
                self.redrawn.append(bracket.line)
        return found

    def _describe(self, key: str, attributes: dict[str, str]) -> None:
        if "label" in attributes:
            label = attributes["label"][:1000].replace("\\N", key[:200])
            self.sketch.labels[key] = re.sub(r"\\[nlr]", " ", label)
        if len(point := attributes.get("pos", "")[:100].rstrip("!").split(",")) > 1:
            self.sketch.place(key, point[0], point[1], upward=True)

    def _name(self) -> str:
        parts = [self._expect("name").text]
        while self._accept("+"):
            parts.append(self._expect("name").text)
        return "".join(parts)

    def _accept(self, *kinds: str) -> Token | None:
        if self._next.kind not in kinds:
            return None
        token, self._next = self._next, next(self._tokens)
        return token

    def _expect(self, *kinds: str) -> Token:
        if token := self._accept(*kinds):
            return token
        wanted = " or ".join(kinds).replace("name", "a name")
        found = self._next.text if self._next.kind == "end" else brief(self._next.text)
        raise InputError(
            f"this is not valid DOT: {found} stands for {wanted}", line=self._next.line
        )


_START = rf'{COMMENTS}(?:strict\s++)?(?:di)?graph\b{COMMENTS}(?:"[^"]*+"|[^\s{{,;=]*+){COMMENTS}\{{'
FORMAT = Format(
    "dot", "DOT", signature(_START, "it begins with graph { or digraph {"), read, (".dot", ".gv")
)
