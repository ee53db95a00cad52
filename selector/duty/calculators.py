"""The load calculators and their fields."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from selector.duty import calculation
from selector.duty.calculation import Calculator
from selector.duty.field import Choice, Number, by_name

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
        calculation.drum,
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
        calculation.hoist,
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
        calculation.belt,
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
        calculation.screw,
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
        calculation.stage,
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
    calculation.radial,
)
CALCULATORS = LOAD_CALCULATORS | {"radial": RADIAL}
