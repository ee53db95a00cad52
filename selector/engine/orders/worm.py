"""The worm family's order options, and what its datasheet prints for them."""

from __future__ import annotations

import re
from dataclasses import replace
from typing import TYPE_CHECKING

from catalog.built_unit import BuiltUnit
from catalog.families import is_guest
from catalog.snapshot import Snapshot
from selector.engine.families.worm import Worm
from selector.engine.families.worm_codes import ONLY_WITH_MOTOR, STRUCTURES, stem, written
from selector.engine.orders.order import Choices, Option, Order, joined, ratio_in_code
from selector.engine.orders.supplied_motor import choose_type
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import poles_code
from selector.engine.worksheet import NOT_PRINTED, unrated

if TYPE_CHECKING:
    from catalog.models import Series, WormGrease, WormLubricant
    from selector.engine.duty import Duty

BORE = re.compile(r"[ΦφØø⌀]?\s*([1-9][0-9]{0,2}(?:[.,][0-9]{1,2})?)\s*(?:mm|MM)?")
MOTOR_CODES = {"standard": "Y", "brake": "YEJ", "inverter": "YVP", "inverter_brake": "YVPJ", "flameproof": "B"}
MOTOR_LENGTHS = {
    "Y": "length_mm",
    "YEJ": "brake_length_mm",
    "YVP": "inverter_length_mm",
    "YVPJ": "inverter_brake_length_mm",
}
FLANGE_COLUMNS = (
    *("flange_mm", "bolt_circle_mm", "spigot_mm", "spigot_depth_mm", "thread", "length_mm"),
    *("bore_mm", "shaft_length_mm", "over_key_mm", "key_mm"),
)
# The hollow-shaft structures share a housing, and so an oil table.
OIL_TABLES = {"SAF": "SA", "SAZ": "SA", "SAT": "SA"}


def own_options(catalog: Snapshot, series: Series) -> dict[str, Choices]:
    adapters = [
        *(row.adapter for row in catalog.worm_shaft_adapter),
        *(row.adapter for row in catalog.worm_motor_adapter),
    ]
    if is_guest(series):
        return {}
    return {"adapter": {code: _("Input adapter") for code in sorted(adapters)}}


def order_code(built: BuiltUnit, catalog: Snapshot) -> str:
    bore = f"φ{built.option('bore')}" if built.option("bore") else ""
    return joined(_designation(built, catalog), *map(built.option, ("position", "terminal_box", "side")), bore)


def _designation(built: BuiltUnit, catalog: Snapshot) -> str:
    usual = next(each.code for each in Worm.builds if each[:2] == (built.mounting, built.output_shaft))
    letters = stem(catalog.series.require(built.series), built.option("structure") or usual)
    motor = built.option("motor") or MOTOR_CODES["standard"]
    return written(letters, built.size, ratio_in_code(built), motor, built.motor_kw, built.poles)


def fill(order: Order) -> None:
    method = order.method
    unit = order.unit
    assert isinstance(method, Worm)
    duty = method.duty
    build = method.build
    with_motor = method.duty.input == "motor"
    housing = unit.size.partition("R")[0]
    built = order.listed(
        "structure", [each for each in STRUCTURES[build.code] if with_motor or each != ONLY_WITH_MOTOR]
    )
    structure = order.choose("structure", _("Structure"), built, build.code, has_place=True)
    motor = choose_type(order, MOTOR_CODES) if with_motor else ""
    position = _choose_position(order)
    if with_motor:
        order.choose("terminal_box", _("Terminal box"), order.listed("terminal_box"), "0°")
    order.choose("side", _("Shaft or flange side"), order.listed("side"), "A")
    if build.output_shaft == "hollow":
        _choose_bore(order)
    order.choose("paint", _("Paint"), order.listed("paint"), "blue")
    order.choose("coating", _("Coating"), order.listed("coating"), required=False)
    frame = method.catalog.worm_size.get(unit.series, unit.size)
    if not (frame and unit.ratio_code in frame.unrated_ratios.split()):
        order.leave_ratio_open()
    order.name = _designation(order.built, method.catalog)
    if not with_motor:
        order.name += poles_code(duty)
    if is_guest(order.series):
        order.add_oil()
        return
    if with_motor:
        _add_motor_dimensions(order, motor)
    elif housing == unit.size:
        _choose_adapter(order)
    weighed = method.catalog.worm_weight.get(structure, unit.size)
    if weighed:
        order.unit = replace(unit, weight_kg=weighed.weight_kg)
    else:
        order.unit = replace(unit, weight_kg=method.catalog.size.require(unit.series, unit.size).weight_kg)
    _add_oil(order, OIL_TABLES.get(structure, structure), housing, position)


