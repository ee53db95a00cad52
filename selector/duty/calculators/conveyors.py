"""Belt, screw and chain conveyors, and bucket elevators."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from selector.duty.calculators.calculation import Calculation, Values
from selector.duty.calculators.shared_fields import DIAMETER, FLOW, LENGTH, LIFT, SHAFT_RPM, SPEED, load_calculator
from selector.duty.field_types import Choice, Number
from selector.engine.calculators import conveyors
from selector.engine.calculators import shaft_loads as formulas
from selector.engine.calculators.shaft_loads import Shaft
from selector.engine.phrases import Phrase, Quantity
from selector.engine.table_lookup import fits


def _take_lift(done: Calculation, v: Values) -> bool:
    """False if the figures cannot be."""
    if abs(v["lift_m"]) > v["length_m"]:
        done.refuse("lift_m", _("The lift cannot be more than the length."))
    if v["lift_m"] > 0:
        done.must_be_held("backstop")
    return not done.reading.errors


def _belt(done: Calculation, v: Values) -> Shaft | None:
    catalog = done.catalog
    width = _belt_width(done, v)
    widest = max((row.width_mm for row in catalog.belt_mass), default=0)
    if width > widest and not v["moving_mass_kg_m"]:
        done.refuse("moving_mass_kg_m", _("This belt is wider than our table: give its moving mass."))
    if not _take_lift(done, v):
        return None
    belt = conveyors.Belt(
        done.coefficient("length_factor", lambda: conveyors.length_factor(catalog, v["length_m"])),
        done.coefficient("belt_friction"),
        done.coefficient("moving_mass_kg_m", lambda: conveyors.moving_mass(catalog, width)),
        v["drag_n"],
    )
    power = conveyors.belt_power(done.sheet, v["flow_t_h"], v["length_m"], v["lift_m"], v["speed_m_s"], belt)
    return formulas.from_power(done.sheet, power, formulas.drum_speed(done.sheet, v["speed_m_s"], v["diameter_mm"]))


def _belt_width(done: Calculation, v: Values) -> float:
    """As given, or else the narrowest usual width that carries the flow."""
    density = v["bulk_density"] or done.catalog.value("bulk_density")
    given = v["belt_width_mm"]
    least = conveyors.belt_width(v["flow_t_h"], v["speed_m_s"], density, done.catalog.value("belt_section_factor"))
    if given and fits(least, given):
        return given
    width = next((row.width_mm for row in done.catalog.belt_mass if fits(least, row.width_mm)), least)
    words = {"width": Quantity(width, "mm"), "density": Quantity(density, "kg/m³")}
    if given:
        done.sheet.notes.append(Phrase("At {density}, this flow and speed suggest a wider belt: {width}.", **words))
        return given
    done.sheet.notes.append(Phrase("Suggested belt width: {width}, for a troughed belt and {density}.", **words))
    done.coefficient("bulk_density")
    v["belt_width_mm"] = width
    return width


BELT = load_calculator(
    "belt",
    _belt,
    [
        FLOW,
        LENGTH,
        LIFT,
        Number(
            name="belt_width_mm",
            unit="mm",
            lowest=50,
            highest=5000,
            label=_("Belt width"),
            help=_("Leave it empty and we suggest one, from the flow and the speed."),
        ),
        replace(SPEED, help=_("Of the belt.")),
        replace(DIAMETER, help=_("Of the drive pulley.")),
    ],
    [
        Number(
            name="drag_n",
            unit="N",
            default=0.0,
            lowest=0,
            label=_("Extra drag Fs"),
            help=_("Of skirts, belt cleaners and ploughs together."),
        ),
        Number(
            name="bulk_density",
            unit="kg/m³",
            lowest=20,
            highest=10000,
            label=_("Bulk density"),
            help=_("For the belt's width alone."),
        ),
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
    ],
)


def _screw(done: Calculation, v: Values) -> Shaft | None:
    if not _take_lift(done, v):
        return None
    resistance = done.coefficient("resistance", lambda: done.catalog.value(f"screw_{v['material']}"))
    return conveyors.screw_conveyor(
        done.sheet, v["flow_t_h"], v["length_m"], v["lift_m"], v["diameter_mm"], v["shaft_rpm"], resistance
    )


SCREW = load_calculator(
    "screw",
    _screw,
    [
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
    ],
    [
        Number(
            name="resistance",
            highest=20,
            label=_("Resistance λ"),
            help=_("Estimated from the material, if left empty."),
        )
    ],
)


def _elevator(done: Calculation, v: Values) -> Shaft:
    power = conveyors.elevator_power(done.sheet, v["flow_t_h"], v["lift_m"], done.coefficient("digging_m"))
    done.must_be_held("backstop")
    return formulas.from_power(done.sheet, power, formulas.drum_speed(done.sheet, v["speed_m_s"], v["diameter_mm"]))


ELEVATOR = load_calculator(
    "elevator",
    _elevator,
    [
        FLOW,
        replace(LIFT, default=None, lowest=None, required=True, help=_("From the boot pulley to the head pulley.")),
        replace(SPEED, help=_("Of the belt or chain.")),
        replace(DIAMETER, help=_("Of the head pulley or sprocket.")),
    ],
    [
        Number(
            name="digging_m",
            unit="m",
            lowest=0,
            highest=100,
            label=_("Digging height H0"),
            help=_("It stands for scooping in the boot. 0 if the buckets are fed directly."),
        )
    ],
)


def _chain(done: Calculation, v: Values) -> Shaft | None:
    if not _take_lift(done, v):
        return None
    goods = (v["goods_kg_m"], done.coefficient("goods_friction"))
    chain = (v["chain_kg_m"], done.coefficient("chain_friction"))
    pull = conveyors.chain_pull(done.sheet, v["length_m"], v["lift_m"], goods, chain)
    return formulas.drum(done.sheet, pull, v["speed_m_s"], v["diameter_mm"])


CHAIN = load_calculator(
    "chain",
    _chain,
    [
        Number(
            name="goods_kg_m",
            unit="kg/m",
            required=True,
            label=_("Goods W"),
            help=_("Their mass on each metre of the conveyor."),
        ),
        Number(
            name="chain_kg_m",
            unit="kg/m",
            usual_top=999,
            required=True,
            label=_("Moving parts M"),
            help=_("Chains with their slats or flights, on each metre of one run."),
        ),
        replace(LENGTH, help=_("Between the sprockets.")),
        LIFT,
        replace(SPEED, help=_("Of the chain.")),
        replace(DIAMETER, help=_("The drive sprocket's pitch circle.")),
    ],
    [
        Number(
            name="goods_friction",
            lowest=0,
            highest=2,
            label=_("Friction μ of the goods"),
            help=_("An estimate for dragged goods. For goods that ride on the chain, use μ1."),
        ),
        Number(
            name="chain_friction",
            lowest=0,
            highest=2,
            label=_("Friction μ1 of the chain"),
            help=_("An estimate: 0.3 sliding, 0.15 on rollers."),
        ),
    ],
)
