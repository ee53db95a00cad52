"""Short ways to make a workbook, and to read one."""

from io import BytesIO

from openpyxl import Workbook

from catalog.spreadsheets.reading import read_sheets
from catalog.spreadsheets.sheet import find_table


def known(text):
    return text.lower() in ("name", "power")


def table_of(data, most_rows=50_000):
    return find_table(read_sheets(data, known, most_rows)[0], known, most_rows)


def saved(book):
    book.save(file := BytesIO())
    return file.getvalue()


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book
