"""The first screen, the correction on the stage, the sandbox, and a lesson's task."""

import re

import pytest
from playwright.sync_api import expect

from dynbfs.engine.options import CHOICES
from tests import oracle
from tests.support import sample, with_options

# The point of an edge that is farthest from all others, on the page.
ON_EDGE = """(root, [u, v]) => {
  const { stage } = root.player.view, { names, edges } = stage.moment.trace;
  const edge = edges.findIndex(([a, b]) => names[a] === u && names[b] === v);
  const [a, b] = stage.moment.picture.line.get(edge).slice(0, 2).map((it) => stage.places.get(it));
  const { x, y } = stage.camera.toScreen({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
  const box = stage.viewport.getBoundingClientRect();
  return [box.left + x, box.top + y];
}"""


def chips(app, row):
    return app.player.locator(f".timeline button.chip.{row} > span")


def drag(app, start, end):
    mouse = app.page.mouse
    mouse.move(*start)
    mouse.down()
    mouse.move(*end, steps=3)
    mouse.up()


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_the_first_screen_says_why_until_it_is_dismissed(app):
    intro, tally = app.page.get_by_test_id("intro"), app.page.get_by_test_id("tally")
    app.page.goto(app.url)
    expect(intro).to_contain_text("A graph keeps changing")
    app.page.get_by_label("Speed").select_option("8")
    app.button("Show me").click()
    expect(app.player).to_have_attribute("data-phase", "end")
    expect(tally.locator("b")).to_have_text(["4", "32", "28", "39"])
    app.press("Home")
    app.page.reload()
    app.button("Don't show this again").click()
    app.page.reload()
    expect(app.narration).to_be_visible()
    expect(intro).to_be_hidden()


@pytest.mark.parametrize("name", ["tour", "early_mistake"])
def test_the_drawn_choice_of_base_is_the_engines(app, name):
    scenario = sample(name)
    app.open(scenario)
    real, predicted = (
        [*map(oracle.arcs, oracle.graphs(scenario, it))] for it in ("real", "predicted")
    )
    engines = {it: with_options(scenario, correction=it).engine() for it in CHOICES["correction"]}
    shelf = app.page.get_by_test_id("shelf")
    for step, update in enumerate(scenario.numbered("real"), 1):
        bases = {name: engine.update(*update).base for name, engine in engines.items()}
        app.player.evaluate("(root, j) => root.player.playhead.goToStep(j)", step)
        app.press("ArrowRight")
        expect(shelf.locator(".chosen")).to_have_attribute(
            "data-snapshot", f"{bases['nontrivial']}"
        )
        for correction, base in bases.items():
            snapshot, off = shelf.locator(f'[data-snapshot="{base}"]'), predicted[base] ^ real[step]
            expect(snapshot.get_by_text(correction, exact=True)).to_be_visible()
            expect(snapshot.locator("b")).to_contain_text(f"{len(off)} edge" if off else "exact")
    app.press("ArrowRight")
    batch = app.page.get_by_test_id("matching").locator(".dropped")
    expect(batch).to_have_count(len(predicted[bases["nontrivial"]] ^ real[-1]))


def test_the_errors_are_pointed_out_and_the_graphs_compared(app):
    app.open().go(4, "repair")
    app.player.locator("[data-error=corrected]").last.hover()
    expect(app.player.get_by_role("tooltip")).to_contain_text("3 × 1 (d) + 3 × 1 (f) = 6")
    lit = "({player: {view: {stage}}}) => stage.lit.map((v) => stage.moment.trace.names[v])"
    assert app.player.evaluate(lit) == ["d", "f"]
    app.press("g")
    captions = app.page.get_by_test_id("graphs").locator("figcaption")
    expect(captions).to_have_text(
        ["snapshot 3: 1 edge only here", "real, after update 4: no edges only here"]
    )
    app.go(6, "popped")
    expect(captions).to_contain_text(["snapshot 4: 1 edge", "update 6: 1 edge"])
    expect(app.page.get_by_test_id("values")).to_contain_text("ℓ = ")


def test_the_snapshots_are_filed_as_they_are_made(app):
    app.open().menu("In advance")
    shelf = app.page.get_by_test_id("shelf")
    expect(shelf.locator(".unmade")).to_have_attribute("data-snapshot", "1")
    app.press("4", "ArrowRight", "ArrowRight")
    expect(app.narration).to_contain_text("Snapshot 2 is filed away")
    expect(shelf.locator(".snapshot:not(.unmade)")).to_have_text(
        [re.compile(f"{k}$") for k in "012"]
    )


