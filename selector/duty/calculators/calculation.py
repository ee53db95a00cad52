"""The way from a calculator's fields to the engine's formulas."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot
from selector.duty.field_types import Field, Number
from selector.duty.field_values import Reading, read_fields
from selector.engine.calculators import shaft_loads as formulas
from selector.engine.phrases import Listed, Phrase, Quantity
from selector.engine.rules.driven_machines import NEEDS_BACKSTOP, NEEDS_BRAKE
from selector.engine.selection import gap_reason
from selector.engine.worksheet import Worksheet

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

Values = dict[str, Any]


# The catalogue constant that each of these fields takes when it is left empty.
ESTIMATES = {
    "friction": "drum_friction",
    "rope_efficiency": "hoist_efficiency",
    "belt_friction": "belt_friction",
    "bulk_density": "bulk_density",
    "stage_efficiency": "stage_efficiency",
    "digging_m": "elevator_digging_m",
    "goods_friction": "chain_goods_friction",
    "chain_friction": "chain_friction",
    "bearing_friction": "travel_bearing_friction",
    "rolling_mm": "travel_rolling_mm",
    "flange_friction": "travel_flange_friction",
    "table_friction": "turntable_friction",
}


@dataclass
class Calculation:
    """What a calculator found: the duty fields that it fills in, and its working."""

    reading: Reading
    fields: Mapping[str, Field]
    catalog: Snapshot
    results: Values = field(default_factory=dict)
    sheet: Worksheet = field(default_factory=Worksheet)
    needs: str = ""  # "brake" or "backstop".
    unsettled: list[Phrase] = field(default_factory=list)  # Each completes "once the factory confirms …".
    estimated: list[Phrase] = field(default_factory=list)

    def coefficient(self, name: str, estimate: Callable[[], float] | None = None) -> float:
        """As typed, or else an estimate, which the result then lists as one."""
        values = self.reading.values
        definition = self.fields[name]
        if values[name] is None:
            assert isinstance(definition, Number)
            values[name] = estimate() if estimate else self.catalog.value(ESTIMATES[name])
            self.estimated.append(
                Phrase("{name} = {value}", name=definition.label, value=Quantity(values[name], definition.unit))
            )
        return values[name]

    def refuse(self, name: str, message: Label) -> None:
        self.reading.refuse(name, str(message))

    def has_one_of(self, *names: str) -> bool:
        given = [name for name in names if self.reading.values[name] is not None]
        if len(given) == 1:
            return True
        blamed = given[-1] if given else names[0]
        self.refuse(blamed, _("Give exactly one of these ways to state the load."))
        return False

    def must_be_held(self, by: str) -> None:
        self.needs = by
        if by == "brake":
            self.sheet.notes.append(NEEDS_BRAKE)
        else:
            self.sheet.notes.append(NEEDS_BACKSTOP)


Formula = Callable[[Calculation, Values], formulas.Shaft | None]


@dataclass(frozen=True)
class Calculator:
    title: Label
    fields: dict[str, Field]
    formula: Formula
    rare: tuple[str, ...] = ()
    implies: Mapping[str, str] = field(default_factory=dict)  # Its own defaults for the duty's fields.

    def run(self, raw: Mapping[str, Any], catalog: Snapshot) -> Calculation:
        done = Calculation(read_fields(self.fields, raw), self.fields, catalog)
        values = done.reading.values
        first = next(iter(self.fields))
        if done.reading.errors:
            return done
        try:
            if shaft := self.formula(done, values):
                done.results = _at_the_reducer(done, shaft) | dict(self.implies)
        except formulas.NoDrivingLoad as error:
            done.reading.refuse(next((name for name in ("lift_m", "slope_deg") if name in values), first), str(error))
        except CatalogGap as gap:
            done.reading.refuse(first, str(gap_reason(gap)))
        if done.estimated:
            done.sheet.assumptions.append(Phrase("Handbook estimates: {list}.", list=Listed(done.estimated)))
        return done


def _at_the_reducer(done: Calculation, shaft: formulas.Shaft) -> Values:
    values = done.reading.values
    sheet = done.sheet
    formulas.show_power(sheet, shaft)
    if values["drives"] > 1:
        shaft = formulas.shared(sheet, shaft, values["drives"])
    if values["stage_ratio"]:
        shaft = formulas.external_stage(sheet, shaft, values["stage_ratio"], done.coefficient("stage_efficiency"))
    else:
        sheet.notes.append(formulas.OWN_BEARINGS)
    found = zip(("load_nm", "output_rpm", "peak_output_nm", "load_inertia_kgm2"), shaft, strict=True)
    return {name: value for name, value in found if value is not None}


def estimate_of(name: str, catalog: Snapshot) -> float | None:
    row = catalog.constant.get(ESTIMATES[name]) if name in ESTIMATES else None
    return row.value if row else None
