"""The one way in for a user's spreadsheet. Its kind is told from its content, never from its name."""

from pathlib import Path
from typing import IO

from django.utils.translation import gettext as _

from catalog.spreadsheets.delimited import read_delimited
from catalog.spreadsheets.sheet import MOST_BYTES, MOST_ROWS, Recogniser, Sheet, SpreadsheetError
from catalog.spreadsheets.workbook import read_workbook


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


def read_sheets(data: bytes, recognise: Recogniser, most_rows: int = MOST_ROWS) -> list[Sheet]:
    """`recognise` says whether a cell is a heading that the caller knows."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise SpreadsheetError(
            _("This is an old XLS file, or one with a password. Save it as XLSX or CSV, with no password.")
        )
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise SpreadsheetError(_("This is not a spreadsheet that can be read. Save it as XLSX or CSV."))
    sheets = (
        read_workbook(data, most_rows)
        if data.startswith(b"PK\x03\x04")
        else [read_delimited(data, recognise, most_rows)]
    )
    if not any(sheet.lines for sheet in sheets):
        raise SpreadsheetError(_("The file is empty."))
    return sheets
