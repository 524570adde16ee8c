"""Lessons, the quiz, breakpoints, presenting, comparing and accessibility."""

import re

import pytest
from playwright.sync_api import expect

from tests.support import ROOT, sample

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"


def test_a_lesson_from_start_to_finish(app):
    app.open().visit("Learn")
    app.pick("Lesson", "A whole batch at once")
    lesson = app.page.get_by_test_id("lesson")
    expect(lesson).to_contain_text("1 of 6")
    for kind in ("batch", "orphaned", "lifted", "falls", "rescued", "repair"):
        expect(app.player).to_have_attribute("data-kind", kind)
        lesson.get_by_role("button", name="Next", exact=True).click()
    expect(lesson).to_contain_text("Your turn")
    app.button("Next lesson").click()
    expect(lesson).to_contain_text("The cost of a repair depends on")
    app.press("Enter", "Enter")
    app.settle()
    app.page.reload()
    expect(lesson).to_contain_text("3 of 4This update lifts d and e")
    app.press("f")
    expect(app.page.get_by_test_id("errors")).to_be_in_viewport()
    app.press("f")
    app.page.goto(f"{app.url}/learn?lesson=why")
    expect(lesson).to_contain_text("Roads close and open")
    app.settle()
    expect(app.button("Lesson:")).to_contain_text("1. Why predictions?")


def test_a_lecturers_own_lesson(app):
    text = (
        'title="Mine"\ncase="tour"\nexercise="x"\n[[stop]]\nupdate=2\nevent="%s"\ntext="<b>@1 $UP$"'
    )
    app.open().visit("Learn")
    app.menu("For lecturers")
    for event in ("lifted", "falls"):
        file = {"name": "mine.toml", "mimeType": "text/plain", "buffer": (text % event).encode()}
        app.page.locator("input[type=file]").set_input_files(file)
        if event == "lifted":
            expect(app.page.get_by_test_id("stAlert")).to_contain_text(
                "mine.toml: stop 1: update 2"
            )
    expect(app.page.get_by_test_id("lesson")).to_contain_text("<b>@1 UP")
    expect(app.player).to_have_attribute("data-kind", "falls")


def test_the_quiz_to_its_end(app):
    app.open().press("q")
    quiz, score = app.page.get_by_test_id("quiz"), app.page.get_by_test_id("score")
    frame = app.frame
    app.press("ArrowRight")
    assert app.frame == frame
    expect(quiz).to_contain_text("The repair now deletes s→a")
    expect(app.narration).to_be_hidden()
    quiz.get_by_role("button", name="it joins").click()
    expect(quiz).to_contain_text("Right: s was its parent")
    app.press("Enter")
    named = app.player.evaluate("({player}) => player.quiz.pending()[2].filter((it) => !it[1])")
    app.press(next(text[-1] for text, _, _ in named if re.fullmatch(r"level \d", text)))
    expect(quiz).to_contain_text("No: it is")
    app.visit("Edit")
    app.visit("Explore")
    expect(score).to_have_text("2 of 10, 1 right")
    for _ in range(8):
        app.button("Next question").click()
        right = app.player.evaluate("({player}) => player.quiz.pending()[2].findIndex((a) => a[1])")
        quiz.get_by_role("button").nth(right).click()
    expect(quiz).to_contain_text("The quiz is over: 9 of 10 right.")


def test_breakpoints_on_an_event_a_line_and_a_vertex(app):
    app.open()
    marks = app.page.get_by_test_id("marks").locator("i")
    app.menu("Breakpoints")
    app.page.get_by_label("a vertex falls").check()
    expect(marks).to_have_count(6)
    app.page.reload()
    expect(app.narration).to_be_visible()
    app.settle()
    expect(marks).to_have_count(6)
    app.press("n", "n")
    expect(app.narration).to_contain_text("c has no upper parent left")
    app.button("Previous breakpoint").click()
    expect(app.narration).to_contain_text("a has no upper parent left")

    app.player.locator('[data-line="switched"]').click()
    app.page.get_by_label("Speed").select_option("8")
    app.press("n", " ")
    expect(app.narration).to_contain_text("f switches to its next upper parent, d")
    expect(app.button("Play")).to_be_visible()

    app.press("Home")
    app.page.mouse.click(*app.vertex_point("g"))
    app.button("Stop on it").click()
    app.press("n")
    expect(app.player).to_have_attribute("data-kind", "loaded")


