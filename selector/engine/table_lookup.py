"""Reading a printed table: between its entries, or by bands."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from catalog.families import is_guest
from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot, derived

if TYPE_CHECKING:
    from catalog.models import Series

_Entry = TypeVar("_Entry")

# Lets 1.2 × 1.25 fit a rating of 1.5 despite binary fractions.
SLACK = 1e-9


def fits(demand: float, capacity: float) -> bool:
    return demand <= capacity + abs(capacity) * SLACK


@derived
def table_speeds(catalog: Snapshot, table: str, series: str) -> list[float]:
    """The input speeds at which a rating table prints this series, ascending."""
    return sorted({row.input_rpm for row in catalog.tables[table].under(series)})


def own_row(catalog: Snapshot, series: Series, table: str, *key: object) -> Any:
    """A table that is not kept by series describes its maker's own units, and never a guest."""
    if is_guest(series) and key[0] != series.code:
        return None
    return catalog.tables[table].get(*key)


def weights(table: str, entries: Sequence[float], at: float) -> list[tuple[int, float]]:
    """The entries that linear interpolation at `at` uses, and the weight of each.

    Below the lowest entry, that entry holds. Nothing holds above the highest.

    >>> weights("fw", [10, 20, 30], 22.5)
    [(1, 0.75), (2, 0.25)]
    """
    if not entries or not fits(at, entries[-1]):
        raise CatalogGap(table, f"{at:g}")
    upper = min(bisect_left(entries, at), len(entries) - 1)
    if upper == 0 or at >= entries[upper]:
        return [(upper, 1.0)]
    share = (at - entries[upper - 1]) / (entries[upper] - entries[upper - 1])
    return [(upper - 1, 1 - share), (upper, share)]


def interpolate(
    table: str, rows: Sequence[_Entry], axis: str, at: float, column: str = "factor"
) -> tuple[float, list[_Entry]]:
    """The value of `column` at `at` along `axis`, and the rows that gave it."""
    used = [(rows[index], weight) for index, weight in weights(table, [getattr(row, axis) for row in rows], at)]
    return sum(getattr(row, column) * weight for row, weight in used), [row for row, _weight in used]


def up_to(at: float, over: float, top: float) -> bool:
    """A band that holds its upper end. The first band also holds zero and below."""
    return (over <= 0 or not fits(at, over)) and fits(at, top)


def below(at: float, start: float, end: float) -> bool:
    """A band that holds its lower end."""
    return fits(start, at) and not fits(end, at)


def only(table: str, rows: Sequence[_Entry], *at: float) -> _Entry:
    """The one row of a banded table that matched. A gap or an overlap must never pick a neighbour."""
    if len(rows) != 1:
        raise CatalogGap(table, *(f"{value:g}" for value in at))
    return rows[0]
