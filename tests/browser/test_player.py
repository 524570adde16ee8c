"""The player, in Chromium, on the real server."""

from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import random_updates
from scripts.server import serving
from tests import oracle
from tests.support import MARKUP_NAMES, load, sample, shared

SCREEN = """(root) => ({
  canvas: root.querySelector(".viewport canvas").toDataURL(),
  markup: root.querySelector(".view").innerHTML,
  scrolled: [...root.querySelectorAll(".lines, .panel, .scroller")]
    .map((box) => [Math.round(box.scrollTop), Math.round(box.scrollLeft)]),
})"""

TABLE = """(root) => [...root.querySelectorAll(".panel tbody tr")]
  .map((row) => [...row.children].map((cell) => cell.textContent))"""


def queue(app, name, level):
    return app.player.locator(f'.band[data-level="{level}"] .queue-{name} .entry')


def current_line(app):
    return app.player.locator(".line[aria-current]")


def zoom(app):
    return app.player.evaluate(
        "({player: {view: {stage: {camera}}}}) => [camera.view.scale, camera.centre]"
    )


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_the_tour_fits_a_laptop(new_app, scheme):
    app = new_app(color_scheme=scheme).open()
    expect(app.player).to_have_attribute("data-theme", scheme)
    expect(app.player).to_be_focused()
    expect(app.panel).to_contain_text("A tour")
    expect(app.player.locator(".outcome")).to_have_text(["hit", "repair", "hit", *["repair"] * 3])
    expect(app.player.locator(".relation.error")).to_have_text("≠ first error")
    main = app.page.get_by_test_id("stMain")
    assert main.evaluate(
        "(it) => it.scrollHeight <= it.clientHeight && it.scrollWidth <= it.clientWidth"
    )


def test_a_repair_on_screen(app):
    app.open(sample("figure_fully_dynamic"))
    app.go(3, "orphaned")
    expect(queue(app, "left", 1)).to_have_class("entry arrived")
    expect(app.panel.locator("tr.changed del")).to_have_text(["1", "1"])
    app.go(3, "popped")
    expect(queue(app, "left", 1)).to_have_class("entry left")
    expect(queue(app, "right", 1)).to_have_text(["6"])
    above = app.vertex_point("4")
    app.press("ArrowRight")
    expect(app.narration).to_contain_text("4 has no upper parent left, so it falls from level 1 to")
    expect(current_line(app)).to_have_attribute("data-line", "drop")
    expect(current_line(app)).to_be_in_viewport()
    expect(queue(app, "left", 2)).to_have_text(["4"])
    band = app.player.locator('.band[data-level="2"]').bounding_box()
    x, y = app.vertex_point("4")
    assert above[1] < band["y"] < y < band["y"] + band["height"]

    app.page.mouse.move(x, y)
    card = app.page.get_by_test_id("vertex-card")
    expect(card).to_contain_text("2 (1 before the repair)")
    expect(card).to_contain_text("is 1 level off, so degree 1 adds 1 to")

    app.go(3, "restored")
    expect(app.panel.locator("tbody th")).to_have_text(["7", "6", "5", "4"])
    expect(app.panel.locator("tr.undone th")).to_have_text("7")


def test_the_choice_of_base_on_screen(app):
    app.open(sample("skipped_update"))
    app.go(3, "base-moves")
    expect(app.panel.locator("tbody tr")).to_contain_text(["none12", "trivial12", "nontrivial41"])
    expect(app.player.locator(".chip.base")).to_have_attribute("data-step", "4")
    app.press("ArrowRight")
    expect(app.panel.locator("dd")).to_have_text(["−a→c+g→c", "+s→e", "none", "−s→e"])
    app.player.get_by_text("P", exact=True).first.hover()
    expect(app.player.get_by_role("tooltip")).to_contain_text("Predicted only")


def test_the_fallback_on_screen(app):
    app.open(sample("fallback"))
    app.go(1, "fallback")
    expect(app.page.get_by_test_id("work")).to_contain_text("work 15, budget 17out of budget")
    app.go(1, "bfs", -1)
    expect(app.page.get_by_test_id("showing")).to_have_text("the real graph, by a plain BFS")
    expect(app.page.get_by_test_id("work")).to_contain_text("work 25")


@pytest.mark.parametrize("name", ["tour", "fallback", "store_pointers"])
def test_a_frame_is_the_same_however_it_is_reached(app, name):
    app.open(sample(name)).press("ArrowRight", "Home")  # past the introduction
    screens = app.player.evaluate(
        f"""(root) => {{
          const screen = {SCREEN};
          const press = (key) => root.dispatchEvent(new KeyboardEvent("keydown", {{ key }}));
          const count = Number(root.dataset.frames);
          const [forward, backward, jumped] = [[], [], []];
          for (let i = 0; i < count; i++, press("ArrowRight")) forward[i] = screen(root);
          for (let i = count - 1; i >= 0; i--, press("ArrowLeft")) backward[i] = screen(root);
          for (let i = 0; i < count; i++) {{
            root.player.playhead.go((i * 7 + 3) % count);
            root.player.playhead.go(i);
            jumped[i] = screen(root);
          }}
          const differing = (other) => other.flatMap((it, i) => Object.keys(it)
            .filter((part) => String(it[part]) !== String(forward[i][part])).map((p) => [i, p]));
          const pictures = new Set(forward.map((it) => it.canvas)).size;
          return {{ backward: differing(backward), jumped: differing(jumped), pictures }};
        }}"""
    )
    assert screens.pop("pictures") > 15
    assert screens == {"backward": [], "jumped": []}


