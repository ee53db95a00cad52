"""The figures at the head of a datasheet, and what it says of the motor."""

from django.utils.translation import gettext as _

from selector.engine.answer import Candidate
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.orders.order import Order
from selector.engine.phrases import Quantity, Text, figure
from selector.engine.rules.buyer_demands import factor_against_least


def unit_figures(unit: Candidate, motor_is_given: bool) -> dict[str, list[str]]:
    """The figures that units are compared by: a label and a value for each."""
    about = "≈ " if unit.approximate else ""
    deviation = _speed_deviation(unit)
    on_load = figure(unit.service_factor_load) if unit.service_factor_load else _("load not given")
    return {
        "ratio": [_("Ratio"), about + (unit.ratio_code if unit.approximate else f"{unit.ratio:.10g}")],
        "speed": [_("Output speed"), f"{about}{Quantity(unit.output_rpm, 'r/min')}{deviation}"],
        "torque": [_("Rated torque"), str(Quantity(unit.rated_torque_nm, "N·m"))],
        "on_load": [_("Service factor on the load"), on_load],
        "on_motor": [_("Service factor on the motor"), figure(unit.service_factor_motor)],
        "motor": [_("Motor") if motor_is_given else _("Suggested motor"), _motor_words(unit)],
        "weight": [
            _("Weight, without motor"),
            or_on_request(Quantity(unit.weight_kg, "kg") if unit.weight_kg else None),
        ],
    }


def _speed_deviation(unit: Candidate) -> str:
    off = round(unit.speed_deviation_pct, 1)
    if not off:
        return ""
    sign = "+" if off > 0 else ""
    return f" ({sign}{figure(off)} %)"


def _against_the_duty(unit: Candidate, duty: Duty) -> dict[str, list[str]]:
    figures = unit_figures(unit, motor_is_given=duty.motor_kw is not None)
    for check in (check for check in unit.checks if check.key == "service_factor" and check.capacity and check.demand):
        shown = figures["on_motor" if duty.stated_motor_kw else "on_load"]
        shown[1] = str(factor_against_least(check.capacity or 0, check.demand or 0))
    return figures


def key_figures(unit: Candidate, duty: Duty) -> list[list[str]]:
    """The four that a buyer looks for first."""
    figures = _against_the_duty(unit, duty)
    is_on_motor = not unit.service_factor_load or (duty.min_service_factor and duty.stated_motor_kw)
    return [figures[key] for key in ("speed", "torque", "on_motor" if is_on_motor else "on_load", "motor")]


def sheet_figures(unit: Candidate, duty: Duty) -> list[list[str]]:
    figures = _against_the_duty(unit, duty)
    about, weight = "≈ " if unit.approximate else "", figures.pop("weight")
    return [*figures.values(), [_("Torque from the motor"), f"{about}{Quantity(unit.motor_torque_nm, 'N·m')}"], weight]


def quoted_figures(unit: Candidate, duty: Duty) -> list[list[str]]:
    """The power, speed, torque and service factor that a quote's line gives."""
    speed, torque, factor, _motor = key_figures(unit, duty)
    load_kw = duty.load_kw or (duty.load_nm or 0) * duty.output_rpm / TORQUE_CONSTANT
    label, power = (_("Load power"), load_kw) if load_kw else (_("Motor power"), unit.motor_kw)
    return [[label, str(Quantity(power, "kW"))], speed, torque, factor]


def motor_scope(order: Order) -> str:
    words = {"motor": _motor_words(order.unit)}
    if not order.unit.motor_poles:
        return _("No motor is included. It is sized with one of %(motor)s.") % words
    if order.method.carries_motor:
        return _("The motor is included: %(motor)s.") % words
    return _("The motor is included, as a separate part: %(motor)s.") % words


def typical_motor(order: Order) -> str:
    motor = order.unit.typical_motor
    if motor is None:
        return ""
    words = {
        "power": Quantity(motor.power_kw, "kW").metric,
        "poles": motor.poles,
        "frame": motor.frame,
        "shaft": f"{motor.shaft_mm:g} × {motor.shaft_length_mm:g} mm",
        "flange": f"{motor.flange_od_mm:g} mm",
        "holes": f"{motor.flange_pcd_mm:g}",
        "spigot": f"{motor.flange_spigot_mm:g}",
        "mass": Quantity(motor.mass_kg, "kg").both,
        "source": order.method.catalog.cite("typical_motor"),
    }
    return (
        _(
            "A typical %(poles)g-pole motor of %(power)s has IEC frame %(frame)s, a shaft of %(shaft)s and a B5 flange "
            "of %(flange)s (bolt circle %(holes)s, spigot %(spigot)s), and weighs %(mass)s. "
            "From %(source)s: your motor may differ."
        )
        % words
    )


def supplied_motor(order: Order) -> list[list[str]]:
    return [[_("Supplied motor"), _motor_words(order.unit)]] if order.unit.motor_poles else []


def _motor_words(unit: Candidate) -> str:
    power = Quantity(unit.motor_kw, "kW").both
    if not unit.motor_poles:
        return power
    return _("%(power)s, %(poles)d\u00a0poles") % {"power": power, "poles": unit.motor_poles}


def or_on_request(value: Text | Quantity | None) -> str:
    return str(value) if value else _("on request")
