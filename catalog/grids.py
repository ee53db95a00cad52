"""Tables laid out like the printed page: for the admin's editor and for the public catalogue."""

from collections.abc import Mapping
from typing import Any

from catalog.families import PROFILES
from catalog.families.profile import FACTOR, Layout
from catalog.snapshot import Snapshot
from catalog.tables import TABLES, Key, TableSpec

LAYOUTS = {
    **{table: layout for profile in PROFILES.values() for table, layout in profile.layouts.items()},
    "dimension": Layout(("series",), ("name",), "size", ("value_mm",), grows=True),
    "service_factor": Layout(("family",), ("prime_mover", "hours_up_to"), "load_class", FACTOR),
    "importance_factor": Layout((), ("family",), "importance", FACTOR),
    "prime_mover_factor": Layout((), ("family",), "prime_mover", FACTOR),
    "heat_factor": Layout(("family",), ("cooling", "ambient_c"), "run_pct", FACTOR),
    "utilisation_factor": Layout(("family",), (), "utilisation_pct", FACTOR),
    "altitude_factor": Layout((), (), "altitude_up_to", FACTOR),
}
_FALLING = ("input_rpm", "run_pct")


class Grid:
    """One page of a table. `only` keeps the rows with the given key values."""

    def __init__(self, catalog: Snapshot, table: str, only: Mapping[str, Any], layout: Layout | None = None) -> None:
        self.catalog = catalog
        self.spec = TABLES[table]
        self.layout = layout or LAYOUTS[table]
        self.only = {name: value for name, value in only.items() if name in self.spec.key_names}
        self.cells: dict[tuple[Key, Any], Any] = {}
        leading_key = []
        if "series" in self.only and self.spec.key_names[0] == "series":
            leading_key = [only["series"]]
        for row in catalog.tables[table].under(*leading_key):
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
        if across:
            return sorted(columns, key=lambda value: self._place(across, value))
        return [None]

    def _place(self, column: str, value: Any) -> tuple[float, str]:
        if column == "size":
            return self._size_order.get(value, 1e9), value
        if isinstance(value, str):
            choices = [choice for choice, _label in self.spec.columns[column].flatchoices]
            position = choices.index(value) if value in choices else 0
            return position, value
        if column in _FALLING:
            return -value, ""
        return value, ""


def pages(catalog: Snapshot, spec: TableSpec) -> list[dict[str, Any]]:
    """The pages of a table that hold rows."""
    names = LAYOUTS[spec.name].page
    found = {tuple(spec.record_key(row)[name] for name in names) for row in catalog.tables[spec.name]}
    return [dict(zip(names, page, strict=True)) for page in sorted(found)]