def test_keys_step_sizes_and_play_need_no_server(app):
    sent = []
    app.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(data)))
    app.open()
    before = len(sent)
    app.press("End")
    assert app.frame == int(app.player.get_attribute("data-frames")) - 1
    app.press("Home", "4", "ArrowRight", "ArrowRight")
    expect(app.narration).to_contain_text("snapshot 1 had only a and c on a wrong level")
    app.press("2", "ArrowLeft", "ArrowLeft")
    expect(app.player.locator(".band.swept")).to_have_attribute("data-level", "2")
    app.press("3", "ArrowLeft")
    expect(app.player).to_have_attribute("data-phase", "batch")
    app.player.locator('.chip.real[data-step="6"]').click()
    expect(app.narration).to_contain_text("Real update 6 deletes e→g")
    app.page.get_by_label("Speed").select_option("8")
    app.press("r", "c", " ")
    expect(app.player).to_have_attribute("data-phase", "end")
    expect(app.button("Play")).to_be_visible()
    assert 0 < before == len(sent)


def test_vertices_glide(new_app):
    app = new_app(reduced_motion="no-preference").open()
    app.go(2, "popped")
    heights = app.player.evaluate(
        """async (root) => {
          const { stage } = root.player.view, seen = [];
          while (stage.gliding) await new Promise(requestAnimationFrame);
          stage.camera.network.on("afterDrawing", () => seen.push(stage.places.get(1).y));
          root.player.transport.step(1);
          while (stage.gliding) await new Promise(requestAnimationFrame);
          return seen;
        }"""
    )
    assert heights == sorted(heights)
    assert heights[0] < heights[-1]


@pytest.mark.parametrize(("preference", "moves"), [("no-preference", True), ("reduce", False)])
def test_reduced_motion_is_respected(new_app, preference, moves):
    app = new_app(reduced_motion=preference).open()
    app.go(2, "popped")
    moving = app.player.evaluate(
        """(root) => {
          root.player.transport.step(1);
          const chips = root.getAnimations({ subtree: true }).length;
          return [chips > 0, root.player.view.stage.gliding > 0];
        }"""
    )
    assert moving == [moves, moves]


def test_the_predicted_snapshots_can_be_browsed(app):
    app.open()
    app.go(2, "falls")
    frame = app.frame
    app.player.locator('.chip.predicted[data-step="2"]').click()
    app.press("ArrowRight")
    expect(app.narration).to_contain_text(
        "snapshot 3 is made by repairing snapshot 2, to delete s→a"
    )
    app.press("Escape")
    expect(app.player).to_have_attribute("data-kind", "falls")
    assert app.frame == frame


def test_zoom_and_the_update_survive_steps_and_options(app):
    app.open()
    fitted = zoom(app)
    app.page.mouse.move(*app.vertex_point("c"))
    app.page.mouse.wheel(0, -200)
    expect(app.button("Fit the tree")).to_be_enabled()
    zoomed = zoom(app)
    assert zoomed != fitted
    app.go(5, "falls")
    app.option("Correction", "none")
    expect(app.player.locator(".base-note")).to_have_text("base: 1")
    expect(app.player).to_have_attribute("data-step", "5")
    assert zoom(app) == zoomed


def test_only_options_that_make_sense_are_offered(app):
    app.open(sample("store_skip"))
    app.button("Options: decremental, store skip").click()
    expect(app.popup.get_by_label("k", exact=True)).to_have_value("3")
    expect(app.popup).not_to_contain_text("Descent")
    expect(app.popup).not_to_contain_text("as printed")
    store = app.popup.get_by_label("Store")
    expect(store.locator("option")).to_have_text(["auto", "full", "pointers", "skip"])
    store.select_option("full")
    app.popup.get_by_label("Fallback").uncheck()  # before the first change is answered
    expect(app.popup).to_contain_text("Descent")
    expect(app.button("Options:")).to_contain_text("store full, nontrivial correction, no fallback")


def test_the_arrow_keys_step_after_a_menu_was_used(app):
    app.open()
    app.option("Strategy", "classical")
    expect(app.player.locator(".stack")).to_contain_text("classical")
    app.page.keyboard.press("ArrowRight")
    expect(app.narration).to_contain_text("makes no use of the prediction")


