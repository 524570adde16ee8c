"""A graph as a program writes it: a literal, assignments, or calls of networkx's `add_edge`."""

import re
from typing import Any, Final

from dynbfs.formats.graphs.markup.nested import read_document
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.parsing.documents import is_list, is_nested, name_of
from dynbfs.formats.parsing.literals import Literals, Statement
from dynbfs.formats.reading.format import COMMENTS, Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError, brief

_NAME: Final = r"""(?:"[^"\n]*+"|['‘“][^'’”\n]*+['’”]|\([^()\n]*+\)|[\w. -]++)"""
_START: Final = re.compile(
    rf"""{COMMENTS}(?:
      (?:from\ [\w.]++\ )?import\ [\w.]++(?:\ as\ \w++|,[^\n]*+)?\n     # a program
    | (?:[\w.<>:\[\] ]++=\s*+[\w.'"]++[\s,;]++){{0,9}}[\w.<>:,\[\] ]++=\s*+(?:new\ |[\w.]*+[\[{{(])
    | (?:\w++\.)*+\w++\(\s*+[\[{{<] | (?:\w++\.)?add_?(?:edge|node|vertex)\w*+\(  # a call
    | [\[{{]\s*+(?:[\[{{(]|{_NAME}\s*+[:=]|{_NAME}\s*+,)                 # a list or a map
    | {_NAME}\ *+:\s*+(?:[\[{{]|\(\s*+['"])                              # the inside of a map
    | \(\s*+(?:['"(]|[^()\n]*+\)\ *+,?\ *+\()                            # tuples
    )""",
    re.VERBOSE | re.DOTALL | re.IGNORECASE,
)
_APPEND: Final = re.compile(  # adj[0].push_back(1), and the like in other languages
    r"((?:^|;)[ \t]*+)(\w++)(?:\[|\.get\()([^\[\]()\n]++)[\])]"
    r"\.(?:push_back|emplace_back|push|append|add)\(([^()\n]*+)(\)?)",
    re.MULTILINE,
)
_CONSTANT: Final = re.compile(r"""\d++|"[^"]*+"|'[^']*+'""")
_TUPLE: Final = r"\((?:[^()]++|\([^()]*+\))*+\)"
_TUPLE_NAMES: Final = re.compile(
    rf"{_TUPLE}(\s++|\s*+[,;]\s*+){_TUPLE}(?:[\s,;]++(\{{.*|[-\d.]++))?"
)
_GRAPH_CLASS: Final = re.compile(r"(?:\w++\.)?(?:Multi)?(Di)?Graph")


def claim(contents: Contents) -> Claim | None:
    why = "it has the brackets of a program's lists and maps"
    if _APPEND.search(contents.head):
        return Claim(Sureness.CERTAIN, why)
    if not _START.match(contents.head):
        return None
    rows = [_TUPLE_NAMES.fullmatch(line) for _, line in contents.top]
    if all(rows):  # two edges a line, or one between names such as (0, 1)
        is_pairs = all(row and "," in row[1] and not row[2] for row in rows)
        return Claim(Sureness.POSSIBLE if rows[1:] else Sureness.CERTAIN, why) if is_pairs else None
    if contents.suffix == ".json" or not _is_program(contents):
        Literals(contents.text)  # no claim unless it parses
    return Claim(Sureness.CERTAIN, why)


def _is_program(contents: Contents) -> bool:
    """As opposed to a table or arrows whose first name has brackets."""
    first = next((line for _, line in contents.top), "")
    return "->" not in first and not re.match(r"[\[{(][^\[{(]*[\]})]\s*[,;\t]\s*[^\s\[{(]", first)


def read(contents: Contents) -> Sketch:
    literals = Literals(_appends_as_edges(contents.text))
    statements = literals.statements
    if not statements:
        raise InputError("there is nothing but comments")
    if not any(it.name or _method(it) for it in statements):
        values = [it.value for it in statements]
        is_whole = len(values) == 1 and not (isinstance(values[0], tuple) and _is_flat(values[0]))
        literals.value = (
            values[0] if is_whole else literals.placed(values, [it.line for it in statements])
        )
        return read_document(literals, contents)
    literals.value = _Variables(literals).members
    return read_document(literals, contents, variables=True)


