"""`dynbfs site`, and the Python that answers the site's page."""

import json
import zipfile
from base64 import b64encode
from dataclasses import replace
from pathlib import Path

import pytest

from dynbfs.cli import main
from dynbfs.formats.link import write_link
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.host.lessons import built_in
from dynbfs.site import library
from dynbfs.site.engine import SERIES
from dynbfs.site.visit import Visit
from tests.support import ROOT, sample

RUNTIME = ROOT / "node_modules" / "pyodide"
LESSON = """title = "Week <b>one</b>"
case = "why"
exercise = "Delete an edge."
[[stop]]
update = 1
event = "answer"
text = "A hit."
"""


def offer_little(monkeypatch):
    """Two samples and two lessons, as the whole library takes seconds to record."""
    monkeypatch.setattr(library, "samples", lambda: {it: sample(it) for it in ("why", "tour")})
    monkeypatch.setattr(library, "built_in", lambda: built_in()[:2])


@pytest.fixture(autouse=True)
def _little(monkeypatch, tmp_path):
    offer_little(monkeypatch)
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def visit():
    return Visit(library.gather([])[0])


def go(address):
    return {"kind": "go", "address": address}


def typed(box, text):
    return {"kind": "type", "box": box, "text": text}


def contents(folder):
    return {str(it): it.read_bytes() for it in Path(folder).rglob("*") if it.is_file()}


def test_the_locked_runtime_is_one_that_the_command_takes():
    locked = json.loads((ROOT / "package.json").read_text())["devDependencies"]["pyodide"]
    assert locked.startswith(f"{SERIES}.")


def test_without_a_runtime_the_site_is_recorded_only_and_says_so(capsys):
    assert main(["site", "a/b"]) == 0
    assert "recorded-only" in capsys.readouterr().err
    assert not [name for name in contents("a/b") if name.endswith((".wasm", ".zip"))]
    notices = Path("a/b/notices.html").read_text(encoding="utf-8")
    assert "Almende" in notices
    assert "SIL OPEN FONT LICENSE" in notices
    assert "Pyodide" not in notices


@pytest.mark.slow
def test_every_package_that_is_shipped_has_its_notice(capsys):
    assert main(["site", "out", "--runtime", str(RUNTIME)]) == 0
    assert "recorded-only" not in capsys.readouterr().err
    names = zipfile.ZipFile(next(Path("out").glob("python-*.zip"))).namelist()
    shipped = {name.partition("/")[0] for name in names if "/" in name}
    assert shipped == {"dynbfs", "networkx", "pyvis"}
    notices = Path("out/notices.html").read_text(encoding="utf-8")
    for holder in ("NetworkX Developers", "West Health", "Mozilla Public", "Python Software"):
        assert holder in notices


def test_a_site_is_renewed_and_keeps_the_users_files():
    Path("roads.txt").write_text("x y\ny z\n")
    main(["site", "fresh"])
    main(["site", "out", "roads.txt"])
    Path("out/CNAME").write_text("mine")
    Path("beside.txt").write_text("mine")
    listed = json.loads(Path("out/dynbfs-site.json").read_text())["files"]
    Path("out/dynbfs-site.json").write_text(json.dumps({"files": [*listed, "../beside.txt"]}))
    assert main(["site", "out"]) == 0
    expected = {name.replace("fresh", "out", 1): data for name, data in contents("fresh").items()}
    assert contents("out") == expected | {str(Path("out/CNAME")): b"mine"}
    assert Path("beside.txt").exists()


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("mine", "mine: it is not empty"),
        ("mine/index.html", "this is a file"),
        ("mine/index.html/below", "cannot be written"),
        ("out --runtime mine", "mine: this is not Pyodide's folder"),
        ("out missing.json", "missing.json: cannot be read"),
        ("out bad.toml", "bad.toml: stop 1: there is no update 9"),
        ("out tour.txt", "tour.txt: the site has a case named 'tour' already"),
        ("out 7_why.toml", "7_why.toml: the site has a lesson named 'why' already"),
    ],
)
def test_bad_input_is_named_and_nothing_is_written(words, message, capsys):
    Path("mine").mkdir()
    Path("mine/index.html").write_text("my page")
    Path("bad.toml").write_text(LESSON.replace("update = 1", "update = 9"))
    Path("7_why.toml").write_text(LESSON)
    Path("tour.txt").write_text("a b\n")
    before = contents(".")
    assert main(["site", *words.split()]) == 2
    assert message in capsys.readouterr().err
    assert contents(".") == before


