"""Loads pulled or lifted by a drum, and loads that are known at the machine's own shaft."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from selector.duty.calculators.calculation import Calculation, Values
from selector.duty.calculators.shared_fields import (
    DIAMETER,
    MASS,
    SHAFT_RPM,
    SPEED,
    STAGE_EFFICIENCY,
    STAGE_RATIO,
    TORQUE,
    load_calculator,
)
from selector.duty.field_types import Number
from selector.engine.calculators import shaft_loads as formulas
from selector.engine.calculators.shaft_loads import Shaft
from selector.engine.duty import TORQUE_CONSTANT
from selector.engine.phrases import OpenPoint, Phrase


def _drum(done: Calculation, v: Values) -> Shaft | None:
    if not done.has_one_of("mass_kg", "pull_n", "torque_nm"):
        return None
    if v["slope_deg"] and not v["mass_kg"]:
        done.refuse("slope_deg", _("A slope goes with a mass. A pull or a torque already includes it."))
        return None
    if v["torque_nm"]:
        return Shaft(v["torque_nm"], formulas.drum_speed(done.sheet, v["speed_m_s"], v["diameter_mm"]))
    pull = v["pull_n"] or formulas.slope_pull(done.sheet, v["mass_kg"], v["slope_deg"], done.coefficient("friction"))
    if v["slope_deg"] == 90:
        done.must_be_held("brake")
    elif v["slope_deg"] > 0:
        done.must_be_held("backstop")
    return formulas.drum(done.sheet, pull, v["speed_m_s"], v["diameter_mm"])


DRUM = load_calculator(
    "drum",
    _drum,
    [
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
        Number(name="pull_n", unit="N", label=_("Pull F"), help=_("Instead of a mass: the force at the drum's rim.")),
        replace(TORQUE, help=_("Instead of a mass: the torque at the drum's shaft.")),
        Number(
            name="friction",
            lowest=0,
            highest=2,
            label=_("Friction μ"),
            help=_("With a mass. An estimate: 0.03 on wheels, 0.1 on rollers, 0.3 to 0.5 sliding."),
        ),
    ],
)


def _hoist(done: Calculation, v: Values) -> Shaft | None:
    ends = v["rope_ends"] or 1
    if v["rope_ends"] and v["falls"] % ends:
        done.reading.refuse_all(
            ("falls", "rope_ends"), str(_("The rope falls must divide evenly among the rope ends on the drum."))
        )
        return None
    if not v["rope_ends"] and v["falls"] % 2 == 0:
        done.sheet.notes.append(Phrase("One rope end on the drum is assumed. State how many there are."))
        done.unsettled.append(
            OpenPoint("one_rope_end", "that the drum winds one rope end: with two, the torque is twice as high")
        )
    done.must_be_held("brake")
    efficiency = done.coefficient("rope_efficiency")
    return formulas.hoist(done.sheet, v["mass_kg"], v["speed_m_s"], v["diameter_mm"], v["falls"], efficiency, ends)


HOIST = load_calculator(
    "hoist",
    _hoist,
    [
        replace(MASS, required=True, help=_("The load and its hook block.")),
        replace(SPEED, highest=3, help=_("How fast the hook rises. You can add a unit, as in 8 m/min.")),
        replace(DIAMETER, help=_("Of the drum, over its outermost layer of rope.")),
        Number(
            name="falls",
            default=1.0,
            lowest=1,
            highest=50,
            label=_("Rope falls"),
            help=_("All the ropes that carry the hook."),
        ),
        Number(
            name="rope_ends",
            lowest=1,
            highest=8,
            is_whole=True,
            label=_("Rope ends on the drum"),
            help=_("1, or 2 on a double-reeved hoist, as most cranes have."),
        ),
    ],
    [
        Number(
            name="rope_efficiency",
            lowest=0.1,
            highest=1,
            label=_("Rope efficiency η"),
            help=_("An estimate, for the sheaves and the drum together."),
        )
    ],
)


def _stage(done: Calculation, v: Values) -> Shaft | None:
    if not done.has_one_of("torque_nm", "power_kw"):
        return None
    return Shaft(v["torque_nm"] or TORQUE_CONSTANT * v["power_kw"] / v["shaft_rpm"], v["shaft_rpm"])


STAGE = load_calculator(
    "stage",
    _stage,
    [
        TORQUE,
        Number(name="power_kw", unit="kW", usual_top=3150, label=_("Power P"), help=_("Instead of the torque.")),
        SHAFT_RPM,
        replace(STAGE_RATIO, required=True),
        STAGE_EFFICIENCY,
    ],
)
