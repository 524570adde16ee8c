"""`DynamicBFS`: the engine behind checked input and the caller's own vertex names."""

from collections.abc import Hashable, Iterable
from typing import Any, Generic, NamedTuple, Protocol, TypeVar
from warnings import warn

from dynbfs.engine.graph import Misfit, Update
from dynbfs.engine.measures import Errors
from dynbfs.engine.online import Problem, Replan, Step
from dynbfs.engine.options import SIGNS, Options, check_sign
from dynbfs.engine.strategies import make_engine
from dynbfs.engine.tree import INF

V = TypeVar("V", bound=Hashable)

MISFITS: dict[Misfit, str] = {
    "present": "the edge is already there",
    "absent": "the edge is not there",
    "self-loop": "it is a self-loop",
}


class GraphLike(Protocol):
    """The part of a networkx graph that is read."""

    @property
    def nodes(self) -> Any: ...
    @property
    def edges(self) -> Any: ...
    def is_directed(self) -> bool: ...


class UpdateWarning(NamedTuple):
    """An update that took its step but changed nothing."""

    sequence: str
    """`"predicted"` or `"real"`."""
    step: int
    """Counted from 1."""
    reason: Misfit

    def __str__(self) -> str:
        return f"{self.sequence} update {self.step} changes nothing: {MISFITS[self.reason]}"


class DynamicBFS(Generic[V]):
    """A BFS tree of a changing graph, kept with the help of a predicted update sequence.

    `graph` is a networkx Graph or DiGraph, and is not modified. An update is `(sign, u, v)`, with
    `"+"` to insert and `"-"` to delete. `docs/reference.md` describes the options.

    >>> import networkx as nx
    >>> graph = nx.DiGraph([("s", "a"), ("a", "b")])
    >>> bfs = DynamicBFS(graph, "s", predicted=[("+", "s", "b")])
    >>> bfs.update("+", "s", "b")
    Step(outcome='hit', base=1, batch_size=0, work=0)
    >>> bfs.update("-", "s", "a").outcome
    'repair'
    >>> bfs.level("b"), bfs.level("a")
    (1, None)
    """

    def __init__(
        self,
        graph: GraphLike,
        source: V,
        predicted: Iterable[tuple[str, V, V]] = (),
        *,
        setting: str = "fully-dynamic",
        correction: str = "nontrivial",
        fallback: bool = True,
        strategy: str = "rollback",
        descent: str = "step",
        store: str = "auto",
        k: int | None = None,
        printed: bool = False,
        replan: int | None = None,
        memory_limit: float | None = None,
    ) -> None:
        self._options = Options(
            setting=setting,
            correction=correction,
            fallback=fallback,
            strategy=strategy,
            descent=descent,
            store=store,
            k=k,
            printed=printed,
            replan=replan,
        )
        self._signs = SIGNS[setting]
        self._names: list[V] = list(graph.nodes)
        self._ids = {name: v for v, name in enumerate(self._names)}
        root = self._id(source, "source")
        edges = [(self._ids[u], self._ids[v]) for u, v in graph.edges()]
        if parallel := len(edges) - len(set(edges)):
            warn(
                f"the graph has parallel edges, {parallel:,} beyond the first of each pair of "
                "vertices; they count as one edge, which one deletion removes",
                stacklevel=2,
            )
        updates, directed = self._numbered(predicted), graph.is_directed()
        problem = Problem(len(self._ids), edges, directed, root, updates, memory_limit=memory_limit)
        self._engine = make_engine(problem, self._options)

    def update(self, sign: str, u: V, v: V) -> Step:
        """Apply the next real update. Bad input raises `ValueError` and changes nothing."""
        try:
            tail, head = self._ids[u], self._ids[v]
        except (KeyError, TypeError):
            tail, head = self._id(u), self._id(v)  # one of them says what is wrong
        if sign not in self._signs:
            check_sign(sign, self._options.setting)
        return self._engine.update(sign, tail, head)

    def revise(self, predicted: Iterable[tuple[str, V, V]]) -> Replan:
        """Expect `predicted` from now on, in place of what was expected, and preprocess it.

        Bad input raises `ValueError` and changes nothing.

        >>> import networkx as nx
        >>> bfs = DynamicBFS(nx.DiGraph([("s", "a"), ("a", "b")]), "s")
        >>> bfs.update("+", "s", "b").outcome
        'repair'
        >>> bfs.revise([("-", "s", "a")]).step
        1
        >>> bfs.update("-", "s", "a")
        Step(outcome='hit', base=2, batch_size=0, work=0)
        """
        return self._engine.revise(self._numbered(predicted))

    def level(self, v: V) -> int | None:
        """The distance from the source, or None if v is unreachable."""
        try:
            vertex = self._ids[v]  # `_id`, without the call
        except (KeyError, TypeError):
            vertex = self._id(v)
        level = self._engine.entry(vertex)[0]
        return None if level == INF else level

    def parent(self, v: V) -> V | None:
        """The parent in the tree, or None for the source and for an unreachable vertex."""
        parent = self._engine.entry(self._id(v))[1]
        return None if parent is None else self._names[parent]

    def upper_parents(self, v: V) -> list[V]:
        """UP[v]: every in-neighbour one level above v."""
        return [self._names[u] for u in self._engine.state(self._id(v)).up]

    def errors(self) -> Errors:
        """The errors against the snapshot of the exact common prefix. Computed now, in O(n)."""
        return self._engine.errors(corrected=False)

    def corrected_errors(self) -> Errors:
        """The errors against the last update's base, or else the tree before it. O(n)."""
        return self._engine.errors(corrected=True)

    @property
    def replans(self) -> list[Replan]:
        """The cost of each time that the snapshots were redone, by `revise` or by `replan`."""
        return list(self._engine.replans)

    @property
    def warnings(self) -> list[UpdateWarning]:
        """The predicted updates, then the real ones so far, that did not apply."""
        misfits = {"predicted": self._engine.predicted_misfits, "real": self._engine.misfits}
        return [
            UpdateWarning(sequence, step, reason)
            for sequence, found in misfits.items()
            for step, reason in found.items()
        ]

    def _numbered(self, predicted: Iterable[tuple[str, V, V]]) -> list[Update]:
        updates = []
        for step, update in enumerate(predicted, 1):
            try:
                updates.append(self._checked(*_triple(update)))
            except ValueError as error:
                raise ValueError(f"predicted update {step}: {error}") from None
        return updates

    def _checked(self, sign: str, u: V, v: V) -> Update:
        check_sign(sign, self._options.setting)
        return sign, self._id(u), self._id(v)

    def _id(self, name: V, role: str = "vertex") -> int:
        try:
            return self._ids[name]
        except (KeyError, TypeError):
            raise ValueError(f"the {role} {name!r} is not in the graph") from None


def _triple(update: tuple[str, V, V]) -> tuple[str, V, V]:
    try:
        sign, u, v = update
    except (TypeError, ValueError):
        raise ValueError(f"{update!r} is not of the form (sign, u, v)") from None
    return sign, u, v
