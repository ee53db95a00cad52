"""Prices that look like slips. They are outside the snapshot, so they are checked apart from it."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from django.utils.translation import gettext as _

from catalog.health.finding import Finding, finding_by_key
from catalog.health.priced_builds import build_of_row
from catalog.health.surcharge_options import surcharge_errors
from catalog.snapshot import Snapshot
from catalog.tables import Rows

CHECKED_TABLES = ("price", "surcharge", "build_price")
# A larger size may cost a little less than the one before it, and never this share of it.
FAR_BELOW = Decimal("0.5")


def price_findings(catalog: Snapshot, tables: Mapping[str, Rows]) -> Iterator[Finding]:
    for key, row in tables["surcharge"].items():
        # From before this was checked, or its option has gone since.
        for message in surcharge_errors(catalog, row).values():
            yield finding_by_key("surcharge", key, "unknown", message)
    for key, row in tables.get("build_price", {}).items():
        if build_of_row(catalog, row) is None:
            message = _("Its code no longer names a build of this size, so no unit gets this price.")
            yield finding_by_key("build_price", key, "unknown", message)
    for series in catalog.series:
        keys = [key for size in catalog.size.under(series.code) if (key := (series.code, size.size)) in tables["price"]]
        for smaller, key in zip(keys, keys[1:], strict=False):
            before = tables["price"][smaller]["price"]
            price = tables["price"][key]["price"]
            if price < before * FAR_BELOW:
                message = _("It costs %(price)s, and the smaller size %(size)s costs %(before)s.")
                yield finding_by_key(
                    "price",
                    key,
                    f"falls {before:.2f} {price:.2f}",
                    message % {"price": price, "size": smaller[1], "before": before},
                )
