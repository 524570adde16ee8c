"""A file's bytes, as text, a table or JSON, whichever a reader asks for."""

from collections.abc import Callable
from copy import copy
from itertools import islice
from pathlib import PurePath
from typing import Any, Final, TypeVar, cast

from dynbfs.formats.json_text import parse_json
from dynbfs.formats.parsing.archives import unpacked
from dynbfs.formats.parsing.delimited import read_delimited
from dynbfs.formats.parsing.table import SAMPLE, Table, without_titles
from dynbfs.formats.parsing.words import COMMENT_MARKS, numbered_lines
from dynbfs.formats.parsing.xlsx import read_xlsx
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.formats.text import ENCODINGS, GUESSED_ENCODING, EncodingError, decode
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import check_limit

T = TypeVar("T")

_HEAD: Final = 200_000
_FOREIGN: Final = {
    b"\xd0\xcf\x11\xe0": "an old or locked Office file; save it as .xlsx or .csv",
    b"%PDF-": "a PDF document, not a graph file",
    b"\x89PNG": "a picture, not a graph file",
    b"\xff\xd8\xff": "a picture, not a graph file",
    b"{\\rtf": "rich text; save it as plain text",
    b"version https://git-lfs": "a Git LFS pointer, not the file that it points to",
    b"7z\xbc\xaf": "a 7-Zip archive; unpack it",
    b"Rar!\x1a": "a RAR archive; unpack it",
    b"\x28\xb5\x2f\xfd": "packed by Zstandard; unpack it",
    b"\x80\x04\x95": "a Python pickle, which is never opened; save the graph as GraphML or CSV",
    b"\x80\x05\x95": "a Python pickle, which is never opened; save the graph as GraphML or CSV",
    b"\x93NUMPY": "a NumPy array; save it as text, with savetxt",
    b"PAR1\x15": "a Parquet file; save it as .csv",
    b"MATLAB 5.0": "a MATLAB file; save it as Matrix Market or .csv",
}


class Contents:
    """Each view is made once. What was guessed to make it is noted when it is first asked for."""

    def __init__(
        self,
        data: bytes,
        file: str,
        notes: Notes,
        code_page: str | None = None,
        *,
        as_stream: bool = False,
    ) -> None:
        check_limit("bytes", len(data))
        self.data, inner = unpacked(data, file, notes)
        self.file = file
        self.suffix = PurePath(inner).suffix.lower()
        self.notes = notes
        self.as_stream = as_stream  # the rows are events, so an edge may well repeat
        self.is_workbook = self.data.startswith(b"PK\x03\x04")
        self._code_page = code_page
        self._views: dict[object, tuple[Any, Notes]] = {}
        self._noted: set[object] = set()
        for start, kind in _FOREIGN.items():
            if self.data.startswith(start):
                raise InputError(f"this is {kind}")

    def aside(self) -> "Contents":
        """The same file with notes of its own, for a look or a trial that leaves no trace."""
        other = copy(self)
        other.notes, other._noted = Notes(self.notes.choices), set()
        return other

    @property
    def text(self) -> str:
        return self._view(self._decoded)

    @property
    def head(self) -> str:
        """The start of the text, by which formats know their files. A workbook has none."""
        return "" if self.is_workbook else self.text[:_HEAD]

    @property
    def top(self) -> list[tuple[int, str]]:
        """The first lines that are neither blank nor a comment, with their numbers."""
        lines = islice(numbered_lines(self.head, COMMENT_MARKS), SAMPLE)
        return [(number, line[:2000]) for number, line in lines]

    @property
    def table(self) -> Table:
        if not self.is_workbook:
            self._view(self._decoded)
        return self._view(self._tabled)

    @property
    def json(self) -> Any:
        self._view(self._decoded)
        return self._view(self._parsed)

    def _view(self, make: Callable[[Notes], T]) -> T:
        key = make.__name__
        if key not in self._views:
            notes = Notes(self.notes.choices)
            try:
                self._views[key] = make(notes), notes
            except InputError as error:
                self._views[key] = error, notes
        view, notes = self._views[key]
        if key not in self._noted:
            self._noted.add(key)
            self.notes.absorb(notes)
        if isinstance(view, InputError):
            raise view
        return cast(T, view)

    def _decoded(self, notes: Notes) -> str:
        if self.is_workbook:
            raise doubt("format", "a workbook holds a table, such as an edge list or a matrix")
        notes.record("encoding", None, ENCODINGS, "not settled")
        try:
            text, name, guessed = decode(self.data, notes.choices.encoding, self._code_page)
        except EncodingError as error:
            raise doubt("encoding", error.cause, error.line) from None
        why = "the file is not UTF-8" if guessed else "the file is valid in this encoding"
        notes.record("encoding", name, ENCODINGS, why)
        if guessed:
            notes.remark(GUESSED_ENCODING)
        check_limit("lines", text.count("\n"))
        notes.show((number, [line]) for number, line in numbered_lines(text[:20_000]))
        return text

    def _tabled(self, notes: Notes) -> Table:
        if self.is_workbook:
            table = read_xlsx(self.data, notes)
        else:
            table = read_delimited(self.text, notes)
        notes.show(table)
        return without_titles(table, notes)

    def _parsed(self, _: Notes) -> Any:
        return parse_json(self.text)
