"""The wheel works from anywhere, without the checkout."""

import subprocess
import sys

from playwright.sync_api import expect

from scripts.server import serving
from tests.support import ROOT


def test_the_installed_wheel_serves_a_file_from_another_folder(new_app, tmp_path):
    def run(*words):
        subprocess.run([sys.executable, "-m", *map(str, words)], cwd=ROOT, check=True)

    site, elsewhere = tmp_path / "site", tmp_path / "elsewhere"
    run("hatchling", "build", "--target", "wheel", "--directory", tmp_path)
    wheel = next(tmp_path.glob("*.whl"))
    run(
        "uv",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--python",
        sys.executable,
        "--target",
        site,
        wheel,
    )
    elsewhere.mkdir()
    (elsewhere / "mine.txt").write_text("start -> middle -> end\n")
    launcher = f"import sys; sys.path.insert(0, {str(site)!r}); from dynbfs.cli import main; main()"
    command = [sys.executable, "-c", launcher, "app", "mine.txt", "--no-browser", "--port={port}"]
    with serving(command=command, cwd=elsewhere) as url:
        app = new_app(url)
        app.page.goto(url)
        expect(app.narration).to_contain_text("the BFS tree from start")
        app.visit("Learn")
        expect(app.page.get_by_test_id("lesson")).to_contain_text("Roads close and open")
        app.page.goto("about:blank")
    assert [path.name for path in elsewhere.iterdir()] == ["mine.txt"]