def test_the_lecturers_files_are_listed_and_have_links():
    Path("week 1.toml").write_text(LESSON)
    Path("roads.txt").write_text("x y\ny z\n")
    found, remarks = library.gather([Path("week 1.toml"), Path("roads.txt")])
    assert "roads.txt: it has no real updates" in remarks[-1]
    visit = Visit(found)
    group = visit.answer([go("sample=roads")]).showing.menus.picker.groups[0]
    assert (group.title, [it.title for it in group.entries]) == ("This course", ["roads"])
    link = visit.answer([go("lesson=week+1")]).showing.menus.link
    assert Visit(found).answer([go(link.removeprefix("#"))]).title == "Week <b>one</b>"


@pytest.mark.parametrize("address", ["case=abc", "sample=none", "lesson=none"])
def test_a_bad_link_is_explained_and_the_case_stays(visit, address):
    reply = visit.answer([go("sample=tour"), go(address)])
    assert reply.problem.startswith("the link: ")
    assert reply.address == "sample=tour"


def test_a_link_does_not_take_the_place_of_ones_own_case(visit):
    mine = visit.answer([go("edit"), {"kind": "new"}, typed("edges", "s mine")])
    linked = visit.answer([go(f"case={write_link(sample('fallback'))}")])
    assert linked.keep == {}
    assert [it.title for it in linked.showing.menus.picker.groups[:2]] == ["From a link", "Yours"]
    [(name, kept)] = mine.keep.items()
    later = Visit(visit.library)
    restore = {"kind": "restore", "cases": {name: kept.packed, "damaged": "x"}}
    reply = later.answer([restore, go(mine.address)])
    assert (later.cases.shown, reply.file, reply.keep) == (name, mine.file, {})


def test_an_address_brings_back_the_options(visit):
    option = {"kind": "option", "name": "correction", "value": "none"}
    reply = visit.answer([go("sample=tour"), option])
    again = Visit(visit.library).answer([go(reply.address)])
    assert "no correction" in again.showing.menus.summary
    assert again.showing.trace == reply.showing.trace


def test_typed_text_keeps_its_comments_and_what_cannot_be_read(visit):
    start = [go("edit"), {"kind": "new"}, typed("edges", "# roads\ns -> a"), typed("real", "? s")]
    drawing = visit.answer(start).editing.drawing
    drawn = {"kind": "draw", "drawing": drawing | {"edges": [["s", "a"], ["a", "s"]]}}
    boxes = visit.answer([json.loads(json.dumps(drawn))]).editing.boxes
    assert boxes["edges"].text == "# roads\ns -> a\na s"
    assert (boxes["real"].text, boxes["real"].error[:6]) == ("? s", "line 1")
    assert "is not applied" in visit.answer([go("explore")]).problem
    assert not visit.answer([go("edit"), typed("real", None)]).editing.boxes["real"].error


def test_a_saved_file_opens_and_a_damaged_one_changes_nothing(visit):
    def load(text):
        data = b64encode(text.encode()).decode()
        return visit.answer([go("edit"), {"kind": "load", "file": "my.json", "data": data}])

    text = write_scenario(replace(sample("fallback"), title="Zürich"))
    assert load(text).file == text
    refused = load(text[:-20])
    assert (refused.file, refused.problem[:13]) == (text, "my.json, line")
