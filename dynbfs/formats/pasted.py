"""Text in one of the editor's boxes: typed lines, or whatever a file may hold."""

from dataclasses import replace
from typing import Final, NamedTuple

from dynbfs.formats.load import FORMATS, Choices, LoadError, Reading, load, load_updates
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.reading.choices import STATED, UNSTATED, Guess
from dynbfs.formats.reading.names import is_scrap, tidy
from dynbfs.formats.typed import TypedGraph, parse_edges, parse_updates, quote
from dynbfs.scenario.editing import with_graph, with_updates
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.model import Scenario, check_text
from dynbfs.scenario.variants import revised

_LIKE_TYPED: Final = (None, "edge-list", "arrows")


class Applied(NamedTuple):
    scenario: Scenario
    note: str = ""  # how the text was read, if that needs saying
    is_typed: bool = True


def apply_edges(case: Scenario, text: str, before: str = "") -> Applied:
    """The case with the graph in `text`. `before` is what the box held, which was typed lines.

    >>> apply_edges(Scenario(source="s"), "{'s': ['a', 'b']}").note
    'Read as Python literal.'
    """
    typed = _typed(text, case.directed)
    if isinstance(typed, TypedGraph) and _first_line(text) in ("", _first_line(before)):
        return Applied(with_graph(case, *typed))  # an edit, whose first edge stays an edge
    try:
        reading = load(check_text(text).encode(), "")
    except LoadError as error:
        return _without_reading(case, typed, error)
    if isinstance(typed, TypedGraph) and _is_plain(reading, typed):
        return Applied(with_graph(case, *typed))
    return _with_reading(case, reading, text)


def apply_updates(case: Scenario, sequence: str, text: str) -> Applied:
    try:
        return Applied(with_updates(case, sequence, parse_updates(text)))
    except InputError as error:
        try:
            found = load_updates(check_text(text).encode(), "", predicted=sequence == "predicted")
        except LoadError:
            raise error from None
    return Applied(
        with_updates(case, sequence, found.updates),
        _note("a file of updates", found.remarks),
        is_typed=False,
    )


def _typed(text: str, directed: bool) -> TypedGraph | InputError:
    try:
        typed = parse_edges(text, directed)
    except InputError as error:
        return error
    for name in typed.vertices:
        if not name.isalnum() and is_scrap(name, ()) and quote(name) not in text:
            line = next((number for number, it in numbered_lines(text) if name in it), None)
            cause = f"{brief(name)} looks like a piece of other notation"
            return InputError(f'{cause}; paste a graph alone, or put a name in "quotes"', line=line)
    return typed


def _is_plain(reading: Reading, typed: TypedGraph) -> bool:
    """Whether the text says no more than typed lines would."""
    guesses = {guess.field: guess for guess in reading.guesses}
    if guesses["format"].value != "edge-list":
        return guesses["format"].value == "arrows" and set(map(tidy, typed.vertices)) == set(
            reading.scenario.vertices
        )
    stated = guesses["directed"].why != UNSTATED or guesses["header"].value != "none"
    return not (stated or reading.scenario.real)


def _without_reading(case: Scenario, typed: TypedGraph | InputError, error: LoadError) -> Applied:
    """A table that leaves a doubt is taken as typed lines, which is what the box is for."""
    if _value(error.guesses, "format") not in _LIKE_TYPED:
        where = " on the app's Open page, with the text saved as a file" if error.field else ""
        raise InputError(error.cause + where, line=error.line)
    if isinstance(typed, InputError):
        hint = ". The app's Open page has more ways to read it" if error.field else ""
        raise InputError(typed.cause + hint, line=typed.line)
    doubtful = error.field in ("format", "header")
    note = "Every line is read as an edge. If the first is a header, remove it." * doubtful
    return Applied(with_graph(case, *typed), note)


def _with_reading(case: Scenario, reading: Reading, text: str) -> Applied:
    """What the text does not state stays as it is in the case."""
    guesses = {guess.field: guess for guess in reading.guesses}
    kind = str(guesses["format"].value)
    note = _note(FORMATS[kind], reading.remarks)
    if kind == "scenario":
        return Applied(reading.scenario, note, is_typed=False)
    if guesses["directed"].why == UNSTATED and not case.directed:
        reading = load(text.encode(), "", Choices(directed=False))
    read = reading.scenario
    keeps_source = guesses["source"].why != STATED and case.source in read.vertices
    result = with_graph(
        replace(case, source=case.source if keeps_source else read.source),
        read.vertices,
        read.edges,
    )
    stated = {
        name: value for name in ("predicted", "real", "positions") if (value := getattr(read, name))
    }
    return Applied(revised(result, directed=read.directed, **stated), note, is_typed=False)


def _note(label: str, remarks: tuple[str, ...]) -> str:
    return "\n".join([f"Read as {label}.", *(f"{text[:1].upper()}{text[1:]}." for text in remarks)])


def _value(guesses: tuple[Guess, ...], field: str) -> object:
    return next((guess.value for guess in guesses if guess.field == field), None)


def _first_line(text: str) -> str:
    return next((line for _, line in numbered_lines(text, "#")), "")
