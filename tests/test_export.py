"""The exported pictures, page and table."""

import csv
import io
import json
import re
import shutil
import subprocess
from dataclasses import replace
from itertools import islice, pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image, ImageChops, ImageSequence
from streamlit.testing.v1 import AppTest

from dynbfs.cli import main
from dynbfs.export import files
from dynbfs.export.figure import Figure
from dynbfs.export.shapes import Text, ungrouped
from dynbfs.export.table import write_table
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.placement import placed
from dynbfs.trace import build
from dynbfs.trace.build import build_trace
from dynbfs.trace.record.recording import record
from dynbfs.trace.replay import captions_at, replay
from dynbfs.trace.schema import Place, Window
from tests import oracle
from tests.export_support import MARKUP
from tests.support import MARKUP_NAMES, ROOT, SAMPLES, awkward, load, sample

TOUR = str(ROOT / "sample_graphs" / "tour.json")
SVG = "{http://www.w3.org/2000/svg}"


def at(step, phase="answer", offset=0):
    return Place(step, phase, offset)


def frame(scenario, place, kind, **keywords):
    return files.plan_frame(files.trace_at(scenario, place), place, kind, **keywords)()


def texts(svg):
    """Each line of an SVG file, with its x and y."""
    found = ElementTree.fromstring(svg).iter(f"{SVG}text")
    return [("".join(t.itertext()), float(t.get("x")), float(t.get("y"))) for t in found]


def compiled(tmp_path, tex):
    """The text of the PDF file, which must have one page."""
    if not (shutil.which("pdflatex") and shutil.which("pdftotext")):
        pytest.skip("pdflatex or pdftotext is not installed")
    (tmp_path / "frame.tex").write_bytes(tex)
    words = ["pdflatex", "-halt-on-error", "-no-shell-escape", "frame.tex"]
    log = subprocess.run(words, cwd=tmp_path, input=b"", capture_output=True).stdout
    assert b"(1 page," in log
    assert b"Overfull" not in log
    return subprocess.check_output(["pdftotext", "frame.pdf", "-"], cwd=tmp_path).decode()


def groups(svg, attribute):
    return [g.attrib for g in ElementTree.fromstring(svg).iter(f"{SVG}g") if attribute in g.attrib]


@pytest.mark.slow
@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_no_text_of_a_sample_leaves_its_figure(path):
    [trace] = build.lay_out([record(load(path))], Window(), 9)
    for moment in islice(replay(trace, trace.run), 0, len(trace.run.levels.changes), 5):
        figure = Figure([moment], drawn=False)
        drawing = figure.draw(moment, figure.stage(moment))
        for text in (shape for shape in ungrouped(drawing.shapes) if isinstance(shape, Text)):
            start = text.at - text.anchor * text.width - drawing.corner
            assert 0 < start.real <= start.real + text.width < drawing.size.real
            assert text.size < start.imag < drawing.size.imag


@pytest.mark.parametrize("name", ["tour", "karate_club"])
def test_the_svg_names_its_vertices_and_its_tree(name):
    scenario = sample(name)
    svg, graph = frame(scenario, at(5), "svg"), oracle.graphs(scenario, "real")[5]
    heights = {g["data-vertex"]: float(g["data-y"]) for g in groups(svg, "data-vertex")}
    parent = {
        g["data-to"]: g["data-from"] for g in groups(svg, "data-to") if g["data-kind"] == "tree"
    }
    uppers = nx.predecessor(graph, scenario.source)
    assert heights.keys() == set(graph)
    assert parent.keys() == uppers.keys() - {scenario.source}
    assert all(u in uppers[v] and heights[u] < heights[v] for v, u in parent.items())


@pytest.mark.parametrize("step", range(7))
def test_vertices_stand_on_their_true_levels(step):
    tour = sample("tour")
    svg = frame(tour, at(step), "svg")
    bands = {int(text): y for text, _, y in texts(svg) if text.isdigit()}
    heights = {g["data-vertex"]: float(g["data-y"]) + 5 for g in groups(svg, "data-vertex")}
    depth = nx.single_source_shortest_path_length(oracle.graphs(tour, "real")[step], "s")
    assert all(abs(heights[v] - bands[level]) < 2 for v, level in depth.items())


