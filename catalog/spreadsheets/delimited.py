"""CSV and its relatives."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from django.utils.translation import gettext as _

from catalog.spreadsheets import sheet
from catalog.spreadsheets.decoding import decode
from catalog.spreadsheets.sheet import Line, Recogniser, Sheet, SpreadsheetError

DELIMITERS = ",;\t|"


def read_delimited(data: bytes, recognise: Recogniser, most_rows: int, encoding: str = "") -> Sheet:
    text, encoding = decode(data, encoding)
    if declared := re.match(r'"?sep=([,;\t|])"?[ ,;]*(?:\r\n|\r|\n)', text, re.IGNORECASE):
        delimiter = declared[1]
        text = text[declared.end() :]
    else:
        delimiter = max(DELIMITERS, key=lambda each: _fit(text[:100_000], each, recognise))
    lines = list(islice(_lines(text, delimiter), most_rows + sheet.HEADING_DEPTH + 1))
    if len(lines) > most_rows + sheet.HEADING_DEPTH:
        raise sheet.too_many_rows(most_rows)
    for line in lines:
        if sum(cell != "" for cell in line.cells) > sheet.MOST_COLUMNS:
            raise sheet.too_many_columns()
    if sum(len(line.cells) for line in lines) > sheet.MOST_CELLS:
        raise sheet.too_many_cells()
    return Sheet("", lines, encoding, delimiter)


def _fit(text: str, delimiter: str, recognise: Recogniser) -> tuple[int, int]:
    """The delimiter that uncovers the most known headings wins, and then the one that makes the most cells."""
    early: list[Line] = []
    with suppress(SpreadsheetError):
        early += islice(_lines(text, delimiter), sheet.HEADING_DEPTH)
    widths = sorted(len(line.cells) for line in early)
    known = max((sheet.heading_score(line, recognise) for line in early), default=0)
    if known < 2:
        known = 0  # Under the wrong delimiter a whole row is one cell, which may well hold a known word.
    median_width = widths[len(widths) // 2] if widths else 0
    return known, median_width


def _lines(text: str, delimiter: str) -> Iterator[Line]:
    # Strict quoting finds a quote left open, which would swallow the rows after it.
    # Spaces round a quoted cell are no fault, so they go first.
    text = re.sub(rf'(^|[{delimiter}]) *("(?:[^"]|"")*+") +(?=[{delimiter}\r\n]|\Z)', r"\1\2", text, flags=re.MULTILINE)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, row in enumerate(reader, 1):
            cells = [cell.strip() for cell in row]
            while len(cells) > sheet.MOST_COLUMNS and not cells[-1]:
                cells.pop()
            if any(cells):
                yield Line(number, [*cells])
    except csv.Error:
        raise SpreadsheetError(
            _("Row %(row)d has a quotation mark that is not closed where its cell ends.") % {"row": number + 1}
        ) from None
