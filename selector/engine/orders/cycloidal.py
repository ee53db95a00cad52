"""The cycloidal family's order options, and what its datasheet prints for them."""

from catalog.families import is_guest
from selector.engine.families.cycloidal_codes import stem
from selector.engine.orders.order import Order, Spare
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import poles_code

# The installation types that suit each build and orientation, the usual one first.
INSTALLATIONS: dict[str, dict[str, tuple[str, ...]]] = {
    "W": {"horizontal": ("standard", "D", "C1", "C2"), "vertical_down": ("L",), "vertical_up": ("Y",)},
    "L": {"horizontal": ("W",), "vertical_down": ("standard",), "vertical_up": ("Y",)},
}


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
    types = INSTALLATIONS[build][duty.orientation]
    order.choose("installation", _("Installation type"), order.listed(f"installation_{build}", types), types[0])
    ending = unit.designation.partition("-")[2]
    start = stem(order.series, build + coupling, unit.size)
    order.name = f"{start}-{ending}"
    ending = ending.removesuffix(poles_code(duty))
    if unit.motor_poles == 6:
        ending += "-6P"  # The factory fits 4 poles unless it is told.
    order.code = f"{start}-{ending}"
    order.add_oil()
    if frame is None:
        return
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
