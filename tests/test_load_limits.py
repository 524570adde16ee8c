"""Input past the limits is refused, and no input raises anything but our own error."""

import gzip
import io
import tracemalloc
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from dynbfs.formats.load import FORMATS, Choices, LoadError, load, load_updates
from dynbfs.formats.scenario_file import read_scenario, write_scenario
from dynbfs.formats.streams import Window, read_stream, stream_reading
from dynbfs.scenario.limits import LIMITS
from tests.support import CASES, ROOT
from tests.test_load_formats import FILES, refusal, workbook
from tests.test_load_streams import MAIL

GUESSED = Choices()
BILLION = 10**9
BOOK = workbook(S=[["from", "to", "time"], ["a", "b", 1], ["b", "c", 2]])
SHEET = "xl/worksheets/sheet1.xml"
ENTITY = '<!DOCTYPE x [<!ENTITY a "aaaa"><!ENTITY b "&a;&a;">]>'
MANY = " ".join(map(str, range(1000)))


def _edited_book(edit):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(BOOK)) as old,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            new.writestr(name, edit(old.read(name)) if name == SHEET else old.read(name))
    return file.getvalue()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"{BILLION} 1\n1 2\n", "1,000,000,000 vertices"),
        (f"{BILLION}\n1\n1 2\n", "1,000,000,000 vertices"),
        (f"{'9' * 5000} 1\n1 2\n", "too many vertices"),
        (f"{BILLION} 1 1 0\n1 2\n", "1,000,000,000 vertices"),
        (f"5 1 1 {BILLION}\n1 2\n", "1,000,000,000 updates"),
        (f"*Vertices {BILLION}\n", "1,000,000,000 vertices"),
        (f"p sp 5 {BILLION}\n", "1,000,000,000 edges"),
        (f"%%MatrixMarket matrix coordinate real general\n{BILLION} {BILLION} 1\n", "vertices"),
        ("%%MatrixMarket matrix array real general\n90000 90000\n", "cells"),
        (f"{ENTITY}<graphml>&b;</graphml>", "entities"),
        (f"{ENTITY}<gexf>&b;</gexf>", "entities"),
        ("<graphml>" + "<a>" * 2000, "nesting"),
        ("graph [" + " a [" * 2000, "nesting"),
        ("digraph " + "{" * 2000, "nesting"),
        ('{"links": ' + "[" * 2000, "nested"),
        (f"digraph {{ {{{MANY}}} -> {{{MANY}}} }}", "1,000,000 edges"),
        ("a " + "b" * 201, "characters in a name"),
        (_edited_book(lambda xml: xml + b" " * 51_000_000), "unpacked workbook"),
        (_edited_book(lambda xml: ENTITY.encode() + xml), "entities"),
    ],
    ids=range(19),
)
def test_a_small_file_that_asks_for_much_is_refused_before_allocating(text, cause):
    tracemalloc.start()
    try:
        error = refusal(text)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert cause in error.cause
    assert "limit" in error.cause or cause == "entities"
    assert peak < 3_000_000


def test_a_file_at_the_limit_is_read(monkeypatch):
    monkeypatch.setitem(LIMITS, "vertices", 200)
    path = "from, to\n" + "".join(f'{v}, "{v + 1}"\n' for v in range(199))
    assert len(load(path.encode(), "g").scenario.vertices) == 200


@pytest.mark.slow
def test_large_files_are_refused():
    assert "bytes" in refusal(b"a" * (LIMITS["bytes"] + 1)).cause
    assert "unpacks to more" in refusal(gzip.compress(b"a" * (LIMITS["bytes"] + 1))).cause
    assert "500,000 edges" in refusal("a b\n" * 501_000).cause
    for line in ("{} {}\n", "{},{},1\n", "{} -> {}\n"):
        matching = "".join(line.format(v, v + 1) for v in range(10, 100_200, 2))
        assert "more than 100,000 vertices" in refusal(matching, header="none").cause
    with pytest.raises(LoadError, match="201,000 updates"):
        load_updates(b"+ a b\n" * 201_000, "u")


@pytest.mark.parametrize("name", [name for name in FILES if name != "json pairs"])
def test_every_reader_keeps_to_the_limits(name, monkeypatch):
    monkeypatch.setitem(LIMITS, "vertices", 1)
    assert "vertices; the limit is 1" in refusal(FILES[name][0]).cause


def _read_every_way(data, choices=GUESSED):
    with suppress(LoadError):
        scenario = load(data, "g", choices).scenario
        assert read_scenario(write_scenario(scenario).encode(), "saved").scenario == scenario
    with suppress(LoadError):
        stream_reading(read_stream(data, "g", choices), Window(lifetime=3))
    with suppress(LoadError):
        load_updates(data, "g")


_PIECES = [*"\n\t ,;:|\"'#%*+-<>[]{}()=&\\0129²é\0", "->", "1e999", "null", "\\ud800", "9" * 30]
_SEEDS = [text for text, *_ in FILES.values()]
_SEEDS += [MAIL, "op,u,v\n+,a,b\n", "a,b,1/2/2024 9:00\n", CASES[0].read_text(encoding="utf-8")]
_KINDS = [path.read_bytes() for path in sorted((ROOT / "tests/inputs/more").iterdir())]
_choices = st.builds(
    Choices,
    format=st.none() | st.sampled_from(list(FORMATS)),
    header=st.sampled_from([None, None, "none", "names", "counts"]),
    separator=st.sampled_from([None, None, "comma", "space"]),
    skip=st.sampled_from([None, None, -1, 1, 99]),
    u_column=st.sampled_from([None, None, 2, 3, "from"]),
    directed=st.none() | st.booleans(),
)


def _mutated(data, rng):
    for _ in range(rng.randint(1, 3)):
        at, other = rng.randint(0, len(data)), rng.randint(0, len(data))
        piece = rng.choice([b"", rng.choice(_PIECES).encode(), data[other : other + 9]])
        data = data[:at] + piece + data[at + rng.choice([0, 0, 1, 1, 5, 999]) :]
    return data


@given(st.binary() | st.lists(st.sampled_from(_PIECES)).map("".join).map(str.encode), _choices)
def test_any_bytes_give_a_reading_or_our_error(data, choices):
    _read_every_way(data)
    _read_every_way(data, choices)


@pytest.mark.slow
@given(st.randoms(use_true_random=True), _choices)
def test_damaged_files_give_a_reading_or_our_error(rng, choices):
    for text in _SEEDS:
        _read_every_way(_mutated(text.encode(), rng), rng.choice([GUESSED, choices]))


@given(st.randoms(), _choices)
def test_damaged_files_of_other_kinds_give_a_reading_or_our_error(rng, choices):
    for data in rng.sample(_KINDS, 8):
        _read_every_way(_mutated(data, rng), rng.choice([GUESSED, choices]))


@given(st.randoms(use_true_random=True))
def test_damaged_workbooks_give_a_reading_or_our_error(rng):
    _read_every_way(_mutated(BOOK, rng))
    _read_every_way(_edited_book(lambda xml: _mutated(xml, rng)))
