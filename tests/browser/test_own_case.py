"""Drawing, typing, opening, keeping and sharing a case."""

import json
import re
import sys
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import expect

from dynbfs.formats.scenario_file import write_scenario
from dynbfs.host.samples import FIRST
from dynbfs.scenario.graphs import generate_graph
from scripts.server import serving
from tests.browser.driver import App
from tests.support import ROOT, sample


class Editor:
    def __init__(self, app):
        app.visit("Edit")
        self.app, self.page, self.mouse = app, app.page, app.page.mouse
        self.board, self.surface = (
            app.page.get_by_test_id("board"),
            app.page.get_by_test_id("surface"),
        )
        self.saved()

    def saved(self):
        expect(self.board).to_have_attribute("data-saved", "true")
        self.app.settle()

    def box(self, label):
        return self.page.get_by_role("textbox", name=label)

    def type(self, label, text):
        self.box(label).fill(text)
        self.box(label).press("Control+Enter")

    def vertices(self):
        return self.surface.locator(".vertex text")

    def at(self, name):
        return self.surface.evaluate(
            """(surface, name) => {
              const box = surface.querySelector(`[data-vertex="${name}"]`).getBoundingClientRect();
              return [box.x + box.width / 2, box.y + box.height / 2];
            }""",
            name,
        )

    def drag(self, start, end):
        self.mouse.move(*start)
        self.mouse.down()
        self.mouse.move(*end, steps=4)
        self.mouse.up()

    def link(self, u, v):
        self.drag(self.at(u), self.at(v))

    def click_edge(self, u, v):
        self.mouse.click(*((a + b) / 2 for a, b in zip(self.at(u), self.at(v), strict=True)))

    def row(self, sequence, step):
        return self.page.get_by_role("group", name=f"{sequence} update {step}", exact=True)


def blank(app):
    editor = Editor(app.open())
    app.button("New").click()
    expect(editor.vertices()).to_have_text(["s"])
    editor.saved()
    return editor


def upload(app, name, data, nth=0):
    file = {"name": name, "mimeType": "text/plain", "buffer": data}
    app.page.locator("input[type=file]").nth(nth).set_input_files(file)


def test_draw_record_step_reload_and_share(new_app):
    app = new_app()
    editor = blank(app)
    x, y = editor.at("s")
    for dx, dy in ((-120, 100), (120, 100), (-120, 220)):
        editor.mouse.click(x + dx, y + dy)
    for u, v in ("sa", "sb", "ac"):
        editor.link(u, v)
    expect(editor.box("Edges")).to_have_value("s a\ns b\na c")
    app.button("Record predicted").click()
    editor.link("b", "c")
    app.button("Record real").click()
    editor.click_edge("b", "c")
    editor.click_edge("s", "a")
    expect(editor.box("Predicted updates")).to_have_value("+ b c")
    expect(editor.box("Real updates")).to_have_value("+ b c\n- s a")
    editor.saved()

    app.button("Open in Explore").click()
    expect(app.player.locator(".outcome")).to_have_text(["hit", "repair"])
    app.option("Correction", "trivial")
    expect(app.player.locator('[data-line="choose"]')).to_contain_text("both graphs were equal")
    app.button("As drawn").click()
    app.go(2, "falls")
    (ax, ay), (bx, by) = app.vertex_point("a"), app.vertex_point("b")
    assert (ax < bx, ay) == (True, by)
    frame, sentence = str(app.frame), app.narration.inner_text()

    app.page.reload()
    expect(app.narration).to_have_text(sentence)
    app.menu("Share")
    link = app.page.get_by_label("Link").input_value()

    other = new_app()
    other.page.goto(link)
    expect(other.narration).to_have_text(sentence)
    expect(other.player).to_have_attribute("data-frame", frame)
    expect(other.button("As drawn")).to_have_attribute("aria-pressed", "true")
    expect(other.player.locator('[data-line="choose"]')).to_contain_text("both graphs were equal")

    tab = app.page.context.new_page()
    tab.goto(app.url)
    expect(tab.get_by_test_id("panel")).to_contain_text(sample(FIRST).title)


