"""Time the explorer in Chromium: `make benchmark`. It prints a Markdown table.

`ARGS=FOLDER` names the folder of the roads file, without which a stand-in is used.
"""

import json
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from playwright.sync_api import Browser, Page, expect, sync_playwright

from dynbfs.formats.link import write_link
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.lab.workloads import workload
from dynbfs.scenario.graphs import generate_graph
from dynbfs.scenario.model import Scenario
from dynbfs.scenario.sequences import Noise, noisy_prediction, random_updates
from scripts.browser import launch
from scripts.server import ROOT, serving

STEPS = 120
SESSIONS = 30
_PAUSE = 0.1  # seconds between keys, in which the driver leaves the page alone

# From the key's own timestamp to the next frame, and to the task after that frame is rendered.
_TIME_KEYS = """() => {
  window.timings = [];
  addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() => {
    const [channel, ready] = [new MessageChannel(), performance.now() - timeStamp];
    channel.port1.onmessage = () => timings.push([ready, performance.now() - timeStamp]);
    channel.port2.postMessage(0);
  }), true);
}"""

# From a click until the player has painted a frame of another trace.
_TIME_CLICK = """async (button) => {
  const { player } = button.closest("[data-frames]"), { trace } = player.playhead;
  await new Promise((go) => setTimeout(go, 500));
  const began = performance.now();
  button.click();
  while (player.playhead.trace === trace) await new Promise(requestAnimationFrame);
  await new Promise((go) => setTimeout(go));
  return performance.now() - began;
}"""


def classroom(n: int) -> Scenario:
    scenario = generate_graph("random", n, seed=1)
    scenario = replace(scenario, real=random_updates(scenario, 20, "fully-dynamic", seed=1))
    return replace(scenario, predicted=noisy_prediction(scenario, Noise(reorder=0.3, drop=0.2)))


@contextmanager
def saved(scenario: Scenario) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "case.json"
        path.write_text(write_scenario(scenario), encoding="utf-8")
        yield str(path)


def new_page(browser: Browser) -> Page:
    return browser.new_page(viewport={"width": 1366, "height": 650})


def warm_up(browser: Browser, url: str) -> Page:
    """A page that has loaded Streamlit's own code, on a server that has imported ours."""
    page = new_page(browser)
    page.goto(f"{url}/open")
    page.get_by_test_id("stFileUploader").first.wait_for()
    return page


def player_times(browser: Browser, scenario: Scenario) -> tuple[float, list[float], list[float]]:
    """The seconds to open, and the milliseconds from each key to the next frame and its paint."""
    with saved(scenario) as file, serving(file) as url, warm_up(browser, url) as page:
        began = time.perf_counter()
        page.get_by_role("link", name="Explore").click()
        page.locator("[data-frames]").wait_for()
        opened = time.perf_counter() - began
        page.evaluate(_TIME_KEYS)
        for done in range(1, STEPS + 1):
            page.keyboard.press("ArrowRight")
            time.sleep(_PAUSE)
            page.wait_for_function(f"timings.length === {done}", polling=40)
        ready, painted = map(list, zip(*page.evaluate("timings"), strict=True))
        return opened, ready, painted


def pyvis_times(browser: Browser, scenario: Scenario) -> list[float]:
    """The milliseconds from each key until a plain pyvis page, rerun for it, has drawn."""
    command = [sys.executable, "-m", "streamlit", "run", str(ROOT / "scripts" / "plain_pyvis.py")]
    command += ["--server.port={port}", "--server.headless=true", "--"]
    timings = []
    with saved(scenario) as file, serving(file, command=command) as url, new_page(browser) as page:
        page.goto(url)
        page.get_by_role("button", name="Next").focus()
        page.evaluate(
            """() => {
              addEventListener("keydown", ({ timeStamp }) => (window.pressed = timeStamp), true);
              addEventListener("message", ({ data }) => {
                if (data.drawn) window.drawn = [data.drawn, performance.now() - pressed];
              });
            }"""
        )
        for step in range(1, 16):
            page.keyboard.press("Enter")
            page.wait_for_function(f"window.drawn?.[0] === {step}", polling=40)
            timings.append(page.evaluate("drawn[1]"))
    return timings


