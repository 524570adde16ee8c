"""Running another program: its failures, its words, and what it leaves behind."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from dynbfs.cli import main
from dynbfs.debug.command import Command, split
from dynbfs.debug.program import try_on
from dynbfs.scenario.errors import InputError
from tests.broken_programs import RIGHT, command
from tests.support import ROOT, sample

TOUR = str(ROOT / "sample_graphs" / "tour.json")
# It starts a helper. Both hold a pipe open, which therefore ends only when both have ended.
FAMILY = """
import os, sys, time
pipe = open(os.path.join(os.path.dirname(__file__), "pipe"), "w")
if os.fork() == 0:
    time.sleep(60)
    sys.exit()
print(sys.argv[1], file=pipe, flush=True)
"""
posix = pytest.mark.skipif(os.name != "posix", reason="needs fork and signals")


@pytest.mark.parametrize(
    ("code", "seconds", "kind", "message"),
    [
        ("import time; time.sleep(60)", 0.2, "timeout", "ran for over 0.2 s"),
        ("raise SystemExit('no luck')", 30, "crash", "ended with status 1: 'no luck'"),
        ("import os; os.kill(os.getpid(), 9)", 30, "crash", "on the signal SIGKILL"),
        ("print('hello')", 30, "unreadable", "the command's output, line 1"),
        ("while True: print('x' * 10**5)", 30, "unreadable", "the limit is 20,000,000"),
    ],
)
def test_a_program_that_gives_no_answers(tmp_path, code, seconds, kind, message):
    trial = try_on(Command(command(tmp_path, code)), sample("tour"), seconds)
    assert trial.kind == kind
    assert message in str(trial.result)


def test_no_shell_is_involved(tmp_path):
    program = Command(f"{command(tmp_path, 'import sys; sys.exit(sys.argv[1])')} $HOME;x#y")
    with pytest.raises(InputError, match=r"\$HOME;x#y"):
        program.output(sample("tour"), 30)
    with pytest.raises(InputError, match="without a shell"):
        Command("mine < {}")


def test_words_on_windows_and_elsewhere():
    typed = r'"C:\Program Files\py.exe" C:\Users\O' + r"'Neil\bfs.py {}"
    assert split(typed, True) == [r"C:\Program Files\py.exe", r"C:\Users\O'Neil\bfs.py", "{}"]
    assert split(r"""a 'b c' O\'Neil "d'e" """, False) == ["a", "b c", "O'Neil", "d'e"]
    with pytest.raises(InputError, match="no closing quotation"):
        split(typed, False)


@posix
@pytest.mark.slow
@pytest.mark.parametrize("ending", ["SIGTERM", "SIGINT", "time-out", "exit"])
def test_no_process_and_no_folder_is_left(tmp_path, ending):
    os.mkfifo(tmp_path / "pipe")
    program = command(tmp_path, FAMILY + "time.sleep(60)" * (ending != "exit"))
    words = [
        "check",
        TOUR,
        "--command",
        program,
        "--timeout",
        "2" if ending == "time-out" else "60",
    ]
    pipe = os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)
    with subprocess.Popen(
        [sys.executable, "-m", "dynbfs", *words],
        cwd=ROOT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as dynbfs:
        case = eventually(lambda: read(pipe)).decode().strip()
        if ending.startswith("SIG"):
            assert Path(case).exists()
            dynbfs.send_signal(getattr(signal, ending))
    statuses = {"SIGTERM": -signal.SIGTERM, "SIGINT": 130, "time-out": 1, "exit": 2}
    assert dynbfs.returncode == statuses[ending]
    assert not Path(case).parent.exists()
    eventually(lambda: read(pipe) == b"")
    os.close(pipe)


def read(pipe):
    """Empty if nobody has it open, and None if somebody has but is silent."""
    try:
        return os.read(pipe, 4096)
    except BlockingIOError:
        return None


def eventually(look):
    for _ in range(1500):
        if found := look():
            return found
        time.sleep(0.02)
    pytest.fail("it never happened")


def test_check_runs_a_command(tmp_path, capsys):
    def check(code, *more):
        return main(["check", TOUR, "--command", command(tmp_path, code), *more])

    assert check(RIGHT) == 0
    assert "So does every UP list" in capsys.readouterr().out
    assert check(RIGHT.replace("else at for", "else at % 2 for")) == 1
    assert "First fault, after update 1" in capsys.readouterr().out
    assert check("{}[0]") == 1
    assert "KeyError: 0" in capsys.readouterr().out
    assert check("print('hello')") == 2
    assert check(RIGHT, "--template") == 2
    assert main(["check", TOUR, "--command", str(tmp_path / "absent")]) == 2
    assert "cannot be run" in capsys.readouterr().err