def test_move_rename_delete_source_undo_and_redo(app):
    editor = Editor(app.open(sample("offsetting_updates")))
    x, y = editor.at("g")
    app.button("Move", exact=True).click()
    editor.drag((x, y), (x + 200, y - 40))
    assert [round(it) for it in editor.at("g")] == [round(x + 200), round(y - 40)]
    app.button("Draw", exact=True).click()
    editor.mouse.dblclick(*editor.at("c"))
    app.page.keyboard.type("New York\n")
    expect(editor.box("Real updates")).to_have_value(re.compile('^- a "New York"'))
    editor.mouse.click(*editor.at("b"))
    app.button("Make source").click()
    expect(editor.surface.locator(".source text")).to_have_text("b")
    editor.mouse.click(*editor.at("f"))
    app.page.keyboard.press("Delete")
    expect(editor.box("Predicted updates")).to_have_value("")
    app.page.keyboard.press("Control+z")
    expect(editor.box("Predicted updates")).to_have_value("- b f")
    app.button("Redo").click()
    expect(editor.box("Predicted updates")).to_have_value("")


def test_text_and_rows_stay_in_step_and_a_bad_line_loses_nothing(app):
    editor = blank(app)
    editor.type("Edges", "s -> a -> b  # a chain\nlone")
    expect(editor.vertices()).to_have_text(["s", "a", "b", "lone"])
    editor.type("Real updates", "del a,b\n−a b\n+(b,new)\ns lone +")
    expect(editor.row("real", 2)).to_contain_text("changes nothing: the edge is not there")
    expect(editor.row("real", 3)).to_contain_text("new vertex: new")
    expect(editor.row("real", 4).locator(".flag")).to_be_empty()
    expect(editor.box("Edges")).to_have_value(re.compile("# a chain"))

    editor.row("real", 3).get_by_role("button", name="Move up").click()
    editor.row("real", 3).get_by_role("button", name="−").click()
    editor.row("real", 2).get_by_label("To", exact=True).fill("s")
    app.page.keyboard.press("Tab")
    expect(editor.box("Real updates")).to_have_value(
        re.compile(r"^(del a,b|−a b)\n\+ b s\n\+ a b\ns lone \+$")
    )
    expect(editor.vertices()).to_have_text(["s", "a", "b", "lone"])

    editor.link("s", "b")
    expect(editor.box("Edges")).to_have_value("s -> a -> b  # a chain\nlone\ns b")
    editor.saved()
    editor.box("Predicted updates").press_sequentially("+ b a")
    app.page.reload()
    expect(editor.row("predicted", 1).get_by_label("To", exact=True)).to_have_value("a")
    editor.saved()

    editor.type("Edges", "s a\n*x* y z")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text(
        "Edges, line 2: '*x* y z': there are 3"
    )
    expect(app.page.get_by_test_id("stAlert")).to_be_in_viewport(ratio=1)
    app.button("Open in Explore").click()
    app.settle()
    app.page.reload()
    expect(editor.box("Edges")).to_have_value("s a\n*x* y z")
    expect(editor.vertices()).to_have_count(4)
    editor.box("Edges").fill("s a")
    app.button("Open in Explore").click()
    expect(app.player).to_be_visible()


def test_generators_and_the_replaced_case(app):
    editor = Editor(app.open(replace(sample("fallback"), title="Mine")))
    dialog = app.page.get_by_role("dialog")
    for opener, submit in (("graph…", "Generate"), ("real…", "Generate"), ("predicted…", "Derive")):
        app.button(opener).click()
        dialog.get_by_role("button", name=submit).click()
        expect(dialog).to_have_count(0)
        editor.saved()
    expect(editor.vertices()).to_have_count(10)
    real, predicted = (
        editor.box(f"{it} updates").input_value().split("\n") for it in ("Real", "Predicted")
    )
    assert (len(real), sorted(real)) == (6, sorted(predicted))
    app.button("Recent").first.click()
    app.button("Reopen: Mine").click()
    expect(editor.box("Real updates")).to_have_value("- s a\n- b c")


