"""The catalogue's other tables, as a size's page and a family's show them."""

from collections.abc import Iterator, Sequence
from typing import Any

from django.utils.translation import gettext as _

from catalog.families import is_guest, kind_of, kind_of_table, profile_of, source_of
from catalog.models import Series
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, TableSpec
from selector.browse.cells import label, shown
from selector.browse.rating_tables import Shown, size_url

NOT_SHOWN = ("series", "size", "position")
# With no more rows than this, and more figures, a table reads better on its side.
MOST_ROWS_ACROSS = 2


def size_tables(catalog: Snapshot, series: Series, size: str) -> Iterator[Shown]:
    """Every table of the size's family that has rows for it, but for the figures that its ratings show."""
    profile = profile_of(series.family_id)
    for spec in TABLES.values():
        is_by_series = spec.key_names[0] == "series"
        if kind_of_table(spec.name) != kind_of(series.family_id) or "size" not in spec.key_names:
            continue
        if (is_guest(series) and not is_by_series) or (spec.name in profile.public_tables and is_by_series):
            continue
        listed = profile.listed_as(catalog, series.code, size, spec.name)
        key = [series.code] if is_by_series else []
        rows = [row for row in catalog.tables[spec.name].under(*key) if row.size == listed]
        if rows:
            yield _table(spec, rows, source_of(catalog, series, spec.name))


def family_tables(catalog: Snapshot, family: str) -> list[Shown]:
    tables = [(TABLES[name], list(catalog.tables[name])) for name in profile_of(family).family_tables]
    return [_table(spec, rows, catalog.cite(spec.name)) for spec, rows in tables if rows]


def cross_reference(catalog: Snapshot, family: str) -> Shown | None:
    lines = []
    headings: list[str] = []
    for series in catalog.series_of(family):
        if not series.on_sale:
            continue
        for size in catalog.sizes_on_sale(series.code):
            if names := profile_of(family).equivalents(catalog, series.code, size):
                headings = headings or list(names)
                own, *others = names.values()
                heads = [{"text": own, "url": size_url(series, size)}]
                lines.append({"heads": heads, "cells": [{"text": name} for name in others]})
    if not lines:
        return None
    head, *columns = headings
    source = catalog.family.require(family).catalogue
    return {"title": _("Equivalent sizes"), "heads": [head], "columns": columns, "lines": lines, "source": source}


def _table(spec: TableSpec, rows: Sequence[Any], source: str) -> Shown:
    keys = [name for name in spec.key_names if name not in NOT_SHOWN]
    figures = [name for name in spec.value_names if name not in NOT_SHOWN]
    figures = [name for name in figures if any(getattr(row, name) not in (None, "") for row in rows)]

    def cell(row: Any, name: str) -> Shown:
        return {"text": shown(spec, name, getattr(row, name))}

    if len(rows) <= MOST_ROWS_ACROSS < len(figures):
        heads = [_("Figure")]
        columns = [" · ".join(cell(row, name)["text"] for name in keys) or _("Value") for row in rows]
        lines = [
            {"heads": [{"text": label(spec, name)}], "cells": [cell(row, name) for row in rows]} for name in figures
        ]
    else:
        heads = [label(spec, name) for name in keys]
        columns = [label(spec, name) for name in figures]
        lines = [
            {"heads": [cell(row, name) for name in keys], "cells": [cell(row, name) for name in figures]}
            for row in rows
        ]
    remarks = list(dict.fromkeys(row.reason for row in rows if row.mark))
    return {
        "title": spec.title,
        "heads": heads,
        "columns": columns,
        "lines": lines,
        "remarks": remarks,
        "source": source,
        "wraps": True,
    }
