"""What a customer can take away with a unit."""

from collections.abc import Sequence
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from selector.documents.datasheet.stored_shape import AttachedFile, Datasheet
from selector.documents.drawings.stored_drawing import Drawing
from selector.documents.drawings.unit_drawings import drawn, has_whole_outline
from selector.web.responses import path_of


def downloads(
    query: str, drawing: Drawing, files: Sequence[AttachedFile], with_datasheet: bool = True
) -> list[tuple[str, str]]:
    """Labels and addresses. Beside an attached manual, ours is called a care sheet."""
    labels = {"datasheet": _("Datasheet (PDF)")} if with_datasheet else {}
    if has_whole_outline(drawing):
        labels |= {"outline-step": _("3D envelope (STEP)"), "outline-dxf": _("Outline (DXF)")}
    elif drawing["figures"]:
        labels |= {"outline-step": _("Output shaft (STEP)"), "outline-dxf": _("Output shaft (DXF)")}
    labels["manual"] = _("Care sheet (PDF)") if any(each["kind"] == "manual" for each in files) else _("Manual (PDF)")
    return [(label, f"{path_of(view)}?{query}") for view, label in labels.items()]


def lacks_drawing(sheet: Datasheet) -> bool:
    has_attached_drawing = any(each["kind"] == "drawing" for each in sheet.get("files", ()))
    return not has_whole_outline(sheet["drawing"]) and not has_attached_drawing


def product_context(sheet: Datasheet, with_datasheet: bool = True) -> dict[str, Any]:
    """For `wizard/product.html` and `datasheet/outline.html`."""
    return {
        "sheet": sheet,
        "drawing": drawn(sheet["drawing"]),
        "pictures": {kind: reverse("picture", args=[digest]) for kind, digest in sheet["pictures"].items()},
        "downloads": downloads(sheet["query"], sheet["drawing"], sheet["files"], with_datasheet),
        "lacks_drawing": lacks_drawing(sheet),
    }
