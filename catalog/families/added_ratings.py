"""A range's rated torques, whether its maker prints a reducer table or a gearmotor table."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from catalog.snapshot import Snapshot, derived

if TYPE_CHECKING:
    from catalog.models import AddedGearmotor, AddedRating

# A gearmotor whose input is slower than this share of the tables' speed has a motor with more poles.
SAME_MOTOR_SPEED = 0.85


class Rated(NamedTuple):
    """One size and ratio at one input speed, and the row that gives its torque."""

    input_rpm: float
    torque_nm: float
    printed: AddedRating | None = None
    gearmotor: AddedGearmotor | None = None


@derived
def ratings(catalog: Snapshot, series: str) -> dict[str, dict[float, list[Rated]]]:
    """By size, then by ratio, slowest table first. Gearmotor rows serve where the reducer table has none."""
    found: dict[str, dict[float, list[Rated]]] = {}
    for row in catalog.added_rating.under(series):
        found.setdefault(row.size, {}).setdefault(row.ratio, []).append(Rated(row.input_rpm, row.torque_nm, row))
    for size, ratio in dict.fromkeys((each.size, each.ratio) for each in catalog.added_gearmotor.under(series)):
        rows = catalog.added_gearmotor.under(series, size, ratio)
        weakest = weakest_of(rows)
        fastest = max(motor_rpm(catalog, each) for each in rows)
        found.setdefault(size, {}).setdefault(ratio, [Rated(fastest, carried(weakest), gearmotor=weakest)])
    return found


def carried(row: AddedGearmotor) -> float:
    """M2 · fs."""
    return row.torque_nm * row.service_factor


def weakest_of(rows: Sequence[AddedGearmotor]) -> AddedGearmotor:
    """A factor printed as a bound counts only where no other row does."""
    return min(rows, key=lambda row: (row.is_bound, carried(row)))


def motor_rpm(catalog: Snapshot, row: AddedGearmotor) -> float:
    """The tables' input speed, unless the row's own figures show a slower motor."""
    details = catalog.added_range.get(row.series_id)
    implied = round(row.ratio * row.output_rpm, -1) or 1
    usual = details.input_rpm if details else None
    if usual and implied >= usual * SAME_MOTOR_SPEED:
        return usual
    return implied
