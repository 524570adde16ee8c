"""Run a command on a scenario, and leave no process and no file behind."""

import os
import re
import shlex
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Final

from dynbfs.debug.program import ProgramError
from dynbfs.formats.scenario_file import write_scenario
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit
from dynbfs.scenario.model import Scenario

_WINDOWS: Final = os.name == "nt"
_ENDING: Final = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK")
_SAID_LINES: Final = 12


class Command:
    """A `Program` that gets a scenario file in place of `{}`, or else as its last argument."""

    name = "the command"

    def __init__(self, command: str) -> None:
        words = split(command)
        if not words:
            raise InputError("the command is empty")
        if shell := next((word for word in words if word in ("<", ">", "|", "&&")), None):
            cause = f"the command runs without a shell, so {shell} needs a script around it"
            raise InputError(cause)
        self.words = words if any("{}" in word for word in words) else [*words, "{}"]

    def output(self, scenario: Scenario, timeout: float) -> bytes:
        with _signals_held() as held, TemporaryDirectory(prefix="dynbfs-") as folder:
            case, out, err = (Path(folder, name) for name in ("case.json", "out", "err"))
            case.write_text(write_scenario(scenario), encoding="utf-8")
            process = _start([word.replace("{}", str(case)) for word in self.words], out, err)
            try:
                status = _wait(process, timeout, [out, err], held)
            finally:
                _end(process)
            if status:
                raise _crash(status, err.read_text(errors="replace"))
            return out.read_bytes()


def split(command: str, windows: bool = _WINDOWS) -> list[str]:
    r"""The words of a command. On Windows, an apostrophe and a backslash are plain letters.

    >>> print(*split(r'''py C:\O'Neil\bfs.py "my case"''', windows=True), sep=" | ")
    py | C:\O'Neil\bfs.py | my case
    """
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if windows:
        words.quotes, words.escape = '"', ""
    try:
        return list(words)
    except ValueError as error:
        raise InputError(f"the command cannot be read: {str(error).lower()}") from None


def join(*words: object) -> str:
    """A command as it is typed on this system."""
    return (subprocess.list2cmdline if _WINDOWS else shlex.join)([str(word) for word in words])


@contextmanager
def _signals_held() -> Iterator[list[int]]:
    """List the signals that would end dynbfs, and let them do so only after the clean-up."""
    held: list[int] = []
    numbers = [getattr(signal, name) for name in _ENDING if hasattr(signal, name)]
    before = {
        number: signal.signal(number, lambda number, _: held.append(number))
        for number in numbers
        if threading.current_thread() is threading.main_thread()
        and signal.getsignal(number) not in (signal.SIG_IGN, None)
    }
    try:
        yield held
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
        if held:
            signal.raise_signal(held[0])


def _start(words: list[str], out: Path, err: Path) -> subprocess.Popen[bytes]:
    with out.open("wb") as stdout, err.open("wb") as stderr:
        try:
            return subprocess.Popen(
                words,
                stdin=subprocess.DEVNULL,
                stdout=stdout,
                stderr=stderr,
                start_new_session=True,
            )
        except OSError as error:
            raise InputError(f"{brief(words[0])} cannot be run: {error.strerror}") from None


def _wait(
    process: subprocess.Popen[bytes], timeout: float, files: list[Path], held: list[int]
) -> int:
    deadline = time.monotonic() + timeout
    while not held:
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.02)
        try:
            check_limit("bytes", sum(file.stat().st_size for file in files))
        except InputError as error:
            raise ProgramError(f"the command printed {error}", "unreadable", "long") from None
        if process.returncode is not None:
            return process.returncode
        if time.monotonic() > deadline:
            cause = f"the command ran for over {timeout:g} s; if it is only slow, raise --timeout"
            raise ProgramError(cause, "timeout")
    raise InputError("the command was interrupted")


def _end(process: subprocess.Popen[bytes]) -> None:
    """End a program and all that it started, which may run on after it."""
    if sys.platform != "win32":
        with suppress(ProcessLookupError, PermissionError):  # none of them is left
            os.killpg(process.pid, signal.SIGKILL)
    elif process.poll() is None:
        subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True)
    process.kill()
    process.wait()


def _crash(status: int, stderr: str) -> ProgramError:
    """The first word of the last line, such as `KeyError`, tells one crash from another."""
    lines = [line[:200] for line in stderr.strip().splitlines()[-_SAID_LINES:]]
    last = lines[-1] if lines else ""
    how = f"with status {status}"
    with suppress(ValueError):
        how = f"on the signal {signal.Signals(-status).name}"
    cause = f"the command ended {how}" + (f": {brief(last, 200)}" if last else "")
    mark = status, re.findall(r"^[A-Za-z.]{4,}", last)
    return ProgramError(cause, "crash", mark, "\n".join(lines))