def test_a_file_is_read_overruled_saved_and_reopened(app):
    app.open().visit("Open")
    upload(
        app,
        "roads.csv",
        "Von;Nach\r\nZürich;Genève\r\nGenève;Zürich\r\nBern;Bern\r\n".encode("cp1252"),
    )
    alert = app.page.get_by_test_id("stAlert")
    expect(alert).to_be_visible()
    app.settle()
    app.choose("Header", "names")
    expect(alert).to_contain_text("Read 3 vertices, 2 directed edges")
    app.settle()
    app.choose("Direction", "undirected")
    expect(alert).to_contain_text("Dropped 1 repeated edge and 1 self-loop")
    app.button("Open in Edit").click()
    expect(app.page.get_by_test_id("surface").locator("text")).to_have_text(
        ["Zürich", "Genève", "Bern"]
    )
    with app.page.expect_download() as download:
        app.button("Download").click()
    saved = Path(download.value.path()).read_bytes()
    assert json.loads(saved)["edges"] == [["Zürich", "Genève"]]

    app.visit("Open")
    upload(app, "broken.json", saved[:-30])
    expect(alert).to_contain_text("broken.json, line")
    app.visit("Explore")
    expect(app.panel).to_contain_text("roads")
    app.visit("Open")
    upload(app, "skip.json", write_scenario(sample("store_skip")).encode())
    expect(alert).to_contain_text("Read 9 vertices")
    app.button("Open in Explore").click()
    expect(app.button("Options:")).to_contain_text("skip")


def test_a_second_file_owes_nothing_to_the_first(app):
    app.open().visit("Open")
    alert = app.page.get_by_test_id("stAlert")
    for name, text, read in (
        ("one.csv", b"x;y\ny;z\n", "Read 3 vertices, 2 directed"),
        ("two.txt", b"a b\nb c\nc d\n", "Read 4 vertices, 3 directed"),
        ("three.json", write_scenario(sample("tour")).encode(), "Read 8 vertices, 11 directed"),
    ):
        upload(app, name, text)
        expect(alert).to_contain_text(read)
        app.settle()
        expect(app.button("Guess again")).to_have_count(0)


def test_a_graph_and_its_updates_open_as_one(app):
    app.open().visit("Open")
    upload(app, "plan.txt", b"+ b c\n", nth=1)
    expect(app.page.get_by_text("the updates go to your current case")).to_be_visible()
    app.settle()
    upload(app, "roads.txt", b"a b\na c\n")
    expect(app.page.get_by_text("Read 3 vertices")).to_be_visible()
    app.settle()
    upload(app, "log.csv", b"from,to,action\nb,C,add\na,b,remove\n", nth=2)
    expect(app.page.get_by_text("1 predicted and 2 real updates")).to_be_visible()
    expect(app.page.get_by_text("line 2: 'C' is a new vertex (did you mean 'c'?)")).to_be_visible()
    app.button("Open in Edit").click()
    expect(app.page.get_by_role("textbox", name="Edges")).to_have_value("a b\na c")
    expect(app.page.get_by_role("textbox", name="Predicted updates")).to_have_value("+ b c")
    expect(app.page.get_by_role("textbox", name="Real updates")).to_have_value("+ b C\n- a b")


def test_the_timetable_and_a_pasted_literal(app):
    app.open().visit("Open")
    app.button("Try a real timetable").click()
    expect(app.page.get_by_text("200 predicted and 200 real updates")).to_be_visible()
    app.settle()
    app.choose("Predicted time column", "none")
    expect(app.page.get_by_text(" 0 predicted and 200 real updates")).to_be_visible()
    app.settle()
    editor = Editor(app)
    editor.type("Edges", "graph = {'s': ['x', 'y'], 'x': ['y']}")
    expect(app.page.get_by_text("Read as Python literal")).to_be_visible()
    editor.saved()
    expect(editor.box("Edges")).to_have_value("s x\ns y\nx y")


