"""The rating tables that the public catalogue shows."""

from typing import Any

from django.utils.translation import gettext as _

from catalog.grids import LAYOUTS, Grid, pages
from catalog.snapshot import Snapshot
from catalog.tables import TABLES
from selector.engine.method import Named

Shown = dict[str, Any]

RATING_TABLES = {
    "bevel": ("bevel_rating", "bevel_thermal"),
    "cycloidal": ("cycloidal_rating", "cycloidal_size"),
    "worm": ("worm_size", "worm_rating", "worm_gearmotor"),
    "planetary": ("planetary_size", "planetary_ratio", "planetary_thermal"),
}
# A series' page leaves these out, to stay readable.
MINOR_FIGURES = ("motor_min_kw", "motor_max_kw")


def series_tables(catalog: Snapshot, series: str, **only: Any) -> list[Shown]:
    tables = []
    for name in RATING_TABLES.get(catalog.series.require(series).family_id, ()):
        for page in pages(catalog, TABLES[name]):
            if page.get("series", series) == series:
                table = _table(Grid(catalog, name, {"series": series, **page, **only}), page, every_figure=bool(only))
                tables += [table] if table["lines"] else []
    return tables


def unit_ratings(catalog: Snapshot, named: Named) -> Shown:
    """One size's ratings: at the named ratio where that is printed, and otherwise at all its ratios."""
    every_ratio = series_tables(catalog, named.series, size=named.size)
    at_ratio = series_tables(catalog, named.series, size=named.size, ratio=named.ratio) if named.ratio else []
    is_printed = (
        any(table["by_ratio"] for table in at_ratio)
        or catalog.cycloidal_ratio.get(named.series, named.ratio)
        and not any(table["by_ratio"] for table in every_ratio)
    )
    return {
        "series": catalog.series.require(named.series),
        "size": named.size,
        "x_sizes": frame.x_sizes.split() if (frame := catalog.cycloidal_size.get(named.series, named.size)) else [],
        "on_sale": catalog.size.require(named.series, named.size).on_sale,
        "unprinted_ratio": f"{named.ratio:g}" if named.ratio and not is_printed else "",
        "tables": at_ratio if is_printed else every_ratio,
    }


def _table(grid: Grid, page: dict[str, Any], every_figure: bool) -> Shown:
    spec, layout = grid.spec, LAYOUTS[grid.spec.name]
    figures = [name for name in layout.figures if every_figure or spec.name == "worm_size" or name not in MINOR_FIGURES]
    columns = [column for column in grid.columns if _is_on_sale(grid, column)]
    lines: list[Shown] = []
    notes: dict[str, int] = {}

    def cell(row: Any, figure: str) -> Shown:
        if row is None:
            return {"text": ""}
        star = "*" if layout.star and getattr(row, layout.star) else ""
        note = notes.setdefault(row.reason, len(notes) + 1) if row.mark else None
        return {"text": spec.shown(figure, getattr(row, figure)) + star, "note": note}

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
        "has_stars": any("*" in each["text"] for line in lines for each in line["cells"]),
        "source": grid.catalog.series.require(page["series"]).rating_source
        if spec.name == "bevel_rating"
        else grid.catalog.cite(spec.name),
    }


def _is_on_sale(grid: Grid, size: str | None) -> bool:
    row = grid.catalog.size.get(grid.only.get("series"), size)
    return row is None or row.on_sale or "size" in grid.only
