"""What kind of file an upload is, told from its content and never from its name."""

import re
from collections.abc import Sequence
from io import BytesIO
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.files import pictures

MOST_BYTES = 20 * 1024 * 1024
LONGEST_PICTURE_SIDE = 9000


class Format(NamedTuple):
    label: str
    endings: tuple[str, ...]
    media_type: str
    kinds: tuple[str, ...]  # The usual one first.


FORMATS = {
    "pdf": Format("PDF", (".pdf",), "application/pdf", ("drawing", "manual")),
    "dxf": Format("DXF", (".dxf",), "image/vnd.dxf", ("drawing",)),
    "dwg": Format("DWG", (".dwg",), "image/vnd.dwg", ("drawing",)),
    "step": Format("STEP", (".step", ".stp"), "model/step", ("model",)),
    "jpeg": Format("JPEG", (".jpg", ".jpeg"), "image/jpeg", ("photo", "drawing")),
    "png": Format("PNG", (".png",), "image/png", ("photo", "drawing")),
}
PICTURE_ENDINGS = (".jpg", ".jpeg", ".png", ".gif", ".webp")
MANUAL_WORDS = re.compile(
    r"manual|instruction|catalog|brochure|样本|handbook|maintenance|installation|anleitung|说明书|手册", re.IGNORECASE
)
PRIVATE_WORDS = re.compile(r"price|cost|preis|报价|价格", re.IGNORECASE)
DRAWING_WORDS = re.compile(r"drawing|outline|dimension|zeichnung|外形|图纸", re.IGNORECASE)


class BadFile(ValueError):
    pass


class Checked(NamedTuple):
    """`picture` is what a page shows of it, if anything."""

    file_format: str
    kind: str
    content: bytes
    picture: bytes = b""


def check(name: str, data: bytes, kind: str, is_for_a_size: bool) -> Checked:
    """With no `kind`, the format and the name decide it. A PDF for a whole series is seldom an outline."""
    if len(data) > MOST_BYTES:
        raise BadFile(_("It is larger than %(size)d MB.") % {"size": MOST_BYTES // 2**20})
    found = format_of(data)
    endings = PICTURE_ENDINGS if found == "png" else FORMATS[found].endings
    kinds = FORMATS[found].kinds
    if not name.lower().endswith(endings):
        raise BadFile(
            _("Its name does not fit what it holds. Let it end in %(endings)s.") % {"endings": ", ".join(endings)}
        )
    if kind and kind not in kinds:
        raise BadFile(_("A file of this format cannot be of that kind."))
    if PRIVATE_WORDS.search(name) and not kind:
        raise BadFile(
            _("By its name it holds prices, and every customer could download it. If they may, choose its kind.")
        )
    kind = kind or _kind_by_name(name, kinds, is_for_a_size)
    try:
        return _with_picture(found, kind, data)
    except pictures.TooManyPixels:
        raise BadFile(_("It is more than %(count)d pixels wide or high.") % {"count": LONGEST_PICTURE_SIDE}) from None
    except pictures.NoPicture:
        raise BadFile(_("It cannot be opened. It may be damaged, cut short or locked with a password.")) from None


def _kind_by_name(name: str, kinds: Sequence[str], is_for_a_size: bool) -> str:
    if MANUAL_WORDS.search(name):
        kind = "manual"
    elif DRAWING_WORDS.search(name):
        kind = "drawing"
    elif not is_for_a_size:
        kind = "manual"
    else:
        return kinds[0]
    return kind if kind in kinds else kinds[0]


def _with_picture(found: str, kind: str, data: bytes) -> Checked:
    if found == "png":
        is_photo = kind == "photo"
        pixels = pictures.pixels(BytesIO(data), LONGEST_PICTURE_SIDE, pictures.SHOWN_PIXELS)
        picture = pictures.on_white(pixels, is_photo)
        stored_as = "jpeg" if is_photo else "png"
        return Checked(stored_as, kind, picture, picture)
    if found == "pdf":
        # A manual's first page is drawn too: it shows that the file opens, and its kind may be changed later.
        return Checked(found, kind, data, pictures.on_white(pictures.first_page(data), False))
    return Checked(found, kind, data, b"")


def format_of(data: bytes) -> str:
    """Every picture counts as a PNG here."""
    start = data[:4096].removeprefix(b"\xef\xbb\xbf").lstrip()
    end = data[-256:]
    if start.startswith(b"%PDF-"):
        return "pdf"
    if re.match(rb"\x89PNG|\xff\xd8\xff|GIF8|RIFF....WEBP", data, re.DOTALL):
        return "png"
    if re.match(rb"AC10[0-9]{2}\0", data):
        return "dwg"
    if start.startswith(b"ISO-10303-21"):
        found, last_word = "step", b"END-ISO-10303-21"
    elif re.match(rb"AutoCAD Binary DXF|(?:999[^\n]*\n[^\n]*\n\s*)*0\s+SECTION", start):
        found, last_word = "dxf", b"EOF"
    else:
        raise BadFile(_("It is not a PDF, DXF, DWG or STEP file, or a PNG, JPEG, GIF or WebP picture."))
    if last_word not in end:
        raise BadFile(_("It is cut short."))
    return found
