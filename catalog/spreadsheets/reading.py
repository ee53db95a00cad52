"""The one way in for a user's spreadsheet. Its kind is told from its content, never from its name."""

import re
from pathlib import Path
from typing import IO

from django.utils.translation import gettext as _

from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.delimited import read_delimited
from catalog.spreadsheets.sheet import MOST_BYTES, MOST_ROWS, Recogniser, Sheet, SpreadsheetError, heading_score
from catalog.spreadsheets.workbook import COMPOUND_FILE, ZIP, read_workbook


def read_limited(file: IO[bytes], most_bytes: int = MOST_BYTES) -> bytes:
    data = file.read(most_bytes + 1)
    if len(data) > most_bytes:
        raise SpreadsheetError(_("The file is larger than %(size)d MB. Split it.") % {"size": most_bytes // 2**20})
    return data


def read_path(path: Path) -> bytes:
    try:
        with path.open("rb") as file:
            return read_limited(file)
    except OSError as error:
        raise SpreadsheetError(_("The file cannot be opened: %(cause)s.") % {"cause": error.strerror}) from error


def read_sheets(data: bytes, recognise: Recogniser, most_rows: int = MOST_ROWS, encoding: str = "") -> list[Sheet]:
    """`recognise` says whether a cell is a heading that the caller knows.

    A sheet over a limit is refused if it has such headings, and otherwise comes back with its `problem`.
    """
    sheets = read_all_sheets(data, recognise, most_rows, encoding)
    refuse_over_limits(sheets, recognise)
    return sheets


def read_all_sheets(data: bytes, recognise: Recogniser, most_rows: int, encoding: str = "") -> list[Sheet]:
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise SpreadsheetError(_("This is not a spreadsheet that can be read. Save it as XLSX or CSV."))
    if re.match(rb"(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|table)", data, re.IGNORECASE):
        raise SpreadsheetError(_("This is a web page or XML, whatever its name. Open it, and save it as XLSX or CSV."))
    if encoding and encoding not in ENCODINGS:
        raise SpreadsheetError(_("Choose one of these encodings: %(names)s.") % {"names": ", ".join(ENCODINGS)})
    if data.startswith((ZIP, COMPOUND_FILE)):
        sheets = read_workbook(data, most_rows)
    else:
        sheets = [read_delimited(data, recognise, most_rows, encoding)]
    if not any(sheet.lines or sheet.problem for sheet in sheets):
        raise SpreadsheetError(_("The file is empty."))
    return sheets


def refuse_over_limits(sheets: list[Sheet], recognise: Recogniser) -> None:
    is_only = all(sheet.problem for sheet in sheets)
    for sheet in sheets:
        if sheet.problem and (is_only or any(heading_score(line, recognise) > 1 for line in sheet.lines)):
            raise SpreadsheetError(sheet.problem)
