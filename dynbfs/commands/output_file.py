"""Writing a file: never over an input, and never by halves."""

import argparse
import os
import shutil
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from dynbfs.debug.command import split
from dynbfs.scenario.errors import InputError


def check_target(path: Path, args: argparse.Namespace) -> None:
    """Refuse before the work is done. Every path in `args` but `output` is an input.

    Files are compared by identity, as a link or another case of letters names the same one.
    """
    for other in _inputs(args):
        if _is_same(path, other):
            alias = "" if other == path else f", the same file as {other}"
            cause = f"this is an input{alias}; choose another name for the output"
            raise InputError(cause, file=str(path))
    with suppress(OSError):  # such as a name that is too long, which `save` reports
        if not path.parent.is_dir():
            raise InputError("cannot be written: there is no such folder", file=str(path))
        if path.is_dir():
            raise InputError("cannot be written: it is a folder", file=str(path))


def save(path: Path, data: bytes) -> None:
    """Whatever goes wrong, the file holds either what it did or all of `data`."""
    try:
        if path.exists() and not path.is_file():  # a device or a pipe
            path.write_bytes(data)
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise InputError(f"cannot be written: {error.strerror}", file=str(path)) from None


def _replace(target: Path, data: bytes) -> None:
    if exists := target.exists():
        target.open("ab").close()  # a file that is read-only stays so
    draft = target.with_name(f".dynbfs-{uuid4().hex[:12]}")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if exists:
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _is_same(path: Path, other: Path) -> bool:
    try:
        return path.is_file() and path.samefile(other)
    except OSError:  # one of them does not exist
        return False


def _inputs(args: argparse.Namespace) -> Iterator[Path]:
    """With the files that the command of a program under test names."""
    yield from (it for name, it in vars(args).items() if isinstance(it, Path) and name != "output")
    with suppress(ValueError):  # its quotes are reported when it is run
        yield from map(Path, split(getattr(args, "program", None) or ""))
