"""From a text file's bytes to its characters."""

import codecs
import re

from django.utils.translation import gettext as _

from catalog.spreadsheets.code_pages import likeliest_code_page
from catalog.spreadsheets.sheet import SpreadsheetError

MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def decode(data: bytes, chosen: str = "") -> tuple[str, str]:
    """The text, and the name of its encoding. A byte-order mark outweighs the `chosen` one."""
    marked = next((name for mark, name in MARKS if data.startswith(mark)), None)
    encoding = marked or chosen or _unmarked_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        raise _unknown_encoding() from None
    if "\0" in text.rstrip("\0"):
        raise SpreadsheetError(_("This is not a spreadsheet that can be read. Save it as XLSX or CSV."))
    return text.replace("\ufeff", "").rstrip("\0\x1a"), encoding


def _unknown_encoding() -> SpreadsheetError:
    return SpreadsheetError(
        _("The file's text encoding is unclear. Choose another, or save it as “CSV UTF-8” or as XLSX.")
    )


def _unmarked_encoding(data: bytes) -> str:
    start = data[:4000]
    if start.count(0) > len(start) / 20:
        if start[1::2].count(0) > start[::2].count(0):
            return "utf-16-le"
        return "utf-16-be"
    if _decodes(data, "utf-8"):
        return "utf-8"
    if (
        len(re.findall(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|[\xe2-\xe9][\x80-\xbf]{2}", data)) * 2
        > len(re.findall(rb"[\x80-\xff]", data)) * 0.6
    ):
        raise _unknown_encoding()  # UTF-8 that is cut short, or mixed with something else.
    if encoding := likeliest_code_page(data):
        return encoding
    raise _unknown_encoding()


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True
