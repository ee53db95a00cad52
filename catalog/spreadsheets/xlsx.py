"""XLSX and Strict OOXML, through openpyxl's parser. It gets the XML mended, and without the cells that hold nothing."""

import re
from collections.abc import Iterator
from io import BytesIO
from typing import IO, Any

from defusedxml.ElementTree import fromstring
from openpyxl.reader.strings import read_string_table
from openpyxl.styles.numbers import BUILTIN_FORMATS, is_date_format, is_timedelta_format
from openpyxl.utils.cell import range_boundaries
from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH
from openpyxl.worksheet._reader import WorkSheetParser  # Its public reader pads each row out to its last cell.

from catalog.spreadsheets.gathering import Gatherer
from catalog.spreadsheets.package import MOST_UNPACKED_BYTES, Package, attribute, too_large
from catalog.spreadsheets.sheet import UNCALCULATED, Merge, Sheet

STRICT = b"http://purl.oclc.org/ooxml/spreadsheetml/main"
USUAL = b"http://schemas.openxmlformats.org/spreadsheetml/2006/main"
ON = ("1", "true")
CHUNK_BYTES = 2**20
FORMULA = rb"<f\b[^<]*+(?:</f>)?+"
EMPTY_CELL = re.compile(rb"<c r=[^>]*+(?:(?<=/)>|></c>)")
BLANK_FORMULA = re.compile(rb'<c r=[^>]*? t="str"[^>]*+>' + FORMULA + rb"(?:<v ?/>|<v></v>)</c>")
EMPTY_ROW = re.compile(rb"<row r=[^>]*+(?:(?<=/)>|></row>)")
# Writers that cannot calculate store nothing, or else a 0 and a request to calculate on opening.
NO_RESULT, ZERO_RESULT = (
    re.compile(rb'<c (r="\w+")[^>]*+>' + FORMULA + result + rb"</c>")
    for result in (rb"(?:<v ?/>|<v></v>)?", rb"(?:<v ?/>|<v>0?</v>)?")
)
MARKED = rb'<c \1 t="e"><v>' + UNCALCULATED.encode() + rb"</v></c>"


def read_xlsx(package: Package, most_rows: int) -> Iterator[Sheet]:
    name = next(target for kind, target in package.links("").values() if kind == "officeDocument")
    book, links = fromstring(package.read(name)), package.links(name)
    parts = {
        kind: package.read(at)
        for kind, at in links.values()
        if kind in ("styles", "sharedStrings") and at in package.parts
    }
    strings = read_string_table(BytesIO(parts.get("sharedStrings", b"<sst/>").replace(STRICT, USUAL)))
    styles = _styles(parts.get("styles", b"<styleSheet/>"))
    settings = {key: value for element in book for key, value in element.items()}
    options: dict[str, Any] = {
        "data_only": True,
        "epoch": MAC_EPOCH if settings.get("date1904") in ON else WINDOWS_EPOCH,
        "date_formats": {index for index, (code, _struck) in styles.items() if is_date_format(code)},
        "timedelta_formats": {index for index, (code, _struck) in styles.items() if is_timedelta_format(code)},
    }
    budget = MOST_UNPACKED_BYTES
    for entry in book.iterfind("{*}sheets/{*}sheet"):
        kind, target = links[attribute(entry, "id")]
        gatherer = Gatherer(entry.get("name", ""), most_rows, entry.get("state", "visible") != "visible")
        if kind == "worksheet" and not gatherer.sheet.is_hidden:
            xml = _skimmed(
                package.open(target), ZERO_RESULT if settings.get("fullCalcOnLoad") in ON else NO_RESULT, budget
            )
            budget -= len(xml)
            _gather(WorkSheetParser(BytesIO(xml), strings, **options), styles, gatherer)
        yield gatherer.finished()


def _styles(xml: bytes) -> dict[int, tuple[str, bool]]:
    """Each style's number format, and whether it strikes its text out."""
    root = fromstring(xml)
    codes = {str(key): code for key, code in BUILTIN_FORMATS.items()}
    codes |= {each.get("numFmtId", ""): each.get("formatCode", "") for each in root.iterfind("{*}numFmts/{*}numFmt")}
    struck = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(strike.get("val", "1") in ON for strike in font.iterfind("{*}strike"))
    }
    return {
        index: (codes.get(style.get("numFmtId", "0"), ""), style.get("fontId") in struck)
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    }


def _skimmed(part: IO[bytes], uncalculated: re.Pattern[bytes], budget: int) -> bytes:
    kept, rest = bytearray(), b""
    while (chunk := part.read(CHUNK_BYTES)) or rest:
        xml = rest + chunk
        end = (xml.rfind(b"<row ") if chunk else 0) or len(xml)
        xml, rest = (xml[:end], xml[end:]) if end > 0 else (xml, b"")
        xml = EMPTY_CELL.sub(b"", xml) if b"<v" in xml or b"<is" in xml or b"<f" in xml or not kept else _no_rows(xml)
        if b"<f" in xml:
            xml = uncalculated.sub(MARKED, BLANK_FORMULA.sub(b"", xml))
        kept += EMPTY_ROW.sub(b"", xml)
        if len(kept) > budget:
            raise too_large()
    return bytes(kept).replace(STRICT, USUAL, 1)


def _no_rows(xml: bytes) -> bytes:
    """What is left of a stretch without values, once its rows are gone."""
    return xml if not xml.startswith(b"<row ") else b"".join(xml.partition(b"</sheetData>")[1:])


def _gather(parser: Any, styles: dict[int, tuple[str, bool]], gatherer: Gatherer) -> None:
    for number, cells in parser.parse():
        for cell in cells:
            gatherer.add(number, cell["column"] - 1, cell["value"], *styles.get(cell["style_id"] or 0, ("", False)))
        if parser.row_dimensions.pop(str(number), {}).get("hidden") in ON:
            gatherer.sheet.hidden_rows.add(number)
        if gatherer.is_full:
            return
    for merge in parser.merged_cells.mergeCell if parser.merged_cells else ():
        left, top, right, bottom = (each or 1 for each in range_boundaries(merge.ref))
        gatherer.sheet.merges.append(Merge(top, left - 1, bottom, right - 1))
