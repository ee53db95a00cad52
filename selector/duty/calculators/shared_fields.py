"""The fields that several calculators share."""

from collections.abc import Sequence

from django.utils.translation import gettext_lazy as _

from catalog.choices import CALCULATOR_TITLES
from selector.duty.calculators.calculation import Calculator, Formula
from selector.duty.field_types import Field, Number, by_name
from selector.duty.trade_notations import Ratio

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
STAGE_RATIO = Ratio(
    counts_teeth=True,
    name="stage_ratio",
    lowest=0.05,
    highest=50,
    label=_("Chain or belt ratio"),
    help=_("A ratio, or the teeth on the machine and then on the reducer, as in 48:10."),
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
DRIVES = Number(
    name="drives",
    default=1.0,
    lowest=1,
    highest=64,
    is_whole=True,
    label=_("Drives"),
    help=_("How many like drives share this load."),
)


def load_calculator(name: str, formula: Formula, usual: Sequence[Field], rare: Sequence[Field] = ()) -> Calculator:
    """Each takes several drives, and a chain or belt after the reducer. Its `rare` fields fold away."""
    folded = [each for each in (*rare, DRIVES, STAGE_RATIO, STAGE_EFFICIENCY) if each.name not in by_name(*usual)]
    return Calculator(CALCULATOR_TITLES[name], by_name(*usual, *folded), formula, tuple(by_name(*folded)))
