"""The Storage page, in Chromium."""

from dataclasses import replace
from itertools import pairwise

import networkx as nx
import pytest
from playwright.sync_api import expect

from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario, Update
from dynbfs.scenario.sequences import random_updates
from tests import oracle
from tests.support import MARKUP_NAMES, sample, with_options

_OVERFLOWING = """(root) => [...root.querySelectorAll(".grid, .grid td, .narration, .costs")]
  .filter((e) => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)
  .map((e) => e.className)"""

_UNCOVERED = """(cell) => {
  const { left, right, top, bottom } = cell.getBoundingClientRect();
  return [[left + 4, top + 4], [right - 4, bottom - 4]]
    .every(([x, y]) => cell.contains(cell.getRootNode().elementFromPoint(x, y)));
}"""


def open_storage(app, scenario):
    app.open(scenario).visit("Storage")
    view = app.page.get_by_test_id("storage")
    expect(view).to_have_attribute("data-store", scenario.options.store)
    return view


def choose_store(app, view, store):
    app.page.get_by_test_id("stButtonGroup").get_by_text(store, exact=True).click()
    expect(view).to_have_attribute("data-store", store)
    app.settle()


def pick(app, view, before, target):
    for end, label, step in [("before", "loaded before", before), ("target", "to load", target)]:
        view.get_by_label(label).fill(str(step))
        view.get_by_label(label).press("Enter")
        expect(view).to_have_attribute(f"data-{end}", str(step))
        app.settle()


def levels_shown(view):
    names = view.locator(".grid tbody th").all_inner_texts()
    return dict(zip(names, view.locator("td.result b").all_inner_texts(), strict=True))


def true_levels(scenario, step):
    graph = oracle.graphs(scenario, "predicted")[step]
    depth = nx.single_source_shortest_path_length(graph, scenario.source)
    return {v: str(depth.get(v, "∞")) for v in graph}


@pytest.mark.parametrize("name", ["store_changes", "store_skip"])
def test_every_store_fits_the_screen_and_loads_the_right_snapshot(app, name):
    app.page.set_viewport_size({"width": 1366, "height": 768})
    scenario = sample(name)
    view = open_storage(app, scenario)
    pick(app, view, 5, 2)
    for store in view.locator(".costs tbody th").all_inner_texts():
        choose_store(app, view, store)
        view.press("End")
        assert levels_shown(view) == true_levels(scenario, 2)
        counted = view.locator(".chosen .count b").first.inner_text()
        expect(view.locator("td.stored")).to_have_count(int(counted))
        expect(view.get_by_test_id("costs")).to_be_in_viewport(ratio=1)
        assert view.evaluate(_OVERFLOWING) == []


def test_a_frame_is_the_same_however_reached_and_needs_no_server(app):
    sent = []
    app.page.on("websocket", lambda socket: socket.on("framesent", lambda data: sent.append(data)))
    view = open_storage(app, sample("store_skip"))
    app.settle()
    assert sent
    sent.clear()

    def picture():
        return view.locator(".grid").inner_html().replace(
            ' class=""', ""
        ), app.narration.inner_text()

    forward = []
    for _ in range(int(view.get_attribute("data-frames"))):
        forward.append(picture())
        view.press("ArrowRight")
    assert len(set(forward)) == len(forward) > 5
    for expected in reversed(forward):
        assert picture() == expected
        view.press("ArrowLeft")
    for frame in (4, 1, len(forward) - 1):
        app.scrub(frame)
        assert picture() == forward[frame]
    assert sent == []


def test_space_plays_to_the_end_and_the_narration_is_announced(app):
    view = open_storage(app, sample("store_full"))
    view.get_by_label("Speed").select_option("8")
    view.press("Space")
    expect(view).to_have_attribute("data-kind", "done")
    expect(view.get_by_role("button", name="Play")).to_be_visible()
    expect(app.narration).to_have_attribute("aria-live", "polite")
    expect(app.narration).to_have_text("Snapshot 5 is ready after 1 look-up step.")


def test_column_heads_and_fields_pick_the_look_up(app):
    view = open_storage(app, sample("store_changes"))
    view.locator(".step").nth(2).click()
    expect(view).to_have_attribute("data-target", "2")
    view.locator(".step").nth(6).click(modifiers=["Shift"])
    expect(app.narration).to_contain_text("as 2 is earlier than 6")
    view.get_by_label("to load").fill("99")
    view.get_by_label("to load").press("Enter")
    expect(view).to_have_attribute("data-target", "7")


def test_k_trades_entries_for_replays(app):
    view = open_storage(app, sample("store_skip"))
    row = view.locator(".grid tbody tr").filter(has=app.page.get_by_role("rowheader", name="x"))
    expect(row.locator(".stored")).to_have_count(2)
    app.page.get_by_test_id("stSlider").get_by_role("slider").press("Home")
    expect(row.locator(".stored")).to_have_count(6)
    expect(view.get_by_test_id("costs")).to_contain_text("k = 1")


def test_the_chosen_store_goes_to_the_player(app):
    view = open_storage(app, sample("store_skip"))
    choose_store(app, view, "pointers")
    app.button("Use in Explore").click()
    expect(app.button("Options:")).to_contain_text("pointers")


def test_a_refused_store_is_explained_and_has_a_sample(app):
    view = open_storage(app, sample("store_full"))
    expect(app.page.get_by_test_id("stButtonGroup")).not_to_contain_text("skip")
    app.button("Why not").click()
    expect(app.page.get_by_text("predicted step 2 deletes")).to_be_visible()
    app.button("Open the sample for skip").click()
    expect(view).to_have_attribute("data-store", "skip")
    expect(app.button("Open the sample")).to_have_count(0)


def test_a_store_that_the_real_updates_forbid_is_shown_but_not_given_to_the_player(app):
    scenario = with_options(sample("store_skip"), setting="fully-dynamic", store="auto", k=None)
    view = open_storage(app, replace(scenario, real=(Update("+", "s", "y"),)))
    choose_store(app, view, "pointers")
    expect(app.button("Use in Explore").first).to_be_disabled()


def test_names_stay_plain_text_in_the_dark(new_app):
    app = new_app(color_scheme="dark")
    scenario = Scenario(
        source=MARKUP_NAMES[0],
        edges=(*pairwise(MARKUP_NAMES), (MARKUP_NAMES[0], "</script>")),
        predicted=(Update("-", MARKUP_NAMES[0], "</script>"),),
    )
    view = open_storage(app, scenario)
    expect(view).to_have_attribute("data-theme", "dark")
    view.press("ArrowRight")
    expect(app.narration).to_contain_text("an entry for </script>")
    view.press("End")
    assert levels_shown(view) == true_levels(scenario, 1)
    expect(view.locator("br, script")).to_have_count(0)


def test_a_large_grid_follows_the_look_up_and_says_what_it_leaves_out(app):
    graph = with_options(generate_graph("grid", 144), setting="decremental", store="skip")
    view = open_storage(app, replace(graph, predicted=random_updates(graph, 60, "decremental")))
    expect(view.get_by_test_id("omitted")).to_contain_text("100 of 144 vertices")
    pick(app, view, 60, 45)
    checked = 0
    for frame in range(1, int(view.get_attribute("data-frames")), 9):
        app.scrub(frame)
        if view.get_attribute("data-kind") == "halve":
            assert view.locator("td.stored.now").evaluate(_UNCOVERED)
            checked += 1
    assert checked > 3
    expect(view.get_by_test_id("costs")).to_be_in_viewport(ratio=1)
