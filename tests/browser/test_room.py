"""The Share card, /explore, and the pages when visitors take turns."""

import re
import sys
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from dynbfs.formats.link import write_link
from scripts.server import serving
from tests.support import sample

pytestmark = pytest.mark.slow

SITE = "https://example.org/bfs/"

# The real command, but a case with this title is never done recording.
STALLING = """
from dynbfs.cli import main
from dynbfs.host import traces
from dynbfs.ui.parts import turns
record = traces.record
del turns.RECORDING.queues[1]
def stalling(case, *more, **options):
    turns.RECORDING.queues[-1].seconds = 0.1 if case.title == "Endless" else 120
    while case.title == "Endless":
        pass
    return record(case, *more, **options)
traces.record = stalling
main()
"""


@pytest.fixture(scope="module")
def room():
    command = [sys.executable, "-c", STALLING, "--no-browser", "--port={port}"]
    with serving("--host=127.0.0.1", f"--site={SITE}", command=command) as url:
        yield url


def test_a_link_at_explore_opens_and_is_said_to_be_local(app):
    app.page.goto(f"{app.url}/explore?sample=karate_club&at=1.answer.0")
    expect(app.button("Case:")).to_contain_text(re.compile("karate", re.I))
    expect(app.player).not_to_have_attribute("data-frame", "0")
    app.settle()
    expect(app.page.get_by_text("Page not found")).to_have_count(0)
    app.menu("Share")
    expect(app.popup).to_contain_text("works only on this machine")
    expect(app.popup.get_by_role("checkbox")).to_have_count(0)
    app.button("Get the HTML file").click()
    expect(app.page.get_by_role("dialog")).to_contain_text("The whole run in one file")


def test_a_room_refuses_endless_work_and_then_shares_shrinks_and_measures(new_app, room):
    app = new_app(room)
    app.page.goto(f"{room}/?case={write_link(replace(sample('tour'), title='Endless'))}")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("may take on a shared server")
    app.open().menu("Share")
    link = app.popup.get_by_label("Link")
    expect(link).to_have_value(re.compile(f"^{SITE}#case=.+&at=0.start.0$"))
    expect(app.popup).not_to_contain_text("only on this machine")
    app.popup.get_by_label("Point at the published site").uncheck()
    expect(link).to_have_value(re.compile(rf"^{room}/\?case="))
    expect(app.popup).to_contain_text("only on this machine")

    app.visit("Debug")
    app.button("Shrink").click()
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("nothing more can go")
    app.visit("Lab")
    app.button("Run the sweep").click()
    expect(app.page.get_by_text(re.compile(r"[1-9]\d* of \d+ points measured"))).to_be_visible()
    app.button("Stop", exact=True).last.click()
    expect(app.page.get_by_text("Stopped after")).to_be_visible()
    app.page.goto("about:blank")
