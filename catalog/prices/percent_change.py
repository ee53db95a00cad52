"""Changing many prices by a percentage."""

from collections.abc import Collection
from decimal import ROUND_HALF_UP, Decimal

from catalog.editing.edits import Edit, edits_between
from catalog.tables import TABLES

PRICE_TABLES = ("price", "ratio_price", "build_price", "surcharge", "motor_price")


def raised(price: Decimal, percent: Decimal, step: Decimal) -> Decimal:
    """To the nearest step. Where rounding would undo the change and more, or leave nothing, the price stays.

    >>> raised(Decimal("1250"), Decimal("3.5"), Decimal("0.01")), raised(Decimal("1250"), Decimal("3.5"), Decimal(10))
    (Decimal('1293.75'), Decimal('1290'))
    >>> raised(Decimal(330), Decimal("3.5"), Decimal(100))
    Decimal('330')
    """
    steps = (price * (100 + percent) / 100 / step).quantize(Decimal(1), ROUND_HALF_UP)
    if steps and (steps * step - price) * percent >= 0:
        return steps * step
    return price


def raise_prices(tables: Collection[str], series: Collection[str], percent: Decimal, step: Decimal) -> list[Edit]:
    """Every series shares the motors, so they change only when every series does."""
    is_every_series = all(code in series for (code,) in TABLES["series"].read())
    edits = []
    for spec in (TABLES[name] for name in PRICE_TABLES if name in tables):
        for row in spec.read().values():
            if is_every_series or row.get("series") in series:
                new = {name: raised(old, percent, step) for name, old in row.items() if name.endswith("price") and old}
                edits += edits_between(spec, row, row | new)
    return edits
