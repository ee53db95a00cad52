"""The planetary family's order options, and what its datasheet prints for them."""

from catalog.built_unit import BuiltUnit
from catalog.families import is_guest
from catalog.snapshot import Snapshot
from selector.engine.families.planetary import SHAFTS
from selector.engine.families.planetary import SUPPORTS as SUPPORTS
from selector.engine.orders.order import Order, joined, ratio_in_code
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import poles_code
from selector.engine.worksheet import NOT_PRINTED, unrated

SHAFT_TABLES = {
    "BS": "planetary_solid_shaft",
    "BH": "planetary_solid_spline",
    "AZ": "planetary_shrink_disc",
    "AH": "planetary_hollow_spline",
}
SUPPORT_TABLES = {"76": "planetary_torque_arm", "77": "planetary_torsion_support"}
BELL_HOUSING, NO_ADD_ON = "70", "99"
TORQUE_ARMS = ("75", "76")
POSITION_PREFIXES = {"horizontal": "B5", "vertical_down": "V1", "vertical_up": "V3"}
BOLT_COLUMNS = ("flange_bolt", "flange_bolt_nm", "base_bolt", "base_bolt_nm")


def order_code(built: BuiltUnit, catalog: Snapshot) -> str:
    stem = built.series + built.option("shaft") + built.size
    position = built.option("position") + built.option("arm_position")
    add_ons = [code for code in map(built.option, ("support", "motor_mount")) if code not in ("", NO_ADD_ON)]
    return joined(stem, ratio_in_code(built), position, built.option("rotation"), *(add_ons or [NO_ADD_ON]))


def fill(order: Order) -> None:
    unit = order.unit
    duty = order.method.duty
    catalog = order.method.catalog
    build = order.method.build
    shafts = order.listed("shaft", SHAFTS[build.code])
    shaft = order.choose("shaft", _("Output shaft"), shafts, build.code, has_place=True) or build.code
    _choose_position(order)
    if catalog.series.require(unit.series).layout == "right_angle":
        order.choose("rotation", _("Input rotation"), order.listed("rotation"))
    support = _choose_support(order)
    with_motor = duty.input == "motor"
    mount = order.choose("motor_mount", _("Motor mounting"), order.listed("motor_mount"), required=with_motor)
    if support in TORQUE_ARMS:
        _choose_arm_position(order, support)
    order.name = f"{unit.series}{shaft}{unit.size}-{order.written_ratio()}{poles_code(duty)}"

    if not order.print_row(_("Output shaft {code}", code=shaft), SHAFT_TABLES[shaft], unit.size):
        what = OpenPoint(
            "shaft_on_request",
            "output shaft {code} on size {size}, which is made on request",
            code=shaft,
            size=unit.size,
        )
        order.checks.append(unrated("output_shaft", what, NOT_PRINTED))
    _add_bolts(order, shaft)
    if mount == BELL_HOUSING:
        _add_bell_housing(order)
    if support in SUPPORT_TABLES:
        _add_support(order, support)
    _add_oil(order)


def _choose_support(order: Order) -> str:
    build = order.method.build
    supports = SUPPORTS[build.mounting]
    others = [code for each in order.method.builds if each.code == build.code for code in SUPPORTS[each.mounting]]
    choices = order.listed("support", supports)
    return order.choose("support", _("Support"), choices, supports[0], others=order.listed("support", others))


def _add_support(order: Order, support: str) -> None:
    size = order.unit.size
    order.print_row(_("Add-on {code}", code=support), SUPPORT_TABLES[support], size)
    label = _("Weight of add-on {code}", code=support)
    if row := order.row("planetary_add_on", size, support):
        order.facts.append((label, Quantity(row.weight_kg, "kg")))
    else:
        order.facts.append((label, None))
        what = OpenPoint(
            "add_on_on_request", "add-on {code} on size {size}, which is made on request", code=support, size=size
        )
        order.checks.append(unrated("mounting", what, NOT_PRINTED))


def _add_oil(order: Order) -> None:
    order.add_oil()
    if is_guest(order.series):
        order.add_lubrication(_("Oil viscosity"), None)
    elif order.method.duty.ambient_c >= order.method.catalog.value("planetary_thick_oil_from_c"):
        order.add_lubrication(_("Oil viscosity"), _("ISO VG 320 or 460"))
    else:
        order.add_lubrication(_("Oil viscosity"), _("ISO VG 220; VG 320 if the first stage runs below 2.5 m/s"))


def _add_bolts(order: Order, shaft: str) -> None:
    size = order.unit.size
    if order.print_row(_("Fixing bolts"), "planetary_size", size, columns=BOLT_COLUMNS):
        frame = order.row("planetary_size", size)
        order.add_torque(_("Flange bolts, class 10.9"), frame.flange_bolt, frame.flange_bolt_nm)
        order.add_torque(_("Base bolts, class 8.8"), frame.base_bolt, frame.base_bolt_nm)
    if shaft == "AZ":
        if disc := order.row("planetary_shrink_disc", size):
            order.add_torque(_("Shrink disc bolts"), disc.bolt, disc.bolt_torque_nm)
        else:
            order.add_torque(_("Shrink disc bolts"), "", None)


def _add_bell_housing(order: Order) -> None:
    unit = order.unit
    title = _("Motor bell housing")
    rows = order.method.catalog.planetary_bell_housing.under(unit.series, unit.size)
    if row := next((row for row in rows if row.motor_from_kw <= unit.motor_kw <= row.motor_up_to_kw), None):
        order.print_row(title, "planetary_bell_housing", unit.series, unit.size, row.motor_from_kw)
    else:
        order.facts.append((title, None))


def _choose_arm_position(order: Order, support: str) -> str:
    label = _("Torque arm position")
    prefix = POSITION_PREFIXES[order.method.duty.orientation]
    choices = {code: text for code, text in order.listed(f"arm_position_{support}").items() if code.startswith(prefix)}
    if not choices:
        order.to_state.append(label)
    help = _("The page with the other positions is lost: for one of those, leave this open and say so.")
    return order.choose("arm_position", label, choices, help=help)


def _choose_position(order: Order) -> str:
    duty = order.method.duty
    catalog = order.method.catalog
    group = f"position_{order.unit.series[-1]}"
    prefix = POSITION_PREFIXES[duty.orientation]
    choices = {code: label for code, label in order.listed(group).items() if code.startswith(prefix)}
    # Horizontal units with an offset input have more positions than the surviving pages name.
    usual = next(iter(choices), "") if duty.orientation != "horizontal" or group == "position_N" else ""
    position = order.choose("position", _("Mounting position"), choices, usual, others=order.listed(group))
    row = catalog.order_option.get(order.method.code, group, position)
    if row and row.needs_pump:
        what = OpenPoint("oil_pump", "a motor-driven oil pump, which position {code} needs", code=position)
        order.checks.append(unrated("lubrication", what, order.method.family.catalogue))
    elif not position:
        order.notes.append(_("Some horizontal positions need an oil pump: state the position with the order."))
    return position