def _choose_position(order: Order) -> str:
    """M1 is the usual position of a horizontal unit, and no position of any other."""
    positions = order.listed("position")
    usual = "M1"
    if order.method.duty.orientation != "horizontal":
        positions = {code: label for code, label in positions.items() if code != usual}
        usual = ""
    help = _("It sets the oil quantity. The factory's drawing shows the six.")
    return order.choose("position", _("Mounting position"), positions, usual, help=help)


def _choose_bore(order: Order) -> None:
    in_code = next((code for code in order.codes if code[0] in "ΦØ⌀" and BORE.fullmatch(code)), "")
    if in_code:
        order.codes.remove(in_code)
        order.typed.add("bore")
    match = BORE.fullmatch((order.chosen.get("bore") or in_code).strip())
    bore = match[1].replace(",", ".") if match else ""
    if match and "bore" in order.chosen:
        order.chosen = {**order.chosen, "bore": bore}
    help = _("No bores are printed: state yours in mm, and the factory confirms it.")
    order.options.append(Option("bore", _("Hollow shaft bore"), {}, bore, True, help))
    if bore:
        what = OpenPoint("hollow_bore", "a hollow shaft bore of {bore}", bore=Quantity(float(bore), "mm", 5))
        order.checks.append(unrated("output_shaft", what, NOT_PRINTED, float(bore), "mm"))


def _choose_adapter(order: Order) -> None:
    catalog = order.method.catalog
    size = order.unit.size
    choices: dict[str, Text] = {
        row.adapter: _("Input shaft of {dia}", dia=Quantity(row.shaft_dia_mm, "mm"))
        for row in catalog.worm_shaft_adapter.under(size)
    }
    for row in catalog.worm_motor_adapter.under(size):
        choices[row.adapter] = _("Flange for motor frame {frame}", frame=row.adapter.removeprefix("AM"))
    help = _("No adapter ratings are printed: the factory picks one unless you do.")
    adapter = order.choose("adapter", _("Input adapter"), choices, required=False, help=help)
    if not adapter:
        return
    what = OpenPoint(
        "adapter", "that adapter {name} carries {motor}", name=adapter, motor=Quantity(order.unit.motor_kw, "kW")
    )
    order.checks.append(unrated("adapter", what, NOT_PRINTED, order.unit.motor_kw, "kW"))
    title = _("Input adapter {name}", name=adapter)
    flange = catalog.worm_motor_adapter.get(size, adapter)
    if flange is None:
        order.print_row(title, "worm_shaft_adapter", size, adapter)
    elif flange.flange_mm:
        order.print_row(title, "worm_motor_adapter", size, adapter, columns=FLANGE_COLUMNS)
    else:
        order.facts.append((_("Adapter dimensions"), None))
    if flange and flange.may_protrude:
        order.notes.append(_("This motor flange may reach below the unit's feet: leave room for it."))


def _add_motor_dimensions(order: Order, motor: str) -> None:
    """The catalogue prints them by frame, and not which frame a power has, so the typical one stands in."""
    typical = order.unit.typical_motor
    size = order.unit.size
    frames = (typical.frame, typical.frame.rstrip("SML")) if typical else ()
    frame = next((each for each in frames if order.row("worm_motor_dimension", size, each)), "")
    if frame and motor in MOTOR_LENGTHS:
        title = _("Motor, if its frame is {frame}", frame=frame)
        columns = (MOTOR_LENGTHS[motor], "dia_mm", "terminal_box_mm")
        order.print_row(title, "worm_motor_dimension", size, frame, columns=columns)
    else:
        order.facts.append((_("Motor dimensions"), None))


def _add_oil(order: Order, table: str, housing: str, position: str) -> None:
    duty = order.method.duty
    catalog = order.method.catalog
    combined = housing != order.unit.size
    oil = catalog.worm_oil.get(table, housing, position)
    label = _("Oil quantity, worm stage") if combined else _("Oil quantity")
    if oil and combined and oil.combined_oil_l:
        order.add_lubrication(label, Quantity(oil.combined_oil_l, "L"))
    elif oil:
        order.add_lubrication(label, Quantity(oil.oil_l, "L"))
    elif position:
        order.add_lubrication(label, None)
    else:
        order.add_lubrication(label, _("Depends on the mounting position"))
    suitable = (f"{row.grade} ({row.products})" for row in catalog.worm_lubricant if _suits_ambient(row, duty))
    order.add_lubrication(_("Lubricant"), next(suitable, None))
    greases = {"gear": _("Bearing grease")}
    if duty.input == "motor":
        greases["motor"] = _("Motor bearing grease")
    for bearings, title in greases.items():
        products = (
            row.product for row in catalog.worm_grease if row.bearings == bearings and _suits_ambient(row, duty)
        )
        order.add_lubrication(title, next(products, None))


def _suits_ambient(row: WormLubricant | WormGrease, duty: Duty) -> bool:
    return row.min_ambient_c <= duty.min_ambient_c and duty.ambient_c <= row.max_ambient_c
