"""What the families with thermal tables share."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.families.profile import RISES, Layout, Slip, Trend
from catalog.snapshot import Snapshot

THERMAL_LAYOUT = Layout(("series",), ("site",), "size", ("power_kw",), grows=True)


def thermal_trends(table: str) -> list[Trend]:
    return [Trend(table, "power_kw", along, RISES, 1.4) for along in ("size", "site")]


def thermal_slips(catalog: Snapshot, table: str, series: str, size: str, highest_kw: float) -> Iterator[Slip]:
    for row in catalog.tables[table].under(series, size):
        if highest_kw and row.power_kw > 5 * highest_kw:
            message = _("It is far above the most that this size can transmit, %(power).0f kW.") % {"power": highest_kw}
            yield Slip("above-rating", table, row, (row.power_kw,), message)