def test_a_branch_and_the_way_back_in_fullscreen(app):
    app.open().go(1, "hit")
    original = chips(app, "real").all_inner_texts()
    app.press("f", "s")
    drag(app, app.vertex_point("s"), app.vertex_point("g"))
    expect(chips(app, "real").nth(2)).to_have_text("+s→g")
    expect(app.narration).to_contain_text("snapshot 1 had only g on a wrong level")
    app.page.mouse.click(*app.player.evaluate(ON_EDGE, ["s", "b"]))
    expect(chips(app, "real").nth(3)).to_have_text("−s→b")
    app.button("Undo").click()
    expect(chips(app, "real").nth(3)).to_have_text(original[2])
    app.button("Back to the original").click()
    expect(chips(app, "real")).to_have_text(original)
    assert app.page.evaluate("document.fullscreenElement !== null")


def test_a_prediction_is_dragged_and_dropped(app):
    app.open().press("s")
    outcomes, predicted = app.player.locator(".timeline .outcome"), chips(app, "predicted")
    drag(app, centre(predicted.nth(2)), centre(predicted.nth(3)))
    expect(outcomes).to_have_text(["hit"] * 3 + ["repair"] * 3)
    x, y = centre(predicted.nth(1))
    drag(app, (x, y), (x, y + 150))
    expect(outcomes).to_have_text(["repair"] * 6)
    expect(app.button("Drop it")).to_be_hidden()
    app.settle()
    app.page.reload()
    expect(predicted).to_have_count(4)
    app.button("Keep").click()
    expect(app.button("Case:")).to_contain_text("(what if)")


def test_the_sandbox_by_keyboard(app):
    app.open().press("s")
    keys, sandbox = app.page.keyboard, app.page.get_by_test_id("sandbox")
    for head, said in (("a", "That would change nothing"), ("g", "Click an edge")):
        sandbox.get_by_label("From").fill("s")
        sandbox.get_by_label("To", exact=True).fill(head)
        keys.press("Tab")
        keys.press("Enter")
        expect(sandbox).to_contain_text(said)
    expect(chips(app, "real").nth(1)).to_have_text("+s→g")
    app.player.locator('.timeline .predicted[data-step="2"]').press("Enter")
    expect(app.button("Earlier")).to_be_focused()
    expect(app.player.locator(".chip.picked")).to_have_attribute("data-step", "2")
    keys.press("Enter")
    expect(chips(app, "predicted").nth(1)).to_have_text("+d→c")
    app.press("z", "z")
    expect(chips(app, "real").nth(1)).to_have_text("+b→e")


def test_a_clicker_leads_to_a_task_that_replaces_an_update(app):
    app.page.goto(f"{app.url}/learn?lesson=why")
    lesson, sandbox = (app.page.get_by_test_id(it) for it in ("lesson", "sandbox"))
    expect(lesson).to_contain_text("1 of 5")
    label, start = app.player.locator(".timeline .rows > b"), chips(app, "real").first
    assert centre(label)[1] == pytest.approx(centre(start)[1], abs=3)
    app.press(*["PageDown"] * 5)
    expect(lesson).to_contain_text("Your turn")
    app.page.mouse.click(*app.player.evaluate(ON_EDGE, ["p", "q"]))
    expect(sandbox).to_contain_text("Not yet: the run has 2 hits.")
    expect(app.player).to_have_attribute("data-phase", "answer")
    app.page.mouse.click(*app.player.evaluate(ON_EDGE, ["c", "e"]))
    expect(sandbox).to_contain_text("Done.")


def test_a_task_is_finished_by_touch(new_app):
    app = new_app(viewport={"width": 390, "height": 844}, has_touch=True)
    app.page.goto(f"{app.url}/learn?lesson=two_queues")
    lesson, sandbox = (app.page.get_by_test_id(it) for it in ("lesson", "sandbox"))
    for stop in range(1, 6):
        expect(lesson).to_contain_text(f"{stop} of 5")
        app.button("Next", exact=True).tap()
    expect(lesson).to_contain_text("lifts e by two levels")
    for name in "sc":
        app.page.touchscreen.tap(*app.vertex_point(name))
    expect(sandbox).to_contain_text("Not yet: e goes from level 4 to 3.")
    app.button("Undo").tap()
    expect(app.player).to_have_attribute("data-step", "0")
    for name in "sd":
        app.page.touchscreen.tap(*app.vertex_point(name))
    expect(sandbox).to_contain_text("Done. Each lifted vertex")
    app.menu("Open in Explore")
    expect(app.panel).to_contain_text("lifts e by two levels")
