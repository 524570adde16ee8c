"""What another program gave after each update, whatever the form of its file."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Final, NamedTuple
from unicodedata import normalize

from dynbfs.formats.parsing.words import number_in, split_words
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario

_NOTHING: Final = {
    *("", "-", "–", "—", "-1", "-1.0", "−1", "∞", "+∞", "oo", "inf", "+inf", "infinity"),
    *("infinite", "unreachable", "unreached", "none", "null", "nil", "undefined"),
    *("nan", "na", "n/a", "#n/a", "<na>", "\\n", "int_max"),
}
_SMALLEST_SENTINEL: Final = 999
_STEP: Final = re.compile(r"(?:after|update|step|level|[tju]|[ _#=])*+(.+)", re.IGNORECASE)


class Claim(NamedTuple):
    """One vertex after one update."""

    level: int | None
    parent: str | None
    """As written: whether `-1` is a vertex or no parent depends on the answer. None if left out."""
    line: int | None
    up: tuple[str, ...] | None = None
    """Sorted, with any repeats. None if left out."""


def means_nothing(text: str) -> bool:
    """Whether `text` is a usual way to write an infinite level, or no parent."""
    return text.lower() in _NOTHING


def step_in(text: str) -> int | None:
    """
    >>> step_in("3"), step_in("after update 3"), step_in("3.0"), step_in("third")
    (3, 3, 3, None)
    """
    found = _STEP.fullmatch(text)
    return _whole(found[1]) if found else None


class Answers:
    """Collects a file's claims, and refuses those that cannot be about this scenario."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.steps: dict[int, dict[str, Claim]] = {}
        self.has_parents = False
        self.has_up = False
        self.remarks: list[str] = []
        self._names = _spellings(scenario.vertices)
        self._assumed: Counter[str] = Counter()

    def vertex(self, text: str) -> str | None:
        """The vertex that `text` names, perhaps as a spreadsheet or pandas has changed it."""
        for spelling in (text, text.removeprefix("'"), _tidy(text), text.removesuffix(".0")):
            if spelling in self._names:
                return self._names[spelling]
        return None

    def add(
        self,
        step: str,
        vertex: str,
        level: str,
        parent: str | None,
        line: int | None,
        up: str | Sequence[str] | None = None,
    ) -> None:
        """`up` is a list of names, or the text of a cell."""
        try:
            claims = self.steps.setdefault(self._step(step), {})
            name = self._known(vertex, "vertex")
            uppers = None if up is None else self._uppers(up)
            claim = Claim(self._level(level), parent and self._parent(parent), line, uppers)
        except InputError as error:
            raise InputError(error.cause, line=line) from None
        first = claims.setdefault(name, claim)
        if first != claim._replace(line=first.line):
            earlier = f", after that on line {first.line}" if first.line != line else ""
            cause = f"{brief(name)} has a second, different answer for update {step}{earlier}"
            raise InputError(cause, line=line)
        self.has_parents |= bool(parent)
        self.has_up |= bool(up)

    def assumptions(self) -> list[str]:
        """How the file was read, where it could have been read otherwise."""
        read = [f"{what} is read as unreachable ({n:,}×)" for what, n in self._assumed.items()]
        return [*self.remarks, *read]

    def _step(self, text: str) -> int:
        step, last = step_in(text), len(self.scenario.real)
        if step is None:
            raise InputError(f"{brief(text)} is not the number of an update")
        if not 0 <= step <= last:
            cause = f"there is no update {brief(step)}: the case has {last}, and 0 is the start"
            raise InputError(cause)
        return step

    def _known(self, text: str, role: str) -> str:
        if (name := self.vertex(text)) is None:
            some = ", ".join(brief(v, 20) for v in self.scenario.vertices[:5])
            more = ", …" * (len(self.scenario.vertices) > 5)
            raise InputError(f"the {role} {brief(text)} is not in the case, which has {some}{more}")
        return name

    def _level(self, text: str) -> int | None:
        if not text:
            self._assumed["an empty level"] += 1
        if means_nothing(text) or (level := _whole(text)) == -1:
            return None
        if level is None or level < 0:
            raise InputError(f"{brief(text)} is not a level: write a whole number, or inf")
        if self._is_sentinel(level):
            self._assumed["a level too large for any vertex"] += 1
            return None
        return level

    def _parent(self, text: str) -> str:
        if self.vertex(text) is None and self._is_sentinel(_whole(text) or 0):
            return "none"
        return self.vertex(text) or (text if means_nothing(text) else self._known(text, "parent"))

    def _uppers(self, up: str | Sequence[str]) -> tuple[str, ...]:
        names = self._listed(up) if isinstance(up, str) else up
        return tuple(sorted(self._known(name, "upper parent") for name in names))

    def _listed(self, cell: str) -> list[str]:
        """The names in `a b`, `a;b`, `a|b` or `['a', 'b']`. A vertex's own name is never split."""
        if self.vertex(cell):
            return [cell]
        if means_nothing(cell) or cell in ("set()", "∅"):
            return []
        inner = cell[1:-1] if cell[0] + cell[-1] in ("[]", "{}", "()") else cell
        parts = [self._unquoted(part.strip()) for part in re.split("[,;|]", inner)]
        words = (w for part in parts for w in ([part] if self.vertex(part) else split_words(part)))
        return [self._unquoted(word) for word in words]

    def _unquoted(self, text: str) -> str:
        quoted = len(text) > 1 and text[0] == text[-1] == "'" and not self.vertex(text)
        return text[1:-1] if quoted else text

    def _is_sentinel(self, number: int) -> bool:
        return number >= max(_SMALLEST_SENTINEL, len(self.scenario.vertices))


def _whole(text: str) -> int | None:
    number = number_in(text)
    return int(number) if number is not None and number.is_integer() else None


def _tidy(name: str) -> str:
    return normalize("NFC", name.strip()).casefold()


def _spellings(names: tuple[str, ...]) -> dict[str, str]:
    """Each name, and its tidy form unless another shares that."""
    shared = Counter(map(_tidy, names))
    return {_tidy(v): v for v in names if shared[_tidy(v)] == 1} | {v: v for v in names}
