"""The app as a browser test drives it."""

import re

from playwright.sync_api import expect

from dynbfs.formats.link import write_link

PATIENCE = 120_000  # ms: a busy machine is no reason to fail

# On a deep link, Streamlit itself first looks for its server under the page's own path.
_STREAMLIT_PROBE = re.compile(r"/\w+/_stcore/(health|host-config)$")

_FIND = """(root, [step, kind, nth]) => {
  const { run } = root.player.playhead;
  return [...run.track.frames.keys()]
    .filter((i) => run.step(i) === step && run.caption(i).kind === kind).at(nth);
}"""


class App:
    def __init__(self, page, url):
        self.page, self.url, self.problems = page, url, []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: self.problems.append(f"error: {error.stack}"))
        page.on("console", self._on_console)
        page.on("request", self._on_request)
        self.player = page.get_by_test_id("player")
        self.narration = page.get_by_test_id("narration")
        self.popup = page.get_by_test_id("popup")
        self.panel = page.get_by_test_id("panel")

    def open(self, scenario=None):
        """Open the Explore page, on `scenario` or else on the tour."""
        self.page.goto(
            self.url + (f"/?case={write_link(scenario)}" if scenario else "/?sample=tour")
        )
        expect(self.player).to_have_attribute("data-frame", "0")
        self.settle()
        return self

    def visit(self, name):
        """Switch page, as by the menu."""
        self.page.get_by_test_id("stHeader").get_by_role("link", name=name, exact=True).click()
        path = "" if name == "Explore" else name.lower()
        expect(self.page).to_have_url(re.compile(f"^{self.url}/?{path}$"))
        self.settle()

    def settle(self):
        """Wait until the script has run, and check that it raised nothing."""
        state = self.page.get_by_test_id("stApp")
        expect(state).to_have_attribute("data-test-script-state", "notRunning")
        expect(self.page.locator("[data-stale=true]")).to_have_count(0)
        expect(self.page.get_by_test_id("stException")).to_have_count(0)

    def choose(self, label, option):
        """Pick from one of Streamlit's select boxes."""
        box = self.page.get_by_test_id("stSelectbox").filter(has=self.page.get_by_label(label))
        box.get_by_role("combobox").click()
        box.get_by_role("combobox").fill(option)
        self.page.get_by_role("option", name=option).first.click()

    def button(self, name, **options):
        return self.page.get_by_role("button", name=name, **options)

    def press(self, *keys):
        for key in keys:
            self.player.press(key)

    @property
    def frame(self):
        return int(self.player.get_attribute("data-frame"))

    def scrub(self, frame):
        self.page.get_by_role("slider", name="Frame").fill(str(frame))

    def go(self, step, kind, nth=0):
        """Scrub to a frame of a real update, by the kind of its event."""
        self.scrub(frame := self.player.evaluate(_FIND, [step, kind, nth]))
        expect(self.player).to_have_attribute("data-frame", str(frame))

    def menu(self, item):
        """Pick from the player's menu."""
        self.button("More", exact=True).click()
        self.popup.get_by_role("button", name=item).click()

    def pick(self, label, title):
        """Pick a case or a lesson in the player."""
        self.button(f"{label}:").click()
        self.popup.get_by_role("button", name=title).click()
        expect(self.button(f"{label}:")).to_contain_text(title)

    def option(self, label, value):
        self.button("Options:").click()
        self.popup.get_by_label(label, exact=True).select_option(label=value)
        self.button("Options:").click()

    def vertex_point(self, name):
        """Where a vertex is on the page, or else its pill."""
        return self.player.evaluate(
            """(root, name) => {
              const { stage } = root.player.view;
              const v = stage.moment.trace.names.indexOf(name);
              const { x, y } = stage.camera.toScreen(stage.places.get(stage.nodeOf(v)));
              const box = stage.viewport.getBoundingClientRect();
              return [box.left + x, box.top + y];
            }""",
            name,
        )

    def _on_console(self, message):
        if message.type == "error" and not _STREAMLIT_PROBE.search(message.location["url"]):
            self.problems.append(f"console: {message.text} ({message.location['url']})")

    def _on_request(self, request):
        if not request.url.startswith((self.url, f"blob:{self.url}", "data:")):
            self.problems.append(f"outside request: {request.url}")
