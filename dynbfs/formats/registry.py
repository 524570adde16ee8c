"""Every format that is read, and the choice among them.

Each format says how sure it is of a file, and the surest reads it. To add one, write a module under
`graphs/` with a `FORMAT`, and list it here.
"""

from contextlib import suppress
from typing import Final

from dynbfs.formats.graphs import foreign
from dynbfs.formats.graphs.markup import dot, gexf, gml, graphml, json_graph, literal
from dynbfs.formats.graphs.tables import contest, edge_list, experiment, matrix, sequence
from dynbfs.formats.graphs.text import (
    adjacency_list,
    arrows,
    dgs,
    dimacs,
    gdf,
    matrix_market,
    mermaid,
    metis,
    pajek,
    tgf,
    typed_updates,
)
from dynbfs.formats.parsing.contents import Contents
from dynbfs.formats.reading.assemble import assemble
from dynbfs.formats.reading.choices import LoadError, doubt
from dynbfs.formats.reading.format import Claim, Format, Sureness
from dynbfs.formats.reading.sketch import Sketch
from dynbfs.scenario.errors import InputError

_MODULES: Final = (  # of two that are certain, or that give the same graph, the earlier is taken
    *(json_graph, graphml, gexf, matrix_market, dot, gml, dimacs, pajek, mermaid, gdf, dgs),
    *(literal, tgf, metis, typed_updates, arrows, adjacency_list),
    *(experiment, sequence, contest, matrix, edge_list),
)
REGISTRY: Final[dict[str, Format]] = {module.FORMAT.name: module.FORMAT for module in _MODULES}
FORMATS: Final = {
    "scenario": "scenario",
    **{name: REGISTRY[name].label for name in sorted(REGISTRY)},
}

Claims = dict[Format, Claim]


def read_sketch(contents: Contents) -> tuple[Format, Sketch]:
    """The file, read in the format that the user chose, or else in the one that is surest of it."""
    if chosen := contents.notes.offer("format", FORMATS):
        if chosen not in REGISTRY:
            raise doubt("format", "a scenario has no times, so it is not a stream")
        return REGISTRY[chosen], REGISTRY[chosen].read(contents)
    claims = _claims(contents)
    best = _surest(claims, contents)
    contents.notes.record("format", best.name, FORMATS, claims[best].why)
    try:
        return best, best.read(contents)
    except InputError as error:
        if claims[best].sureness > Sureness.POSSIBLE:
            raise
        if not (others := _readings([kind for kind in claims if kind != best], contents)):
            raise
        field = (error.field if isinstance(error, LoadError) else None) or "format"
        if field == "format":
            contents.notes.offer("format", FORMATS)
        cause = f"{error.cause}. If this is {_choices(others, claims)}, set the format"
        raise doubt(field, cause, error.line) from None


def claim_of(kind: Format, contents: Contents) -> Claim | None:
    """A file that cannot even be looked at in a format's way is not of that format."""
    try:
        return kind.claim(contents.aside())
    except InputError:
        return None


def _claims(contents: Contents) -> Claims:
    if not contents.is_workbook and not contents.text.strip():
        raise InputError("the file is empty")
    foreign.refuse(contents)
    claims: Claims = {}
    for kind in REGISTRY.values():
        claim = claim_of(kind, contents)
        if claim and claim.sureness == Sureness.CERTAIN:
            return {kind: claim}
        if claim and not _is_ruled_out(kind, claim, contents):
            claims[kind] = claim
    return _with_suffix(claims, contents)


def _is_ruled_out(kind: Format, claim: Claim, contents: Contents) -> bool:
    """Whoever asks for a stream, or picks columns, has said something about the format."""
    choices = contents.notes.choices
    if (choices.u_column or choices.v_column) and kind != edge_list.FORMAT:
        return True
    return contents.as_stream and not kind.timed and claim.sureness <= Sureness.POSSIBLE


def _with_suffix(claims: Claims, contents: Contents) -> Claims:
    """The file's name settles a doubt, and picks the reader of a file too damaged to tell."""
    named = next((kind for kind in REGISTRY.values() if contents.suffix in kind.suffixes), None)
    why = f"the name ends in {contents.suffix}"
    if named is None:
        return claims
    lines = [line for _, line in contents.top]
    marked = len(lines) == 1 or any(mark in line for line in lines for mark in "{}[]<")
    if named in claims or (marked and literal.FORMAT not in claims and not named.tabular):
        return {named: Claim(Sureness.LIKELY, why)}
    return claims


def _surest(claims: Claims, contents: Contents) -> Format:
    most = max(claim.sureness for claim in claims.values())
    tied = [kind for kind, claim in claims.items() if claim.sureness == most]
    readable = _readings(tied, contents) if len(tied) > 1 else []
    if len(readable) > 1:
        line = next(filter(None, (claims[kind].line for kind in readable)), None)
        raise doubt("format", f"this may be {_choices(readable, claims)}; set the format", line)
    if readable and most > Sureness.POSSIBLE:
        return readable[0]
    return tied[-1]  # the plainest, whose failure names any other that fits


def _readings(kinds: list[Format], contents: Contents) -> list[Format]:
    """Those formats that read the file, each in a way of its own."""
    found: dict[object, Format] = {}
    for kind in kinds:
        trial = contents.aside()
        with suppress(InputError):
            case = assemble(kind.read(trial), trial.notes).scenario
            graph = frozenset(case.vertices), frozenset(case.edges), case.directed, case.real
            found.setdefault(graph, kind)
    return list(found.values())


def _choices(kinds: list[Format], claims: Claims) -> str:
    return " or ".join(f"{kind.name} ({claims[kind].why})" for kind in kinds)
