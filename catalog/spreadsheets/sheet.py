"""A sheet's cells, and the table under its headings."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.numbers import read_number
from catalog.spreadsheets.code_pages import ENCODINGS

Value = str | float | bool
Recogniser = Callable[[str], bool]

MOST_BYTES = 5 * 1024 * 1024
MOST_ROWS = 50_000
MOST_COLUMNS = 200
MOST_CELLS = 3_000_000
# Stands for a formula that has no result, as #DIV/0! stands for its own fault.
UNCALCULATED = "#UNCALCULATED!"
# How far down the headings may be, under titles and notes.
HEADING_DEPTH = 30


class SpreadsheetError(ValueError):
    """The file cannot be read without guessing. The message names the cause."""


def too_many_rows(most: int) -> SpreadsheetError:
    return SpreadsheetError(_("The file has more than %(count)s rows. Split it.") % {"count": f"{most:,}"})


def too_many_columns() -> SpreadsheetError:
    message = _("The file has more than %(count)d columns with values. Delete some.")
    return SpreadsheetError(message % {"count": MOST_COLUMNS})


def too_many_cells() -> SpreadsheetError:
    return SpreadsheetError(_("The file has more than %(count)s cells. Split it.") % {"count": f"{MOST_CELLS:,}"})


def uncalculated(cell: str) -> str:
    return _("Cell %(cell)s holds a formula with no result. Open the file in a spreadsheet and save it.") % {
        "cell": cell
    }


class Merge(NamedTuple):
    """Row numbers and column indexes, both ends included."""

    top: int
    left: int
    bottom: int
    right: int


class Line(NamedTuple):
    """A row that is not empty, numbered as its spreadsheet shows it. An empty cell is an empty string."""

    number: int
    cells: list[Value]
    problem: str = ""


@dataclass
class Sheet:
    name: str
    lines: list[Line]
    encoding: str = ""
    delimiter: str = ""
    hidden_rows: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)  # Each struck-out cell's row number and column index.
    comments: dict[int, dict[int, str]] = field(default_factory=dict)  # By row number, then column index.
    merges: list[Merge] = field(default_factory=list)
    is_hidden: bool = False
    problem: str = ""  # It is over a limit, and `lines` holds only its start.

    @property
    def remarks(self) -> list[str]:
        if self.hidden_rows:
            return [_("Its hidden or filtered rows were read too.")]
        if self.encoding.startswith("utf") or not self.encoding:
            return []
        # One code page can pass for another.
        message = _("Its text was read as %(name)s. If that looks wrong, choose another encoding.")
        return [message % {"name": ENCODINGS[self.encoding]}]

    def is_struck(self, line: Line) -> bool:
        return bool(self.struck) and any((line.number, index) in self.struck for index in range(len(line.cells)))


@dataclass
class Table:
    sheet: Sheet
    headings: list[str]
    lines: list[Line]
    above: list[str] = field(default_factory=list)  # What stands over the headings, such as a title.

    def decimal_mark(self, columns: Iterable[int]) -> str | None:
        chosen = list(columns)
        return decimal_mark(line.cells[column] for line in self.lines for column in chosen)


def as_text(value: Value) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return f"{value:.15g}" if isinstance(value, float) else value


@lru_cache(maxsize=500)
def column_letter(index: int) -> str:
    last = chr(ord("A") + index % 26)
    if index < 26:
        return last
    return column_letter(index // 26 - 1) + last


def decimal_mark(values: Iterable[Value]) -> str | None:
    """The one decimal mark that the unambiguous numbers use, if they show it and agree."""
    numbers = (read_number(value) for value in set(values) if isinstance(value, str) and re.search("[.,，．]", value))
    marks = {number.mark for number in numbers if number and number.mark and number.if_grouped is None}
    return marks.pop() if len(marks) == 1 else None


def heading_score(line: Line, recognise: Recogniser) -> int:
    return len({cell for cell in line.cells if isinstance(cell, str) and cell and recognise(cell)})


def find_table(sheet: Sheet, recognise: Recogniser, most_rows: int = MOST_ROWS) -> Table:
    """The first of `find_tables`."""
    return find_tables(sheet, recognise, most_rows)[0]


def find_tables(sheet: Sheet, recognise: Recogniser, most_rows: int = MOST_ROWS) -> list[Table]:
    """Each row of known headings starts a table. With none, the fullest early row does."""
    lines = sheet.lines
    if not lines:
        raise SpreadsheetError(_("The file is empty."))
    starts = [index for index, line in enumerate(lines) if _is_heading_row(line, recognise)]
    if not starts or starts[0] >= HEADING_DEPTH:
        fullness = [(heading_score(line, recognise), len(filled(line))) for line in lines[:HEADING_DEPTH]]
        starts.insert(0, fullness.index(max(fullness)))
    tables = [_table(sheet, lines[start], lines[start + 1 : end]) for start, end in pairwise([*starts, len(lines)])]
    tables[0].above = [" ".join(map(as_text, filled(line))) for line in lines[: starts[0]]]
    if sum(len(table.lines) for table in tables) > most_rows:
        raise too_many_rows(most_rows)
    return tables


def filled(line: Line) -> list[Value]:
    return [cell for cell in line.cells if cell != ""]


def is_rule(line: Line) -> bool:
    return not any(as_text(cell).strip("-–—=_ ") for cell in line.cells)


def _is_heading_row(line: Line, recognise: Recogniser) -> bool:
    cells = filled(line)
    if any(not isinstance(cell, str) or cell[0].isdigit() for cell in cells[:2]):
        return False
    return heading_score(line, recognise) >= max(2, len(cells) * 0.51)


def _table(sheet: Sheet, head: Line, body: list[Line]) -> Table:
    body = [line for line in body if line.cells != head.cells and not is_rule(line)]
    lines = fitted(sheet, len(head.cells), body)
    width = max(len(line.cells) for line in (head, *lines))
    headings = [as_text(cell) for cell in (head.cells + [""] * width)[:width]]
    while headings and not headings[-1] and all(line.cells[len(headings) - 1] == "" for line in lines):
        headings.pop()
    return Table(sheet, headings, [_checked(line._replace(cells=line.cells[: len(headings)])) for line in lines])


def _checked(line: Line) -> Line:
    if UNCALCULATED not in line.cells:
        return line
    return line._replace(problem=uncalculated(f"{column_letter(line.cells.index(UNCALCULATED))}{line.number}"))


def fitted(sheet: Sheet, headings: int, body: list[Line]) -> list[Line]:
    """The lines, all of one width. In a text file, one with more cells than there are headings has a problem."""
    width = headings if sheet.delimiter else max([headings, *(len(line.cells) for line in body)])
    padded_alike = len({len(line.cells) for line in body}) == 1 and len(body) > 1
    lines = []
    for line in body:
        extra = line.cells[width:]
        problem = line.problem
        # In a file of commas, one cell too many is most often a decimal comma, which shifts all that follows.
        if any(cell != "" for cell in extra) or (extra and sheet.delimiter == "," and not padded_alike):
            problem = _(
                "It has more cells than there are headings. Put quotes round any cell that holds a “%(mark)s”."
            ) % {"mark": sheet.delimiter}
        lines.append(Line(line.number, (line.cells + [""] * width)[:width], problem))
    return lines