def test_why_is_this_vertex_here(app):
    app.open(sample("figure_fully_dynamic"))
    app.press("/")
    app.page.keyboard.type("7")
    events = app.panel.locator(".event")
    expect(events).to_contain_text(
        ["7 starts here", "7 is lifted from level 3", "7 returns", "final tree"]
    )
    events.nth(1).click()
    expect(app.narration).to_contain_text("The edge 6→7 is a shorter way to 7")


def test_presenting(app):
    app.open()
    size = "(it) => parseFloat(getComputedStyle(it).fontSize)"
    small = app.narration.evaluate(size)
    app.press("f", "PageDown", "PageDown", "PageUp")
    expect(app.player).to_have_class(re.compile("presenting"))
    assert (app.frame, app.narration.evaluate(size) > 1.25 * small) == (1, True)
    expect(app.page.get_by_test_id("running")).to_contain_text("apply it to the real graph")
    wide = app.player.locator(".stage").bounding_box()["width"]
    app.menu("Panels")
    app.page.get_by_role("checkbox", name="Pseudocode").check()
    assert app.player.locator(".stage").bounding_box()["width"] < 0.8 * wide
    app.pick("Case", "A perfect prediction")
    app.option("Strategy", "classical")
    expect(app.player.locator(".stack")).to_contain_text("classical")
    assert app.page.evaluate("document.fullscreenElement !== null")


def test_a_tablet(new_app):
    app = new_app(viewport={"width": 768, "height": 1024}, has_touch=True).open()
    app.button("Step forward").tap()
    app.page.touchscreen.tap(*app.vertex_point("e"))
    expect(app.page.get_by_test_id("vertex-card")).to_contain_text("parentc")
    expect(app.narration).to_be_in_viewport()
    assert app.frame == 1
    assert app.page.get_by_test_id("stMain").evaluate("(it) => it.scrollWidth <= it.clientWidth")


def test_a_comparison_starts_where_the_player_was(app):
    app.open().go(4, "repair")
    app.visit("Compare")
    expect(app.page.get_by_test_id("comparison")).to_have_attribute("data-step", "4")
    expect(app.page.get_by_test_id("comparison")).to_have_attribute("data-phase", "answer")


def test_two_configurations_keep_to_the_same_update(app):
    app.open(sample("variant_jump")).visit("Compare")
    app.choose("Comparison", "Step against jump")
    left, right = (app.page.get_by_test_id(side) for side in ("left", "right"))
    expect(right.locator(".title b")).to_contain_text("jump")
    app.page.get_by_test_id("comparison").press("Shift+ArrowRight")
    expect(left.get_by_test_id("narration")).to_contain_text("is the answer, for work 37")
    expect(right.get_by_test_id("narration")).to_contain_text("is the answer, for work 15")

    app.choose("Case", "A tour")
    expect(left.locator(".chip.real")).to_have_count(7)
    app.settle()
    app.choose("Comparison", "Prediction against classical")
    work = app.page.get_by_test_id("work-section")
    expect(work.get_by_role("row", name="classical (right)").locator("td")).to_have_text(
        ["3", "6", "1", "7", "4", "1", "22"]
    )
    work.locator('.series-0 [data-step="4"]').click()
    for side in (left, right):
        expect(side.get_by_test_id("showing")).to_have_text("the real tree after update 4")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_markup(new_app, scheme):
    if not AXE.exists():
        pytest.skip("axe-core is not installed: run `make test`")
    app = new_app(color_scheme=scheme).open()
    app.page.add_script_tag(path=AXE)

    def check():
        found = app.page.locator(".dynbfs").last.evaluate(
            """async (root) => (await axe.run(root)).violations
              .filter(({ impact }) => ["serious", "critical"].includes(impact))
              .map(({ id, nodes }) => [id, nodes[0].html, nodes[0].failureSummary])"""
        )
        assert found == []

    app.press("q")
    for kind in ("base-stays", "difference", "falls", "restored"):
        app.go(5, kind)
        check()
    app.press("q", "s", "/")
    app.page.keyboard.type("c")
    app.menu("Breakpoints")
    check()
    for page, root in (("Learn", "lesson"), ("Edit", "board"), ("Compare", "comparison")):
        app.visit(page)
        expect(app.page.get_by_test_id(root)).to_be_visible()
        check()
