"""A unit's attached files, as a datasheet lists them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from django.urls import reverse

from catalog.choices import FILE_KINDS
from catalog.files.formats import FORMATS
from catalog.files.matching import files_of, suits
from selector.documents.datasheet.stored_shape import AttachedFile
from selector.engine.orders.order import Order

if TYPE_CHECKING:
    from catalog.models import Attachment


def of_order(order: Order) -> list[Attachment]:
    build, ratio = order.method.build, float(order.unit.ratio_code.replace(",", ""))
    rows = files_of(order.method.catalog, order.series, order.unit.size)
    return [row for row in rows if suits(row, build.mounting, build.output_shaft, ratio)]


def listed(rows: Sequence[Attachment]) -> list[AttachedFile]:
    return [
        {
            "name": row.name,
            "kind": row.kind,
            "label": f"{FILE_KINDS[row.kind]} ({FORMATS[row.file_format].label})",
            "url": reverse("file", args=[row.digest]),
        }
        for row in rows
    ]


def pictures(rows: Sequence[Attachment]) -> dict[str, str]:
    """The digests of the nearest photo and the nearest drawing that can be shown."""
    return {row.kind: row.picture for row in reversed(rows) if row.picture and row.kind in ("photo", "drawing")}
