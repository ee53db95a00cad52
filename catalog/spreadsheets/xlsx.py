"""XLSX and Strict OOXML, with openpyxl's formats and dates.

Its own reader is five times slower, pads each row out to its last styled cell, and refuses several exporters' files.
"""

import re
from collections.abc import Iterator
from datetime import datetime
from io import BytesIO
from typing import IO, NamedTuple
from xml.etree.ElementTree import Element, iterparse

from defusedxml.ElementTree import fromstring
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import column_index_from_string, range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH, from_excel

from catalog.spreadsheets.gathering import Gatherer
from catalog.spreadsheets.package import MOST_UNPACKED_BYTES, Package, attribute, too_large
from catalog.spreadsheets.sheet import UNCALCULATED, Merge, Sheet

ON = ("1", "true")
CHUNK_BYTES = 2**20
FORMULA = rb"<f\b[^<]*+(?:</f>)?+"
EMPTY_CELL = re.compile(rb"<c r=[^>]*+(?:(?<=/)>|></c>)")
BLANK_FORMULA = re.compile(rb'<c r=[^>]*? t="str"[^>]*+>' + FORMULA + rb"(?:<v ?/>|<v></v>)</c>")
EMPTY_ROW = re.compile(rb"<row r=[^>]*+(?:(?<=/)>|></row>)")
# Writers that cannot calculate store nothing, or else a 0 and a request to calculate on opening.
ZERO_RESULT = re.compile(rb'<c (r="\w+")[^>]*+>' + FORMULA + rb"<v>0</v></c>")
MARKED = rb'<c \1 t="e"><v>' + UNCALCULATED.encode() + rb"</v></c>"


class Style(NamedTuple):
    number_format: str = ""
    is_struck: bool = False
    is_date: bool = False


class Book(NamedTuple):
    strings: list[str]
    styles: dict[str, Style]
    epoch: datetime


def read_xlsx(package: Package, most_rows: int) -> Iterator[Sheet]:
    name = next(target for kind, target in package.links("").values() if kind == "officeDocument")
    root = fromstring(package.read(name))
    links = package.links(name)
    parts = {kind: at for kind, at in links.values() if at in package.parts}
    settings = {key: value for element in root for key, value in element.items()}
    strings = []
    if "sharedStrings" in parts:
        strings = [_text(element) for element in _elements(package.read(parts["sharedStrings"]), ("si",))]
    styles = _styles(package.read(parts["styles"])) if "styles" in parts else {}
    epoch = MAC_EPOCH if settings.get("date1904") in ON else WINDOWS_EPOCH
    book = Book(strings, styles, epoch)
    budget = MOST_UNPACKED_BYTES
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        kind, target = links[attribute(entry, "id")]
        gatherer = Gatherer(entry.get("name", ""), most_rows, entry.get("state", "visible") != "visible")
        if kind == "worksheet" and not gatherer.sheet.is_hidden:
            xml = _skimmed(package.open(target), settings.get("fullCalcOnLoad") in ON, budget)
            budget -= len(xml)
            _gather(xml, book, gatherer)
            for comment in (each for part in package.comments_of(target) for each in _elements(part, ("comment",))):
                column, row = (each or 1 for each in range_boundaries(comment.get("ref", "A1"))[:2])
                gatherer.comment(row, column - 1, "".join(map(_text, comment)))
        yield gatherer.finished()


def _elements(xml: bytes, names: tuple[str, ...]) -> Iterator[Element]:
    # Entities are what defusedxml guards against, and its parser is far slower. A NUL would mean UTF-16.
    if b"<!DOCTYPE" in xml or b"\0" in xml[:100]:
        raise ValueError("A workbook's XML declares no entities.")
    endings = tuple(f"}}{name}" for name in names)
    for _event, element in iterparse(BytesIO(xml)):
        if element.tag.endswith(endings):
            yield element
            element.clear()


def _text(element: Element) -> str:
    """Without a phonetic guide, which is in other elements."""
    pieces = []
    for part in element:
        if part.tag.endswith("}t"):
            pieces.append(part.text or "")
        elif part.tag.endswith("}r"):
            pieces.append(_text(part))
    return "".join(pieces)


def _styles(xml: bytes) -> dict[str, Style]:
    root = fromstring(xml)
    codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")}
    struck = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(strike.get("val", "1") in ON for strike in font.iterfind("{*}strike"))
    }
    styles = {}
    for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf")):
        code = codes.get(style.get("numFmtId", "0"), "")
        styles[str(index)] = Style(code, style.get("fontId") in struck, is_date_format(code))
    return styles


def _skimmed(part: IO[bytes], stores_zeros: bool, budget: int) -> bytes:
    """The sheet without its cells that hold nothing, which may run to the last row."""
    kept = bytearray()
    rest = b""
    while (chunk := part.read(CHUNK_BYTES)) or rest:
        xml = rest + chunk
        rest = b""
        # The last row may be cut short, so it waits for the next chunk.
        if chunk and (end := xml.rfind(b"<row ")) > 0:
            xml, rest = xml[:end], xml[end:]
        if b"<v" in xml or b"<is" in xml or b"<f" in xml or not kept:
            xml = EMPTY_CELL.sub(b"", xml)
        else:
            xml = _no_rows(xml)
        if b"<f" in xml:
            xml = BLANK_FORMULA.sub(b"", xml)
            if stores_zeros:
                xml = ZERO_RESULT.sub(MARKED, xml)
        kept += EMPTY_ROW.sub(b"", xml)
        if len(kept) > budget:
            raise too_large()
    return bytes(kept)


def _no_rows(xml: bytes) -> bytes:
    """What is left of a stretch without values, once its rows are gone."""
    if not xml.startswith(b"<row "):
        return xml
    return b"".join(xml.partition(b"</sheetData>")[1:])


def _gather(xml: bytes, book: Book, gatherer: Gatherer) -> None:
    number = 0
    plain = book.styles.get("0", Style())
    for element in _elements(xml, ("row", "mergeCell")):
        if span := element.get("ref"):
            left, top, right, bottom = (each or 1 for each in range_boundaries(span))
            gatherer.sheet.merges.append(Merge(top, left - 1, bottom, right - 1))
            continue
        number = int(float(element.get("r") or number + 1))
        column = 0
        for cell in element:
            letters = cell.get("r", "").rstrip("0123456789")
            column = column_index_from_string(letters) if letters else column + 1
            style = book.styles.get(cell.get("s", ""), plain)
            gatherer.add(number, column - 1, _value(cell, style, book), style.number_format, style.is_struck)
        if element.get("hidden") in ON:
            gatherer.sheet.hidden_rows.add(number)
        if gatherer.is_full:
            return


def _value(cell: Element, style: Style, book: Book) -> object:
    kind = cell.get("t") or "n"
    text = ""
    has_formula = False
    for part in cell:
        if part.tag.endswith("}v"):
            text = part.text or ""
        elif part.tag.endswith("}is"):
            text = _text(part)
        elif part.tag.endswith("}f"):
            has_formula = True
    if not text:
        return UNCALCULATED if has_formula and kind != "str" else ""
    if kind == "s":
        return book.strings[int(text)]
    if kind == "b":
        return text in ON
    if kind == "d":
        return text.replace("T00:00:00", "")
    if kind != "n":
        return text
    number = int(text) if text.isdecimal() else float(text)
    if style.is_date and 0 <= number < 1e6:
        return from_excel(number, book.epoch, is_timedelta_format(style.number_format))
    return number
