"""What the catalogue holds for each series and each size, and where each gap is filled."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.http import HttpRequest
from django.utils.http import urlencode
from django.utils.translation import gettext as _

from catalog.admin.common import admin_url, may, tool_url
from catalog.families import is_guest, kind_of, kind_of_table, profile_of
from catalog.files.matching import files_of
from catalog.grids import LAYOUTS
from catalog.models import BuildPrice, Price, RatioPrice, Series
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, TableSpec


class Held(NamedTuple):
    """For how many of a series' sizes."""

    sizes: int
    url: str


class Belonging(NamedTuple):
    title: str
    rows: int
    url: str
    grid_url: str
    add_url: str


def coverage(catalog: Snapshot) -> list[dict[str, Any]]:
    priced = {key for model in (Price, RatioPrice, BuildPrice) for key in model.objects.values_list("series", "size")}
    lines = []
    for series in (each for each in catalog.series if each.on_sale):
        code = series.code
        profile = profile_of(series.family_id)
        sizes = catalog.sizes_on_sale(code)
        drawn = [size for size in sizes if any(row.kind == "drawing" for row in files_of(catalog, series, size))]
        cells = [
            *(
                _held(catalog, code, sizes, each)
                for each in (profile.rated_in, profile.thermal_in, profile.dimensions_in)
            ),
            Held(len(drawn), tool_url("files", series=code)),
            Held(sum((code, size) in priced for size in sizes), tool_url("prices")),
        ]
        url = f"{admin_url(TABLES['size'])}?{urlencode({'series__code__exact': code})}"
        lines.append({"series": series, "url": url, "sizes": len(sizes), "cells": cells})
    return lines


def _held(catalog: Snapshot, series: str, sizes: Sequence[str], places: Sequence[str]) -> Held | None:
    """None where the family's method has no use for it."""
    tables = [place.partition(".")[::2] for place in places]
    held = {
        table: {row.size for row in catalog.tables[table].under(series) if not column or getattr(row, column)}
        for table, column in tables
    }
    if not held:
        return None
    table = max(held, key=lambda name: len(held[name]))
    url = tool_url("grid", table, series=series) if table in LAYOUTS else _rows_url(TABLES[table], series)
    return Held(len(set(sizes) & set().union(*held.values())), url)


def _rows_url(spec: TableSpec, series: str, **more: str) -> str:
    by_series = {}
    if "series" in spec.columns:
        lookup = "series__code__exact" if "series" in spec.parents else "series"
        by_series[lookup] = series
    return f"{admin_url(spec)}?{urlencode(by_series | more)}"


def belongings(request: HttpRequest, series: Series, size: str) -> list[Belonging]:
    """Each table that can hold rows of this size."""
    found = []
    for spec in TABLES.values():
        is_by_series = "series" in spec.columns
        if spec.name == "size" or "size" not in spec.columns or not may(request, "view", spec.name):
            continue
        if kind_of_table(spec.name) not in ("", kind_of(series.family_id)) or (is_guest(series) and not is_by_series):
            continue
        key = {"size": size}
        if is_by_series:
            key["series"] = series.code
        count = spec.model.objects.filter(**key).count()
        rows_url = _rows_url(spec, series.code, size=size)
        grid_url = ""
        if spec.name in LAYOUTS:
            grid_url = tool_url("grid", spec.name, series=series.code)
        add_url = f"{admin_url(spec, 'add')}?{urlencode(key)}"
        found.append(Belonging(spec.title, count, rows_url, grid_url, add_url))
    return found


def topics() -> list[str]:
    return [_("Ratings"), _("Thermal data"), _("Dimensions"), _("Drawings"), _("Prices")]
