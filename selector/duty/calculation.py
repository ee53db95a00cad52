"""The way from a calculator's fields to the engine's formulas."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from catalog.snapshot import CatalogGap, Snapshot
from selector.duty.field import Field
from selector.duty.reading import Reading, read_fields
from selector.engine import calculators as formulas
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.selection import gap_reason
from selector.engine.worksheet import Worksheet

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label


@dataclass
class Calculation:
    """What a calculator found: the duty fields that it fills in, and its working."""

    reading: Reading
    results: dict[str, float] = field(default_factory=dict)
    sheet: Worksheet = field(default_factory=Worksheet)


Formula = Callable[[Calculation, dict[str, Any], Snapshot], formulas.Shaft | float | None]


@dataclass(frozen=True)
class Calculator:
    title: Label
    fields: dict[str, Field]
    formula: Formula
    rare: tuple[str, ...] = ()

    def run(self, raw: Mapping[str, Any], catalog: Snapshot) -> Calculation:
        done = Calculation(read_fields(self.fields, raw))
        values, first = done.reading.values, next(iter(self.fields))
        if done.reading.errors:
            return done
        try:
            values |= {name: value for name, value in estimates(catalog).items() if values.get(name, 0) is None}
            result = self.formula(done, values, catalog)
        except formulas.NoDrivingLoad as error:
            done.reading.refuse("lift_m" if "lift_m" in values else "slope_deg", str(error))
        except CatalogGap as gap:
            done.reading.refuse(first, str(gap_reason(gap)))
        else:
            if isinstance(result, formulas.Shaft):
                formulas.show_power(done.sheet, result)
                if not values["stage_ratio"]:
                    done.sheet.notes.append(formulas.OWN_BEARINGS)
                else:
                    result = formulas.external_stage(
                        done.sheet, result, values["stage_ratio"], values["stage_efficiency"]
                    )
                done.results = {"load_nm": result.torque_nm, "output_rpm": result.rpm}
            elif result is not None:
                done.results = {"radial_n": result}
        return done


def estimates(catalog: Snapshot) -> dict[str, float]:
    """The coefficients that a field left empty takes from the catalogue."""
    names = {"friction": "drum_friction", "rope_efficiency": "hoist_efficiency"}
    names |= {"belt_friction": "belt_friction", "stage_efficiency": "stage_efficiency"}
    return {name: catalog.value(constant) for name, constant in names.items()}


def _one_of(done: Calculation, *names: str) -> bool:
    given = [name for name in names if done.reading.values[name] is not None]
    if len(given) != 1:
        done.reading.refuse(
            (given or names)[-1 if given else 0], str(_("Give exactly one of these ways to state the load."))
        )
    return len(given) == 1


def drum(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
    if not _one_of(done, "mass_kg", "pull_n", "torque_nm"):
        return None
    if v["slope_deg"] and not v["mass_kg"]:
        done.reading.refuse("slope_deg", str(_("A slope goes with a mass. A pull or a torque already includes it.")))
        return None
    if v["torque_nm"]:
        return formulas.Shaft(v["torque_nm"], formulas.drum_speed(done.sheet, v["speed_m_s"], v["diameter_mm"]))
    pull = v["pull_n"] or formulas.slope_pull(done.sheet, v["mass_kg"], v["slope_deg"], v["friction"])
    return formulas.drum(done.sheet, pull, v["speed_m_s"], v["diameter_mm"])


def hoist(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft:
    return formulas.hoist(done.sheet, v["mass_kg"], v["speed_m_s"], v["diameter_mm"], v["falls"], v["rope_efficiency"])


def belt(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
    widest = max((row.width_mm for row in catalog.belt_mass), default=0)
    if v["belt_width_mm"] > widest and not v["moving_mass_kg_m"]:
        done.reading.refuse("moving_mass_kg_m", str(_("This belt is wider than our table: give its moving mass.")))
        return None
    if not _lift_fits(done, v):
        return None
    names = ("flow_t_h", "length_m", "lift_m", "belt_width_mm", "speed_m_s", "diameter_mm", "belt_friction")
    return formulas.belt_conveyor(
        done.sheet, catalog, *(v[name] for name in (*names, "length_factor", "moving_mass_kg_m"))
    )


def screw(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
    if not _lift_fits(done, v):
        return None
    resistance = v["resistance"] or catalog.value(f"screw_{v['material']}")
    return formulas.screw_conveyor(
        done.sheet, v["flow_t_h"], v["length_m"], v["lift_m"], v["diameter_mm"], v["shaft_rpm"], resistance
    )


def _lift_fits(done: Calculation, v: dict[str, Any]) -> bool:
    if abs(v["lift_m"]) > v["length_m"]:
        done.reading.refuse("lift_m", str(_("The lift cannot be more than the length.")))
    return not done.reading.errors


def stage(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
    if not _one_of(done, "torque_nm", "power_kw"):
        return None
    return formulas.Shaft(v["torque_nm"] or TORQUE_CONSTANT * v["power_kw"] / v["shaft_rpm"], v["shaft_rpm"])


def radial(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> float:
    factor = v["radial_factor"] or catalog.value(f"radial_{v['radial_element']}")
    return formulas.radial_load(done.sheet, v["torque_nm"], v["radial_diameter_mm"], factor)
