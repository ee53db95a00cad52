"""Tables laid out like the printed page: for the admin's editor and for the public catalogue."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, TableSpec


@dataclass(frozen=True)
class Layout:
    """The key columns that pick a page, run down it and run across it, and the figures in each cell."""

    page: tuple[str, ...]
    down: tuple[str, ...]
    across: str | None
    figures: tuple[str, ...]
    star: str | None = None
    grows: bool = False


_THERMAL = Layout(("series",), ("site",), "size", ("power_kw",), grows=True)
_FACTOR = ("factor",)
LAYOUTS = {
    "bevel_rating": Layout(("series",), ("ratio", "input_rpm"), "size", ("power_kw",), "circulating_oil", grows=True),
    "bevel_thermal": _THERMAL,
    "cycloidal_rating": Layout(
        ("series", "input_rpm"),
        ("ratio",),
        "size",
        ("power_kw", "torque_nm", "motor_min_kw", "motor_max_kw"),
        grows=True,
    ),
    "cycloidal_size": Layout(("series",), (), "size", ("torque_nm", "radial_n")),
    "cycloidal_radial": Layout((), ("ratio",), "size", ("radial_n",), grows=True),
    "worm_size": Layout(
        ("series",), (), "size", ("torque_nm", "ratio_min", "ratio_max", "motor_min_kw", "motor_max_kw")
    ),
    "worm_rating": Layout(("series",), ("size", "ratio"), None, ("torque_nm", "radial_n"), grows=True),
    "worm_gearmotor": Layout(
        ("series",), ("size", "ratio", "motor_kw"), None, ("output_rpm", "torque_nm", "radial_n", "service_factor")
    ),
    "planetary_size": Layout((), ("size",), None, ("torque_nm",)),
    "planetary_ratio": Layout(("series",), ("ratio",), "size", ("actual_ratio",), grows=True),
    "planetary_thermal": _THERMAL,
    "service_factor": Layout(("family",), ("prime_mover", "hours_up_to"), "load_class", _FACTOR),
    "importance_factor": Layout((), ("family",), "importance", _FACTOR),
    "prime_mover_factor": Layout((), ("family",), "prime_mover", _FACTOR),
    "heat_factor": Layout(("family",), ("cooling", "ambient_c"), "run_pct", _FACTOR),
    "utilisation_factor": Layout(("family",), (), "utilisation_pct", _FACTOR),
    "altitude_factor": Layout((), (), "altitude_up_to", _FACTOR),
    "worm_start_factor": Layout((), ("starts_below",), "hours_up_to", _FACTOR),
    "worm_ambient_factor": Layout((), (), "ambient_c", _FACTOR),
    "planetary_start_factor": Layout((), ("starts_up_to",), "product_below", _FACTOR),
    "planetary_peak_factor": Layout((), ("reversing",), "peaks_up_to", _FACTOR),
}
_FALLING = ("input_rpm", "run_pct")


class Grid:
    """One page of a table. `only` keeps the rows with the given key values."""

    def __init__(self, catalog: Snapshot, table: str, only: Mapping[str, Any]) -> None:
        self.catalog, self.spec, self.layout = catalog, TABLES[table], LAYOUTS[table]
        self.only = {name: value for name, value in only.items() if name in self.spec.key_names}
        self.cells: dict[tuple[Key, Any], Any] = {}
        for row in catalog.tables[table]:
            key = self.spec.record_key(row)
            if all(key[name] == value for name, value in self.only.items()):
                down = tuple(key[name] for name in self.layout.down)
                self.cells[down, key.get(self.layout.across or "")] = row
        sizes = catalog.size.under(only["series"]) if "series" in only else catalog.size
        self._size_order = {row.size: row.position for row in reversed(list(sizes))}
        self.lines = self.ordered_lines({down for down, _across in self.cells})
        self.columns = self.ordered_columns({across for _down, across in self.cells})

    def ordered_lines(self, lines: set[Key]) -> list[Key]:
        return sorted(lines, key=lambda line: list(map(self._place, self.layout.down, line)))

    def ordered_columns(self, columns: set[Any]) -> list[Any]:
        across = self.layout.across
        return sorted(columns, key=lambda value: self._place(across, value)) if across else [None]

    def _place(self, column: str, value: Any) -> tuple[float, str]:
        if column == "size":
            return self._size_order.get(value, 1e9), value
        if isinstance(value, str):
            choices = [choice for choice, _label in self.spec.columns[column].flatchoices]
            return choices.index(value) if value in choices else 0, value
        return -value if column in _FALLING else value, ""


def pages(catalog: Snapshot, spec: TableSpec) -> list[dict[str, Any]]:
    """The pages of a table that hold rows."""
    names = LAYOUTS[spec.name].page
    found = {tuple(spec.record_key(row)[name] for name in names) for row in catalog.tables[spec.name]}
    return [dict(zip(names, page, strict=True)) for page in sorted(found)]