def _appends_as_edges(text: str) -> str:
    """Only plain names that are added to one variable: a second may hold the weights.

    >>> _appends_as_edges("adj[0].push_back(1); adj.get(1).add('a')")
    "g.add_edge(0, 1); g.add_edge(1, 'a')"
    """
    first = _APPEND.search(text)
    if not first:
        return text

    def as_edge(found: re.Match[str]) -> str:
        lead, variable, u, v, closer = found.groups()
        if variable == first[2] and closer and all(map(_CONSTANT.fullmatch, (u, v))):
            return f"{lead}g.add_edge({u}, {v})"
        raise InputError(_not_run(found[0][len(lead) :]), line=text.count("\n", 0, found.end()) + 1)

    return _APPEND.sub(as_edge, text)


def _not_run(code: object) -> str:
    return f"{brief(code)} is code, which is not run; keep only the graph"


def _is_flat(value: Any) -> bool:
    return not any(map(is_nested, value))


def _method(statement: Statement) -> str:
    """Such as "addedge" for `G.add_edge(…)`."""
    name = statement.call.rpartition(".")[2].lower().replace("_", "")
    return name if name.startswith(("add", "remove")) else ""


def _placed(members: dict[str, tuple[Any, int]], literals: Literals) -> Any:
    values = {name: value for name, (value, _) in members.items()}
    return literals.placed(values, [line for _, line in members.values()])


class _Variables:
    """What the statements assign. All that is added to a graph becomes `edges` and `nodes`."""

    def __init__(self, literals: Literals) -> None:
        self._found: dict[str, tuple[Any, int]] = {}
        self._added: dict[str, list[tuple[Any, int]]] = {"edges": [], "nodes": []}
        self._entries: dict[str, dict[str, tuple[Any, int]]] = {}  # of `graph["a"] = […]`
        for statement in literals.statements:
            self._take(statement)
        for name, entries in self._entries.items():
            self._found[name] = _placed(entries, literals), self._found[name][1]
        for name, added in self._added.items():
            if added:
                items, lines = map(list, zip(*added, strict=True))
                self._assign(name, literals.placed(items, lines), lines[0])
        self.members = _placed(self._found, literals)

    def _take(self, statement: Statement) -> None:
        name, call, value, line, keys = statement
        method = _method(statement)
        if len(keys) == 1 and is_list(value) and self._found.get(name, [None])[0] == {}:
            self._entries.setdefault(name, {})[name_of(keys[0])] = value, line
        elif kind := _GRAPH_CLASS.fullmatch(call):
            if "." in call or kind[1]:
                self._assign("directed", bool(kind[1]), line)
            if is_nested(value) and value:
                self._assign(name or "graph", value, line)
        elif method in ("addedge", "addnode", "addvertex") and value:
            part, item = ("edges", value[:2]) if method == "addedge" else ("nodes", value[0])
            self._added[part].append((item, line))
        elif method in ("addedgesfrom", "addweightededgesfrom", "addnodesfrom") and value:
            items = self._resolved(value[0], line)
            part = "nodes" if "nodes" in method else "edges"
            self._added[part] += [
                (item[:2] if part == "edges" and is_list(item) else item, line) for item in items
            ]
        elif name and not (call and isinstance(value, tuple)):
            self._assign(name, value, line)
        else:
            cause = _not_run(f"{call}(…)" if call else value)
            if "remove" in method:
                cause += ", and give deletions as updates"
            raise InputError(cause, line=line)

    def _resolved(self, value: Any, line: int) -> Any:
        if isinstance(value, str) and value in self._found:
            value, _ = self._found.pop(value)
        if not is_list(value):
            raise InputError(f"{brief(value)} is not a list", line=line)
        return value

    def _assign(self, name: str, value: Any, line: int) -> None:
        if name in self._found:
            raise InputError(f"{brief(name)} is given twice; keep one graph", line=line)
        self._found[name] = value, line


FORMAT: Final = Format("literal", "Python literal", claim, read, (".py",), timed=True)
