"""A catalogue cell and its column's label, in the reader's units."""

from typing import Any

from catalog.tables import TableSpec
from selector.engine.phrases import IMPERIAL, Quantity, column_unit, figure, shown_unit


def label(spec: TableSpec, column: str) -> str:
    unit = column_unit(column)
    return spec.label(column).replace(f"({unit})", f"({shown_unit(unit)})")


def shown(spec: TableSpec, column: str, value: Any) -> str:
    unit = column_unit(column)
    if isinstance(value, float) and shown_unit(unit) != unit:
        if unit == "mm":
            return figure(round(value / IMPERIAL["mm"][1], 3), 4)
        return str(Quantity(value, unit)).removesuffix(f" {shown_unit(unit)}")
    return spec.shown(column, value)
