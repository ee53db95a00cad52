"""The files that a customer sends with an enquiry. Their kind is told from their content."""

import zipfile
from datetime import timedelta
from io import BytesIO
from pathlib import PurePath

from django.contrib.sessions.backends.base import SessionBase
from django.core.files.uploadedfile import UploadedFile
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.files.formats import FORMATS, PICTURE_ENDINGS, BadFile, format_of
from selector.quotes.models import Attachment

MOST_FILES, MOST_BYTES, MOST_BYTES_IN_ALL = 5, 10 * 2**20, 20 * 2**20
UNSENT_KEPT_FOR = timedelta(days=2)
TEXT_ENDINGS = (".csv", ".tsv", ".txt")
# The part that makes a ZIP archive a document of each kind.
ZIPPED = {".xlsx": "xl/workbook.xml", ".ods": "content.xml", ".docx": "word/document.xml"}
TABLE_ENDINGS = (*TEXT_ENDINGS, ".xlsx", ".xls", ".ods")
ENDINGS = sorted(
    {*PICTURE_ENDINGS, *TABLE_ENDINGS, *ZIPPED, *(end for each in FORMATS.values() for end in each.endings)}
)
COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


class Unsent:
    """A visitor's files, kept from the moment that they arrive, so that a fault elsewhere in the form loses none."""

    def __init__(self, session: SessionBase) -> None:
        self.session = session

    @property
    def files(self) -> QuerySet[Attachment]:
        return Attachment.objects.filter(enquiry=None, pk__in=self.session.get("files", [])).defer("content")

    def add(self, upload: UploadedFile) -> None:
        """Raises `BadFile`."""
        Attachment.objects.filter(enquiry=None, created_at__lt=timezone.now() - UNSENT_KEPT_FOR).delete()
        name, size, held = upload.name or "", upload.size or 0, list(self.files)
        if size > MOST_BYTES:
            raise BadFile(_("It is larger than %(size)d MB.") % {"size": MOST_BYTES // 2**20})
        content, ending = upload.read(), PurePath(name).suffix.lower()
        if self.files.filter(name=name, size=size, content=content).exists():
            return
        if len(held) >= MOST_FILES or size + sum(each.size for each in held) > MOST_BYTES_IN_ALL:
            words = {"count": MOST_FILES, "size": MOST_BYTES_IN_ALL // 2**20}
            raise BadFile(_("An enquiry takes %(count)d files, of %(size)d MB in all.") % words)
        check(ending, content)
        kept = Attachment.objects.create(name=name, size=size, content=content, is_table=ending in TABLE_ENDINGS)
        self.session["files"] = [*(each.pk for each in held), kept.pk]

    def remove(self, pk: str) -> None:
        self.files.filter(pk__in=[each.pk for each in self.files if str(each.pk) == pk]).delete()


def check(ending: str, content: bytes) -> None:
    if ending not in ENDINGS:
        raise BadFile(_("We take these kinds of file: %(endings)s.") % {"endings": ", ".join(ENDINGS)})
    if not content:
        raise BadFile(_("It is empty."))
    if not _is_what_it_says(ending, content):
        raise BadFile(_("It is damaged, holds macros, or is not the kind of file that its name says."))


def _is_what_it_says(ending: str, content: bytes) -> bool:
    if ending in PICTURE_ENDINGS:
        return _is_picture(content)
    if ending in ZIPPED:
        return _is_document(content, ZIPPED[ending])
    if ending == ".xls":
        is_workbook = any(name.encode("utf-16-le") in content for name in ("Workbook", "Book"))
        return content.startswith(COMPOUND_FILE) and is_workbook and "_VBA_PROJECT".encode("utf-16-le") not in content
    if ending in TEXT_ENDINGS:
        return content.startswith((b"\xff\xfe", b"\xfe\xff")) or b"\0" not in content
    try:
        return ending in FORMATS[format_of(content)].endings
    except BadFile:
        return False


def _is_picture(content: bytes) -> bool:
    """Its pixels are never decoded: it is only ever handed on as a download."""
    from PIL import Image

    try:
        Image.open(BytesIO(content), formats=["PNG", "JPEG", "GIF", "WEBP"]).verify()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        return False
    return True


def _is_document(content: bytes, main_part: str) -> bool:
    try:
        names = zipfile.ZipFile(BytesIO(content)).namelist()
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        return False
    return main_part in names and not any("vbaproject" in name.lower() or name.startswith("Basic/") for name in names)
