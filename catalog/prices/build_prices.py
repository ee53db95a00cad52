"""Rows of the table of prices by build, from a sheet or from admin's form."""

import re
from collections.abc import Iterable

from django.utils.translation import gettext as _

from catalog.editing.cells import EMPTY_MARKS, read_row
from catalog.health.priced_builds import PricedBuild, band_of, build_of_row
from catalog.snapshot import Snapshot
from catalog.spreadsheets.sheet import Value
from catalog.tables import TABLES, Values

BAND = re.compile(r"(.*[0-9])\s*(?:[-–~～…]|\.\.+|to)\s*([0-9].*)")


def read_band(ratio: Value, up_to: Value, mark: str | None) -> tuple[Values, dict[str, str]]:
    """`ratio` and `ratio_up_to` as numbers, or why they are none. The first cell may hold both."""
    if isinstance(ratio, str) and (band := BAND.fullmatch(ratio)):
        ratio = band[1]
        up_to = band[2]
    if ratio in EMPTY_MARKS:
        return {"ratio": None, "ratio_up_to": None}, {}
    values, errors = read_row(TABLES["ratio_price"], {"ratio": ratio, "ratio_up_to": up_to}, mark)
    if errors:
        return values, errors
    if values["ratio"] <= 0:
        errors["ratio"] = _("This must be above zero.")
    elif values["ratio_up_to"] is not None and values["ratio_up_to"] < values["ratio"]:
        errors["ratio_up_to"] = _("This must not be below %(low)g.") % {"low": values["ratio"]}
    return values, errors


def row_for(catalog: Snapshot, rows: Iterable[Values], build: PricedBuild, ratio: float | None) -> Values | None:
    """The row that prices this build from this ratio, however its code is spelt."""
    for row in rows:
        if (row["series"], row["size"]) != (build.stated.series, build.stated.size):
            continue
        band = band_of(row["ratios"])
        lowest = band[0] if band else None
        if lowest == ratio and (stored := build_of_row(catalog, row)) and stored.stated == build.stated:
            return row
    return None
