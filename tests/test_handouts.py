"""The handouts, read back from their pages. A key is judged by the sheet alone, with networkx."""

import io
import json
import random
import re
from dataclasses import replace
from xml.etree import ElementTree

import networkx as nx
import pytest
from PIL import Image

from dynbfs.cli import main
from dynbfs.export import files
from dynbfs.export.handouts.lesson import plan_lesson
from dynbfs.export.handouts.storyboard import plan_storyboard
from dynbfs.export.handouts.worksheet import plan_worksheet
from dynbfs.host.lessons import built_in
from dynbfs.scenario.model import Scenario, Update
from dynbfs.trace import build
from dynbfs.trace.replay import captions_at
from dynbfs.trace.schema import Place
from tests import oracle
from tests.export_support import MARKUP
from tests.support import ALL_OPTIONS, MARKUP_NAMES, ROOT, SAMPLES, load, random_scenario, sample

TOUR = str(ROOT / "sample_graphs" / "tour.json")
SVG = "{http://www.w3.org/2000/svg}"
QUEUES = ("popped from LL", "popped from LR")


def articles(page):
    return list(ElementTree.fromstring(re.search("<body>.*</body>", page.decode(), re.S)[0]))


def text(element):
    return "".join(element.itertext())


def of_class(article, kind):
    return [it for it in article.iter() if kind in it.get("class", "").split()]


def cells(article, kind):
    """By row and column heading, over all the parts of a table."""
    found = {}
    for table in of_class(article, kind):
        (_, *head), *rows = table.iter("tr")
        for first, *rest in rows:
            found.setdefault(text(first), {}).update(zip(map(text, head), rest, strict=True))
    return found


def changes(cell):
    items = of_class(cell, "item")
    return [Update("+" if it.text[0] == "+" else "-", *map(text, it)) for it in items]


def case_on(sheet, options):
    """The case as a student reads it."""
    [listing], edges = of_class(sheet, "edges"), []
    for [tail] in listing:
        edges += [(tail.text, v) for v in tail.tail.lstrip(" →:").split(", ")]
    start = cells(sheet, "levels")["start"]
    sequences = {
        name: tuple(update for cell in row.values() for update in changes(cell))
        for name, row in cells(sheet, "sequences").items()
    }
    return Scenario(
        source=next(v for v, cell in start.items() if text(cell) == "0"),
        vertices=tuple(start),
        edges=tuple(edges),
        directed="at both ends" not in text(sheet),
        options=options,
        **sequences,
    )


def judge(key, case):
    real, predicted = oracle.graphs(case, "real"), oracle.graphs(case, "predicted")
    arcs = [list(map(oracle.arcs, graphs)) for graphs in (predicted, real)]
    levels, last = list(cells(key, "levels").values()), 0
    depths = [nx.single_source_shortest_path_length(graph, case.source) for graph in real]
    assert [{v: text(cell) for v, cell in row.items()} for row in levels] == [
        {v: str(depth.get(v, "∞")) for v in case.vertices} for depth in depths
    ]
    repairs = list(cells(key, "repairs").values())
    assert len(repairs) == len(case.real) * case.options.traits.repairs
    for j, row in enumerate(repairs, 1):
        before = depths[j - 1]
        if case.options.predicts:
            bases = oracle.allowed_bases(case, j, *arcs)
            base, *ties = map(int, re.findall(r"\d+", text(row["base"])))
            assert {base, *ties} == bases
            assert base == min(bases, key=lambda k: (abs(k - last - 1), k))
            last = base
            if case.options.traits.rolls_back or arcs[0][base] == arcs[1][j]:
                before = nx.single_source_shortest_path_length(predicted[base], case.source)
        if case.options.traits.rolls_back:
            batch = changes(row["batch"])
            graphs = oracle.graphs(replace(case, real=(*case.predicted[:base], *batch)), "real")
            assert oracle.arcs(graphs[-1]) == arcs[1][j]
            assert len(batch) == len(nx.symmetric_difference(predicted[base], real[j]).edges)
        if case.options.descent == "step":
            judge_queues(row, before, depths[j])


def judge_queues(row, before, after):
    """A vertex that falls is popped on each level that it leaves, and one that rises at the top."""
    left, right = (text(row[name]) if name in row else "" for name in QUEUES)
    for v, level in after.items():
        assert all(f"{v} ({at})" in left for at in range(before.get(v, level), level))
        assert f"{v} ({level})" in right or before.get(v, level + 1) <= level