def test_a_closed_tab_leaves_a_recent_case_and_tabs_stay_apart(app):
    editor = blank(app)
    editor.type("Edges", "s one")
    expect(editor.vertices()).to_have_text(["s", "one"])
    second = App(app.page.context.new_page(), app.url)
    other = blank(second)
    other.type("Edges", "s two\ntwo three")
    expect(other.vertices()).to_have_count(3)
    app.page.close()
    second.button("Recent").first.click()
    rows = second.page.get_by_test_id("recent").get_by_role("listitem")
    expect(rows).to_have_text([re.compile("3 vertices.*open now"), re.compile("2 vertices")])
    rows.last.get_by_role("button", name="Reopen").click()
    expect(other.vertices()).to_have_text(["s", "one"])
    expect(rows).to_have_text([re.compile("2 vertices.*open now"), re.compile("3 vertices")])
    rows.last.get_by_role("button", name="Delete").click()
    second.button("Delete for good").click()
    expect(rows).to_have_count(1)
    assert second.problems == []


class Line:
    """The page's WebSocket, which can lose what the page sends, or be cut."""

    def __init__(self, page):
        self.state, self.sockets = "up", []
        page.route_web_socket(re.compile("_stcore/stream"), self._join)

    def _join(self, socket):
        if self.state == "down":
            return socket.close()
        server = socket.connect_to_server()
        socket.on_message(lambda message: self.state == "up" and server.send(message))
        self.sockets += [socket, server]
        return None

    def cut(self):
        self.state = "down"
        while self.sockets:
            self.sockets.pop().close()


def test_what_the_server_missed_survives_a_reload_and_a_lost_connection(app):
    line = Line(app.page)
    editor = blank(app)
    x, y = editor.at("s")
    line.state = "deaf"
    editor.drag((x, y), (x - 120, y + 100))
    editor.type("Real updates", "- s a")
    editor.type("Predicted updates", "+ a s")
    line.state = "up"
    app.page.reload()
    expect(editor.box("Edges")).to_have_value("s a")
    expect(editor.box("Real updates")).to_have_value("- s a")
    expect(editor.box("Predicted updates")).to_have_value("+ a s")
    editor.saved()

    line.cut()
    expect(app.page.get_by_test_id("offline")).to_be_visible()
    x, y = editor.at("s")
    editor.drag((x, y), (x + 120, y + 60))
    line.state = "up"
    expect(editor.box("Edges")).to_have_value("s a\ns b")
    expect(app.page.get_by_test_id("offline")).to_be_hidden()
    app.button("Recent").first.click()
    expect(app.page.get_by_test_id("recent").get_by_role("listitem")).to_have_count(1)


def test_a_stream_with_a_lifetime_and_an_earlier_period(app):
    app.open().visit("Open")
    upload(app, "mail.csv", b"time,from,to\n0,a,b\n5,b,c\n100,a,b\n105,b,c\n120,a,c\n")
    app.page.get_by_text("Read it as a timestamped stream").click()
    for label, value in (("From", "100"), ("Lifetime of an edge", "10"), ("Predict from", "0")):
        app.page.get_by_role("textbox", name=label, exact=True).fill(value)
        app.page.keyboard.press("Enter")
        app.settle()
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("4 predicted and 5 real updates")
    app.button("Open in Explore").click()
    expect(app.player.locator(".outcome")).to_have_text([*["hit"] * 4, "repair"])


def test_a_damaged_link_and_a_case_too_long_for_one(app):
    app.page.goto(f"{app.url}/?case=eJyrVg")
    expect(app.page.get_by_test_id("stAlert")).to_contain_text("the link: it is")
    app.button("Dismiss").click()
    app.visit("Open")
    upload(app, "long.json", write_scenario(generate_graph("random", 1500)).encode())
    app.button("Open in Explore").click()
    app.menu("Share")
    expect(app.page.get_by_test_id("popup")).to_contain_text("too long for a link")
    app.button("Get the file").click()
    expect(app.button("The case (.json)")).to_be_visible()


def test_streamlit_run_and_a_deep_link_on_a_cold_server(new_app):
    command = [sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py")]
    with serving("--server.headless=true", command=[*command, "--server.port={port}"]) as url:
        app = new_app(url)
        app.page.goto(f"{url}/edit")
        expect(app.page.get_by_test_id("surface").locator(".vertex")).to_have_count(
            len(sample(FIRST).vertices)
        )
        app.visit("Explore")
        expect(app.player).to_have_attribute("data-frame", "0")
        app.page.goto("about:blank")
