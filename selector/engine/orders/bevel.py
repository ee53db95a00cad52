"""The bevel family's order options, and what its datasheet prints for them."""

from __future__ import annotations

from typing import TYPE_CHECKING

from catalog.built_unit import BuiltUnit
from catalog.snapshot import Snapshot
from selector.engine.families.bevel import Bevel, backstop_check
from selector.engine.orders.order import Choices, Order, joined, ratio_in_code
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.worksheet import NOT_PRINTED, unrated

if TYPE_CHECKING:
    from catalog.models import BevelDimension, Series

HOUSING = (
    *("input_reach_mm", "base_length_mm", "rear_mm", "height_mm", "shaft_height_mm", "shoulder_mm", "centres_mm"),
    *("base_width_mm", "holes_across_mm", "foot_width_mm", "foot_thickness_mm"),
    *("hole_count", "hole_dia_mm", "hole_edge_mm", "hole_to_axis_mm", "second_hole_mm", "holes_along_mm"),
)
AUXILIARY_DRIVE_STAGES = 3
SHAFT_END = ("dia_mm", "length_mm", "key_mm", "over_key_mm")
CONNECTIONS: Choices = {"disc": _("Shrink disc"), "key": _("Parallel key")}
FITTED: Choices = {"yes": _("Fitted")}
SIDE_HELP = _("The factory asks for a sketch of this with the order.")


def own_options(catalog: Snapshot, series: Series) -> dict[str, Choices]:
    return {"connection": CONNECTIONS, "backstop": FITTED, "auxiliary": {"DTZ": _("Auxiliary drive")}}


def input_shaft(outline: BevelDimension, ratio: float) -> str:
    """Which of the outline's two input shafts this ratio has: the prefix of its columns."""
    if outline.slim_from_ratio and ratio >= outline.slim_from_ratio:
        return "slim"
    return "input"


def order_code(built: BuiltUnit, catalog: Snapshot) -> str:
    letter = next(build.code for build in Bevel.builds if build.output_shaft == built.output_shaft)
    stem = built.series + letter + built.size
    return joined(stem, ratio_in_code(built), built.option("assembly"), built.option("rotation"))


def fill(order: Order) -> None:
    unit = order.unit
    catalog = order.method.catalog
    shaft = order.method.build.output_shaft
    help = _("Which side each shaft leaves the housing. The factory's drawing shows the four.")
    order.choose("assembly", _("Assembly"), order.listed("assembly"), help=help)
    order.choose("rotation", _("Output rotation"), order.listed("rotation"))
    order.state_beside_code("mounting", [build for build in Bevel.builds if build.output_shaft == shaft])
    outline = catalog.bevel_dimension.get(unit.series, unit.size, shaft)
    if outline is None:
        order.add_oil()
    else:
        order.add_oil(outline.oil_l)
        ends = [input_shaft(outline, unit.ratio)]
        if shaft == "solid":
            ends.append("output")
        ends.append("second")
        optional = [column for column in ("third_hole_mm", "middle_centres_mm") if getattr(outline, column)]
        columns = [*HOUSING, *optional, *(f"{end}_{column}" for end in ends for column in SHAFT_END)]
        order.print_row(_("Dimensions"), "bevel_dimension", unit.series, unit.size, shaft, columns=columns)
    if shaft == "hollow":
        _add_hollow_shaft(order)
    _add_backstop(order)
    _add_auxiliary_drive(order)
    _add_heater(order)


def _add_heater(order: Order) -> None:
    is_cold = order.method.duty.min_ambient_c < order.method.catalog.value("preheat_below_c")
    if is_cold:
        choices = order.listed("heater")
    else:
        choices = order.listed("heater", ["yes"])
    help = _("For starts in frost.")
    if order.choose("heater", _("Oil heater"), choices, required=is_cold, help=help) == "yes":
        order.extras.add("heater")


def _add_auxiliary_drive(order: Order) -> None:
    unit = order.unit
    catalog = order.method.catalog
    drive = order.row("bevel_auxiliary_drive", unit.size)
    label = _("Auxiliary drive")
    help = _("Turns a bucket elevator slowly for maintenance.")
    if not (drive and order.choose("auxiliary", label, {"DTZ": drive.model}, required=False, help=help)):
        return
    if catalog.series.require(unit.series).stages == AUXILIARY_DRIVE_STAGES:
        order.print_row(label, "bevel_auxiliary_drive", unit.size)
    else:
        what = OpenPoint(
            "auxiliary_drive", "an auxiliary drive and its speed on this unit: the printed ones fit three stages"
        )
        order.checks.append(unrated("auxiliary", what, catalog.cite("bevel_auxiliary_drive")))


def _add_hollow_shaft(order: Order) -> None:
    size = order.unit.size
    choices = CONNECTIONS if order.row("bevel_keyed_shaft", size) else {"disc": CONNECTIONS["disc"]}
    if order.choose("connection", _("Hollow shaft connection"), choices, "disc") == "disc":
        order.choose("disc_side", _("Shrink disc side"), order.listed("disc_side"), help=SIDE_HELP)
        order.print_row(_("Hollow shaft and shrink disc"), "bevel_shrink_disc", size)
        if disc := order.row("bevel_shrink_disc", size):
            order.add_torque(_("Shrink disc bolts"), disc.bolt, disc.bolt_torque_nm)
        else:
            order.add_torque(_("Shrink disc bolts"), "", None)
        order.print_row(_("The machine's shaft"), "bevel_connecting_shaft", size)
        return
    order.print_row(_("Keyed hollow shaft and the machine's shaft"), "bevel_keyed_shaft", size)
    for index, check in enumerate(order.checks):
        if check.key == "shrink_disc" and check.demand:
            what = OpenPoint(
                "keyed_hollow_shaft",
                "a keyed hollow shaft that carries a peak of {torque}",
                torque=Quantity(check.demand, "N·m"),
            )
            order.checks[index] = unrated("output_shaft", what, NOT_PRINTED, check.demand, "N·m")


def _add_backstop(order: Order) -> None:
    duty = order.method.duty
    label = _("Backstop")
    if duty.reversing:
        return
    help = _("Stops a loaded conveyor from running back.")
    default = "yes" if duty.backstop else ""
    if order.choose("backstop", label, FITTED, default, duty.backstop, help):
        order.choose("backstop_side", _("Backstop side"), order.listed("backstop_side"), help=SIDE_HELP)
        order.holds_load = True
        order.extras.add("backstop")
        if not duty.backstop:
            order.checks.append(backstop_check(order.unit.load_torque_nm))
        if not order.print_row(label, "bevel_backstop", order.unit.series, order.unit.size):
            order.facts.append((_("Backstop dimensions"), None))
