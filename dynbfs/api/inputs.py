"""A path or a DataFrame as a file, so that the readers of files serve both."""

import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from dynbfs.formats.load import LoadError
from dynbfs.formats.text import read_bytes
from dynbfs.scenario.errors import InputError

if TYPE_CHECKING:
    import pandas as pd


class File(NamedTuple):
    data: bytes
    name: str
    choices: Mapping[str, Any]  # what need not be guessed
    rows: Sequence[object] | None = None  # a DataFrame's index

    def placed(self, remark: str) -> str:
        """A remark, with this file's name, and with a DataFrame's rows in place of lines."""
        return f"{self.name}: " + re.sub(r"^line (\d+)", lambda at: self._place(int(at[1])), remark)

    @contextmanager
    def reading(self) -> Iterator[None]:
        """An error gets a DataFrame's row, and the keyword that may settle it."""
        try:
            yield
        except InputError as error:
            if self.rows is not None and error.line:
                error.file, error.line = f"{self.name}, {self._place(error.line)}", None
            if isinstance(error, LoadError) and error.field:
                error.cause += f" ({error.field}=…)"
            raise

    def _place(self, line: int) -> str:
        if self.rows is None:
            return f"line {line}"
        return f"row {self.rows[line - 2]}" if 2 <= line < len(self.rows) + 2 else "its columns"


def as_file(given: Any, name: str = "the DataFrame") -> File | None:
    """None unless `given` is a path or a DataFrame. There is no frame before pandas is imported."""
    if isinstance(given, str | PathLike):
        return File(read_bytes(Path(given).expanduser()), str(given), {})
    if "pandas" not in sys.modules or not isinstance(given, sys.modules["pandas"].DataFrame):
        return None
    matrix = _is_matrix(given)
    plain = given.convert_dtypes()  # 1.0 is 1 again, where a gap has made a column floats
    text = plain.replace(r"[\r\n]+", " ", regex=True).to_csv(index=matrix, lineterminator="\n")
    choices: dict[str, Any] = {"format": "matrix"} if matrix else {"header": "names"}
    choices |= {"separator": "comma", "comments": False}
    return File(text.encode(errors="replace"), name, choices, list(given.index))


def _is_matrix(frame: "pd.DataFrame") -> bool:
    """Equal labels on both sides. A few rows under pandas's own 0, 1, 2 need a zero diagonal."""
    size = len(frame)
    if not (size and frame.columns.equals(frame.index)):
        return False
    unnamed = list(frame.index) == list(range(size))
    return not unnamed or size > 4 or all(frame.iat[at, at] == 0 for at in range(size))
