"""The rating tables that the public catalogue shows."""

from dataclasses import replace
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from catalog.families import is_guest, profile_of, source_of
from catalog.families.profile import Layout
from catalog.grids import LAYOUTS, Grid, pages
from catalog.models import Series
from catalog.snapshot import Snapshot
from catalog.tables import TABLES
from selector.browse.cells import label, shown
from selector.engine.codes.designations import usual_designation
from selector.engine.method.contract import Named
from selector.engine.phrases import shown_unit

Shown = dict[str, Any]


def in_these_units(url: str) -> str:
    """The address of a page that keeps the units being shown."""
    if shown_unit("kW") == "kW":
        return url
    separator = "&" if "?" in url else "?"
    return f"{url}{separator}units=imperial"


def size_url(series: Series, size: str) -> str:
    return in_these_units(reverse("size", args=[series.family_id, series.code, size]))


def series_tables(catalog: Snapshot, series: str, links_ratios: bool = False, **only: Any) -> list[Shown]:
    tables = []
    row = catalog.series.require(series)
    for name in profile_of(row.family_id).public_tables:
        layout = _for_one_size(LAYOUTS[name]) if "size" in only else LAYOUTS[name]
        for page in pages(catalog, TABLES[name]):
            if "series" not in page and is_guest(row):
                continue  # A family's shared table does not hold for a guest.
            if page.get("series", series) != series:
                continue
            grid = Grid(catalog, name, {"series": series, **page, **only}, layout)
            table = _Table(grid, row, links_ratios).shown(page)
            if any(cell["text"] for line in table["lines"] for cell in line["cells"]):
                tables.append(table)
    return tables


def unit_ratings(catalog: Snapshot, named: Named) -> Shown:
    """One size's ratings: at the named ratio where that is printed, and otherwise at all its ratios."""
    series = catalog.series.require(named.series)
    profile = profile_of(series.family_id)
    every_ratio = series_tables(catalog, named.series, size=named.size)
    at_ratio = []
    if named.ratio:
        at_ratio = series_tables(catalog, named.series, size=named.size, ratio=named.ratio)
    if any(table["by_ratio"] for table in every_ratio):
        is_printed = any(table["by_ratio"] for table in at_ratio)
    else:
        is_printed = named.ratio in profile.listed_ratios(catalog, named.series)
    tables = every_ratio
    unprinted_ratio = ""
    if is_printed:
        tables = at_ratio
    elif named.ratio:
        unprinted_ratio = f"{named.ratio:g}"
    return {
        "series": series,
        "size": named.size,
        "equivalents": list(profile.equivalents(catalog, named.series, named.size).values())[:2],
        "on_sale": catalog.size.require(named.series, named.size).on_sale,
        "unprinted_ratio": unprinted_ratio,
        "tables": tables,
    }


def _for_one_size(layout: Layout) -> Layout:
    """With no sizes to run across, the input speeds or the figures do."""
    down = tuple(name for name in layout.down if name != "size")
    if layout.across == "size" and down[-1:] == ("input_rpm",):
        return replace(layout, down=down[:-1], across="input_rpm", minor=())
    return replace(layout, down=down, across=None, minor=())


class _Table:
    """On a series' page each figure leads to its size. On a size's, each ratio leads to that unit."""

    def __init__(self, grid: Grid, series: Series, links_ratios: bool) -> None:
        self.links_ratios = links_ratios
        self.grid = grid
        self.spec = grid.spec
        self.layout = grid.layout
        self.series = series
        self.notes: dict[str, int] = {}
        self.signs: set[Any] = set()
        sizes = () if "size" in grid.only else grid.catalog.size.under(series.code)
        self.size_urls = {row.size: size_url(series, row.size) for row in sizes}

    def shown(self, page: Shown) -> Shown:
        grid = self.grid
        spec = self.spec
        layout = self.layout
        figures = [name for name in layout.figures if name not in layout.minor]
        figures = [name for name in figures if any(getattr(row, name) for row in grid.cells.values())] or figures
        heads = [label(spec, name) for name in layout.down]
        if layout.across is None:
            columns, lines = self._with_figures_across(figures)
        else:
            columns, lines = self._with_figures_stacked(figures)
            if len(figures) > 1:
                heads.append(_("Figure, by size"))
        if layout.cites_series:
            source = self.series.rating_source
        else:
            source = source_of(grid.catalog, self.series, spec.name)
        return {
            "title": self._title(page, figures),
            "by_ratio": "ratio" in spec.key_names,
            "heads": heads,
            "columns": columns,
            "lines": lines,
            "notes": list(self.notes),
            "signs": list(self.signs),
            "source": source,
        }

    def _title(self, page: Shown, figures: list[str]) -> str:
        if "input_rpm" in page:
            return _("Ratings at %(rpm)g r/min") % {"rpm": page["input_rpm"]}
        if len(figures) == 1:
            return label(self.spec, figures[0])
        return _("Ratings")

    def _with_figures_across(self, figures: list[str]) -> tuple[list[str], list[Shown]]:
        """The columns' headings, and the lines."""
        lines = []
        for line in self.grid.lines:
            cells = [self._cell(self.grid.cells[line, None], figure) for figure in figures]
            lines.append(self._line(line, [], cells))
        return [label(self.spec, figure) for figure in figures], lines

    def _with_figures_stacked(self, figures: list[str]) -> tuple[list[str], list[Shown]]:
        """The same, where sizes or speeds run across and each figure has a line of its own."""
        across = list(filter(self._is_on_sale, self.grid.columns))
        lines = []
        for line in self.grid.lines:
            for figure in figures:
                cells = [self._cell(self.grid.cells.get((line, column)), figure) for column in across]
                if any(cell["text"] for cell in cells):
                    heads = [label(self.spec, figure)] if len(figures) > 1 else []
                    lines.append(self._line(line, heads, cells))
        if self.layout.across == "size":
            return across, lines
        return [_("at %(rpm)g r/min") % {"rpm": rpm} for rpm in across], lines

    def _line(self, key: tuple[Any, ...], more: list[str], cells: list[Shown]) -> Shown:
        heads: list[Shown] = []
        for name, value in zip(self.layout.down, key, strict=True):
            heads.append({"text": shown(self.spec, name, value)})
            if name == "ratio" and self.links_ratios:
                stem = usual_designation(self.grid.catalog, self.series.code, self.grid.only["size"])
                heads[-1]["url"] = in_these_units(reverse("replace", query={"unit": f"{stem}-{value:.10g}"}))
        return {"heads": [*heads, *({"text": text} for text in more)], "cells": cells}

    def _cell(self, row: Any, figure: str) -> Shown:
        if row is None:
            return {"text": ""}
        text = shown(self.spec, figure, getattr(row, figure) or getattr(row, self.layout.if_empty, None))
        if sign := self.layout.sign:
            signed = sign.shown(figure, text, getattr(row, sign.flag))
            if signed != text:
                self.signs.add(sign.meaning)
            text = signed
        note = None
        if row.mark:
            note = self.notes.setdefault(row.reason, len(self.notes) + 1)
        url = self.size_urls.get(row.size) if text else ""
        return {"text": text, "note": note, "url": url}

    def _is_on_sale(self, size: Any) -> bool:
        row = self.grid.catalog.size.get(self.series.code, size)
        return row is None or row.on_sale
