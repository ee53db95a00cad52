"""A catalogue cell and its column's label, in the reader's units."""

from typing import Any

from catalog.tables import TableSpec
from selector.engine.text import IMPERIAL, Quantity, figure, shown_unit

COLUMN_UNITS = {"_mm": "mm", "_nm": "N·m", "_kg": "kg", "_kw": "kW", "_n": "N", "_l": "L", "_c": "°C"}


def _unit(column: str) -> str:
    return next((unit for ending, unit in COLUMN_UNITS.items() if column.endswith(ending)), "")


def label(spec: TableSpec, column: str) -> str:
    unit = _unit(column)
    return spec.label(column).replace(f"({unit})", f"({shown_unit(unit)})")


def shown(spec: TableSpec, column: str, value: Any) -> str:
    unit = _unit(column)
    if isinstance(value, float) and shown_unit(unit) != unit:
        if unit == "mm":
            return figure(round(value / IMPERIAL["mm"][1], 3), 4)
        return str(Quantity(value, unit)).removesuffix(f" {shown_unit(unit)}")
    return spec.shown(column, value)
