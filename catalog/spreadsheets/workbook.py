"""XLSX workbooks."""

import math
import re
import warnings
import zipfile
from collections.abc import Iterator
from io import BytesIO
from typing import Any

from django.utils.translation import gettext as _

from catalog.numbers import write_number
from catalog.spreadsheets import sheet
from catalog.spreadsheets.sheet import Line, Sheet, SpreadsheetError, Value, column_letter
from catalog.words import UNSTORABLE

MOST_UNPACKED_BYTES = 60 * 1024 * 1024
MOST_CELLS = 3_000_000
LARGEST_EXACT = 1e15
LAST_ROW = 1_048_576
UNCALCULATED = re.compile(rb'<c r="([A-Z]+[0-9]+)"(?![^>]*t="str")[^>]*><f\b[^<]*(?:</f>)?(?:<v ?/>|<v></v>)?</c>')
HIDDEN_ROW = re.compile(rb'<row [^>]*hidden="(?:1|true)"')
MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"')


def read_workbook(data: bytes, most_rows: int) -> list[Sheet]:
    """Its visible sheets that hold anything."""
    import openpyxl

    try:
        with zipfile.ZipFile(BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise SpreadsheetError(_("The workbook unpacks to more than 60 MB. Split it, or save it as CSV."))
            book: Any = openpyxl.load_workbook(BytesIO(data), read_only=True, data_only=True, keep_links=False)
            pages = [
                (page, archive.read(page._worksheet_path)) for page in book.worksheets if page.sheet_state == "visible"
            ]
            # Counting in the XML refuses a long file at once: parsing it takes seconds.
            counts = [sum(b"v>" in row or b"is>" in row for row in xml.split(b"row>")) for _page, xml in pages]
            if max(counts, default=0) > most_rows + sheet.HEADING_DEPTH:
                raise sheet.too_many_rows(most_rows)
            if sum(counts) > sheet.MOST_ROWS + sheet.HEADING_DEPTH:
                raise sheet.too_many_rows(sheet.MOST_ROWS)
            sheets = [
                Sheet(page.title, _repaired(list(_lines(page)), xml), has_hidden_rows=bool(HIDDEN_ROW.search(xml)))
                for page, xml in pages
            ]
    except SpreadsheetError:
        raise
    except Exception as error:  # A damaged archive can raise almost anything from inside the parser.
        raise SpreadsheetError(
            _("This is not an XLSX workbook, or it is damaged. Save it again as XLSX or CSV.")
        ) from error
    return [each for each in sheets if each.lines]


def _lines(page: Any) -> Iterator[Line]:
    page.reset_dimensions()  # Some programs write a wrong size, which would cut rows off.
    budget = MOST_CELLS
    for number, row in enumerate(page.iter_rows(), 1):
        budget -= len(row)
        if budget < 0 or number > LAST_ROW:
            raise SpreadsheetError(_("The sheet has too many cells. Copy its table into a new workbook."))
        cells = [_value(cell) for cell in row]
        while cells and cells[-1] == "":
            cells.pop()
        if len(cells) > sheet.MOST_COLUMNS:
            raise SpreadsheetError(
                _("Row %(row)d has more than %(count)d columns.") % {"row": number, "count": sheet.MOST_COLUMNS}
            )
        if cells:
            yield Line(number, cells)


def _value(cell: Any) -> Value:
    value = cell.value
    if value is None or isinstance(value, bool):
        return "" if value is None else value
    if isinstance(value, int | float):
        if not abs(value) < LARGEST_EXACT:
            # A long serial number keeps its digits, and no cell holds an infinity.
            return str(value) if abs(value) < math.inf else "#NUM!"
        # A format may show a unit after the number, as in 0" HP".
        if unit := re.fullmatch(r'(?:General|[0#,.]+)[\\ ]*"([^"]*[^\W\d][^"]*)"', cell.number_format or ""):
            return f"{write_number(value)} {unit[1].strip()}"
        # A cell that shows 60 % holds 0.6.
        is_percentage = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{value * 100:.12g} %" if is_percentage else float(value)
    return UNSTORABLE.sub("", str(value)).removesuffix(" 00:00:00").strip()


def _repaired(lines: list[Line], xml: bytes) -> list[Line]:
    """A merged cell holds for each row that it spans. A formula that was never calculated is a fault, not a blank."""
    by_number = {line.number: line for line in lines}
    columns = {column_letter(index).encode(): index for index in range(sheet.MOST_COLUMNS)}
    budget = MOST_CELLS
    for letter, first, last in MERGED.findall(xml):
        top, column = by_number.get(int(first)), columns.get(letter, sheet.MOST_COLUMNS)
        if top is None or column >= len(top.cells):
            continue
        spanned = range(int(first) + 1, min(int(last), lines[-1].number, int(first) + budget) + 1)
        budget -= len(spanned)
        for line in filter(None, map(by_number.get, spanned)):
            line.cells.extend([""] * (column + 1 - len(line.cells)))
            line.cells[column] = top.cells[column]
    for address in UNCALCULATED.findall(xml):
        number = int(re.sub(rb"\D", b"", address))
        problem = _("Cell %(cell)s holds a formula with no result. Open the file in a spreadsheet and save it.") % {
            "cell": address.decode()
        }
        by_number[number] = by_number.get(number, Line(number, []))._replace(problem=problem)
    return [by_number[number] for number in sorted(by_number)]
