"""Find Chromium for the browser tests, or install one: `python -m scripts.browser`."""

import os
import platform
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import Browser, Playwright, sync_playwright

# The shell starts no window for each context, which makes opening a page cheaper.
_NAMES = (
    "chromium-headless-shell",
    "chromium",
    "chromium-browser",
    "google-chrome",
    "google-chrome-stable",
)


def find(playwright: Playwright) -> str | None:
    """$DYNBFS_CHROMIUM, else the build that the locked Playwright names, else one on PATH."""
    candidates = [os.environ.get("DYNBFS_CHROMIUM"), playwright.chromium.executable_path]
    candidates += map(shutil.which, _NAMES)
    return next((path for path in candidates if path and Path(path).exists()), None)


def launch(playwright: Playwright) -> Browser:
    path = find(playwright)
    if not path:
        raise RuntimeError("Chromium is missing: run `python -m scripts.browser`")
    hinting = "--font-render-hinting=none"  # or the shell spaces letters as no desktop does
    return playwright.chromium.launch(executable_path=path, args=[hinting])


def _is_debian() -> bool:
    return platform.freedesktop_os_release().get("ID") == "debian"


def main() -> None:
    root = hasattr(os, "geteuid") and os.geteuid() == 0
    apt = root and shutil.which("apt-get") is not None
    download = [sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"]
    ways = [[download + ["--with-deps"] * apt]]
    if apt and _is_debian():  # its packages need no other host, and bring their own libraries
        update, install = ["apt-get", "update", "-qq"], ["apt-get", "install", "-yqq"]
        ways[:0] = [[update, [*install, package]] for package in _NAMES[:2]]
    with sync_playwright() as playwright:
        for commands in ways:
            for command in [] if find(playwright) else commands:
                subprocess.run(command, check=False)
        if not find(playwright):
            sys.exit("Chromium could not be installed: install it, or set DYNBFS_CHROMIUM")


if __name__ == "__main__":
    main()