def test_a_cursor_is_seen_to_advance(app):
    app.open(sample("store_pointers"))
    app.go(2, "popped")
    expect(app.panel.locator("tr.changed mark")).to_have_text("b")
    app.press("ArrowRight")
    expect(app.panel.locator("tr.changed mark")).to_have_text("c")
    expect(app.panel.locator("tr.changed s")).to_have_text(["a", "b"])


def test_the_printed_algorithm_is_caught_out(app):
    app.open(sample("printed_wrong_level"))
    expect(app.player.locator(".outcome").last).to_have_text("wrong")
    app.button("Go to the fault").click()
    expect(app.narration).to_contain_text("so it takes d as its parent, unchecked")
    expect(app.page.get_by_test_id("verdict")).to_contain_text(
        "It goes wrong here. In the answer e is on level 3, but a plain BFS puts it on level 4."
    )


def test_names_stay_text(app):
    edges = tuple(pairwise(MARKUP_NAMES))
    text = "<img src=x> ![x](http://example.invalid/x.png) *a*"
    real = (Update("-", *edges[0]), Update("-", "</script>", "x<y"))
    app.open(Scenario(source=edges[0][0], edges=edges, real=real, title=text, notes=text))
    expect(app.panel.locator("h3, .notes")).to_have_text([text, text])
    app.go(1, "orphaned")
    expect(app.narration).to_contain_text("a<br>b→x<y is deleted")
    assert sorted(app.panel.locator("tbody th").all_inner_texts()) == sorted(MARKUP_NAMES)
    app.button("1 warning").click()
    expect(app.popup).to_contain_text("(- </script> x<y)")
    app.page.keyboard.press("Escape")
    for page in ("Edit", "Compare", "Storage", "Debug", "Lab"):
        app.visit(page)
        expect(app.page.get_by_test_id("stMain").locator("img[src=x], em")).to_have_count(0)


def test_a_case_with_no_updates(app):
    app.open(replace(sample("tour"), predicted=(), real=()))
    app.press("ArrowRight", "End", " ")
    expect(app.narration).to_contain_text("the case has no real updates")


def test_the_hospital_ward(app):
    scenario = load(shared("cases/hospital_ward.json"))
    app.open(scenario).go(1, "repair")
    app.player.get_by_role("tab", name="UP lists").click()
    app.button("Show more").click()
    graphs = oracle.graphs(scenario, "real")
    for step in (*range(1, 20), 120, 121, 200):  # the later ones are laid out when asked for
        app.player.evaluate(
            "(root, j) => root.player.playhead.goToStep(j, undefined, 'answer')", step
        )
        expect(app.player).to_have_attribute("data-step", str(step))
        rows, graph = app.player.evaluate(TABLE), graphs[step]
        oracle.assert_bfs_tree(
            graph,
            scenario.source,
            {v: None if level == "∞" else int(level) for v, level, _, _ in rows},
            {v: None if parent == "none" else parent for v, _, parent, _ in rows},
            {v: up.strip("{}").replace(",", "").split() for v, _, _, up in rows},
        )
    assert zoom(app)[0] * 16 > 11, "names are legible"


def test_a_large_run_is_folded_and_fetched_as_needed(new_app, tmp_path):
    scenario = generate_graph("grid", 2500, directed=False)
    real = random_updates(scenario, 300, "decremental")
    path = tmp_path / "large.json"
    path.write_text(write_scenario(replace(scenario, real=real, predicted=real[1:])))
    with serving(str(path)) as url:
        app = new_app(url)
        app.page.goto(url)
        expect(app.player.locator(".band.folded")).to_have_attribute("data-level", "8–98")
        app.press("End")
        expect(app.player).to_have_attribute("data-step", "300")
        app.player.locator('.chip.real[data-step="298"]').click()
        expect(app.narration).to_contain_text("Real update 298 deletes")
        app.press("/")
        app.page.keyboard.type("2499")
        graph = oracle.graphs(replace(scenario, real=real[1:298]), "real")[-1]
        level = nx.shortest_path_length(graph, "0", "2499")
        expect(app.player.locator(".vertex-head")).to_contain_text(f"level {level}, under")
        app.page.goto("about:blank")


def normalised(points):
    return (points - points.min(axis=0)) / np.ptp(points, axis=0)


def test_the_frame_on_screen_is_exported(app):
    app.open()
    app.go(2, "falls")
    app.menu("Export")
    with app.page.expect_download() as download:
        app.button("Frame (SVG)").click()
    picture = ElementTree.parse(download.value.path()).getroot()
    assert "a has no upper parent left" in "".join(picture.itertext())
    found = [it.attrib for it in picture.iter() if "data-vertex" in it.attrib]
    exported = np.array([[float(it["data-x"]), float(it["data-y"])] for it in found])
    shown = np.array([app.vertex_point(it["data-vertex"]) for it in found])
    assert len(found) == 8
    assert normalised(exported) == pytest.approx(normalised(shown), abs=0.001)
