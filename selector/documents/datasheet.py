"""The datasheet PDF."""

from datetime import date
from typing import Any

import segno
from django.template.loader import render_to_string

from selector.documents.attachments import embedded
from selector.documents.drawings import drawn
from selector.documents.makers import without_makers
from selector.documents.sheet import Sheet


def datasheet_html(sheet: Sheet, link: str, day: date, **context: Any) -> str:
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
