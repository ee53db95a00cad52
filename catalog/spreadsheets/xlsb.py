"""Surveys an XLSB workbook. The records are those of Microsoft's [MS-XLSB], section 2.4."""

from collections.abc import Iterator
from struct import unpack_from

from openpyxl.styles.numbers import BUILTIN_FORMATS

from catalog.spreadsheets.calamine import Look, Survey
from catalog.spreadsheets.gathering import ERRORS
from catalog.spreadsheets.package import Package
from catalog.spreadsheets.sheet import Merge

BOOK, STYLES = "xl/workbook.bin", "xl/styles.bin"
ROW, FONT, NUMBER_FORMAT, STYLE, SHEET, MERGE, CELL_STYLES = 0, 43, 44, 47, 156, 176, 617
COMMENT, COMMENT_TEXT = 635, 637
CELLS = range(2, 12)
ERROR_CELLS = (3, 11)
STRUCK_OUT, HIDDEN = 0x08, 0x10


def survey_xlsb(package: Package) -> dict[str, Survey]:
    links = package.links(BOOK)
    styles = package.read(STYLES) if STYLES in package.parts else b""
    looks = _looks(styles)
    surveys = {}
    for kind, record in _records(package.read(BOOK)):
        if kind == SHEET:
            link, end = _text(record, 8)
            if links[link][0] == "worksheet":
                part = links[link][1]
                surveys[_text(record, end)[0]] = _survey(
                    b"".join([package.read(part), *package.comments_of(part)]), looks
                )
    return surveys


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    at = 0
    while at < len(data):
        kind, at = _varying(data, at)
        size, at = _varying(data, at)
        yield kind, data[at : at + size]
        at += size


def _varying(data: bytes, start: int) -> tuple[int, int]:
    """A number of seven bits a byte, and where it ends."""
    number = 0
    for place in range(4):
        number |= (data[start + place] & 0x7F) << 7 * place
        if data[start + place] < 0x80:
            break
    return number, start + place + 1


def _text(record: bytes, start: int) -> tuple[str, int]:
    end = start + 4 + 2 * unpack_from("<I", record, start)[0]
    return record[start + 4 : end].decode("utf-16-le"), end


def _looks(data: bytes) -> list[Look]:
    codes = dict(BUILTIN_FORMATS)
    struck = []
    looks: list[Look] = []
    for kind, record in _records(data):
        if kind == NUMBER_FORMAT:
            codes[unpack_from("<H", record)[0]] = _text(record, 2)[0]
        elif kind == FONT:
            struck.append(bool(record[2] & STRUCK_OUT))
        elif kind == CELL_STYLES:
            looks.clear()  # The earlier ones were named styles.
        elif kind == STYLE:
            code, font = unpack_from("<HH", record, 2)
            looks.append(Look(codes.get(code, ""), any(struck[font : font + 1])))
    return looks


def _survey(data: bytes, looks: list[Look]) -> Survey:
    survey = Survey()
    row = 0
    commented = (0, 0)
    for kind, record in _records(data):
        if kind == ROW:
            row = unpack_from("<I", record)[0] + 1
            if record[11] & HIDDEN:
                survey.hidden_rows.add(row)
        elif kind in CELLS:
            style = int.from_bytes(record[4:7], "little")
            look = looks[style] if style < len(looks) else Look()
            if kind in ERROR_CELLS:
                look = look._replace(fault=ERRORS.get(record[8], "#N/A"))
            survey.add(row, unpack_from("<I", record)[0], look)
        elif kind == COMMENT:
            top, _bottom, left = unpack_from("<3I", record, 4)
            commented = (top + 1, left)
        elif kind == COMMENT_TEXT:
            survey.comments[commented] = _text(record, 1)[0]
        elif kind == MERGE:
            top, bottom, left, right = unpack_from("<4I", record)
            survey.merges.append(Merge(top + 1, left, bottom + 1, right))
    return survey