def test_a_place_names_a_frame_or_a_snapshot():
    tour = sample("tour")
    assert b"f is lifted from level 3 to level 2" in frame(tour, at(5, "sweep", 3), "svg")
    assert b"snapshot 3, as predicted" in frame(tour, at(3, "browse"), "svg")


def test_the_drawn_layout():
    tour = sample("tour")
    with pytest.raises(InputError, match="no drawn positions"):
        frame(tour, at(1), "svg", drawn=True)
    turned = {v: (y / 1000, x / 1000) for v, (x, y) in placed(tour).items()}
    svg = frame(replace(tour, positions=turned), at(1), "svg", drawn=True)
    xs = {g["data-vertex"]: float(g["data-x"]) for g in groups(svg, "data-vertex")}
    assert xs["s"] + 50 < xs["a"] == xs["b"] < xs["c"] - 50
    assert frame(replace(tour, positions=dict.fromkeys("sab", (0, 0))), at(1), "tex", drawn=True)


def test_a_wide_level_folds_into_a_counted_pill():
    svg = frame(awkward("star_of_80"), at(0), "svg")
    assert f"+{80 - len(groups(svg, 'data-vertex'))}" in [text for text, _, _ in texts(svg)]


def test_names_stay_text_in_svg():
    svg = frame(replace(MARKUP, vertices=(*MARKUP.vertices, "bell\a")), at(1), "svg")
    assert {*MARKUP_NAMES, "bell?"} <= {text for text, _, _ in texts(svg)}
    assert {*MARKUP_NAMES} < {g["data-vertex"] for g in groups(svg, "data-vertex")}
    title = ElementTree.fromstring(svg).find(f"{SVG}title").text
    assert title == MARKUP.title.replace("\n", " ")


def test_names_stay_text_in_tex(tmp_path):
    odd = ["\\x{y}^~#", "a--b", "Zürich"]
    text = compiled(tmp_path, frame(replace(MARKUP, vertices=(*odd, "中Ж")), at(1), "tex"))
    assert [name for name in [*MARKUP_NAMES, *odd, "[4E2D]"] if name not in text] == []


def test_a_deep_tree_fits_tex(tmp_path):
    names = [f"v{i}" for i in range(120)]
    path = Scenario(source="v0", edges=tuple(pairwise(names)), real=(Update("+", "v9", "v0"),))
    assert re.search(r"\+1\d\d", compiled(tmp_path, frame(path, at(1), "tex")))


def test_names_stay_text_in_html():
    page = files.plan_html(MARKUP)().decode()
    assert "<b>" not in page.partition('<script type="module">')[0]
    assert page.count("</script") == 2
    trace = json.loads(re.search('id="trace">(.*?)</script>', page)[1])["trace"]
    assert (trace["names"], trace["notes"]) == (MARKUP_NAMES, MARKUP.notes)


def test_html_is_small_and_keeps_the_licence():
    page = files.plan_html(sample("karate_club"))()
    assert len(page) < 1_000_000
    assert b"vis.js is dual licensed" in page


def test_html_is_whole_or_refused():
    with pytest.raises(InputError, match=r"room for \d of its 6 real updates"):
        files.plan_html(sample("tour"), room=200)


@pytest.mark.slow
def test_gif_shows_every_frame_and_glides():
    trace = build_trace(sample("tour"))
    with Image.open(io.BytesIO(files.plan_gif(trace, at(2))())) as gif:
        shots = [(i.convert("RGB"), i.info["duration"]) for i in ImageSequence.Iterator(gif)]
    assert sum(duration > 1000 for _, duration in shots) == len(captions_at(trace, at(2)))
    glides = [image for image, duration in shots if duration < 100]
    assert len(glides) > 5
    assert all(ImageChops.difference(a, b).getbbox() for a, b in pairwise(glides))


@pytest.mark.slow
@pytest.mark.parametrize("name", ["path_of_60", "grid_10_by_10"])
def test_a_deep_tree_exports_as_gif(name):
    trace = build_trace(awkward(name))
    with Image.open(io.BytesIO(files.plan_gif(trace, at(3))())) as gif:
        assert gif.n_frames >= len(captions_at(trace, at(3))) - 1
        assert max(gif.size) < 1400


