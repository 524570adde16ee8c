"""The docs' examples run, and their links lead somewhere."""

import re
from typing import get_args

import pytest

from dynbfs.formats.lesson_file import read_lesson
from dynbfs.formats.scenario_file import read_scenario
from dynbfs.host.lessons import anchor
from dynbfs.trace.schema import Kind
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def text_of(page):
    return (ROOT / page).read_text(encoding="utf-8")


def example(page, language):
    return re.search(f"```{language}\n(.*?)```", text_of(page), re.DOTALL)[1]


def test_the_readmes_program():
    names = {}
    exec(example("README.md", "python"), names)
    assert names["bfs"].parent("b") == "s"


def test_the_example_scenario_and_lesson():
    assert read_scenario(example("docs/reference.md", "json").encode(), "").remarks == []
    lesson = read_lesson(example("docs/teaching.md", "toml").encode(), "", {})
    assert len(anchor(lesson)) == 1


def test_every_kind_of_frame_is_documented():
    kinds = set(get_args(Kind))
    assert kinds <= set(re.findall(r"`([\w-]+)`", text_of("docs/architecture.md")))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for target, _, section in re.findall(r"\]\(([\w./-]*)(#([\w-]+))?\)", text_of(page)):
        file = page.parent / target if target else page
        assert file.exists()
        if section:
            headings = re.findall("^#+ (.*)", text_of(file), re.MULTILINE)
            assert section in [re.sub(r"[^\w ]", "", h).lower().replace(" ", "-") for h in headings]