def sheets_and_keys(scenario, *variants):
    both = (articles(plan_worksheet(scenario, key, *variants)()) for key in (False, True))
    return list(zip(*both, strict=True))


@pytest.mark.slow
def test_the_key_answers_the_sheet_under_all_options():
    rng = random.Random(1)
    for options in ALL_OPTIONS:
        while not (case := random_scenario(rng, options.setting)).real or case.sizes()[2] > 16:
            pass
        [(sheet, key)] = sheets_and_keys(replace(case, options=options))
        read = case_on(sheet, options)
        assert read.real == case.real
        judge(key, read)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["tour", "karate_club", "figure_incremental"])
def test_variants_differ_and_their_keys_are_right(name):
    scenario, seen = sample(name), set()
    for sheet, key in sheets_and_keys(scenario, 2, 7):
        case = case_on(sheet, scenario.options)
        judge(key, case)
        assert nx.utils.graphs_equal(*(oracle.graphs(it, "real")[0] for it in (case, scenario)))
        assert "a hit" in text(key)
        assert len(list(key.iter("mark"))) >= 2
        seen.add(case.real)
    assert len(seen) == 2


def test_a_variant_depends_only_on_its_seed_and_number():
    def first(count, seed):
        return text(articles(plan_worksheet(sample("tour"), True, count, seed)())[0][2])

    assert first(1, 5) == first(2, 5) != first(1, 6)


def test_the_sheet_is_blank_where_the_key_is_not():
    [(sheet, key)] = sheets_and_keys(sample("tour"))
    for kind in ("repairs", "levels"):
        for step in "123456":
            assert not any(map(text, cells(sheet, kind)[step].values()))
            assert all(map(text, cells(key, kind)[step].values()))
    row = {name: text(cell) for name, cell in cells(key, "repairs")["5"].items()}
    assert [row[name] for name in QUEUES] == ["d (2)d (3)", "c (1)f (2)"]


def tree_in(figure):
    groups = [g.attrib for g in figure.iter(f"{SVG}g")]
    return {g["data-to"]: g["data-from"] for g in groups if g.get("data-kind") == "tree"}


@pytest.mark.parametrize("in_parts", [False, True])
def test_the_storyboard_of_a_run_shows_every_answer(monkeypatch, in_parts):
    if in_parts:
        monkeypatch.setattr(build.lay_out, "__defaults__", (20,))
    tour = sample("tour")
    [page] = articles(plan_storyboard(tour)())
    answers = [it for it in page.iter("figure") if text(it[0]).endswith("answer")]
    for figure, graph in zip(answers, oracle.graphs(tour, "real")[1:], strict=True):
        uppers = nx.predecessor(graph, "s")
        assert tree_in(figure).keys() == uppers.keys() - {"s"}
        assert all(u in uppers[v] for v, u in tree_in(figure).items())
    rows = cells(page, "sequences")
    assert [it for cell in rows["predicted"].values() for it in changes(cell)] == [*tour.predicted]
    assert [it for cell in rows["real"].values() for it in changes(cell)] == [*tour.real]


def test_the_storyboard_of_an_update_tells_every_frame_in_order():
    tour = sample("tour")
    [page] = articles(plan_storyboard(tour, 5)())
    count = len(captions_at(build.build_trace(tour), Place(5)))
    assert [int(text(line[0])) for line in page.iter("li")] == [*range(1, count + 1)]
    for figure in page.iter("figure"):
        [marked] = [line for line in figure.iter("li") if line.find("*/mark") is not None]
        assert text(marked).endswith(figure.find(f"{SVG}svg/{SVG}desc").text)
    assert "c is lifted from level 3 to level 1" in text(page)


@pytest.mark.slow
@pytest.mark.parametrize("path", SAMPLES, ids=lambda path: path.stem)
def test_every_sample_has_a_short_storyboard(path):
    scenario = load(path)
    [page] = articles(plan_storyboard(scenario, min(3, len(scenario.real)))())
    assert 1 <= len(list(page.iter("figure"))) <= 16


def test_names_stay_text():
    pages = [plan_storyboard(MARKUP), plan_storyboard(MARKUP, 2)]
    for make in [*pages, plan_worksheet(MARKUP, False), plan_worksheet(MARKUP, True)]:
        [page] = articles(make())
        assert text(page.find("header/h1")) == MARKUP.title
        assert [name for name in MARKUP_NAMES if name not in text(page)] == []


