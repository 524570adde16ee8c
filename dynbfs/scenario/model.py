"""The Scenario type, and what makes one valid."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from dynbfs.engine.events import Observer
from dynbfs.engine.memory import MemoryLimitError
from dynbfs.engine.online import Engine, Problem
from dynbfs.engine.options import Options, check_sign
from dynbfs.engine.strategies import make_engine
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

SEQUENCES = ("predicted", "real")


class Update(NamedTuple):
    sign: str  # "+" or "-"
    u: str
    v: str


def check_name(name: str) -> str:
    """Return `name` if it can name a vertex."""
    if not name.strip():
        raise InputError("a vertex name is empty")
    check_limit("characters in a name", len(name))
    return check_text(name)


def check_text(text: str) -> str:
    """Return `text` if it can be saved and shown."""
    try:
        text.encode()
    except UnicodeEncodeError:
        raise InputError(f"{brief(text)} is not valid Unicode text") from None
    return text


@dataclass(frozen=True, kw_only=True)
class Scenario:
    """A valid case: anything else raises `InputError`. Use `dataclasses.replace` to change one.

    `vertices` is completed with every name mentioned, in order of first mention.

    >>> Scenario(source="s", edges=(("s", "a"),), real=(Update("+", "a", "b"),)).vertices
    ('s', 'a', 'b')
    """

    source: str
    edges: tuple[tuple[str, str], ...] = ()
    vertices: tuple[str, ...] = ()
    predicted: tuple[Update, ...] = ()
    real: tuple[Update, ...] = ()
    directed: bool = True
    title: str = ""
    notes: str = ""
    options: Options = field(default_factory=Options)
    positions: Mapping[str, tuple[float, float]] = field(default_factory=dict)
    """Where vertices were drawn, with y downward. Any number may be missing."""

    def __post_init__(self) -> None:
        check_limit("edges", len(self.edges))
        if not all(type(edge) is tuple for edge in self.edges) or type(self.edges) is not tuple:
            object.__setattr__(self, "edges", tuple(map(tuple, self.edges)))
        for sequence in SEQUENCES:
            given = self.updates(sequence)  # from Python, perhaps as plain lists
            if not all(type(update) is Update for update in given) or type(given) is not tuple:
                object.__setattr__(self, sequence, tuple(map(Update._make, given)))
            self._check_signs(sequence)
        vertices = tuple(dict.fromkeys(self._mentioned()))
        check_limit("vertices", len(vertices))
        for name in vertices:
            check_name(name)
        object.__setattr__(self, "vertices", vertices)

    def updates(self, sequence: str) -> tuple[Update, ...]:
        return self.predicted if sequence == "predicted" else self.real

    def sizes(self) -> tuple[int, int, int]:
        """The vertices, the edges, and the updates in the longer sequence."""
        return len(self.vertices), len(self.edges), max(len(self.predicted), len(self.real))

    def ids(self) -> dict[str, int]:
        """The engine's number for each vertex."""
        return {name: v for v, name in enumerate(self.vertices)}

    def numbered(self, sequence: str) -> list[tuple[str, int, int]]:
        ids = self.ids()
        return [(sign, ids[u], ids[v]) for sign, u, v in self.updates(sequence)]

    def engine(
        self,
        observe: Observer | None = None,
        memory_limit: float | None = None,
        tick: Callable[[int], None] | None = None,
    ) -> Engine:
        """An engine that has preprocessed the prediction, and awaits `numbered("real")`."""
        ids = self.ids()
        edges = [(ids[u], ids[v]) for u, v in self.edges]
        predicted = self.numbered("predicted")
        problem = Problem(len(ids), edges, self.directed, ids[self.source], predicted)
        problem = problem._replace(memory_limit=memory_limit, tick=tick)
        try:
            return make_engine(problem, self.options, observe)
        except MemoryLimitError as error:
            raise InputError(str(error)) from None

    def _mentioned(self) -> Iterator[str]:
        yield from self.vertices
        yield self.source
        for edge in self.edges:
            yield from edge
        for update in self.predicted + self.real:
            yield from update[1:]

    def _check_signs(self, sequence: str) -> None:
        check_limit("updates", len(self.updates(sequence)))
        for index, update in enumerate(self.updates(sequence)):
            try:
                check_sign(update.sign, self.options.setting)
            except ValueError as error:
                cause = f"{sequence} update {index + 1}: {error}"
                raise InputError(cause, path=(sequence, index)) from None
