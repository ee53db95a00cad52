"""The files in a ZIP, within limits."""

import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from typing import IO

from django.utils.translation import gettext as _

from catalog.files.formats import MOST_BYTES, BadFile

MOST_FILES = 300
MOST_UNPACKED_BYTES = 300 * 1024 * 1024
CLUTTER = re.compile(r"(?:\A|/)(?:\.[^/]|__MACOSX|Thumbs\.db|desktop\.ini)", re.IGNORECASE)
NAME_IS_UTF8 = 0x800
# GBK read as UTF-8 gives a jumble of alphabets and signs. Latin, its accents, Φ and Russian words are no jumble.
_RARE_IN_UTF8 = re.compile(
    r"(?![\u0300-\u030cΦφ]|[А-я]{2}|(?<=[А-я])[А-я])[\u0180-\u07ff]|[\x80-\xbf][\x80-\u07ff]|[\x80-\u07ff][\x80-\xbf]"
)
_NOT_WESTERN = re.compile(r"[^\x00-\x7fÀ-ÿ°]|[^\x00-\x7f]{4}")


def unpacked(file: IO[bytes]) -> Iterator[tuple[str, bytes]]:
    """Each path, with at most one byte more than a file may have."""
    try:
        with zipfile.ZipFile(file) as archive:
            members = [(_path(each), each) for each in archive.infolist()]
            members = [(path, each) for path, each in members if not path.endswith("/") and not CLUTTER.search(path)]
            if len(members) > MOST_FILES or sum(each.file_size for _name, each in members) > MOST_UNPACKED_BYTES:
                words = {"count": MOST_FILES, "size": MOST_UNPACKED_BYTES // 2**20}
                raise BadFile(_("A ZIP may hold %(count)d files, and %(size)d MB unpacked. Split it.") % words)
            if not members:
                raise BadFile(_("The ZIP is empty."))
            for path, member in members:
                with archive.open(member) as content:
                    yield path, content.read(MOST_BYTES + 1)
    except (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, UnicodeError):
        raise BadFile(_("The ZIP cannot be opened. It may be damaged, or locked with a password.")) from None


def _path(member: zipfile.ZipInfo) -> str:
    path = member.filename
    # Python reads an unmarked name as CP437, unless the ZIP holds a copy of it in Unicode.
    is_guessed = not member.flag_bits & NAME_IS_UTF8 and path == member.orig_filename
    if is_guessed and not path.isascii():
        path = _decoded(path.encode("cp437"))
    return unicodedata.normalize("NFC", path).replace("\\", "/")


def _decoded(name: bytes) -> str:
    """macOS writes UTF-8 without saying so, Chinese Windows writes GBK, and Western Windows CP850.

    One name can be valid in all three, as the GBK of 图纸 is, so a reading counts only if it looks like words.
    """
    as_utf8 = _read_as(name, "utf-8")
    if as_utf8 and not _RARE_IN_UTF8.search(as_utf8):
        return as_utf8
    as_gbk = _read_as(name, "gbk")
    # Those of GB 2312 are the common characters. An accented letter of CP850 seldom makes one.
    if _read_as(name, "gb2312"):
        return as_gbk
    if as_utf8:
        return as_utf8
    as_cp850 = name.decode("cp850")
    if as_gbk and _NOT_WESTERN.search(as_cp850):
        return as_gbk
    return as_cp850


def _read_as(name: bytes, encoding: str) -> str:
    with suppress(UnicodeError):
        return name.decode(encoding)
    return ""
