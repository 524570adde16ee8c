"""Run another program on a scenario, and find where its output is wrong."""

import os
import shlex
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from dynbfs.debug.check import check_file
from dynbfs.debug.goals import Sighting
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario


class Program:
    """A finder. The first case shows what is wrong, and must be run without a hitch.

    On later ones a crash, a time-out or unreadable output is another bug, and does not count.
    Nor do missing answers, if the first case had a wrong one.
    """

    def __init__(self, command: str, timeout: float) -> None:
        self.words = _split(command)
        self.timeout = timeout
        self.hitches = 0
        self._gaps_count: bool | None = None
        self._has_updates = False

    def __call__(self, scenario: Scenario) -> Sighting | None:
        self._has_updates |= bool(scenario.real)
        if self._has_updates and not scenario.real:
            return None  # there would be nothing to answer
        try:
            report = check_file(scenario, self._output(scenario), "the command's output")
        except InputError:
            if self._gaps_count is None:
                raise
            self.hitches += 1
            return None
        if self._gaps_count is None:
            self._gaps_count = not report.first_wrong
        fault = next(iter(report.faults), None) if self._gaps_count else report.first_wrong
        return Sighting(fault.step, fault.vertex) if fault else None

    def _output(self, scenario: Scenario) -> bytes:
        with TemporaryDirectory(prefix="dynbfs-") as folder:
            case, out, err = (Path(folder, name) for name in ("case.json", "out", "err"))
            case.write_text(write_scenario(scenario), encoding="utf-8")
            words = [word.replace("{}", str(case)) for word in self.words]
            if status := self._run(words, out, err):
                last = err.read_text(errors="replace").strip().rpartition("\n")[2]
                said = f": {brief(last, 200)}" if last else ""
                raise InputError(f"the command ended with status {status}{said}")
            return read_bytes(out)

    def _run(self, words: list[str], out: Path, err: Path) -> int:
        with out.open("wb") as stdout, err.open("wb") as stderr:
            try:
                process = subprocess.Popen(
                    words,
                    stdin=subprocess.DEVNULL,
                    stdout=stdout,
                    stderr=stderr,
                    start_new_session=True,
                )
            except OSError as error:
                raise InputError(f"{brief(words[0])} cannot be run: {error.strerror}") from None
        deadline = time.monotonic() + self.timeout
        try:
            while time.monotonic() < deadline:
                with suppress(subprocess.TimeoutExpired):
                    return process.wait(0.05)
                check_limit("bytes", out.stat().st_size + err.stat().st_size)
            raise InputError(f"the command ran for over {self.timeout:g} s; raise --timeout")
        finally:
            _end(process)


def _split(command: str) -> list[str]:
    """The words of a command, with `{}` last unless it stands elsewhere."""
    try:
        words = shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
    except ValueError as error:
        raise InputError(f"the command cannot be read: {str(error).lower()}") from None
    if not words:
        raise InputError("the command is empty")
    if shell := next((word for word in words if word in ("<", ">", "|", "&&")), None):
        raise InputError(f"the command runs without a shell, so {shell} needs a script around it")
    return words if any("{}" in word for word in words) else [*words, "{}"]


def _end(process: subprocess.Popen[bytes]) -> None:
    """End a program that still runs, and those that it started."""
    if process.poll() is None:
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()
