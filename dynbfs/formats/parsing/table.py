"""Rows of cells, from text or from a sheet, and the titles above them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Final

from dynbfs.formats.parsing.column_names import default_names, named_ends
from dynbfs.formats.parsing.words import is_number
from dynbfs.formats.reading.choices import Notes
from dynbfs.scenario.errors import brief

SAMPLE: Final = 200  # rows that a guess looks at
MOST_TITLES: Final = 30


@dataclass(frozen=True)
class Table:
    """No row is empty or ends in an empty cell, and no cell has spaces around it."""

    lines: list[int]
    rows: list[list[str]]
    spaced: bool = False  # spaces part the cells, so a name with a space falls apart
    comments: tuple[str, ...] = ()  # the comments and titles above the rows
    headless: bool = False  # the first row is known to be no header

    def __iter__(self) -> Iterator[tuple[int, list[str]]]:
        return zip(self.lines, self.rows, strict=True)

    def after(self, count: int) -> "Table":
        return replace(self, lines=self.lines[count:], rows=self.rows[count:]) if count else self

    def column(self, index: int, most: int | None = None) -> list[str]:
        return [row[index] if index < len(row) else "" for row in self.rows[:most]]

    def recurs(self, cell: str, index: int) -> bool:
        """Whether `cell` stands below row `index`, other than in a copy of that row."""
        first = self.rows[index]
        return any(cell in row and row != first for row in self.rows[index + 1 :])


def trimmed(cells: list[str]) -> list[str]:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return cells


def quoted(row: list[str]) -> str:
    """A row as a message quotes it."""
    return brief(" ".join(filter(None, row[:20])))


def without_titles(table: Table, notes: Notes) -> Table:
    """The table from its first proper row. The lines that the user skips are gone already."""
    count = 0 if notes.choices.skip is not None or table.headless else _count_titles(table)
    settle_skip(table.lines[count - 1] if count else 0, notes)
    if count:
        notes.remark_on(table.lines[:count], f"{quoted(table.rows[0])} is skipped as a title")
    titles = tuple(" ".join(row) for row in table.rows[:count])
    return replace(table.after(count), comments=table.comments + titles)


def settle_skip(guess: int, notes: Notes) -> int:
    counts = [*range(MOST_TITLES + 1), guess, max(notes.choices.skip or 0, 0)]
    why = "they are titles" if guess else "there is no title"
    return notes.settle("skip", guess, {count: str(count) for count in counts}, why)


def _count_titles(table: Table) -> int:
    top = table.rows[:MOST_TITLES]
    for index, row in enumerate(top[:-1]):
        if named_ends(row) or (index == 0 and default_names(row)):
            return index if _are_titles(table, index) else 0
    count = 0
    while count < len(top) - 1 and _is_title(table, count):
        count += 1
    return count


def _are_titles(table: Table, count: int) -> bool:
    """Whether the rows above a header are no edges: they are unlike it, and name no vertex."""
    header, above = table.rows[count], table.rows[:count]
    full = [row for row in above if len(row) == len(header) and all(row)]
    below = {cell for row in table.rows[count : count + SAMPLE] for cell in row}
    names = [cell for row in full for cell in row[:2]]
    return len(set(names)) == len(names) and below.isdisjoint(names)


def numbers_its_rows(table: Table) -> bool:
    """Whether the rows below the first have one more cell, which counts them, as pandas prints."""
    first, *below = table.rows[:SAMPLE]
    counted = all(row[0] == str(at) and len(row) == len(first) + 1 for at, row in enumerate(below))
    return counted and len(first) > 1 and len(below) > 1


def _is_title(table: Table, index: int) -> bool:
    """A lone text above wider rows, or words above numbers."""
    words = [cell for cell in table.rows[index][:SAMPLE] if cell]
    below = table.rows[index + 1 : index + SAMPLE]
    if is_number(words[0]) or any(words[0] in row for row in below):
        return False
    if len(pair := words[0].split()) == 2 and any(set(pair) & set(row) for row in below):
        return False  # an edge with another separator
    if not table.spaced or words[0].lower() in ("directed", "undirected"):
        return len(words) == 1 and len(below[-1]) > 1
    if index == 0 and (not table.rows[0][0] or numbers_its_rows(table)):
        return False
    numbers = all(is_number(cell) for row in below for cell in row[:5])
    return numbers and len(below) > 1 and len(words) != len(below[-1])
