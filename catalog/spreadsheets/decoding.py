"""From a text file's bytes to its characters."""

import codecs
import re

from django.utils.translation import gettext as _

from catalog.spreadsheets.sheet import SpreadsheetError

MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]


def decode(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding."""
    encoding = next((name for mark, name in MARKS if data.startswith(mark)), None) or _unmarked_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError:
        raise _unknown_encoding() from None
    if "\0" in text.rstrip("\0"):
        raise SpreadsheetError(_("This is not a spreadsheet that can be read. Save it as XLSX or CSV."))
    return text.replace("\ufeff", "").rstrip("\0\x1a"), encoding


def _unknown_encoding() -> SpreadsheetError:
    return SpreadsheetError(_("The file's text encoding is unclear. Save it as “CSV UTF-8” or as XLSX."))


def _unmarked_encoding(data: bytes) -> str:
    start = data[:4000]
    if start.count(0) > len(start) / 20:
        return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
    if _decodes(data, "utf-8"):
        return "utf-8"
    if (
        len(re.findall(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|[\xe2-\xe9][\x80-\xbf]{2}", data)) * 2
        > len(re.findall(rb"[\x80-\xff]", data)) * 0.6
    ):
        raise _unknown_encoding()  # UTF-8 that is cut short, or mixed with something else.
    chinese, western = _evidence(data) if _decodes(data, "gb18030") else (0, 0)
    if chinese > 2 * western:
        return "gb18030"
    # Western words have few accents in a row: a long run is another script's code page.
    if chinese or re.search(rb"[\x80-\xff]{4}", data):
        raise _unknown_encoding()
    return "windows-1252"


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except UnicodeDecodeError:
        return False
    return True


def _evidence(data: bytes) -> tuple[int, int]:
    """How many byte pairs read best as Chinese, and how many as an accent or a sign inside Western text."""
    chinese = western = 0
    for run in re.finditer(rb"(?:[\x81-\xfe][\x30-\xfe])+", data):
        pairs = re.findall(rb"..", run[0], re.DOTALL)
        common = sum(pair[0] >= 0xA1 and pair[1] >= 0xA1 for pair in pairs)
        in_a_word = data[run.start() - 1 : run.start()].isalpha() or data[run.end() : run.end() + 1].isalpha()
        if len(pairs) == 1 and in_a_word and pairs[0][0] >= 0xC0:
            common = 0
        chinese, western = chinese + common, western + len(pairs) - common
    return chinese, western
