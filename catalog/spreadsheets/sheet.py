"""A sheet's cells, and the table under its headings."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.numbers import read_number

Value = str | float | bool
Recogniser = Callable[[str], bool]

MOST_BYTES = 5 * 1024 * 1024
MOST_ROWS = 50_000
MOST_COLUMNS = 200
# How far down the headings may be, under titles and notes.
HEADING_DEPTH = 30


class SpreadsheetError(ValueError):
    """The file cannot be read without guessing. The message names the cause."""


def too_many_rows(most: int) -> SpreadsheetError:
    return SpreadsheetError(_("The file has more than %(count)s rows. Split it.") % {"count": f"{most:,}"})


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
    has_hidden_rows: bool = False

    @property
    def remarks(self) -> list[str]:
        if self.has_hidden_rows:
            return [_("Its hidden or filtered rows were read too.")]
        # A legacy encoding is told from its bytes, and a third one could pass for it.
        name = {"gb18030": "GBK", "windows-1252": "Windows-1252"}.get(self.encoding)
        return (
            [_("Its text was read as %(name)s. If that looks wrong, save it as XLSX.") % {"name": name}] if name else []
        )


@dataclass
class Table:
    sheet: Sheet
    headings: list[str]
    lines: list[Line]
    above: list[str] = field(default_factory=list)  # The row over the headings, which may group them.

    def decimal_mark(self, columns: Iterable[int]) -> str | None:
        chosen = list(columns)
        return decimal_mark(line.cells[column] for line in self.lines for column in chosen)


def as_text(value: Value) -> str:
    if isinstance(value, bool):
        return "true" if value else "false"
    return f"{value:.15g}" if isinstance(value, float) else value


def column_letter(index: int) -> str:
    return (column_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def decimal_mark(values: Iterable[Value]) -> str | None:
    """The one decimal mark that the unambiguous numbers use, if they show it and agree."""
    numbers = (read_number(value) for value in set(values) if isinstance(value, str) and re.search("[.,，．]", value))
    marks = {number.mark for number in numbers if number and number.mark and number.if_grouped is None}
    return marks.pop() if len(marks) == 1 else None


def heading_score(line: Line, recognise: Recogniser) -> int:
    return len({cell for cell in line.cells if isinstance(cell, str) and cell and recognise(cell)})


def find_table(sheet: Sheet, recognise: Recogniser, most_rows: int = MOST_ROWS) -> Table:
    """The headings are the early row that has the most known ones, or else the fullest."""
    early = sheet.lines[:HEADING_DEPTH]
    if not early:
        raise SpreadsheetError(_("The file is empty."))
    head = max(early, key=lambda line: (heading_score(line, recognise), sum(cell != "" for cell in line.cells)))
    # Headings repeated further down, as on each printed page, are not data, and nor is a row of dashes.
    body = [line for line in sheet.lines if line.number > head.number and line.cells != head.cells]
    body = [line for line in body if line.problem or any(as_text(cell).strip("-–— ") for cell in line.cells)]
    if len(body) > most_rows:
        raise too_many_rows(most_rows)
    width = len(head.cells) if sheet.delimiter else max(len(line.cells) for line in (head, *body))
    padded_alike = len({len(line.cells) for line in body}) == 1 and len(body) > 1
    lines = []
    for line in body:
        extra, problem = line.cells[width:], line.problem
        # In a file of commas, one cell too many is most often a decimal comma, which shifts all that follows.
        if any(cell != "" for cell in extra) or (extra and sheet.delimiter == "," and not padded_alike):
            problem = _(
                "It has more cells than there are headings. Put quotes round any cell that holds a “%(mark)s”."
            ) % {"mark": sheet.delimiter}
        lines.append(Line(line.number, (line.cells + [""] * width)[:width], problem))
    headings = [as_text(cell) for cell in (head.cells + [""] * width)[:width]]
    while headings and not headings[-1] and all(line.cells[len(headings) - 1] == "" for line in lines):
        headings.pop()
    above = [as_text(cell) for line in early if line.number == head.number - 1 for cell in line.cells]
    return Table(sheet, headings, [line._replace(cells=line.cells[: len(headings)]) for line in lines], above)
