"""Ratings for the cycloidal ratios that the catalogue sells and does not rate."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from catalog.snapshot import Snapshot, derived

if TYPE_CHECKING:
    from catalog.models import CycloidalRating


@derived
def special_ratings(catalog: Snapshot, series: str, size: str, rpm: float | None) -> dict[float, CycloidalRating]:
    """By ratio, ascending: a row for each listed ratio that this size's table lacks, worked out from its neighbours."""
    printed: tuple[Any, ...] = catalog.cycloidal_rating.under(series, size, rpm)
    lowest = min((row.ratio for row in catalog.cycloidal_rating.under(series)), default=0)
    rows = {}
    for listed in catalog.cycloidal_ratio.under(series):
        ratio = listed.ratio
        below = next((row for row in reversed(printed) if row.ratio <= ratio), None)
        above = next((row for row in printed if row.ratio >= ratio), None)
        if below and above and below is not above:
            power = min(below.power_kw, above.power_kw)
            torque = min(below.torque_nm, above.torque_nm)
            rows[ratio] = replace(above, ratio=ratio, power_kw=power, torque_nm=torque)
        elif above and ratio < lowest == above.ratio and "×" not in listed.stages:
            rows[ratio] = replace(above, ratio=ratio, torque_nm=above.torque_nm * ratio / above.ratio)
    return rows
