"""A new price that is about ten times its neighbour's, or a tenth of it: most likely a digit too many or too few."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, Rows

# Under ten, since a size that should cost a little less than its neighbour can have the digit too many.
_TENFOLD = 8
_UNIT_TABLES = ("price", "ratio_price", "build_price")


class _Price(NamedTuple):
    amount: Decimal
    table: str
    key: Key
    column: str


_Rungs = dict[float, list[_Price]]  # Prices of one kind, by the place of their size or by their motor's power.


def tenfold_prices(catalog: Snapshot, tables: Mapping[str, Rows], new: Collection[tuple[str, Key]]) -> Iterator[str]:
    """`new` are the rows to look at. Two prices that are out of step are named once."""
    named: set[frozenset[_Price]] = set()
    for rungs in _ladders(catalog, tables):
        for price, neighbours in _with_neighbours(rungs):
            if (price.table, price.key) not in new:
                continue
            far = [each for each in neighbours if not 1 / _TENFOLD < price.amount / each.amount < _TENFOLD]
            pairs = {frozenset((price, each)) for each in far}
            if pairs and not pairs & named:
                named |= pairs
                yield _warning(price, far[0])


def _ladders(catalog: Snapshot, tables: Mapping[str, Rows]) -> list[_Rungs]:
    places = {key: place for place, (key, _size) in enumerate(catalog.size.items())}
    ladders: dict[Key, _Rungs] = defaultdict(lambda: defaultdict(list))
    for table in (*_UNIT_TABLES, "surcharge"):
        for key, row in tables[table].items():
            kind = (row["series"], row.get("option"), row.get("value"))
            if row["price"] and key[:2] in places:
                ladders[kind][places[key[:2]]].append(_Price(row["price"], table, key, "price"))
    for key, row in tables["motor_price"].items():
        for column in ("price", "six_pole_price"):
            if row[column]:
                ladders["motor",][row["power_kw"]].append(_Price(row[column], "motor_price", key, column))
    return list(ladders.values())


def _with_neighbours(rungs: _Rungs) -> Iterator[tuple[_Price, list[_Price]]]:
    """The middle price of its own rung, and of the next below and above. So one slip casts no doubt on the rest."""
    ordered = [sorted(rungs[place], key=lambda price: price.amount) for place in sorted(rungs)]
    for index, rung in enumerate(ordered):
        beside = ordered[max(0, index - 1) : index] + ordered[index + 1 : index + 2]
        for price in rung:
            own = [each for each in rung if each is not price]
            yield price, [group[(len(group) - 1) // 2] for group in (own, *beside) if group]


def _warning(price: _Price, neighbour: _Price) -> str:
    message = _("%(row)s costs %(price)s, and its neighbour, %(other)s, costs %(amount)s. Is a digit wrong?")
    return message % {
        "row": TABLES[price.table].row_name(price.key),
        "price": f"{price.amount:,f}",
        "other": TABLES[neighbour.table].key_name(neighbour.key),
        "amount": f"{neighbour.amount:,f}",
    }