def edit_to_frame(browser: Browser) -> float:
    """The median seconds from asking to explore a freshly edited case to its first frame."""
    timings = []
    with saved(classroom(15)) as file, serving(file) as url, warm_up(browser, url) as page:
        for name in "abcde":
            page.get_by_role("link", name="Edit").click()
            box = page.get_by_role("textbox", name="Real updates")
            box.fill(f"+ n {name}\n{box.input_value()}")
            box.press("Control+Enter")
            expect(
                page.get_by_test_id("real-table").get_by_label("To", exact=True).first
            ).to_have_value(name)
            began = time.perf_counter()
            page.get_by_role("button", name="Open in Explore").click()
            page.locator("[data-frames]").wait_for()
            timings.append(time.perf_counter() - began)
    return statistics.median(timings)


def sandbox_to_frame(browser: Browser) -> float:
    """The median seconds from an insertion in the sandbox, at 30 vertices, to its first frame."""
    scenario, timings = classroom(30), []
    with saved(scenario) as file, serving(file) as url, warm_up(browser, url) as page:
        page.get_by_role("link", name="Explore").click()
        page.locator("[data-frames]").press("s")
        sandbox = page.get_by_test_id("sandbox")
        for v in [v for v in scenario.vertices[1:] if (scenario.source, v) not in scenario.edges][
            :9
        ]:
            sandbox.get_by_label("From").fill(scenario.source)
            sandbox.get_by_label("To", exact=True).fill(v)
            timings.append(sandbox.get_by_role("button", name="Insert").evaluate(_TIME_CLICK))
            sandbox.get_by_role("button", name="Undo").evaluate(_TIME_CLICK)
    return float(statistics.median(timings)) / 1000


def failed_sessions(browser: Browser) -> int:
    """Open many sessions at once, each on a case of its own, and count those with an error."""
    failed: set[int] = set()
    with serving() as url:
        pages = [new_page(browser) for _ in range(SESSIONS)]
        for index, page in enumerate(pages):
            link = write_link(replace(classroom(10 + index), title=f"case {index}."))
            page.goto(f"{url}/?case={link}", wait_until="commit", timeout=300_000)
        for index, page in enumerate(pages):
            page.locator("[data-frames], [data-testid=stException]").wait_for(timeout=300_000)
            if (
                page.page_errors()
                or f"case {index}." not in page.get_by_test_id("panel").inner_text()
            ):
                failed.add(index)
        for page in pages:
            page.close()
    return len(failed)


def _spread(timings: list[float]) -> str:
    return f"{statistics.median(timings):.0f} ms ({statistics.quantiles(timings, n=20)[-1]:.0f})"


def main() -> None:
    print(
        "| case | opens in | key to next frame | key to painted | plain pyvis, to painted | ratio |"
    )
    print("|---|--:|--:|--:|--:|--:|")
    with sync_playwright() as playwright:
        browser = launch(playwright)
        roads = workload("roads", "swapped", Path(sys.argv[1]) if sys.argv[1:] else None)
        for scenario in (classroom(30), classroom(120), classroom(300), roads):
            opened, ready, ours = player_times(browser, scenario)
            plain, ratio = "not run", ""
            if scenario is not roads:
                theirs = pyvis_times(browser, scenario)
                plain = _spread(theirs)
                ratio = f"{statistics.median(theirs) / statistics.median(ours):.0f}×"
            name = f"{len(scenario.vertices):,} vertices, {len(scenario.real):,} updates"
            cells = [name, f"{opened:.1f} s", _spread(ready), _spread(ours), plain, ratio]
            print(f"| {' | '.join(cells)} |", flush=True)
        print(f"\nThe large case is {json.dumps(roads.title)}.")
        print(f"From an edit to the first frame: {edit_to_frame(browser):.2f} s.", flush=True)
        print(
            f"From the sandbox to the first frame: {sandbox_to_frame(browser):.2f} s.", flush=True
        )
        print(f"Of {SESSIONS} simultaneous sessions, {failed_sessions(browser)} had an error.")


if __name__ == "__main__":
    main()
