"""The duty's fields, defined once. These names are public: add freely, rename none."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from catalog.choices import FAMILIES, IMPORTANCES, LAYOUTS, LOAD_CLASSES, MOUNTINGS, OUTPUT_SHAFTS, PRIME_MOVERS, SITES
from catalog.families import PROFILES
from catalog.snapshot import Snapshot, derived
from selector.duty.field_types import Choice, Field, Number, Switch, WholeChoice, by_name
from selector.duty.trade_notations import OutputSpeed, Ratio, ServiceFactor

ANY = {"any": _("Any")}
_ANY_NAMES = {"any": "either,no preference,任意,不限"}
ABSOLUTE_ZERO_C = -273.15
MOST_PER_HOUR = 100_000

FIELDS = by_name(
    Number(
        name="load_kw",
        unit="kW",
        usual_top=3150,
        label=_("Load power"),
        help=_("What the machine needs at the reducer's output."),
    ),
    Number(
        name="load_nm",
        unit="N·m",
        label=_("Load torque"),
        help=_("The same as a torque. Give the power or this, not both."),
    ),
    Number(
        name="motor_kw",
        unit="kW",
        usual_top=3150,
        label=_("Motor power"),
        help=_("From its nameplate. Leave it empty and we suggest one."),
    ),
    OutputSpeed(
        name="output_rpm",
        unit="r/min",
        usual_top=500,
        label=_("Output speed"),
        help=_("How fast the reducer's output shaft should turn."),
    ),
    Ratio(
        name="ratio",
        usual_top=4000,
        label=_("Ratio"),
        help=_("Input speed divided by output speed, such as 25, 25:1 or 17×11."),
    ),
    Number(
        name="min_output_rpm",
        unit="r/min",
        usual_top=500,
        label=_("Lowest output speed"),
        help=_("With an inverter. The output speed is then the top one, and the load is given at it."),
    ),
    Choice(
        name="load_law",
        default="constant_torque",
        label=_("Load over the speed range"),
        help=_("What stays the same as the inverter slows the drive."),
        choices={"constant_torque": _("Constant torque"), "constant_power": _("Constant power")},
        hints={"constant_torque": _("Conveyors and hoists."), "constant_power": _("Winders and machine tools.")},
        other_names={"constant_torque": "恒转矩,恒扭矩", "constant_power": "恒功率"},
    ),
    Number(
        name="input_rpm",
        unit="r/min",
        default=1450.0,
        usual_bottom=4,
        label=_("Input speed"),
        help=_("Of the motor or engine. Left empty, it is a 4-pole motor's, or we choose when we supply the motor."),
    ),
    WholeChoice(
        name="mains_hz",
        default=50,
        label=_("Mains frequency"),
        help=_("It sets the motor's speed, where you give none."),
        choices={"50": _("50 Hz"), "60": _("60 Hz")},
        other_names={"50": "50hz,50赫兹", "60": "60hz,60赫兹"},
    ),
    Number(
        name="speed_tolerance_pct",
        unit="%",
        default=10.0,
        lowest=0,
        highest=50,
        label=_("Speed tolerance"),
        help=_("How far the output speed may be from the one you asked for."),
    ),
    Field(name="machine", label=_("Machine"), help=_("What the reducer drives. It sets how heavy the shocks are.")),
    Choice(
        name="load_class",
        label=_("Load class"),
        help=_("How rough the load is. With a machine too, the heavier of the two counts."),
        choices=LOAD_CLASSES,
        hints={
            "U": _("A steady load: fans, stirrers for thin liquids, assembly conveyors."),
            "M": _("The load varies: bulk conveyors, concrete mixers, winches."),
            "H": _("Hard knocks: crushers, mills, presses, conveyors for large rock."),
        },
        other_names={
            "U": "uniform,steady,平稳,平稳载荷,均匀",
            "M": "medium,moderate,moderate shock,moderate shocks,medium shock,中等,中等冲击",
            "H": "heavy,heavy shock,heavy shocks,重型,重型冲击,重载",
        },
    ),
    Number(
        name="hours_per_day",
        unit="h",
        highest=24,
        required=True,
        label=_("Hours a day"),
        help=_("How long the drive works on a full day."),
    ),
    Number(
        name="starts_per_hour",
        unit="/h",
        default=5.0,
        lowest=0,
        highest=MOST_PER_HOUR,
        usual_top=999,
        label=_("Starts an hour"),
        help=_("How often it starts from rest in its busiest hour."),
    ),
    Number(
        name="run_pct",
        unit="%",
        default=100.0,
        highest=100,
        label=_("Running share"),
        help=_("The part of each hour under load. Rests let the reducer cool."),
    ),
    Choice(
        name="prime_mover",
        default="electric",
        label=_("Driven by"),
        help=_("Turbines and hydraulic motors count as electric motors."),
        choices=PRIME_MOVERS,
        other_names={
            "electric": "motor,turbine,hydraulic motor,电机,电动机",
            "engine_4_6": "4-6缸",
            "engine_1_3": "1-3缸",
        },
    ),
    Choice(
        name="importance",
        default="general",
        label=_("Importance"),
        help=_("What a breakdown would cost."),
        choices=IMPORTANCES,
        hints={
            "general": _("One machine stops."),
            "important": _("A line or the plant stops."),
            "critical": _("People or equipment are put at risk."),
        },
        other_names={"general": "normal,一般", "important": "重要", "critical": "关键,高度安全"},
    ),
    Number(
        name="peak_input_nm",
        unit="N·m",
        label=_("Peak input torque"),
        help=_("At starting or braking. Leave it empty and we estimate it from the motor."),
    ),
    Number(
        name="peak_output_nm",
        unit="N·m",
        label=_("Peak output torque"),
        help=_("The most that the machine asks for. With a peak at the input too, the higher counts."),
    ),
    Number(
        name="peaks_per_hour",
        unit="/h",
        lowest=0,
        highest=MOST_PER_HOUR,
        usual_top=999,
        label=_("Peaks an hour"),
        help=_("How often that peak comes. The same as the starts, if left empty."),
    ),
    Switch(name="reversing", label=_("Reversing"), help=_("The drive runs in both directions under load.")),
    Number(
        name="load_inertia_kgm2",
        unit="kg·m²",
        label=_("Load inertia"),
        help=_("At the reducer's output. A heavy one raises the load class."),
    ),
    ServiceFactor(
        name="min_service_factor",
        highest=100,
        label=_("Least service factor"),
        help=_("From your specification: a number, or class I, II or III. It counts on the motor, if you give one."),
    ),
    Number(
        name="ambient_c",
        unit="°C",
        default=20.0,
        lowest=ABSOLUTE_ZERO_C,
        highest=500,
        label=_("Highest ambient"),
        help=_("The air around the reducer on the hottest day."),
    ),
    Number(
        name="min_ambient_c",
        unit="°C",
        lowest=ABSOLUTE_ZERO_C,
        highest=500,
        label=_("Lowest ambient"),
        help=_("At the coldest start. The same as the highest, if left empty."),
    ),
    Number(
        name="altitude_m",
        unit="m",
        default=0.0,
        lowest=-10_000,
        highest=100_000,
        label=_("Altitude"),
        help=_("Above sea level. Thin air cools less."),
    ),
    Switch(name="hazardous_area", label=_("Hazardous area"), help=_("Gas or dust may explode where the drive stands.")),
    Choice(
        name="site",
        default="small_room",
        label=_("Site"),
        help=_("Moving air carries heat away. If in doubt, a small room is the safe answer."),
        choices=SITES,
        hints={
            "small_room": _("Still air, 0.5 m/s."),
            "hall": _("Some draught, 1.4 m/s."),
            "outdoor": _("Open air, 3.7 m/s."),
        },
        other_names={"small_room": "room,狭小车间", "hall": "大型车间,厂房", "outdoor": "outside,室外,露天"},
    ),
    Choice(
        name="layout",
        default="any",
        label=_("Shaft layout"),
        help=_("Where the output shaft lies, seen from the input shaft."),
        choices=ANY | LAYOUTS,
        other_names=_ANY_NAMES | {"inline": "coaxial,同轴", "parallel": "平行,平行轴", "right_angle": "90,直角,直交轴"},
    ),
    Choice(
        name="mounting",
        default="any",
        label=_("Mounting"),
        help=_("What carries the reducer."),
        choices=ANY | MOUNTINGS,
        other_names=_ANY_NAMES
        | {"foot": "feet,foot mounted,底脚", "flange": "flange mounted,法兰", "shaft": "shaft mounted,轴装"},
    ),
    Choice(
        name="orientation",
        default="horizontal",
        label=_("Orientation"),
        help=_("Which way the output shaft points."),
        choices={"horizontal": _("Horizontal"), "vertical_down": _("Shaft down"), "vertical_up": _("Shaft up")},
        other_names={"horizontal": "卧式,水平", "vertical_down": "vertical,立式,轴向下", "vertical_up": "轴向上"},
    ),
    Choice(
        name="output_shaft",
        default="any",
        label=_("Output shaft"),
        help=_("A solid shaft takes a coupling or a sprocket. A hollow one slides onto the machine's shaft."),
        choices=ANY | OUTPUT_SHAFTS,
        other_names=_ANY_NAMES | {"solid": "实心,实心轴", "hollow": "空心,空心轴"},
    ),
    Choice(
        name="input",
        default="shaft",
        label=_("Input"),
        help=_("Whether you bring the motor, or we supply it."),
        choices={"shaft": _("Free input shaft"), "motor": _("Supplied with a motor")},
        other_names={"shaft": "轴输入", "motor": "gearmotor,带电机"},
    ),
    Number(
        name="radial_n",
        unit="N",
        default=0.0,
        lowest=0,
        label=_("Radial load"),
        help=_("The sideways pull of a chain, belt or gear on the output shaft."),
    ),
    Number(
        name="axial_n",
        unit="N",
        default=0.0,
        lowest=0,
        label=_("Axial load"),
        help=_("A push or pull along the output shaft."),
    ),
    Switch(
        name="backstop", label=_("Backstop"), help=_("Stops a loaded conveyor from running back when the motor is off.")
    ),
    Choice(
        name="held_by",
        label=_("Load held by"),
        help=_("What holds a lifted or rising load when the motor is off, if no backstop in the reducer does."),
        choices={"brake": _("A brake on the motor"), "external": _("The machine's own backstop or brake")},
    ),
    Choice(
        name="family",
        default="any",
        label=_("Family"),
        help=_("Leave this open and all are compared."),
        choices=ANY | FAMILIES,
        other_names=_ANY_NAMES | {code: PROFILES[code].other_names for code in FAMILIES},
    ),
)

# A field left empty that takes another field's value.
FOLLOWS = {"peaks_per_hour": "starts_per_hour", "min_ambient_c": "ambient_c"}


@derived
def site_fields(catalog: Snapshot) -> dict[str, Field]:
    """`FIELDS`, with this site's added ranges among the families."""
    family = FIELDS["family"]
    assert isinstance(family, Choice)
    added = {row.code: f"{row.code.upper()}: {row.name}" for row in catalog.family if row.code not in FAMILIES}
    english = {code: f"{code.upper()}: {catalog.english.family.require(code).name}" for code in added}
    choices = {**family.choices, **added}
    other_names = {**family.other_names, **english}
    return FIELDS | {"family": replace(family, choices=choices, other_names=other_names)}
