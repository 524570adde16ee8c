"""A sheet of an Excel workbook as a table."""

import io
import re
import warnings
import zipfile
from collections import deque
from collections.abc import Iterator
from datetime import date, time
from functools import partial
from itertools import islice
from typing import Any

from dynbfs.formats.parsing.column_names import named_ends, names_a_quantity
from dynbfs.formats.parsing.delimited import check_row_count
from dynbfs.formats.parsing.table import MOST_TITLES, Table, trimmed
from dynbfs.formats.parsing.xml_text import elements
from dynbfs.formats.reading.choices import Notes
from dynbfs.scenario.errors import InputError, brief
from dynbfs.scenario.limits import check_limit

_MOST_PARTS = 1000
_SHEET_ROWS = 1 << 20
_UNCOMPUTED = "#FORMULA!"  # stands in for a formula whose value was not saved
_FORMULA = re.compile(
    rb"<((?:\w++:)?)c\b([^<>]*+)>\s*+<\1f\b[^<>]*+>(?:[^<]*+</\1f>)?\s*+"
    rb"(<\1v\s*+/>|<\1v>0?</\1v>|)\s*+</\1c>"
)
_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")


def read_xlsx(data: bytes, notes: Notes) -> Table:
    try:
        safe = _unpacked(data)
        from openpyxl import load_workbook

        with warnings.catch_warnings(action="ignore"):  # about styles and extensions
            book = load_workbook(safe, read_only=True, data_only=True, keep_links=False)
            sheets = {sheet.title: sheet for sheet in book.worksheets}
            rows = list(_rows(sheets[_settle_sheet(sheets, notes)]))
    except InputError:
        raise
    except Exception:  # zipfile and openpyxl meet damage with errors of many kinds
        raise InputError("this workbook is damaged; save it again as .xlsx or .csv") from None
    skip = notes.choices.skip or 0
    rows = [(number, row) for number, row in rows if number > skip and not row[0].startswith("# ")]
    _check_computed(rows)
    return Table([number for number, _ in rows], [row for _, row in rows])


def _unpacked(data: bytes) -> io.BytesIO:
    """A copy of the archive that holds only checked XML, so nothing in it can grow."""
    copy = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(copy, "w") as target:
        parts = {
            p.filename: p for p in archive.infolist() if p.filename.endswith((".xml", ".rels"))
        }
        if "[Content_Types].xml" not in parts or not any(name[:3] == "xl/" for name in parts):
            raise InputError("this Office file is not a workbook; save the table as .xlsx or .csv")
        if len(parts) > _MOST_PARTS:
            raise InputError(f"{len(parts):,} parts in a workbook; the limit is {_MOST_PARTS:,}")
        check_limit("bytes in an unpacked workbook", sum(p.file_size for p in parts.values()))
        xmls = {}
        for name, part in parts.items():
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as file:
                xmls[name] = _checked(name, file.read(part.file_size))
        stale = re.search(rb'fullCalcOnLoad="(?:1|true)"', xmls.get("xl/workbook.xml", b""))
        for name, xml in xmls.items():
            target.writestr(name, _FORMULA.sub(partial(_marked, stale=bool(stale)), xml))
    return copy


def _marked(cell: re.Match[bytes], stale: bool) -> bytes:
    """A formula's cell, as an error if no value was saved. Some writers save 0 for want of one."""
    prefix, attributes, value = cell.groups()
    if not stale if b">0<" in value else value and b't="str"' in attributes:
        return cell[0]
    place = b"".join(re.findall(rb' r="\w++"', attributes))
    content = b"<%sv>%s</%sv>" % (prefix, _UNCOMPUTED.encode(), prefix)
    return b'<%sc%s t="e">%s</%sc>' % (prefix, place, content, prefix)


def _check_computed(rows: list[tuple[int, list[str]]]) -> None:
    """Only a column that the header calls a weight or the like may lack its values."""
    header = next((row for _, row in rows[:MOST_TITLES] if named_ends(row)), [])
    spare = {at for at, name in enumerate(header) if names_a_quantity(name)}
    for number, row in rows:
        if any(cell == _UNCOMPUTED and at not in spare for at, cell in enumerate(row)):
            cause = "a cell holds a formula with no saved value"
            raise InputError(
                f"{cause}; open the workbook in a spreadsheet and save it", line=number
            )


def _checked(name: str, xml: bytes) -> bytes:
    check_row_count(len(re.findall(rb"<row[ >]", xml)))
    try:
        deque(elements(xml), maxlen=0)
    except InputError as error:
        raise InputError(f"in its part {brief(name)}, {error.cause}") from None
    return xml


def _settle_sheet(sheets: dict[str, Any], notes: Notes) -> str:
    visible = {name: sheet for name, sheet in sheets.items() if sheet.sheet_state == "visible"}
    tops = {
        name: [row for _, row in islice(_rows(sheet, 2 * MOST_TITLES), MOST_TITLES)]
        for name, sheet in (visible or sheets).items()
    }
    headed = [name for name, top in tops.items() if any(map(named_ends, top))]
    wide = [name for name, top in tops.items() if any(len(row) > 1 for row in top)]
    likely = headed or wide or list(tops)
    why = "the first that names both ends of an edge" if headed else "the first with a table"
    name = notes.settle("sheet", likely[0], {name: name for name in sheets}, why)
    if len(likely) > 1 and notes.choices.sheet is None:
        notes.remark(f"the sheet {brief(name)} is read, but {brief(likely[1])} has a table too")
    return name


def _rows(sheet: Any, most: int = _SHEET_ROWS) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # the stated size may be wrong either way
    cells = 0
    for number, values in enumerate(islice(sheet.iter_rows(values_only=True), most), 1):
        check_limit("cells", cells := cells + len(values), number)
        if values and (row := trimmed([_text(value) for value in values])):
            yield number, row


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    if isinstance(value, date | time):
        return value.isoformat()
    return "" if value is None else _ESCAPE.sub(lambda code: chr(int(code[1], 16)), str(value))
