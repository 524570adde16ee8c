"""The static site, served from a subfolder of a plain file host."""

import json
import re
from dataclasses import replace
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pytest
from playwright.sync_api import expect

from dynbfs.cli import main
from dynbfs.formats.link import write_link
from dynbfs.formats.scenario_file import read_scenario
from dynbfs.host.lessons import built_in
from dynbfs.host.traces import traces
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.sequences import random_updates
from dynbfs.trace.schema import Window
from tests.browser.driver import App
from tests.browser.test_own_case import Editor
from tests.support import sample
from tests.test_site import LESSON, RUNTIME, offer_little

pytestmark = pytest.mark.slow


class PlainHost(SimpleHTTPRequestHandler):
    """It has no media type for WebAssembly or `.mjs`, as many have not."""

    def guess_type(self, path):
        unknown = str(path).endswith((".wasm", ".mjs"))
        return "application/octet-stream" if unknown else super().guess_type(path)

    def log_message(self, *_):
        pass


class Site(App):
    def __init__(self, page, url):
        super().__init__(page, url)
        self.engine = page.get_by_test_id("engine")
        self.alert = page.get_by_role("alert")
        self.lesson = page.get_by_test_id("lesson")

    def visit(self, name):
        link = self.page.get_by_role("link", name=name, exact=True)
        link.click()
        expect(link).to_have_attribute("aria-current", "page")

    def settle(self):
        expect(self.engine).to_have_text("Engine ready")

    def link(self):
        self.menu("Share")
        link = self.popup.get_by_label("Link").input_value()
        self.press("Escape")
        return link

    def trace(self):
        return json.loads(self.player.evaluate("it => JSON.stringify(it.player.playhead.trace)"))


@pytest.fixture(scope="module")
def host(tmp_path_factory):
    root = tmp_path_factory.mktemp("host")
    (root / "week1.toml").write_text(LESSON)
    with pytest.MonkeyPatch.context() as monkeypatch:
        offer_little(monkeypatch)
        assert main(["site", str(root / "course" / "bfs"), "--runtime", str(RUNTIME)]) == 0
        assert main(["site", str(root / "recorded"), str(root / "week1.toml")]) == 0
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(PlainHost, directory=root)) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


@pytest.fixture
def new_site(browser, host):
    """A request for anything outside the site's own folder fails the test."""
    sites = []

    def make(folder="course/bfs"):
        options = {"viewport": {"width": 1366, "height": 650}, "reduced_motion": "reduce"}
        sites.append(Site(browser.new_context(**options).new_page(), f"{host}/{folder}/"))
        return sites[-1]

    yield make
    for site in sites:
        site.page.context.close()
    assert [problem for site in sites for problem in site.problems] == []


def native(scenario):
    return json.loads(traces([scenario], Window())[0].json)


def test_a_student_finishes_a_task_draws_a_case_and_shares_it(new_site):
    site, held = new_site(), []
    site.page.context.route("**/python-*.zip", lambda route: held.append(route))
    site.page.goto(site.url)
    expect(site.player).to_have_attribute("data-frame", "0")
    site.visit("Learn")
    site.pick("Lesson", "What is a BFS tree?")
    assert site.link() == f"{site.url}#lesson=bfs_tree"
    site.press(*["Enter"] * len(built_in()[1].lesson.stops))
    site.page.get_by_label("From", exact=True).fill("a")
    site.page.get_by_label("To", exact=True).fill("c")
    site.button("Delete", exact=True).click()
    expect(site.engine).to_have_text("Engine loading…")
    expect(site.alert).to_contain_text("still loading")
    while not held:
        site.page.wait_for_timeout(50)
    held[0].continue_()
    expect(site.page.get_by_test_id("sandbox")).to_contain_text("Done.")

    editor = Editor(site)
    site.button("New").click()
    expect(editor.vertices()).to_have_text(["s"])
    x, y = editor.at("s")
    editor.drag((x, y), (x - 90, y + 90))
    editor.drag((x, y), (x + 90, y + 90))
    editor.link("a", "b")
    expect(editor.box("Edges")).to_have_value("s a\ns b\na b")
    editor.type("Predicted updates", "- s a")
    editor.box("Real updates").fill("- s b")
    site.page.get_by_role("link", name="Open in Explore").click()
    site.go(1, "answer")
    frame, link = site.frame, site.link()
    assert link.startswith(f"{site.url}#case=")
    with site.page.expect_download() as download:
        site.menu("Save")
    saved = read_scenario(download.value.path().read_bytes(), "").scenario
    assert (saved.real, len(saved.positions)) == ((("-", "s", "b"),), 3)

    home = new_site()
    home.page.goto(link)
    expect(home.player).to_have_attribute("data-frame", str(frame))
    assert home.trace() == native(saved)

    site.page.context.unroute("**/python-*.zip")
    site.page.goto("about:blank")
    site.page.goto(site.url)
    site.settle()
    site.pick("Case", "Your case")
    assert site.trace() == native(saved)


def test_released_links_open_and_their_traces_equal_the_native_ones(new_site):
    graph = generate_graph("random", 30, seed=1)
    real = random_updates(graph, 6, "fully-dynamic", seed=1)
    drawn = replace(sample("figure_fully_dynamic"), positions={"s": (0.5, -7)})
    site = new_site()
    site.page.goto(f"{site.url}?case={write_link(drawn)}&at=1.answer.0&drawn=1")
    expect(site.player).to_have_attribute("data-phase", "answer")
    assert site.player.evaluate("root => root.player.view.drawn")
    assert "?" not in site.page.url
    cases = [
        drawn,
        replace(graph, title="<img src=x> Zürich", real=real, predicted=real[1:]),
        *map(sample, ("variant_replan", "printed_wrong_level", "store_skip", "karate_club")),
    ]
    for case in cases:
        site.page.evaluate("link => { location.hash = link; }", f"case={write_link(case)}")
        expect(site.button("Case:")).to_contain_text(case.title)
        assert site.trace() == native(case)
    site.option("Correction", "none")
    expect(site.button("Options:")).to_contain_text("no correction")
    assert site.trace() == native(sample("karate_club", correction="none"))
    site.page.go_back()
    expect(site.button("Case:")).to_contain_text(cases[-2].title)


def test_a_recorded_only_site_plays_and_says_what_it_cannot_do(new_site):
    site = new_site("recorded")
    site.page.goto(f"{site.url}?case={write_link(sample('tour'))}&at=2.answer.0")
    expect(site.player).to_have_attribute("data-step", "2")
    expect(site.engine).to_have_text("Recorded only")
    site.page.get_by_role("link", name="Edit").click()
    expect(site.alert).to_contain_text("recorded-only")
    expect(site.page).to_have_url(re.compile("#sample=tour$"))
    site.page.goto(f"{site.url}#lesson=week1")
    expect(site.button("Lesson:")).to_contain_text("3. Week <b>one</b>")
    site.press("Enter")
    site.button("Next lesson").click()
    expect(site.button("Lesson:")).to_contain_text("1. ")


def test_an_engine_that_cannot_start_is_reported_and_the_samples_still_play(new_site):
    site = new_site()
    site.page.context.route("**/*.wasm", lambda route: route.fulfill(body="cut short"))
    site.page.goto(f"{site.url}#case={write_link(sample('fallback'))}")
    expect(site.alert).to_contain_text("The engine could not start")
    site.button("Dismiss").click()
    site.pick("Case", sample("tour").title)
