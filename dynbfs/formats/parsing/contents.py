"""A file's bytes, as text or as a table, whichever a reader asks for."""

import gzip
import io
import zlib
from functools import cached_property
from typing import Final

from dynbfs.formats.parsing.delimited import read_delimited
from dynbfs.formats.parsing.table import Table, without_titles
from dynbfs.formats.parsing.words import numbered_lines
from dynbfs.formats.parsing.xlsx import read_xlsx
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.formats.text import ENCODINGS, GUESSED_ENCODING, EncodingError, decode
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS, check_limit

_FOREIGN: Final = {
    b"\xd0\xcf\x11\xe0": "an old or locked Office file; save it as .xlsx or .csv",
    b"%PDF-": "a PDF document, not a graph file",
    b"\x89PNG": "a picture, not a graph file",
    b"\xff\xd8\xff": "a picture, not a graph file",
    b"{\\rtf": "rich text; save it as plain text",
    b"version https://git-lfs": "a Git LFS pointer, not the file that it points to",
}


class Contents:
    def __init__(self, data: bytes, file: str, notes: Notes, code_page: str | None = None) -> None:
        check_limit("bytes", len(data))
        self.data = _inflated(data) if data.startswith(b"\x1f\x8b") else data
        self.file = file
        self.notes = notes
        self.is_workbook = self.data.startswith(b"PK\x03\x04")
        self._code_page = code_page
        for start, kind in _FOREIGN.items():
            if self.data.startswith(start):
                raise InputError(f"this is {kind}")

    @cached_property
    def text(self) -> str:
        if self.is_workbook:
            raise doubt("format", "a workbook holds a table, such as an edge list or a matrix")
        self.notes.record("encoding", None, ENCODINGS, "not settled")
        try:
            text, name, guessed = decode(self.data, self.notes.choices.encoding, self._code_page)
        except EncodingError as error:
            raise doubt("encoding", error.cause, error.line) from None
        why = "the file is not UTF-8" if guessed else "the file is valid in this encoding"
        self.notes.record("encoding", name, ENCODINGS, why)
        if guessed:
            self.notes.remark(GUESSED_ENCODING)
        check_limit("lines", text.count("\n"))
        self.notes.show((number, [line]) for number, line in numbered_lines(text[:20_000]))
        return text

    @cached_property
    def table(self) -> Table:
        if self.is_workbook:
            table = read_xlsx(self.data, self.notes)
        else:
            table = read_delimited(self.text, self.notes)
        self.notes.show(table)
        return without_titles(table, self.notes)


def _inflated(data: bytes) -> bytes:
    try:
        with gzip.open(io.BytesIO(data)) as file:
            inflated = file.read(LIMITS["bytes"] + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("this gzip file is damaged") from None
    if len(inflated) > LIMITS["bytes"]:
        raise InputError(f"this unpacks to more than the limit of {LIMITS['bytes']:,} bytes")
    return inflated
