"""A unit's attached files, as a datasheet lists them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from django.urls import reverse

from catalog.choices import FILE_KINDS
from catalog.files.formats import FORMATS
from catalog.files.matching import files_for
from selector.documents.datasheet.stored_shape import AttachedFile
from selector.engine.orders.order import Order
from selector.links.unit_by_code import Unsized

if TYPE_CHECKING:
    from catalog.models import Attachment


def of_order(order: Order) -> list[Attachment]:
    return files_for(order.method.catalog, order.built)


def of_code(found: Unsized) -> list[Attachment]:
    """Where a code names no ratio or no motor, its order has one only by chance."""
    built = found.order.built
    if "ratio" in found.lacks:
        built = replace(built, ratio=None)
    if "motor_kw" in found.lacks:
        built = replace(built, motor_kw=None)
    return files_for(found.order.method.catalog, built)


def listed(rows: Sequence[Attachment]) -> list[AttachedFile]:
    return [
        {
            "name": row.name,
            "kind": row.kind,
            "label": f"{FILE_KINDS[row.kind]} ({FORMATS[row.file_format].label})",
            "url": reverse("file", args=[row.digest], query={"name": row.name}),
        }
        for row in rows
    ]


def pictures(rows: Sequence[Attachment]) -> dict[str, str]:
    """The digests of the nearest photo and the nearest drawing that can be shown."""
    return {row.kind: row.picture for row in reversed(rows) if row.picture and row.kind in ("photo", "drawing")}
