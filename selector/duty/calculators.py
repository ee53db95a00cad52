"""The load calculators' fields, and the way from those fields to the engine's formulas."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from django.utils.translation import gettext_lazy as _

from catalog.snapshot import CatalogGap, Snapshot
from selector.duty.field import Choice, Field, Number, by_name
from selector.duty.reading import Reading, read_fields
from selector.engine import calculators as formulas
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.selection import gap_reason
from selector.engine.worksheet import Worksheet

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise as Label

SPEED = Number(
    name="speed_m_s",
    unit="m/s",
    highest=100,
    required=True,
    label=_("Speed v"),
    help=_("Of the belt, chain, rope or load."),
)
DIAMETER = Number(
    name="diameter_mm",
    unit="mm",
    lowest=10,
    highest=20_000,
    required=True,
    label=_("Diameter D"),
    help=_("Of the drum, pulley or wheel, or a sprocket's pitch circle."),
)
MASS = Number(
    name="mass_kg", unit="kg", label=_("Mass m"), help=_("Everything that moves: the load and what carries it.")
)
TORQUE = Number(name="torque_nm", unit="N·m", label=_("Torque T"), help=_("At the machine's shaft."))
FLOW = Number(
    name="flow_t_h",
    unit="t/h",
    usual_top=20_000,
    required=True,
    label=_("Throughput Q"),
    help=_("How much material it carries."),
)
LENGTH = Number(
    name="length_m",
    unit="m",
    highest=50_000,
    usual_top=3000,
    required=True,
    label=_("Length L"),
    help=_("From one end to the other."),
)
LIFT = Number(
    name="lift_m",
    unit="m",
    default=0.0,
    lowest=-5000,
    highest=5000,
    usual_top=500,
    label=_("Lift H"),
    help=_("How much higher the outlet is. Negative for a fall."),
)
STAGE_RATIO = Number(
    name="stage_ratio",
    lowest=0.05,
    highest=50,
    label=_("Chain or belt ratio"),
    help=_("Teeth or diameter on the machine, divided by that on the reducer."),
)
STAGE_EFFICIENCY = Number(
    name="stage_efficiency",
    lowest=0.1,
    highest=1,
    label=_("Chain or belt efficiency"),
    help=_("An estimate: about 0.95 for a chain or a V-belt."),
)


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


def _drum(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
    if not _one_of(done, "mass_kg", "pull_n", "torque_nm"):
        return None
    if v["slope_deg"] and not v["mass_kg"]:
        done.reading.refuse("slope_deg", str(_("A slope goes with a mass. A pull or a torque already includes it.")))
        return None
    if v["torque_nm"]:
        return formulas.Shaft(v["torque_nm"], formulas.drum_speed(done.sheet, v["speed_m_s"], v["diameter_mm"]))
    pull = v["pull_n"] or formulas.slope_pull(done.sheet, v["mass_kg"], v["slope_deg"], v["friction"])
    return formulas.drum(done.sheet, pull, v["speed_m_s"], v["diameter_mm"])


def _hoist(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft:
    return formulas.hoist(done.sheet, v["mass_kg"], v["speed_m_s"], v["diameter_mm"], v["falls"], v["rope_efficiency"])


def _belt(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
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


def _screw(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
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


def _stage(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> formulas.Shaft | None:
    if not _one_of(done, "torque_nm", "power_kw"):
        return None
    return formulas.Shaft(v["torque_nm"] or TORQUE_CONSTANT * v["power_kw"] / v["shaft_rpm"], v["shaft_rpm"])


def _radial(done: Calculation, v: dict[str, Any], catalog: Snapshot) -> float:
    factor = v["radial_factor"] or catalog.value(f"radial_{v['radial_element']}")
    return formulas.radial_load(done.sheet, v["torque_nm"], v["radial_diameter_mm"], factor)


SHAFT_RPM = Number(
    name="shaft_rpm",
    unit="r/min",
    usual_top=500,
    required=True,
    label=_("Shaft speed n"),
    help=_("How fast the machine's own shaft turns."),
)
STAGE = (STAGE_RATIO, STAGE_EFFICIENCY)
_STAGE_NAMES = ("stage_ratio", "stage_efficiency")

LOAD_CALCULATORS = {
    "drum": Calculator(
        _("Drum, pulley or wheel"),
        by_name(
            SPEED,
            DIAMETER,
            replace(MASS, help=_("Everything that moves. Or give the pull or the torque instead.")),
            Number(
                name="slope_deg",
                unit="°",
                default=0.0,
                lowest=-90,
                highest=90,
                label=_("Slope α"),
                help=_("With a mass: 0° is level and 90° is straight up."),
            ),
            Number(
                name="pull_n", unit="N", label=_("Pull F"), help=_("Instead of a mass: the force at the drum's rim.")
            ),
            replace(TORQUE, help=_("Instead of a mass: the torque at the drum's shaft.")),
            Number(
                name="friction",
                lowest=0,
                highest=2,
                label=_("Friction μ"),
                help=_("With a mass. An estimate: 0.03 on wheels, 0.1 on rollers, 0.3 to 0.5 sliding."),
            ),
            *STAGE,
        ),
        _drum,
        _STAGE_NAMES,
    ),
    "hoist": Calculator(
        _("Hoist"),
        by_name(
            replace(MASS, required=True, help=_("The load and its hook block.")),
            replace(SPEED, highest=3, help=_("How fast the hook rises. You can add a unit, as in 8 m/min.")),
            replace(DIAMETER, help=_("Of the drum, over its outermost layer of rope.")),
            Number(
                name="falls",
                default=1.0,
                lowest=1,
                highest=50,
                label=_("Rope falls"),
                help=_("The ropes that carry the hook, for each rope on the drum."),
            ),
            Number(
                name="rope_efficiency",
                lowest=0.1,
                highest=1,
                label=_("Rope efficiency η"),
                help=_("An estimate, for the sheaves and the drum together."),
            ),
            *STAGE,
        ),
        _hoist,
        ("rope_efficiency", *_STAGE_NAMES),
    ),
    "belt": Calculator(
        _("Belt conveyor"),
        by_name(
            FLOW,
            LENGTH,
            LIFT,
            Number(
                name="belt_width_mm",
                unit="mm",
                lowest=50,
                highest=5000,
                required=True,
                label=_("Belt width"),
                help=_("It gives an estimate of the belt's and rollers' own mass."),
            ),
            replace(SPEED, help=_("Of the belt.")),
            replace(DIAMETER, help=_("Of the drive pulley.")),
            Number(
                name="belt_friction",
                highest=1,
                label=_("Friction factor f"),
                help=_("An estimate. Raise it for cold, dust or poor alignment."),
            ),
            Number(
                name="length_factor",
                lowest=1,
                highest=20,
                label=_("Length factor C"),
                help=_("Estimated from the length, if left empty."),
            ),
            Number(
                name="moving_mass_kg_m",
                unit="kg/m",
                highest=999,
                label=_("Moving mass Gm"),
                help=_("Estimated from the width, if left empty."),
            ),
            *STAGE,
        ),
        _belt,
        ("belt_friction", "length_factor", "moving_mass_kg_m", *_STAGE_NAMES),
    ),
    "screw": Calculator(
        _("Screw conveyor"),
        by_name(
            FLOW,
            LENGTH,
            LIFT,
            replace(DIAMETER, help=_("Over the screw's flights.")),
            SHAFT_RPM,
            Choice(
                name="material",
                default="cement",
                label=_("Material"),
                help=_("It gives an estimate of the resistance λ."),
                choices={"grain": _("Grain"), "coal": _("Coal or salt"), "cement": _("Cement or sand")},
            ),
            Number(
                name="resistance",
                highest=20,
                label=_("Resistance λ"),
                help=_("Estimated from the material, if left empty."),
            ),
            *STAGE,
        ),
        _screw,
        ("resistance", *_STAGE_NAMES),
    ),
    "stage": Calculator(
        _("Chain or belt stage"),
        by_name(
            TORQUE,
            Number(name="power_kw", unit="kW", usual_top=3150, label=_("Power P"), help=_("Instead of the torque.")),
            SHAFT_RPM,
            replace(STAGE_RATIO, required=True),
            STAGE_EFFICIENCY,
        ),
        _stage,
    ),
}

RADIAL = Calculator(
    _("Radial load"),
    by_name(
        Choice(
            name="radial_element",
            required=True,
            label=_("Part on the output shaft"),
            help=_("With its diameter, this gives the radial load."),
            choices={
                "gear": _("Gear"),
                "sprocket": _("Sprocket"),
                "toothed_belt": _("Toothed belt"),
                "v_belt": _("V-belt"),
                "flat_belt": _("Flat belt"),
            },
        ),
        replace(
            DIAMETER, name="radial_diameter_mm", label=_("Its diameter d"), help=_("The pitch diameter of that part.")
        ),
        Number(
            name="radial_factor",
            lowest=1,
            highest=10,
            label=_("Radial factor fz"),
            help=_("Estimated from the part, if left empty."),
        ),
        replace(TORQUE, required=True, help=_("At the reducer's output.")),
    ),
    _radial,
)
CALCULATORS = LOAD_CALCULATORS | {"radial": RADIAL}
