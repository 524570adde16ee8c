"""Text as a table: CSV, TSV, and columns parted by spaces."""

import csv
import re
from collections.abc import Iterator
from typing import Final

from dynbfs.formats.parsing.column_names import named_ends
from dynbfs.formats.parsing.table import MOST_TITLES, SAMPLE, Table, numbers_its_rows, trimmed
from dynbfs.formats.parsing.words import COMMENT_MARKS, check_distinct, is_number, split_words
from dynbfs.formats.reading.choices import Notes, doubt
from dynbfs.formats.reading.names import SHEET_ERROR
from dynbfs.scenario.errors import InputError
from dynbfs.scenario.limits import LIMITS, check_limit

SEPARATORS: Final = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
COMMENTS: Final = {True: "are comments", False: "are rows"}
_QUOTED: Final = re.compile(r'"[^"]*+"')
_RULE: Final = re.compile(r"[\s,;|:+]*+[-=_]{3}[-=_\s,;|:+]*+")
_SEP_LINE: Final = re.compile(r'"?sep=(.)"?[,;\t]*', re.IGNORECASE)
_MARKED_NAME: Final = re.compile(r"[#%][^\s#%]|(?://|[#%])[,;\t|]|//\w")
_MARKED_CELL: Final = re.compile(r"[,;\t|] ?[#%]\w")
_AFTERTHOUGHT: Final = re.compile(r"""\s(?:#(?!\S)|//|\{['"}])""")  # a comment, or attributes
_DAY_AND_HOUR: Final = re.compile(r"(?<!\S)(\d{1,4}[-/.]\d\d?[-/.]\d{1,4} \d\d?:\d\d\S*+)")

_TUPLE: Final = r"\((?:[^()\"]++|\([^()\"]*+\))*+\)"
_TUPLE_NAME: Final = re.compile(rf"(?:^|(?<=[\s,;|])){_TUPLE}(?=[\s,;|]|$)")
_ATTRIBUTES: Final = re.compile(r"""[\s,;|]\{[}'"]""")  # as networkx writes them after an edge
_R_COLUMN: Final = re.compile(r"\[,(\d++)\]")
_R_ROW: Final = re.compile(r"^\s*+\[(\d++),\]")

Line = tuple[int, str]


def read_delimited(text: str, notes: Notes) -> Table:
    skip = max(notes.choices.skip or 0, 0)
    lines = [pair for pair in enumerate(text.split("\n")[skip:], skip + 1) if pair[1].strip()]
    stated = _SEP_LINE.fullmatch(lines[0][1].strip(" ")) if lines else None
    lines, comments = _without_comments(lines[1:] if stated else lines, text, notes)
    check_row_count(len(lines), lines[-1][0] if lines else None)
    if lines and lines[0][1].lstrip().startswith("[,1]"):  # as R prints a matrix
        lines = [(n, _R_ROW.sub(r"\1", _R_COLUMN.sub(r"V\1", line))) for n, line in lines]
    headless = bool(lines and _attributes(lines[0][1]))
    if "(" in text or "{" in text:
        lines = [(number, _without_python(line, headless)) for number, line in lines]
    guess, why = _guess_separator([line for _, line in lines[:SAMPLE]], stated[1] if stated else "")
    name = notes.settle("separator", guess, {name: name for name in SEPARATORS}, why)
    mark = SEPARATORS[name]
    if mark != " ":
        check_limit("cells", text.count(mark))
    _check_pairs(lines, mark)
    numbers, rows, cells = [], [], 0
    for number, row in _split_at_spaces(lines) if mark == " " else _split_at(mark, lines):
        if row:
            numbers.append(number)
            rows.append(row)
            if (cells := cells + len(row)) > LIMITS["cells"]:
                check_limit("cells", cells, number)
    table = Table(numbers, rows, mark == " ", comments, headless)
    if table.spaced and rows and lines[0][1].startswith("  ") and numbers_its_rows(table):
        rows[0].insert(0, "")  # pandas prints nothing above the index
    return table


def check_row_count(count: int, line: int | None = None) -> None:
    """Refuse more rows than the edges allowed and a header, before any is split."""
    if count > LIMITS["edges"] + MOST_TITLES:
        raise InputError(f"{count:,} rows; the limit is {LIMITS['edges']:,} edges", line=line)


def _attributes(line: str) -> re.Match[str] | None:
    found = _ATTRIBUTES.search(line) if line.rstrip().endswith("}") else None
    return found if found and '"' not in line[: found.start()] else None


def _without_python(line: str, has_attributes: bool) -> str:
    """A line of networkx's without its attributes, and with each name like `(0, 1)` in quotes."""
    if len(line) > 5000:
        return line
    if has_attributes and (found := _attributes(line)):
        line = line[: found.start()]
    if '"' in line or not line.lstrip().startswith("("):
        return line
    return _TUPLE_NAME.sub(r'"\g<0>"', line)


def _check_pairs(lines: list[Line], mark: str) -> None:
    """In a long table of two plain columns every cell is a name, so a count needs no rows."""
    if len(lines) > LIMITS["vertices"] // 2 + MOST_TITLES:
        text = "\n".join([line for _, line in lines[MOST_TITLES:]])
        if text.count(mark) == len(lines) - MOST_TITLES:
            cells = text.replace("\n", mark).split(mark)
            check_distinct(filter(None, (cell.strip(' \t",;') for cell in cells)))


