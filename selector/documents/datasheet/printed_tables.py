"""The catalogue's rows that a datasheet reprints: dimensions, flanges, adapters and the like."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext as _

from catalog.families import source_of
from catalog.languages import active
from catalog.snapshot import Snapshot, derived
from selector.documents.datasheet.key_figures import (
    or_on_request,
)
from selector.documents.datasheet.stored_shape import PrintedTable
from selector.engine.orders.order import Extract, Order
from selector.engine.phrases import Quantity, column_unit, shown_unit

if TYPE_CHECKING:
    from catalog.models import Series
    from catalog.tables import TableSpec


def _spec(table: str) -> TableSpec:
    from catalog.tables import TABLES  # It needs Django set up, and importing the drive-list reader must not.

    return TABLES[table]


def extract_table(extract: Extract, order: Order) -> PrintedTable:
    columns = tuple(extract.columns or _spec(extract.table).value_names)
    rows = _printed_row(order.method.catalog, extract.table, extract.row, columns, shown_unit("mm"), active())
    source = source_of(order.method.catalog, order.series, extract.table)
    return {"title": str(extract.title), "rows": list(map(list, rows)), "source": source, "note": extract.row.reason}


@derived
def _printed_row(
    catalog: Snapshot, table: str, row: Any, columns: tuple[str, ...], *units_and_language: str
) -> list[tuple[str, str]]:
    spec, pairs = _spec(table), []
    for column in columns:
        value, label = getattr(row, column), spec.label(column)
        unit = column_unit(column)
        if value != "" or column != "fit":
            shown = Quantity(value, unit, 5).both if isinstance(value, float) else value
            pairs.append((label.removesuffix(f" ({unit})"), or_on_request(shown)))
    return pairs


def dimension_tables(catalog: Snapshot, series: Series, size: str) -> list[PrintedTable]:
    rows = catalog.dimension.under(series.code, size)
    if not rows:
        return []
    shown = [[row.name, Quantity(row.value_mm, "mm", 5).both if row.value_mm else row.wording] for row in rows]
    note = " ".join(dict.fromkeys(row.reason for row in rows if row.mark))
    return [{"title": _("Dimensions"), "rows": shown, "source": catalog.cite("dimension"), "note": note}]
