"""CSV and XLSX in which text stays text."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

from catalog.numbers import write_number
from catalog.spreadsheets.sheet import column_letter

Rows = Iterable[Sequence[Any]]

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
# What a spreadsheet would run as a formula, or strip of its leading zero: size 09 is not size 9.
NEEDS_GUARD = re.compile(r"'*(?:[=+\-@\t\r＝＋－＠]|0[0-9]+\Z)")
NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:[.,][0-9]+)?")
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def guarded(text: str) -> str:
    return f"'{text}" if NEEDS_GUARD.match(text) and not NEGATIVE_NUMBER.fullmatch(text) else text


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and NEEDS_GUARD.match(text) else text


def write_csv(rows: Rows) -> bytes:
    """UTF-8 with a byte-order mark, which Excel needs to show it rightly."""
    writer = csv.writer(text := io.StringIO())
    writer.writerows([_csv_cell(value) for value in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _csv_cell(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return write_number(value)
    return "" if value is None else str(value) if isinstance(value, Decimal) else guarded(value)


def write_xlsx(sheets: Mapping[str, Rows], choices: Mapping[int, str] | None = None) -> bytes:
    """The first row of each sheet is its headings. `choices` gives the first sheet's columns their drop-down lists."""
    from openpyxl import Workbook
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        page = book.create_sheet(title[:31])
        page.freeze_panes = "A2"
        for number, row in enumerate(rows):
            for index, heading in enumerate(row if number == 0 else ()):
                page.column_dimensions[column_letter(index)].width = min(40, max(12, len(str(heading)) + 3))
            page.append([_xlsx_cell(page, value, is_heading=number == 0) for value in row])
    for index, source in (choices or {}).items():
        letter = column_letter(index)
        book.worksheets[0].data_validations.append(
            DataValidation(type="list", formula1=source, allow_blank=True, sqref=f"{letter}2:{letter}10001")
        )
    book.save(file := io.BytesIO())
    return file.getvalue()


def _xlsx_cell(page: Any, value: Any, is_heading: bool) -> Any:
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font

    if not isinstance(value, str) or not value:
        return None if value == "" else value
    # Text needs no guard here, but a reader takes one apostrophe off whatever looks guarded.
    cell = WriteOnlyCell(page, NOT_IN_XML.sub("\ufffd", value if unguarded(value) == value else f"'{value}"))
    cell.data_type = "s"
    if is_heading:
        cell.font = Font(bold=True)
    return cell
