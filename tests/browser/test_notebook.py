"""Players as a notebook holds them: several in one page, with no network."""

import pytest
from playwright.sync_api import expect

import dynbfs
from tests.export_support import MARKUP
from tests.support import sample


@pytest.mark.slow
def test_two_players_keep_apart_and_leave_the_editor_its_keys(new_app, tmp_path):
    path = tmp_path / "notebook.html"
    path.write_text("<!doctype html><input><div></div>")
    app = new_app(path.as_uri(), offline=True)
    app.page.goto(app.url)
    app.page.locator("input").focus()
    outputs = "".join(dynbfs.show(case)._repr_html_() for case in (sample("tour"), MARKUP))
    app.page.locator("div").evaluate("(cell, html) => { cell.innerHTML = html; }", outputs)
    first, second = (app.page.locator("iframe").nth(at).content_frame for at in (0, 1))
    for frame in (first, second):
        expect(frame.get_by_test_id("player")).to_have_attribute("data-frame", "0")
    expect(second.get_by_role("heading", level=1)).to_have_text(MARKUP.title)
    expect(app.page.locator("input")).to_be_focused()
    first.get_by_test_id("narration").click()
    app.page.keyboard.press("ArrowRight")
    expect(first.get_by_test_id("player")).to_have_attribute("data-frame", "1")
    expect(second.get_by_test_id("player")).to_have_attribute("data-frame", "0")
