"""CSV and XLSX in which text stays text."""

import csv
import io
import re
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any
from xml.sax.saxutils import escape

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
LONGEST_CELL = 32_767
NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def guarded(text: str) -> str:
    if NEEDS_GUARD.match(text) and not NEGATIVE_NUMBER.fullmatch(text):
        return f"'{text}"
    return text


def unguarded(text: str) -> str:
    if text.startswith("'") and NEEDS_GUARD.match(text):
        return text[1:]
    return text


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
    if value is None:
        return ""
    if isinstance(value, Decimal):
        return str(value)
    return guarded(value)


def write_xlsx(
    sheets: Mapping[str, Rows], choices: Mapping[int, str] | None = None, text_columns: Sequence[str] = ()
) -> bytes:
    """The first row of each sheet is its headings. `choices` gives the first sheet's columns their drop-down lists.

    What is typed under the headings in `text_columns` stays text, so 01 keeps its zero.
    openpyxl writes all but the rows under the headings, which it would take ten times as long over.
    """
    bodies = {title: iter(rows) for title, rows in sheets.items()}
    frame = zipfile.ZipFile(
        io.BytesIO(_headings_only({title: next(rows) for title, rows in bodies.items()}, choices or {}, text_columns))
    )
    by_part = {f"xl/worksheets/sheet{number}.xml": rows for number, rows in enumerate(bodies.values(), 1)}
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=3) as archive:
        for name in frame.namelist():
            start, end_tag, end = frame.read(name).partition(b"</sheetData>")
            with archive.open(name, "w") as part:
                part.write(start)
                for number, row in enumerate(by_part.get(name, ()), 2):
                    cells = "".join(_xlsx_cell(f"{column_letter(at)}{number}", value) for at, value in enumerate(row))
                    part.write(f'<row r="{number}">{cells}</row>'.encode())
                part.write(end_tag + end)
    return file.getvalue()


def _headings_only(
    sheets: Mapping[str, Sequence[str]], choices: Mapping[int, str], text_columns: Sequence[str]
) -> bytes:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.worksheet.datavalidation import DataValidation

    book = Workbook(write_only=True)
    for title, headings in sheets.items():
        page = book.create_sheet(title[:31])
        page.freeze_panes = "A2"
        cells = [WriteOnlyCell(page, _xlsx_text(heading)) for heading in headings]
        for index, cell in enumerate(cells):
            cell.data_type = "s"
            cell.font = Font(bold=True)
            page.column_dimensions[column_letter(index)].width = min(40, max(12, len(headings[index]) + 3))
            if headings[index] in text_columns:
                page.column_dimensions[column_letter(index)].number_format = "@"
        page.append(cells)
    for index, source in choices.items():
        letter = column_letter(index)
        book.worksheets[0].data_validations.append(
            DataValidation(type="list", formula1=source, allow_blank=True, sqref=f"{letter}2:{letter}10001")
        )
    book.save(file := io.BytesIO())
    return file.getvalue()


def _xlsx_text(text: str) -> str:
    """Text needs no guard here, but a reader takes one apostrophe off whatever looks guarded."""
    if unguarded(text) != text:
        text = f"'{text}"
    return NOT_IN_XML.sub("\ufffd", text)[:LONGEST_CELL]


def _xlsx_cell(address: str, value: Any) -> str:
    if value is None or value == "":
        return ""
    if isinstance(value, bool):
        return f'<c r="{address}" t="b"><v>{value:d}</v></c>'
    if isinstance(value, int | float | Decimal):
        return f'<c r="{address}"><v>{str(value).removesuffix(".0")}</v></c>'
    text = escape(_xlsx_text(str(value)))
    return f'<c r="{address}" t="inlineStr"><is><t xml:space="preserve">{text}</t></is></c>'
