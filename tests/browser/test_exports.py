"""The exported page, opened from disk with no network, and the buttons that make the files."""

import sys

import pytest
from playwright.sync_api import expect

from dynbfs.export.files import plan_html
from scripts.server import serving
from tests.export_support import MARKUP
from tests.support import sample

STREAMLIT = (sys.executable, "-m", "streamlit", "run", "--server.headless=true")
DIALOG = """
import streamlit as st
from dynbfs.ui.explore.exports import show_exports
from dynbfs.trace.schema import Place
from tests.support import sample

place = Place(int(st.query_params["step"]), "answer")
st.dialog("Export")(show_exports)(sample("tour"), place, True)
"""


@pytest.fixture
def exported(new_app, tmp_path):
    def open_page(scenario, **options):
        path = tmp_path / "case.html"
        path.write_bytes(plan_html(scenario)())
        app = new_app(path.as_uri(), offline=True, **options)  # any other request is a problem
        app.page.goto(app.url)
        expect(app.player).to_have_attribute("data-frame", "0")
        return app

    return open_page


def test_the_page_steps_offline(exported):
    app = exported(sample("tour"))
    frames = int(app.player.get_attribute("data-frames"))
    for _ in range(frames - 1):
        app.page.keyboard.press("ArrowRight")
    assert app.frame == frames - 1
    app.go(5, "lifted")
    expect(app.narration).to_contain_text("c is lifted from level 3 to level 1")
    app.button("More").click()
    expect(app.button("Breakpoints")).to_be_visible()
    expect(app.button("Export")).to_be_hidden()
    assert app.page.evaluate("document.documentElement.scrollHeight <= innerHeight")


def test_the_page_follows_the_system_scheme(exported):
    app = exported(sample("tour"), color_scheme="dark")
    expect(app.player).to_have_attribute("data-theme", "dark")
    app.page.emulate_media(color_scheme="light")
    expect(app.player).to_have_attribute("data-theme", "light")


def test_names_stay_text(exported):
    app = exported(MARKUP)
    expect(app.page.get_by_role("heading", level=1)).to_have_text(MARKUP.title)
    expect(app.player).to_contain_text(MARKUP.notes)
    app.go(2, "arrives")
    expect(app.narration).to_contain_text("=1+1→</script>")


def test_the_buttons_download_or_say_why_not(new_app, tmp_path):
    (tmp_path / "dialog.py").write_text(DIALOG)
    starts = {
        "HTML": b"<!doctype",
        "SVG": b"<?xml",
        "TikZ": b"% A tour",
        "GIF": b"GIF89a",
        "CSV": b"step,",
    }
    with serving(str(tmp_path / "dialog.py"), command=(*STREAMLIT, "--server.port={port}")) as url:
        app = new_app(url)
        app.page.goto(f"{url}/?step=0")
        expect(app.button("GIF")).to_be_disabled()
        expect(app.page.get_by_role("dialog")).to_contain_text("go to an update")
        app.page.goto(f"{url}/?step=1")
        for name, start in starts.items():
            with app.page.expect_download() as download:
                app.button(name).click()
            assert download.value.path().read_bytes().startswith(start)
        app.page.close()
