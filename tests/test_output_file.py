"""No output destroys an input, and a failed write leaves the file as it was."""

import os
import shutil
import stat
from pathlib import Path

import pytest

from dynbfs.cli import main
from dynbfs.commands.output_file import save
from dynbfs.scenario.errors import InputError
from tests.support import ROOT


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(ROOT / "sample_graphs" / "tour.json", "in.json")
    Path("real.csv").write_text("op,u,v\n-,s,a\n")
    Path("mine.py").write_text("print()")


@pytest.mark.parametrize("link", [os.link, os.symlink])
@pytest.mark.parametrize(
    ("words", "victim"),
    [
        (["shrink", "in.json", "--event", "falls"], "in.json"),
        (["shrink", "in.json", "--command", "python mine.py {}"], "mine.py"),
        (["export", "in.json"], "in.json"),
        (["export", "in.json", "--real", "real.csv"], "real.csv"),
    ],
)
def test_an_input_under_another_name_is_not_written(link, words, victim, capsys):
    link(victim, "alias.csv")
    before = Path(victim).read_bytes()
    assert main([*words, "-o", "alias.csv"]) == 2
    assert f"alias.csv: this is an input, the same file as {victim}" in capsys.readouterr().err
    assert Path(victim).read_bytes() == before


def test_a_write_that_fails_leaves_the_old_file_and_no_other(monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    before = {path: path.read_bytes() for path in Path().iterdir()}
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"mine\.py: cannot be written: No space"):
        save(Path("mine.py"), b"new")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_a_link_stays_a_link_and_the_file_keeps_its_mode():
    Path("mine.py").chmod(0o640)
    Path("link").symlink_to("mine.py")
    save(Path("link"), b"new")
    assert (Path("link").is_symlink(), Path("mine.py").read_bytes()) == (True, b"new")
    assert stat.S_IMODE(Path("mine.py").stat().st_mode) == 0o640
