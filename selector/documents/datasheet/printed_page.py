"""The datasheet PDF."""

import base64
from datetime import date
from typing import TYPE_CHECKING, Any

import segno
from django.template.loader import render_to_string

from catalog.files.pictures import media_type
from catalog.models import Blob
from selector.documents.datasheet.makers_names import without_makers
from selector.documents.datasheet.stored_shape import Datasheet
from selector.documents.drawings.unit_drawings import drawn

if TYPE_CHECKING:
    pass


def datasheet_html(sheet: Datasheet, link: str, day: date, **context: Any) -> str:
    """`link` leads back to the selection."""
    sheet = without_makers(sheet, context.get("letterhead", {}))
    context |= {"sheet": sheet, "drawing": drawn(sheet["drawing"]), "link": link, "qr": _qr_code(link), "day": day}
    context["pictures"] = {kind: embedded(digest) for kind, digest in sheet.get("pictures", {}).items()}
    return render_to_string("documents/datasheet.html", context)


def _qr_code(link: str) -> str:
    try:
        # A fixed mask skips trying all eight, which is most of the time.
        code = segno.make_qr(link, error="l", mask=2)
    except segno.DataOverflowError:
        return ""
    return code.png_data_uri(scale=4, border=0)


def embedded(digest: str) -> str:
    """For a PDF, which can load nothing."""
    content = Blob.read(digest)
    return f"data:{media_type(content)};base64,{base64.b64encode(content).decode()}" if content else ""
