"""From a file to bytes, and from bytes to text: the one place that knows of encodings."""

import codecs
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS, check_limit

_MARKS = [  # UTF-32 first: its little-endian mark begins with that of UTF-16
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
    ((codecs.BOM_UTF8,), "utf-8-sig"),
]


class Decoded(NamedTuple):
    text: str  # without a byte order mark, and with "\n" for every line end
    encoding: str
    guessed: bool  # a code page, which no file declares: tell the user


@contextmanager
def reading(file: str) -> Iterator[None]:
    """Name `file` in any `InputError` raised inside."""
    try:
        yield
    except InputError as error:
        error.file = error.file or file
        raise


def read_bytes(path: Path) -> bytes:
    with reading(str(path)):
        try:
            check_limit("bytes", path.stat().st_size)
            with path.open("rb") as file:
                return file.read(LIMITS["bytes"] + 1)  # a pipe has no size to check
        except OSError as error:
            raise InputError(f"cannot be read: {error.strerror}") from None


def decode(data: bytes) -> Decoded:
    """Follow a byte order mark, else try UTF-8, else guess Windows-1252.

    >>> decode("Zürich\\r\\n".encode("cp1252"))
    Decoded(text='Zürich\\n', encoding='cp1252', guessed=True)
    """
    check_limit("bytes", len(data))
    marked = _marked_encoding(data)
    encoding = marked or "utf-8"
    try:
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            if marked:
                raise
            encoding = "cp1252"
            text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"this is not {marked or 'UTF-8'} text", line=line) from None
    return Decoded(re.sub("\r\n?", "\n", text).lstrip("\ufeff"), encoding, encoding == "cp1252")


def _marked_encoding(data: bytes) -> str | None:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    head = data[:200]  # unmarked UTF-16 shows itself by a zero in every other byte
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) // 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None
