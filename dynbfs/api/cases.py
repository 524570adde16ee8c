"""`load` and `save`."""

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import fields, replace
from os import PathLike
from pathlib import Path
from typing import Any, Final
from warnings import warn

from dynbfs.api.arguments import OPTIONS, check_keywords, checked_case
from dynbfs.api.inputs import File, as_file
from dynbfs.commands import output_file
from dynbfs.engine.api import GraphLike
from dynbfs.engine.options import Options
from dynbfs.formats import load as files
from dynbfs.formats.reading.choices import STATED, TIME_CHOICES, Choices, Guess, Notes
from dynbfs.formats.reading.source import settle_source
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.formats.streams import Window, parse_duration, parse_moment, read_stream, stream_reading
from dynbfs.formats.typed import SIGN_OF
from dynbfs.scenario.checks import warnings
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario, Update

_CHOICES: Final = [field.name for field in fields(Choices)]
_WINDOW: Final = [field.name for field in fields(Window)]
_SHOWN_WARNINGS: Final = 10


def load(
    graph: object,
    source: Hashable | None = None,
    *,
    predicted: object = None,
    real: object = None,
    title: str | None = None,
    **keywords: Any,
) -> Scenario:
    """A case from a file of any format, a networkx graph, a DataFrame, or another case.

    `predicted` and `real` are lists of `(sign, u, v)`, files or DataFrames. The other keywords are
    the options of a run and the flags for reading, such as `correction="none"` and `u_column="a"`.
    Names become strings. What was guessed or dropped is told in a `UserWarning`.

    >>> import networkx as nx
    >>> case = load(nx.path_graph(3), 0, real=[("-", 0, 1)])
    >>> case.edges, case.directed
    ((('0', '1'), ('1', '2')), False)
    """
    check_keywords(keywords, [*OPTIONS, *_CHOICES, *_WINDOW, "stream"])
    options = {name: keywords.pop(name) for name in OPTIONS if name in keywords}
    keywords["source"] = None if source is None else str(source)
    remarks: list[str] = []
    file = as_file(graph)
    case = _from_file(file, keywords, remarks) if file else _from_object(graph, keywords, remarks)

    own = case.options
    changes: dict[str, Any] = {"options": Options()} | ({"title": str(title)} if title else {})
    for sequence, given in {"predicted": predicted, "real": real}.items():
        if given is not None:
            changes[sequence] = _updates(given, sequence, remarks)
    changed = replace(case, **changes)
    if new := changed.vertices[len(case.vertices) :]:
        more = f", and {len(new) - 1:,} more" * (len(new) > 1)
        remarks.append(f"the updates bring in a new vertex, {brief(new[0])}{more}")
    chosen = checked_case(Scenario(source=case.source, options=own), options).options
    case = replace(changed, options=chosen)

    if remarks := remarks + warnings(case):
        hidden = len(remarks) - _SHOWN_WARNINGS
        warn(
            "\n".join(remarks[:_SHOWN_WARNINGS] + [f"and {hidden:,} more"] * (hidden > 0)), None, 2
        )
    return case


def save(case: Scenario, path: str | PathLike[str]) -> None:
    """Write a scenario file, for `load`, the explorer and the commands."""
    output_file.save(Path(path).expanduser(), write_scenario(checked_case(case)).encode())


def _from_file(file: File, keywords: Mapping[str, Any], remarks: list[str]) -> Scenario:
    given = {name: value for name, value in keywords.items() if value is not None}
    choices = Choices(**{**file.choices, **{n: given[n] for n in _CHOICES if n in given}})
    with file.reading():
        if given.get("stream") or given.keys() & {*_WINDOW, *TIME_CHOICES}:
            stream = read_stream(file.data, file.name, replace(choices, source=None))
            reading = stream_reading(stream, _window(given), choices.source)
        else:
            reading = files.load(file.data, file.name, choices)
            if reading.timed and not reading.scenario.real:
                remarks.append("there seem to be times, which stream=True turns into updates")
    ours = tuple(f"the choice of {name} " for name in file.choices)
    remarks += [file.placed(remark) for remark in reading.remarks if not remark.startswith(ours)]
    remarks += _assumed(reading.guesses)
    if dropped := reading.duplicates + reading.self_loops:
        remarks.append(f"repeated edges and self-loops are dropped: {dropped:,}")
    return reading.scenario


def _window(given: Mapping[str, Any]) -> Window:
    """Times and durations are read from their text, so that dates of any class serve."""
    values: dict[str, Any] = {"most_updates": given.get("most_updates")}
    for name in given.keys() & _WINDOW - values.keys():
        value = given[name].total_seconds() if hasattr(given[name], "days") else given[name]
        try:
            values[name] = (parse_duration if name == "lifetime" else parse_moment)(str(value))
        except InputError as error:
            raise InputError(f"{name}: {error.cause}") from None
    return Window(**values)


def _from_object(graph: Any, keywords: Mapping[str, Any], remarks: list[str]) -> Scenario:
    if not (isinstance(graph, Scenario) or hasattr(graph, "is_directed")):
        wanted = "a path, a networkx graph, a DataFrame or a Scenario"
        raise TypeError(f"a {type(graph).__name__} cannot be loaded; give {wanted}")
    if other := keywords.keys() - {"source", "directed"}:
        raise TypeError(f"{min(other)!r} is for reading a file or a DataFrame")
    case = graph if isinstance(graph, Scenario) else _from_networkx(graph)
    directed = case.directed if keywords.get("directed") is None else bool(keywords["directed"])
    edges = case.edges
    if directed and not case.directed:
        edges = tuple(arc for u, v in edges for arc in ((u, v), (v, u)))
    notes, stated = Notes(Choices(source=keywords["source"])), getattr(graph, "source", None)
    source = settle_source(case.vertices, edges, directed, notes, stated)
    remarks += _assumed(notes.guesses)
    return replace(case, source=source, edges=edges, directed=directed)


def _from_networkx(graph: GraphLike) -> Scenario:
    """With any vertex as the source."""
    nodes: dict[str, object] = {}
    for node in graph.nodes:
        if (other := nodes.setdefault(str(node), node)) is not node:
            raise InputError(f"the vertices {brief(other)} and {brief(node)} have the same name")
    if not nodes:
        raise InputError("the graph has no vertices")
    return Scenario(
        source=next(iter(nodes)),
        vertices=tuple(nodes),
        edges=tuple((str(u), str(v)) for u, v in graph.edges()),
        directed=graph.is_directed(),
        title=str(getattr(graph, "name", "")),
    )


def _assumed(guesses: Iterable[Guess]) -> list[str]:
    return [
        f"{it.label.lower()}: {it.options[it.value]}, as {it.why} ({it.field}=…)"
        for it in guesses
        if it.field in ("directed", "source") and it.value is not None
        if not it.chosen and it.why != STATED
    ]


def _updates(given: Any, sequence: str, remarks: list[str]) -> tuple[Update, ...]:
    if file := as_file(given, f"the DataFrame of {sequence} updates"):
        with file.reading():
            found = files.load_updates(file.data, file.name, predicted=sequence == "predicted")
        remarks += map(file.placed, found.remarks)
        return found.updates
    updates = []
    for step, update in enumerate(given, 1):
        if not (
            isinstance(update, tuple | list) and len(update) == 3 and str(update[0]) in SIGN_OF
        ):
            form = 'is not of the form ("+", u, v) or ("-", u, v)'
            raise InputError(f"{sequence} update {step}: {brief(update)} {form}")
        updates.append(Update(SIGN_OF[str(update[0])], str(update[1]), str(update[2])))
    return tuple(updates)
