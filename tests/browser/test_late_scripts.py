"""On a slow machine, new data can reach a component whose script is still loading."""

from dataclasses import replace

import pytest
from playwright.sync_api import expect

from tests.support import sample

# Streamlit loads each component's script from a blob. After a reload, each waits to be released.
HOLD = r"""
const gates = {};
window.gate = (name) => (gates[name] ??= Promise.withResolvers());
if (performance.getEntriesByType("navigation")[0].type === "reload")
  window.Blob = class extends Blob {
    constructor(parts, options) {
      const name = String(parts[0]).match(/sourceURL=st-bidi-dynbfs_(\w+)/)?.[1];
      super(name ? [`await gate("${name}").promise;`, ...parts] : parts, options);
      if (name) gate(name).asked = true;
    }
  };
"""


def reload_with_late(app, component):
    """The component is given the first sample, and then the tab's own work, before it loads."""
    page = app.page
    page.add_init_script(HOLD)
    earlier = page.evaluate("sessionStorage['dynbfs.work']")
    page.reload()
    page.wait_for_function("(name) => gate(name).asked", arg=component)
    app.settle()
    page.evaluate("gate('persistence').resolve()")
    page.wait_for_function("(work) => sessionStorage['dynbfs.work'] !== work", arg=earlier)
    app.settle()
    page.evaluate("(name) => gate(name).resolve()", component)


def test_the_player_keeps_its_place_and_breakpoints(app):
    app.open().menu("Breakpoints")
    app.page.get_by_label("a vertex falls").check()
    app.scrub(9)
    reload_with_late(app, "player")
    expect(app.player).to_have_attribute("data-frame", "9")
    expect(app.page.get_by_test_id("marks").locator("i")).to_have_count(6)

    app.player.evaluate("({player}) => (window.left = player.root)")
    app.visit("Edit")
    app.page.wait_for_function("left.parentNode === null")  # destroyed, and not merely detached


@pytest.mark.parametrize(
    ("page", "component", "shown"),
    [
        ("Edit", "board", "board"),
        ("Compare", "compare", "comparison"),
        ("Storage", "storage", "storage"),
    ],
)
def test_the_other_components_appear(app, page, component, shown):
    app.open(replace(sample("tour"), title="Mine")).visit(page)
    expect(app.page.get_by_test_id(shown)).to_be_visible()
    reload_with_late(app, component)
    expect(app.page.get_by_test_id(shown)).to_be_visible()
