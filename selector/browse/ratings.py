"""The rating tables that the public catalogue shows."""

from typing import Any

from django.utils.translation import gettext as _

from catalog.families import is_guest, profile_of, source_of
from catalog.grids import LAYOUTS, Grid, pages
from catalog.models import Series
from catalog.snapshot import Snapshot
from catalog.tables import TABLES
from selector.engine.method import Named

Shown = dict[str, Any]


def series_tables(catalog: Snapshot, series: str, **only: Any) -> list[Shown]:
    tables, row = [], catalog.series.require(series)
    for name in profile_of(row.family_id).public_tables:
        for page in pages(catalog, TABLES[name]):
            if page.get("series", None if is_guest(row) else series) == series:
                table = _table(
                    Grid(catalog, name, {"series": series, **page, **only}), row, page, every_figure=bool(only)
                )
                tables += [table] if table["lines"] else []
    return tables


def unit_ratings(catalog: Snapshot, named: Named) -> Shown:
    """One size's ratings: at the named ratio where that is printed, and otherwise at all its ratios."""
    profile = profile_of(catalog.series.require(named.series).family_id)
    every_ratio = series_tables(catalog, named.series, size=named.size)
    at_ratio = series_tables(catalog, named.series, size=named.size, ratio=named.ratio) if named.ratio else []
    is_printed = (
        any(table["by_ratio"] for table in at_ratio)
        or named.ratio in profile.listed_ratios(catalog, named.series)
        and not any(table["by_ratio"] for table in every_ratio)
    )
    return {
        "series": catalog.series.require(named.series),
        "size": named.size,
        "equivalents": profile.equivalents(catalog, named.series, named.size),
        "on_sale": catalog.size.require(named.series, named.size).on_sale,
        "unprinted_ratio": f"{named.ratio:g}" if named.ratio and not is_printed else "",
        "tables": at_ratio if is_printed else every_ratio,
    }


def _table(grid: Grid, series: Series, page: dict[str, Any], every_figure: bool) -> Shown:
    spec, layout = grid.spec, LAYOUTS[grid.spec.name]
    figures = [name for name in layout.figures if every_figure or name not in layout.minor]
    if layout.across is None:
        figures = [name for name in figures if any(getattr(row, name) for row in grid.cells.values())] or figures
    columns = [column for column in grid.columns if _is_on_sale(grid, column)]
    lines: list[Shown] = []
    notes: dict[str, int] = {}
    signs = set()

    def cell(row: Any, figure: str) -> Shown:
        if row is None:
            return {"text": ""}
        text = plain = spec.shown(figure, getattr(row, figure))
        if layout.sign and (text := layout.sign.shown(figure, plain, getattr(row, layout.sign.flag))) != plain:
            signs.add(layout.sign.meaning)
        note = notes.setdefault(row.reason, len(notes) + 1) if row.mark else None
        return {"text": text, "note": note}

    for line in grid.lines:
        heads = list(map(spec.shown, layout.down, line))
        if layout.across is None:
            lines.append({"heads": heads, "cells": [cell(grid.cells[line, None], figure) for figure in figures]})
            continue
        for figure in figures:
            cells = [cell(grid.cells.get((line, column)), figure) for column in columns]
            if any(each["text"] for each in cells):
                lines.append({"heads": [*heads, *([spec.label(figure)] if len(figures) > 1 else [])], "cells": cells})
    by_size = layout.across is not None
    title = spec.label(figures[0]) if len(figures) == 1 else _("Ratings")
    if "input_rpm" in page:
        title = _("Ratings at %(rpm)g r/min") % {"rpm": page["input_rpm"]}
    return {
        "title": title,
        "by_ratio": "ratio" in spec.key_names,
        "heads": [*map(spec.label, layout.down), *([_("Figure, by size")] if by_size and len(figures) > 1 else [])],
        "columns": columns if by_size else list(map(spec.label, figures)),
        "lines": lines,
        "notes": list(notes),
        "signs": list(signs),
        "source": series.rating_source if layout.cites_series else source_of(grid.catalog, series, spec.name),
    }


def _is_on_sale(grid: Grid, size: str | None) -> bool:
    row = grid.catalog.size.get(grid.only.get("series"), size)
    return row is None or row.on_sale or "size" in grid.only
