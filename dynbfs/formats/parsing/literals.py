"""Lists, tuples and maps as programs write and print them. They are parsed, and never evaluated.

The notation is Python's, with what JavaScript, Java, C++ and NumPy add: bare words, braces around
lists, comments, and numbers parted by spaces.
"""

import math
import re
from collections.abc import Iterator
from typing import Any, Final, NamedTuple

from dynbfs.formats.parsing.documents import Document, is_nested
from dynbfs.scenario.errors import InputError, Path, brief
from dynbfs.scenario.limits import check_limit

_TOKEN: Final = re.compile(
    r"""
    (?:\s++|\#[^\n]*+|//[^\n]*+|/\*.*?(?:\*/|\Z)|<(?:class|function)\ (?:<lambda>|[^>\n])*+>,?)*+
    (?: (?P<text>"(?:[^"\\\n]++|\\.)*+"|'(?:[^'\\\n]++|\\.)*+'|“[^”\n]*+”|‘[^’\n]*+’)
      | (?P<mark>=>|[\[\](){},:;=])
      | (?P<word>[^\s\[\](){},:;="'“‘\#]++)
      | (?P<other>.?)
    )
    """,
    re.VERBOSE | re.DOTALL,
)
_NUMBER: Final = re.compile(r"[-+]?(?:(?:0|[1-9]\d{0,17})(\.\d*+)?|(\.\d++))([eE][-+]?\d++)?", re.A)
_ESCAPE: Final = re.compile(
    r"\\(x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|U00(?:0[0-9a-fA-F]|10)[0-9a-fA-F]{4}|.)"
)
_ESCAPED: Final = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", "'": "'", '"': '"', "/": "/"}
_CONSTANTS: Final = {
    **dict.fromkeys(["True", "true"], True),
    **dict.fromkeys(["False", "false"], False),
    **dict.fromkeys(["None", "null", "nil", "NULL"], None),
    **dict.fromkeys(["inf", "INF", "Infinity", "math.inf", "np.inf", "INT_MAX", "nan"], math.inf),
}
_NOISE: Final = re.compile(  # imports, an exercise's lead, and the types in C++ and Java
    r"^(?:from [\w.]++ )?import [\w., *]++$|^Input:"
    r"|^[ \t]*+(?:const |std::)*+\w++<[\w:<>\[\], ]{1,99}>",
    re.MULTILINE,
)
_CLOSERS: Final = {"[": "]", "(": ")", "{": "}"}
_NOT_DATA: Final = "this is code, which is not run; keep only the graph"
_MAP_BODY: Final = re.compile(  # the inside of a map, without its braces
    r"""(?:\s++|\#[^\n]*+)*+(?:"[^"\n]*+"|'[^'\n]*+'|\([^()\n]*+\)|[^:=\n\[{(]++) *+:\s*+[\[{(]"""
)
_WRAPPERS: Final = re.compile(  # calls that hold their data as it is
    r"(?:\w++\.)*+(?:list|tuple|set|frozenset|dict|array|asarray|matrix|tensor|deque|defaultdict"
    r"|OrderedDict|Map|Set|asList|of|\w*View|dict_items|u?int\d*|float\d*|str_?|(?:Multi)?(?:Di)?Graph)"
)


class Token(NamedTuple):
    kind: str  # "text", "word", "end", or the mark itself
    text: str
    line: int


class Statement(NamedTuple):
    name: str  # of the variable that is assigned, if any
    call: str  # the outermost function, such as "nx.DiGraph" or "G.add_edge", if any
    value: Any  # a call that is not known gives its arguments as a tuple
    line: int
    keys: tuple[Any, ...] = ()  # in brackets after the name


