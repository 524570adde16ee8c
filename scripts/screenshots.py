"""Make the README's pictures from the product itself: `make screenshots`."""

from playwright.sync_api import expect, sync_playwright

from dynbfs.cli import main as dynbfs
from dynbfs.resources import SAMPLES
from scripts.browser import launch
from scripts.server import ROOT, serving

IMAGES = ROOT / "docs" / "images"


def main() -> None:
    with serving() as url, sync_playwright() as playwright:
        page = launch(playwright).new_page(
            viewport={"width": 1366, "height": 650}, reduced_motion="reduce"
        )
        page.goto(f"{url}/?sample=tour")
        page.locator('.chip.real[data-step="5"]').click(timeout=120_000)
        while page.get_by_test_id("player").get_attribute("data-kind") != "falls":
            page.keyboard.press("ArrowRight")
        page.mouse.move(0, 0)
        expect(page.get_by_test_id("stStatusWidget")).to_have_count(0)
        page.screenshot(path=IMAGES / "player.png")
    dynbfs(
        [
            "export",
            str(SAMPLES / "tour.json"),
            "--update=5",
            "--speed=1.5",
            "-o",
            str(IMAGES / "update.gif"),
        ]
    )


if __name__ == "__main__":
    main()
