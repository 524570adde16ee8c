"""The screen is built around the tree, at every size."""

import pytest
from playwright.sync_api import expect

from tests.support import awkward, sample

SIZES = {"laptop": (1366, 650), "small": (1024, 768), "wide": (1920, 1080), "phone": (390, 844)}

# In each frame: the parts that leave the window, overlap one another, or clip their content.
FAULTS = """(root) => {
  const bars = ".stage-foot, .narration, .quiz, .sandbox, .transport";
  const parts = `${bars}, .case-bar, .timeline, .stage-head, .stage`;
  const clipping = `${bars}, .stage-head > div, .tabs, .meters, .panel, .snapshots`;
  const visible = (css) => [...root.querySelectorAll(css)].filter((it) => it.offsetHeight);
  const meet = (a, b) =>
    a.left < b.right - 1 && b.left < a.right - 1 && a.top < b.bottom - 1 && b.top < a.bottom - 1;
  const { playhead } = root.player, found = new Set();
  for (let frame = 0; frame < playhead.length; frame++) {
    playhead.go(frame);
    const boxes = visible(parts).map((it) => [it.className, it.getBoundingClientRect()]);
    boxes.forEach(([name, a], i) => {
      if (a.left < 0 || a.top < 0 || a.right > innerWidth || a.bottom > innerHeight + 1)
        found.add(`${name} leaves the window`);
      for (const [other, b] of boxes.slice(0, i))
        if (meet(a, b)) found.add(`${name} overlaps ${other}`);
    });
    for (const it of visible(clipping))
      if (it.scrollWidth > it.clientWidth + 1 || it.scrollHeight > it.clientHeight + 2)
        found.add(`${it.className} is clipped at ${root.dataset.kind}`);
    const { stage } = root.player.view, { room } = stage.camera;
    const main = stage.moment.caption.vertices[0];
    const at = stage.places.has(main) && stage.camera.toScreen(stage.places.get(main));
    if (at && !(at.x > 0 && at.x < room.x && at.y > 0 && at.y < room.y))
      found.add(`the subject of frame ${frame} is out of sight`);
  }
  return [...found];
}"""


def app_at(new_app, size):
    width, height = SIZES[size]
    return new_app(viewport={"width": width, "height": height}, has_touch=size == "phone")


def share_of_the_stage(app):
    box, window = app.player.locator(".stage").bounding_box(), app.page.viewport_size
    return box["width"] * box["height"] / window["width"] / window["height"]


@pytest.mark.parametrize("size", SIZES)
def test_nothing_overflows_collides_or_is_clipped(new_app, size):
    app = app_at(new_app, size).open()
    app.press("q")
    assert app.player.evaluate(FAULTS) == []
    app.pick("Case", "karate club")
    app.press("q")
    assert app.player.evaluate(FAULTS) == []
    app.press("f", "s")
    assert app.player.evaluate(FAULTS) == []


@pytest.mark.parametrize("size", ["laptop", "small", "phone"])
def test_a_long_name_stays_in_its_cell(new_app, size):
    spilling = """(root) => [...root.querySelectorAll(".side :is(th, td, .panel)")]
      .filter((it) => it.scrollWidth > it.clientWidth + 1).map((it) => it.textContent)"""
    app = app_at(new_app, size).open(awkward("long_names"))
    app.go(2, "falls", -1)
    for tab in app.player.get_by_role("tab").all():
        tab.click()
        assert app.player.evaluate(spilling) == []


def test_the_tree_comes_first(app):
    app.open(sample("karate_club")).go(6, "orphaned")
    assert share_of_the_stage(app) >= 0.45
    app.press("f")
    assert share_of_the_stage(app) >= 0.6
    assert app.player.evaluate("(root) => root.player.view.stage.camera.view.scale") * 16 >= 18


def test_zoom_follows_the_size_of_the_movement_and_is_clamped(app):
    def scale():
        return app.player.evaluate("(root) => root.player.view.stage.camera.view.scale")

    def wheel(times, pixels):
        for _ in range(times):
            app.player.locator(".viewport canvas").dispatch_event("wheel", {"deltaY": pixels})

    app.open()
    fitted = scale()
    wheel(60, 2)
    assert 0.75 < scale() / fitted < 0.85
    wheel(20, 300)
    assert scale() / fitted == pytest.approx(0.3)
    wheel(20, -300)
    assert scale() / fitted == pytest.approx(4)
    app.press("0")
    assert scale() == fitted


def test_a_pill_opens_on_a_click(app):
    app.open(awkward("star_of_80"))
    card = app.page.get_by_test_id("vertex-card")
    app.page.mouse.click(*app.vertex_point("77"))
    expect(card).to_contain_text("65 folded on level 1under 0")
    card.get_by_role("button", name="77").click()
    expect(card).to_contain_text("77level1parent0")
    app.press("Escape")
    app.button("Open the folded vertices of level 1").press("Enter")
    expect(card.get_by_role("button")).to_have_count(65)


@pytest.mark.parametrize("size", ["laptop", "phone"])
def test_the_card_covers_no_vertex_that_the_sentence_names(new_app, size):
    app = app_at(new_app, size).open()
    app.go(5, "lifted", 1)
    for name in "sabcdefg":
        app.page.mouse.move(*app.vertex_point(name))
        box = app.page.get_by_test_id("vertex-card").bounding_box()
        for x, y in map(app.vertex_point, ("c", "f", name)):
            assert not (0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"])