@pytest.mark.slow
def test_a_thousand_updates_export_as_html():
    page = files.plan_html(awkward("thousand_updates"))().decode()
    trace = json.loads(re.search('id="trace">(.*?)</script>', page)[1])["trace"]
    assert (len(trace["details"]), trace["pictured"]) == (1000, [0, 1000])


def test_table():
    tour = sample("tour")
    rows = list(csv.DictReader(io.StringIO(write_table(tour).decode())))
    assert [row["outcome"] for row in rows] == ["hit", "repair", "hit", *["repair"] * 3]
    predicted, real = oracle.graphs(tour, "predicted"), oracle.graphs(tour, "real")
    for row in rows:
        errors = oracle.vertex_errors(predicted[int(row["base"])], real[int(row["step"])], "s")
        assert (int(row["corrected_eta_v"]), int(row["corrected_eta_v_star"])) == errors


def test_names_stay_text_in_csv():
    real = tuple(Update("+", "Zürich", name) for name in MARKUP_NAMES)
    data = write_table(replace(MARKUP, real=real))
    names = [row["v"] for row in csv.DictReader(io.StringIO(data.decode("utf-8-sig")))]
    assert names == [name.replace("=1+1", "'=1+1") for name in MARKUP_NAMES]


@pytest.mark.parametrize(
    ("name", "flags", "part"),
    [
        ("a.html", "", b"<!doctype html>"),
        ("a.SVG", "", b"the real tree after update 6"),
        ("a.svg", "--update 5 --phase sweep --frame 4 --dark", b"f is lifted"),
        ("a.tex", "--update 5 --frame 1", b"the prediction has already ended"),
        ("a.gif", "--snapshot 1 --speed 2", b"GIF89a"),
        ("a.csv", "--strategy classical", b"1,insert,b,e,insert,b,e,repair,,"),
    ],
)
def test_command(tmp_path, name, flags, part):
    assert main(["export", TOUR, "-o", str(tmp_path / name), *flags.split()]) == 0
    assert part in (tmp_path / name).read_bytes()


@pytest.mark.parametrize(
    ("name", "flags", "message"),
    [
        ("a.jpg", "", "must be one of .html, .svg"),
        ("absent/a.svg", "", "no such folder"),
        ("a.svg", "--update 7", "there is no update 7"),
        ("a.svg", "--update 1 --phase sweep", "it has base, load, answer"),
        ("a.svg", "--update 1 --frame 99", "there is no frame 99"),
        ("a.gif", "--update 0", "go to an update"),
        ("a.gif", "--speed 0", "from 0.1 to 20"),
    ],
)
def test_command_refuses(tmp_path, capsys, name, flags, message):
    assert main(["export", TOUR, "-o", str(tmp_path / name), *flags.split()]) == 2
    assert message in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("fits", [True, False])
def test_the_dialog_records_a_long_run_only_when_asked(monkeypatch, fits):
    def cramped(scenario, first=1, room=200, **more):
        return record(scenario, first, room if fits else 200, **more)

    monkeypatch.setattr(files, "record", cramped)
    monkeypatch.setattr(build, "record", cramped)
    script = (
        "from dynbfs.ui.explore.exports import show_exports; from tests.support import sample\n"
        "from dynbfs.trace.schema import Place\n"
        f"show_exports(sample('tour'), {at(6)}, False)"
    )
    app = AppTest.from_string(script, default_timeout=60).run()
    assert len(app.get("download_button")) == 9
    app.button[0].click().run()
    assert [button.proto.disabled for button in app.get("download_button")][:2] == [not fits, False]
    assert ("too long for one HTML file" in app.caption[0].value) != fits


def test_the_fullest_picture_fits_tex(tmp_path):
    rows = [["s"], *([f"{level}.{i}" for i in range(18)] for level in range(11))]
    edges = [
        (u, v) for a, b in pairwise(rows) for i, v in enumerate(b) for u in a[i % len(a) :][:2]
    ]
    assert "10.17" in compiled(tmp_path, frame(Scenario(source="s", edges=(*edges,)), at(0), "tex"))
