"""Release 1.1 read another build's row in a price sheet as a surcharge."""

from typing import NamedTuple

from catalog.product import UnitName
from catalog.spreadsheets.sheet import Value

BUILD = ("mounting", "output_shaft")


class Variant(NamedTuple):
    place: str
    unit: UnitName
    option: str
    value: str
    price: Value
