"""The handouts in a browser: offline, on paper, and from the app's buttons."""

import re

import pytest
from playwright.sync_api import expect

from dynbfs.export.files import plan_html
from dynbfs.export.handouts.lesson import plan_lesson
from dynbfs.export.handouts.storyboard import plan_storyboard
from dynbfs.export.handouts.worksheet import plan_worksheet
from dynbfs.host.lessons import open_lesson
from dynbfs.trace.build import build_trace
from tests.support import awkward, sample

pytestmark = pytest.mark.slow

LESSON = """title = "<b>Mine</b>"
case = "tour"
exercise = "Lift e </script>."
task = {by = "+", vertex = "e", falls = -1}
stop = [{update = 2, event = "falls", text = "One"}, {update = 5, event = "lifted", text = "Two"}]
"""
SPILLING = """[...document.querySelectorAll("body, table, td, th, figure, p")]
  .filter((it) => it.scrollWidth > it.clientWidth + 1).map((it) => it.outerHTML.slice(0, 80))"""


@pytest.fixture
def offline(new_app, tmp_path):
    def open_page(make):
        (path := tmp_path / "handout.html").write_bytes(make())
        app = new_app(path.as_uri(), offline=True)  # any other request is a problem
        app.page.goto(app.url)
        return app

    return open_page


def saved(app, button):
    with app.page.expect_download() as download:
        app.button(button).click()
    return download.value.path().read_bytes()


def test_a_lesson_plays_offline_and_states_its_task(offline):
    app = offline(plan_lesson(open_lesson("mine.toml", LESSON.encode())))
    bar = app.page.get_by_test_id("lesson")
    expect(app.page.get_by_role("heading", level=1)).to_have_text("<b>Mine</b>")
    expect(app.player).to_have_attribute("data-kind", "falls")
    expect(app.button("Save the lesson")).to_be_hidden()
    app.press("Enter")
    expect(app.player).to_have_attribute("data-kind", "lifted")
    app.press("Enter", "s")
    expect(bar).to_contain_text("Lift e </script>. This file has no sandbox: to have your answer")
    expect(app.page.get_by_test_id("sandbox")).to_be_hidden()
    expect(app.button("Next lesson")).to_be_hidden()
    assert saved(app, "Save the lesson").decode() == LESSON


def test_a_quiz_result_is_saved(offline):
    app = offline(plan_html(sample("tour")))
    quiz, questions = app.page.get_by_test_id("quiz"), build_trace(sample("tour")).quiz
    for number, question in enumerate(questions):
        expect(app.button("Save result")).to_be_hidden()
        app.press("Enter" if number else "q")
        chosen = [it.valid for it in question.answers].index(number != 1)
        quiz.get_by_role("button").nth(chosen).click()
    app.page.get_by_label("Your name").press_sequentially("Zoë <q> s")
    result = saved(app, "Save result").decode()
    assert "Name: Zoë <q> s\nCase: A tour" in result
    assert f"Score: {len(questions) - 1} of {len(questions)}\n" in result
    verdicts = re.findall(r"^(\d+)\. Update \d.*\n   Answer: .+\n   (Right|Wrong)", result, re.M)
    assert verdicts == [(f"{n + 1}", "Wrong" if n == 1 else "Right") for n in range(len(questions))]
    assert not re.search(r"[@$]", result)


def test_pages_fit_the_paper(offline):
    karate = sample("karate_club")
    for make, count in (
        (plan_worksheet(sample("tour"), False, 2), 4),
        (plan_worksheet(karate, False), 3),
        (plan_worksheet(awkward("long_names"), True), 1),
        (plan_storyboard(karate, 2), 2),
    ):
        page = offline(make).page
        assert page.evaluate("document.fonts.ready.then((all) => [...all][0].status)") == "loaded"
        page.emulate_media(media="print")
        assert page.evaluate(SPILLING) == []
        assert len(re.findall(rb"/Type /Page\b", page.pdf(format="Letter"))) == count


def test_the_app_offers_each_handout(app):
    app.open().go(2, "falls")
    app.menu("Export")
    assert saved(app, "PNG").startswith(b"\x89PNG")
    app.page.get_by_text("Handouts to print").click()
    assert saved(app, re.compile("^Storyboard")) == plan_storyboard(sample("tour"), 2)()
    assert saved(app, "Run storyboard") == plan_storyboard(sample("tour"))()
    variants = app.page.get_by_role("spinbutton", name="Variants")
    variants.fill("2")
    variants.press("Enter")
    expect(app.page.get_by_role("spinbutton", name="Seed")).to_be_enabled()
    app.settle()
    for button, key in (("Worksheet", False), ("Answer key", True)):
        assert saved(app, button) == plan_worksheet(sample("tour"), key, 2)()
    app.page.goto(f"{app.url}/learn?lesson=two_queues")
    app.menu("Export")
    assert b"<title>The two queues" in saved(app, "Lesson (HTML)")