def test_a_png_is_the_frame_at_twice_the_size(tmp_path):
    for name in ("a.png", "a.svg"):
        assert main(["export", TOUR, "-o", str(tmp_path / name), "--update", "5", "--dark"]) == 0
    svg = ElementTree.parse(tmp_path / "a.svg").getroot()
    with Image.open(tmp_path / "a.png") as png:
        assert png.size == (2 * int(svg.get("width")), 2 * int(svg.get("height")))
        assert png.info["Description"] == svg.find(f"{SVG}desc").text
        assert png.getpixel((0, 0)) == (14, 17, 23)
        assert png.convert("L").getextrema()[1] > 200  # the ink


def test_files_carry_the_notices_of_what_they_bundle():
    tour, font = sample("tour"), "SIL OPEN FONT LICENSE"
    trace, place = build.build_trace(tour), Place(1, "answer")
    png = Image.open(io.BytesIO(files.plan_frame(trace, place, "png")()))
    assert font in png.info["Comment"]
    assert font.encode() in Image.open(io.BytesIO(files.plan_gif(trace, place)())).info["comment"]
    pages = [(files.plan_html(tour), "Almende"), (plan_storyboard(tour, 1), font)]
    for make, holder in pages:
        assert holder in re.search("<!--(.*?)-->", make().decode(), re.S)[1]


@pytest.mark.slow
@pytest.mark.parametrize("file", built_in(), ids=lambda file: file.name)
def test_a_lessons_file_holds_its_stops_and_its_task(file):
    held = json.loads(re.search('id="trace">(.*?)</script>', plan_lesson(file)().decode())[1])
    trace, lesson = held["trace"], held["lesson"]
    for stop, frame in zip(file.lesson.stops, lesson["stops"], strict=True):
        step, number = trace["run"]["frames"][frame["frame"]]
        caption = trace["captions"][number]
        assert step == stop.update
        assert stop.event in (caption["kind"], caption["phase"], *caption["also"])
    assert lesson["exercise"].startswith(file.lesson.exercise)
    assert f"“{file.lesson.title}” on the Learn page" in lesson["exercise"]


@pytest.mark.parametrize(
    ("words", "part"),
    [
        ("storyboard TOUR --update 2 --strategy classical", "Storyboard of update 2"),
        ("worksheet TOUR --variants 1 --seed 4", "Worksheet, variant 1 of seed 4"),
        ("key TOUR --correction none", "Answer key. Algorithm: fully dynamic; correction: none"),
        ("lesson two_queues", "<title>The two queues"),
    ],
)
def test_command(tmp_path, words, part):
    words = [TOUR if it == "TOUR" else it for it in words.split()]
    assert main(["handout", *words, "-o", str(tmp_path / "a.html")]) == 0
    assert part in (tmp_path / "a.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("storyboard TOUR -o a.pdf", "a.pdf: the extension must be .html"),
        ("storyboard TOUR --update 0", "tour.json: a storyboard shows a real update"),
        ("storyboard TOUR --update 7", "choose one from 1 to 6"),
        ("storyboard LONG", "1,000 updates, and a storyboard holds 40"),
        ("storyboard lone.json", "the case has none"),
        ("worksheet lone.json", "no real updates"),
        ("worksheet lone.json --variants 1", "allows no update"),
        ("worksheet WIDE", "80 vertices, and a worksheet takes up to 50"),
        ("key TOUR --printed", "gives wrong answers"),
        ("key TOUR --replan 2", "does not go with replan"),
        ("key TOUR --variants -1", "from 0 to 100 variants"),
        ("lesson queues", "one of why, bfs_tree"),
        ("lesson absent.toml", "absent.toml: cannot be read"),
        ("lesson a.html", "this is an input"),
    ],
)
def test_command_refuses_and_loses_nothing(tmp_path, monkeypatch, capsys, words, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.html").write_text("mine")
    lone = {"format": "dynbfs-scenario", "version": 1, "source": "s", "edges": []}
    (tmp_path / "lone.json").write_text(json.dumps(lone))
    awkward = ROOT / "tests" / "cases" / "awkward"
    paths = {"LONG": awkward / "thousand_updates.json", "WIDE": awkward / "star_of_80.json"}
    kind, *rest = (str({"TOUR": TOUR, **paths}.get(it, it)) for it in words.split())
    assert main(["handout", kind, "-o", "a.html", *rest]) == 2
    assert message in capsys.readouterr().err
    assert (tmp_path / "a.html").read_text() == "mine"