class Literals(Document):
    """The statements of a text. `value` is left for the reader to choose."""

    def __init__(self, text: str) -> None:
        check_limit("lists and objects", sum(map(text.count, _CLOSERS)))
        check_limit("cells", text.count(","))
        self._members: dict[int, tuple[object, list[int]]] = {}  # by id, which the object keeps
        self._tokens = _tokens(_NOISE.sub("", text))
        self._next, self._after = next(self._tokens), next(self._tokens)
        self._last, self._depth = self._next, 0
        self.statements = list(self._statements(bool(_MAP_BODY.match(text))))

    def line(self, path: Path) -> int:
        value, line = self.value, self.statements[0].line
        for key in path:
            keys: list[Any] = list(value) if isinstance(value, dict) else []
            keys += range(len(value)) if isinstance(value, list | tuple) else ()
            if key not in keys or id(value) not in self._members:
                break
            line, value = self._members[id(value)][1][keys.index(key)], value[key]
        return line

    def lines(self, path: Path) -> list[int]:
        value = self.value
        for key in path:
            value = value[key]
        return self._members.get(id(value), (value, [self.line(path)] * len(value)))[1]

    def placed(self, value: Any, lines: list[int]) -> Any:
        """`value`, whose members are on these lines."""
        self._members[id(value)] = value, lines
        return value

    def _statements(self, is_body: bool) -> Iterator[Statement]:
        if is_body:
            line = self._next.line
            yield Statement("", "", self._collection("{", "end"), line)
        while self._next.kind != "end":
            if not self._accept(",", ";"):
                line, (name, keys) = self._next.line, self._target()
                call = (
                    self._next.text if (self._next.kind, self._after.kind) == ("word", "(") else ""
                )
                yield Statement(name, call, self._value(top=True), line, keys)

    def _target(self) -> tuple[str, tuple[Any, ...]]:
        """The name before `=`, without its type, and what stands in brackets after it."""
        name, keys = "", list[Any]()
        while self._next.kind == "word" and self._after.kind in ("word", "=", "[", ":"):
            line, name = self._next.line, self._advance().text
            while self._next.kind == "[":  # int graph[4][4]
                keys += self._value()
            if self._accept(":"):  # graph: dict[str, list[str]]
                while self._next.kind not in ("=", "end") and self._next.line == line:
                    self._advance()
            if self._accept("="):
                return name, tuple(keys)
        if name:
            raise InputError(_NOT_DATA, line=self._last.line)
        return name, ()

    def _value(self, top: bool = False) -> Any:
        token = self._advance()
        if token.kind == "text":
            return _unquoted(token.text)
        if token.kind in _CLOSERS:
            return self._collection(token.kind, _CLOSERS[token.kind])
        if token.kind != "word":
            found = "the end of the text" if token.kind == "end" else brief(token.text)
            raise InputError(f"{found} stands where a value should", line=token.line)
        if token.text == "new":  # new int[][] {…} and new Map(…)
            while (self._next.kind, self._after.kind) in (
                ("word", "["),
                ("[", "]"),
                ("]", "["),
                ("]", "{"),
            ):
                self._advance()
            return self._value()
        if self._next.kind == "(" and self._next.line == token.line:
            return self._call(token, top)
        return self._word(token, top)

    def _word(self, token: Token, top: bool) -> Any:
        if number := _NUMBER.fullmatch(token.text):
            return float(token.text) if any(number.groups()) else int(token.text)
        if token.text in ("...", "…"):
            raise InputError("a part is left out at the dots; paste all of it", line=token.line)
        words = [token.text]
        while not top and self._next.kind == "word" and self._next.line == token.line:
            if words[0] in _CONSTANTS:
                break
            words.append(self._advance().text)
        if words[0] == "for" and words[2:]:
            raise InputError(_NOT_DATA, line=token.line)
        return _CONSTANTS.get(text := " ".join(words), text)

    def _call(self, name: Token, top: bool) -> Any:
        self._advance()
        is_variable = self._next.kind == "word"
        values = self._collection("call", ")")
        if not _WRAPPERS.fullmatch(name.text):
            if is_variable and "." not in name.text and [*map(type, values[:3])] == [str, int, int]:
                values = values[1:]  # the graph itself, as in addEdge(adj, 0, 1)
            if top and ("." in name.text or name.text.lower().endswith("edge")):
                return values
            raise InputError(f"{brief(name.text + '(…)')}: {_NOT_DATA}", line=name.line)
        if name.text.endswith(("asList", ".of")):
            return self.placed(list(values), self._members[id(values)][1])
        nested = [value for value in values if is_nested(value)]
        if name.text == "float" and values and isinstance(values[0], str):
            return math.inf
        if (
            nested
            and name.text.endswith(("dict", "Dict", "Map", "dict_items"))
            and isinstance(nested[0], list)
        ):
            return self._as_map(nested[0], name.line)
        return nested[0] if nested else values[0] if values and "dict" not in name.text else []

    def _as_map(self, pairs: list[Any], line: int) -> dict[Any, Any]:
        if not all(isinstance(pair, list | tuple) and len(pair) == 2 for pair in pairs):
            raise InputError("a map is made of pairs", line=line)
        lines = self._members[id(pairs)][1] if pairs else []
        return self._map([pair[0] for pair in pairs], [pair[1] for pair in pairs], lines)

    def _collection(self, opener: str, closer: str) -> Any:
        start, self._depth = self._last.line, self._depth + 1
        check_limit("levels of nesting", self._depth, start)
        keys, values, lines = [], [], []
        while not self._accept(closer):
            if self._next.kind == "end":
                raise InputError("a bracket opens here and never closes", line=start)
            line, value = self._next.line, self._value()
            if opener == "call" and self._accept("="):
                self._value()  # such as dtype or weight
            else:
                if opener == "{" and self._accept(":", "=", "=>"):
                    keys.append(value)
                    value = self._value()
                values.append(value)
                lines.append(line)
            if keys and len(keys) != len(values):
                raise InputError("each member of a map has a key and a colon", line=line)
            self._accept(",", ";")
        self._depth -= 1
        if keys or (opener == "{" and not values):
            return self._map(keys, values, lines)
        return self.placed(tuple(values) if opener in ("(", "call") else values, lines)

    def _map(self, keys: list[Any], values: list[Any], lines: list[int]) -> dict[Any, Any]:
        found: dict[Any, Any] = {}
        for key, value, line in zip(keys, values, lines, strict=True):
            if not _is_key(key):
                raise InputError(f"{brief(key)} cannot be a key", line=line)
            if key in found:
                raise InputError(f"the key {brief(key)} appears twice in one map", line=line)
            found[key] = value
        self.placed(found, lines)
        return found

    def _advance(self) -> Token:
        self._last, self._next, self._after = self._next, self._after, next(self._tokens)
        return self._last

    def _accept(self, *kinds: str) -> bool:
        return self._next.kind in kinds and bool(self._advance())


def _is_key(value: object) -> bool:
    return all(map(_is_key, value)) if isinstance(value, tuple) else not is_nested(value)


def _tokens(text: str) -> Iterator[Token]:
    """The tokens, and then the end without end."""
    line, counted, at = 1, 0, 0
    while (match := _TOKEN.match(text, at)) and (kind := match.lastgroup):
        line += text.count("\n", counted, counted := match.start(kind))
        word, at = match[kind], match.end()
        if kind == "other" and word:
            raise InputError("a quote is not closed", line=line)
        yield Token({"mark": word, "other": "end"}.get(kind, kind), word, line)


def _unquoted(text: str) -> str:
    def unescaped(escape: re.Match[str]) -> str:
        code = escape[1]
        return chr(int(code[1:], 16)) if code[1:] else _ESCAPED.get(code, escape[0])

    inner = _ESCAPE.sub(unescaped, text[1:-1])
    return inner.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
