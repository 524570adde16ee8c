"""A real server and a real Chromium. Any console error or outside request fails the test."""

import pytest
from playwright.sync_api import expect, sync_playwright

from scripts.browser import launch
from scripts.server import serving
from tests.browser.driver import PATIENCE, App

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="session")
def server():
    with serving() as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def new_app(browser, server):
    """Makes an `App` in a browser context of its own. Keywords go to that context."""
    apps = []

    def make(url=server, **options):
        defaults = {"viewport": {"width": 1366, "height": 650}, "reduced_motion": "reduce"}
        apps.append(App(browser.new_context(**{**defaults, **options}).new_page(), url))
        return apps[-1]

    yield make
    for app in apps:
        app.page.context.close()
    assert [problem for app in apps for problem in app.problems] == []


@pytest.fixture
def app(new_app):
    return new_app()
