"""Excel 97–2003 workbooks, through xlrd."""

from collections.abc import Iterator
from io import StringIO
from typing import Any

import xlrd
from openpyxl.styles.numbers import is_timedelta_format
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from catalog.spreadsheets.gathering import ERRORS, Gatherer
from catalog.spreadsheets.sheet import Merge, Sheet


def read_xls(data: bytes, most_rows: int) -> Iterator[Sheet]:
    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, on_demand=True, logfile=StringIO()
    )
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        gatherer = Gatherer(sheet.name, most_rows, bool(sheet.visibility))
        if not gatherer.sheet.is_hidden:
            _gather(book, sheet, gatherer)
        gatherer.sheet.hidden_rows = {row + 1 for row, each in sheet.rowinfo_map.items() if each.hidden}
        gatherer.sheet.merges = [Merge(top + 1, left, end, right - 1) for top, end, left, right in sheet.merged_cells]
        for (row, column), note in sheet.cell_note_map.items():
            gatherer.comment(row + 1, column, note.text)
        book.unload_sheet(index)
        yield gatherer.finished()


def _gather(book: Any, sheet: Any, gatherer: Gatherer) -> None:
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                gatherer.add(row + 1, column, *_cell(book, sheet.cell(row, column)))


def _cell(book: Any, cell: Any) -> tuple[object, str, bool]:
    style = book.xf_list[cell.xf_index]
    value = cell.value
    code = getattr(book.format_map.get(style.format_key), "format_str", "") or ""
    if cell.ctype == xlrd.XL_CELL_DATE and 0 <= value < 1e6:
        epoch = MAC_EPOCH if book.datemode else WINDOWS_EPOCH
        value = from_excel(value, epoch, is_timedelta_format(code))
    elif cell.ctype == xlrd.XL_CELL_ERROR:
        value = ERRORS.get(value, "#N/A")
    elif cell.ctype == xlrd.XL_CELL_BOOLEAN:
        value = bool(value)
    return value, code, bool(book.font_list[style.font_index].struck_out)
