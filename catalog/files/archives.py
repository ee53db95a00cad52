"""The files in a ZIP, within limits."""

import re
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
    """macOS writes UTF-8 without saying so, and Chinese Windows writes GBK."""
    path = member.filename
    if not member.flag_bits & NAME_IS_UTF8:
        for encoding in ("gbk", "utf-8"):
            with suppress(UnicodeError):
                path = member.filename.encode("cp437").decode(encoding)
    return path.replace("\\", "/")
