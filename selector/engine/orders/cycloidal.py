"""The cycloidal family's order options, and what its datasheet prints for them."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from catalog.built_unit import BuiltUnit
from catalog.families import is_guest
from catalog.snapshot import Snapshot
from selector.engine.families.code_parts import OUR_STANDARD, STANDARD
from selector.engine.families.cycloidal import Cycloidal
from selector.engine.families.cycloidal_codes import stem
from selector.engine.orders.order import Choices, Order, Spare, joined, ratio_in_code
from selector.engine.phrases import Phrase as _

if TYPE_CHECKING:
    from catalog.models import CycloidalSize

# A choice of standard: an X size, with the E or S that the buyer wrote for its stages.
X_NAME = re.compile("x(?P<stages>[es]?)(?P<size>[0-9]+)")
# The installation types that suit each build and orientation, the usual one first.
INSTALLATIONS: dict[str, dict[str, tuple[str, ...]]] = {
    "W": {"horizontal": ("standard", "D", "C1", "C2"), "vertical_down": ("L",), "vertical_up": ("Y",)},
    "L": {"horizontal": ("W",), "vertical_down": ("standard",), "vertical_up": ("Y",)},
}


def order_code(built: BuiltUnit, catalog: Snapshot) -> str:
    build = next(each.code for each in Cycloidal.builds if each.mounting == built.mounting)
    coupling = ""
    if built.input == "motor":
        coupling = built.option("coupling") or "D"
    if x_name := X_NAME.fullmatch(built.option(STANDARD)):
        start = f"X{build}{x_name['stages'].upper()}{coupling}{x_name['size']}"
    else:
        start = stem(catalog.series.require(built.series), build + coupling, built.size)
    return joined(start, _ending(built))


def _ending(built: BuiltUnit) -> str:
    power = f"{built.motor_kw:g}" if built.motor_kw else ""
    poles = "6P" if built.poles == 6 else ""  # The factory fits 4 poles unless it is told.
    return joined(ratio_in_code(built), power, poles)


def fill(order: Order) -> None:
    unit = order.unit
    duty = order.method.duty
    catalog = order.method.catalog
    build = order.method.build.code
    frame = catalog.cycloidal_size.get(unit.series, unit.size)
    coupling = ""
    if duty.input == "motor":
        allowed = ["D"]
        if frame and frame.direct_coupled and _is_made_direct_coupled(order):
            allowed.append("Y")
        choices = order.listed("coupling", allowed)
        coupling = order.choose("coupling", _("Motor connection"), choices, "D", has_place=True) or "D"
    _choose_installation(order)
    start = stem(order.series, build + coupling, unit.size)
    order.name = f"{start}-{unit.designation.partition('-')[2]}"
    order.add_oil()
    if frame is None:
        return
    ending = _ending(order.built)
    _choose_standard(order, frame, joined(start, ending))
    if frame.x_sizes:
        names = [f"X{build}{coupling}{size}-{ending}" for size in frame.x_sizes.split()]
        order.facts.append((_("X series equivalent"), ", ".join(names)))
    if frame.old_size:
        order.facts.append((_("JB2982-81 equivalent"), frame.old_size))
    if (stages := catalog.cycloidal_ratio.get(unit.series, unit.ratio)) and "×" in stages.stages:
        order.facts.append((_("Stage ratios"), stages.stages))
    if coupling == "D":
        _add_motor_flange(order, frame.input_stage)
    _add_spares(order, build, coupling)


def _choose_installation(order: Order) -> None:
    build = order.method.build
    orientation = order.method.duty.orientation
    group = f"installation_{build.code}"
    types = INSTALLATIONS[build.code][orientation]
    choices = order.listed(group, types)
    order.choose("installation", _("Installation type"), choices, types[0], others=order.listed(group))


def _choose_standard(order: Order, frame: CycloidalSize, ours: str) -> None:
    """Only for a buyer who named an X size. The standards' outlines differ, so that name stays on the order."""
    asked = [order.chosen.get(STANDARD, ""), *(code.removeprefix(f"{STANDARD}=").lower() for code in order.codes)]
    choices: Choices = {}
    for x_name in filter(None, map(X_NAME.fullmatch, asked)):
        if x_name["size"] in frame.x_sizes.split():
            choices[x_name[0]] = _("X series, as asked. Its equivalent is our {ours}", ours=ours)
    if choices or order.chosen.get(STANDARD) == OUR_STANDARD:
        choices[OUR_STANDARD] = _("B series")
        help = _("Outlines, fixing holes and shaft ends can differ between the standards.")
        order.choose(STANDARD, _("Standard of the outline"), choices, OUR_STANDARD, help=help, has_place=True)


def _add_motor_flange(order: Order, input_stage: str) -> None:
    unit = order.unit
    flange = order.row("cycloidal_flange", input_stage, unit.motor_kw)
    # Another pole count means another frame, and so another flange.
    if flange and flange.poles == unit.motor_poles:
        title = _("Motor flange of input stage B{size}", size=input_stage)
        order.print_row(title, "cycloidal_flange", input_stage, unit.motor_kw)
    else:
        order.facts.append((_("Motor flange"), None))


def _add_spares(order: Order, build: str, coupling: str) -> None:
    spares = []
    if not is_guest(order.series):
        listed = order.method.catalog.cycloidal_spare.under(order.unit.size)
        spares = [row for row in listed if row.builds in ("", build, coupling or "S")]
    order.spares = [Spare(row.part, row.specification, row.quantity) for row in spares]
    order.notes += [row.reason for row in spares if row.mark == "doubtful"]
    if not spares:
        order.facts.append((_("Bearings and oil seals"), None))


def _is_made_direct_coupled(order: Order) -> bool:
    """Direct-coupled motors come in standard powers, each with one count of poles."""
    power = order.unit.motor_kw
    catalog = order.method.catalog
    low, middle, high = (catalog.value(f"cycloidal_direct_{name}_kw") for name in ("from", "four_poles", "up_to"))
    is_standard = catalog.standard_motor.get(power) is not None
    poles = 4 if power <= middle else 6
    return is_standard and low <= power <= high and order.unit.motor_poles == poles
