"""Workbooks of every format. Their libraries load on first use."""

import warnings
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.spreadsheets import sheet
from catalog.spreadsheets.package import Package
from catalog.spreadsheets.sheet import Sheet, SpreadsheetError

ZIP, COMPOUND_FILE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def read_workbook(data: bytes, most_rows: int) -> list[Sheet]:
    """Its sheets that hold anything. A hidden one comes with no lines."""
    sheets = []
    try:
        with warnings.catch_warnings(action="ignore"):
            for each in _sheets(data, most_rows):
                sheets.append(each)
                if sum(len(each.lines) for each in sheets) > sheet.MOST_ROWS + sheet.HEADING_DEPTH:
                    raise sheet.too_many_rows(sheet.MOST_ROWS)
    except (SpreadsheetError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A damaged file can raise anything inside a parser, even a Rust panic.
        if data.startswith(COMPOUND_FILE):
            message = _(
                "This is an old XLS file that is damaged, or a workbook with a password. Save it again without one."
            )
        else:
            message = _("This is not a workbook, or it is damaged. Save it again as XLSX or CSV.")
        raise SpreadsheetError(message) from error
    return [each for each in sheets if each.lines or each.is_hidden]


def _sheets(data: bytes, most_rows: int) -> Iterator[Sheet]:
    from catalog.spreadsheets import calamine, ods, xls, xlsb, xlsx

    if data.startswith(COMPOUND_FILE):
        return xls.read_xls(data, most_rows)
    package = Package(data)
    if ods.CONTENT in package.parts:
        return calamine.read_surveyed(data, ods.survey_ods(package), most_rows)
    if xlsb.BOOK in package.parts:
        return calamine.read_surveyed(data, xlsb.survey_xlsb(package), most_rows)
    return xlsx.read_xlsx(package, most_rows)