def _without_comments(
    lines: list[Line], text: str, notes: Notes
) -> tuple[list[Line], tuple[str, ...]]:
    """The lines of the table, and the comments above them."""
    if not any(mark in text for mark in (*COMMENT_MARKS, "---", "===", "___")):
        return lines, ()
    marked = [(number, line) for number, line in lines if line.lstrip().startswith(COMMENT_MARKS)]
    marked = [(number, line) for number, line in marked if not SHEET_ERROR.match(line)]
    rows = _marked_rows(marked, lines[0][1] if lines else "", text, notes)
    dropped = {number for number, _ in marked} - rows
    kept = [pair for pair in lines if pair[0] not in dropped and not _RULE.fullmatch(pair[1])]
    above = [line for number, line in marked[:SAMPLE] if not kept or number < kept[0][0]]
    return kept, tuple(line.strip()[:1000] for line in above)


def _marked_rows(marked: list[Line], first: str, text: str, notes: Notes) -> set[int]:
    """The lines that begin with a name such as a hashtag, and so are no comments."""
    mark = next((mark for mark in "\t;,|" if named_ends(first[:2000].split(mark))), None)
    unsure = {
        number: line
        for number, line in marked
        if _MARKED_NAME.match(line) and re.search(r"[,;\t|]|^\S+ \S+$", line.strip())
    }
    if not unsure:
        return set()
    are_rows = _MARKED_CELL.search(text) is not None
    why = f"{'other names begin' if are_rows else 'no other name begins'} with such a mark"
    if mark and not are_rows and not first.startswith(COMMENT_MARKS):
        cells = {cell.strip() for cell in re.split(f"[{mark}\n]", text)} - {""}
        rows = [line.split(mark) for line in unsure.values()]
        wide = all(len(row) >= len(first.split(mark)) for row in rows)
        if wide and not any(row[0].lstrip("#%/").strip() in cells for row in rows[:SAMPLE]):
            are_rows, why = True, "they fit the header, and name no vertex without the mark"
    if not notes.settle("comments", not are_rows, COMMENTS, why):
        return set(unsure)
    if notes.choices.comments is None:
        notes.remark_on(list(unsure), "taken as a comment, though it may be a row")
    return set()


def _guess_separator(sample: list[str], stated: str) -> tuple[str, str]:
    bare = [_AFTERTHOUGHT.split(_QUOTED.sub("q", line[:2000]), 1)[0] for line in sample]
    bare = [line.strip().rstrip(",;") for line in bare]
    marks = {name: mark for name, mark in SEPARATORS.items() if mark != " "}
    for name, mark in marks.items():
        if mark == stated:
            return name, "the first line says so"
    for name, mark in marks.items():
        if any(named_ends(line[:2000].split(mark)) for line in sample[:MOST_TITLES]):
            return name, "it parts the names in the header"
    share = {name: sum(mark in line for line in bare) for name, mark in marks.items()}
    best = max(share, key=share.__getitem__)
    spaced = sum(" " in line and marks[best] not in line for line in bare)
    mixed = best == "tab" and spaced and len({len(line.split()) for line in bare}) == 1
    if share[best] and share[best] >= spaced and not (mixed or _spaced_numbers(bare)):
        return best, "most lines have one"
    return "space", "spaces part the values"


def _spaced_numbers(lines: list[str]) -> bool:
    """Such as `1 2 0,5`, or numbers with tabs in some gaps and spaces in others."""
    words = [line.split() for line in lines]
    numbers = all(len(row) > 1 and all(map(is_number, row)) for row in words)
    return numbers and any(re.search(r"\d +\d", line) for line in lines)


def _split_at_spaces(lines: list[Line]) -> Iterator[tuple[int, list[str]]]:
    for number, line in lines:
        if '"' not in line and ("#" in line or "{" in line or "//" in line):
            line = _AFTERTHOUGHT.split(line, 1)[0]
        if ":" in line:
            line = _DAY_AND_HOUR.sub(r'"\1"', line)
        if line.count('"') % 2:
            raise InputError("a quote is not closed", line=number)
        words = split_words(line.rstrip().rstrip(",;"))
        yield number, trimmed(words) if '"' in line or "“" in line else words


def _split_at(mark: str, lines: list[Line]) -> Iterator[tuple[int, list[str]]]:
    loose = re.compile(f'" ++(?=[{mark}]|$)')  # spaces after a closing quote
    texts = (loose.sub('"', line) + "\n" if '" ' in line else line + "\n" for _, line in lines)
    reader = csv.reader(texts, delimiter=mark, skipinitialspace=True, strict=True)
    at = 0
    try:
        for cells in reader:
            yield lines[at][0], trimmed(cells)
            at = reader.line_num
    except csv.Error as error:
        cause = (
            "a cell is too long" if "limit" in str(error) else "quotes must enclose a whole cell"
        )
        raise doubt("separator", f"{cause}, or the separator is wrong", lines[at][0]) from None
