"""Choosing a motor, and checking it against the load and the unit."""

from catalog.snapshot import Snapshot
from selector.engine.answer import SEVERITY, Check
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.lookup import fits
from selector.engine.stock import Offer, Rating
from selector.engine.text import Phrase as _
from selector.engine.text import Quantity
from selector.engine.worksheet import Worksheet, comparison

MOST_SLIP = 0.15


def poles(duty: Duty, catalog: Snapshot) -> int:
    return 6 if duty.input_rpm <= catalog.value("six_pole_up_to_rpm") else 4


def note_supplied_motor(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    count = poles(duty, catalog)
    sheet.assumptions.append(_("The motor is taken to have {poles} poles, from its speed.", poles=count))
    # A motor runs a little under its synchronous speed, 120 · f / poles.
    if not any(1 - MOST_SLIP <= duty.input_rpm / (120 * hertz / count) <= 1 for hertz in (50, 60)):
        sheet.notes.append(
            _("No standard motor runs at {rpm} r/min on the mains: it needs an inverter.", rpm=duty.input_rpm)
        )
    if duty.motor_kw and catalog.standard_motor.get(duty.motor_kw) is None:
        sheet.notes.append(
            _(
                "{motor} is no standard metric motor size: agree the motor with the order.",
                motor=Quantity(duty.motor_kw, "kW"),
            )
        )


def choose(
    duty: Duty,
    catalog: Snapshot,
    load_kw: float,
    efficiency: float,
    allowed: tuple[float, float] | None,
    sheet: Worksheet,
) -> float:
    """The given motor, or else the smallest standard one that drives the load and that the unit takes."""
    if duty.motor_kw:
        return duty.motor_kw
    needed = sheet.step(_("Motor power needed"), "P2 / η", "{} / {}", (load_kw, efficiency), load_kw / efficiency, "kW")
    if allowed and allowed[0] > needed:
        needed = allowed[0]
        sheet.notes.append(_("The smallest motor that this unit takes is {motor}.", motor=Quantity(needed, "kW")))
    return next((row.power_kw for row in catalog.standard_motor if fits(needed, row.power_kw)), needed)


def drive_and_limit(motor_kw: float, offer: Offer, rating: Rating) -> tuple[float, float, str]:
    """What the motor can put through the unit, and the unit's rating: as power where one is rated, else as torque."""
    if rating.power_kw:
        return motor_kw, rating.power_kw, "kW"
    return TORQUE_CONSTANT * motor_kw * rating.efficiency[1] / offer.output_rpm, rating.torque_nm, "N·m"


def service_factor(motor_kw: float, offer: Offer, rating: Rating) -> float:
    """On the same rating as the strength check, so that it compares with the service factor on the load."""
    drive, limit, _unit = drive_and_limit(
        motor_kw, offer, rating if rating.unit == "kW" else rating._replace(power_kw=None)
    )
    return limit / drive


def check(
    duty: Duty,
    load_kw: float,
    drive: tuple[float, float, str],
    offer: Offer,
    rating: Rating,
    family_conditions: list[Check],
    sheet: Worksheet,
) -> None:
    """One `motor` check that shows every condition, with the status and the figures of the worst."""
    conditions = []
    figures = {"drive": Quantity(drive[0], drive[2]), "limit": Quantity(drive[1], drive[2])}
    if duty.motor_kw:
        what = _("a torque limit for the motor, which can give {drive} against a rating of {limit}", **figures)
        conditions.append(comparison("motor", *drive, offer.series.rating_source, what))
        if duty.torque_nm:
            needed = load_kw / rating.efficiency[1]
            what = _(
                "a larger motor: the load needs {needed} at the input, and the one given has {motor}",
                needed=Quantity(needed, "kW"),
                motor=Quantity(duty.motor_kw, "kW"),
            )
            conditions.append(comparison("motor", needed, duty.motor_kw, "kW", _("The motor given"), what))
    elif not fits(drive[0], drive[1]):
        sheet.notes.append(
            _("The suggested motor can give {drive} against a rating of {limit}: limit its torque.", **figures)
        )
    conditions += family_conditions
    if conditions:
        deciding = max(conditions, key=lambda condition: SEVERITY[condition.status])
        details = tuple(detail for each in conditions if each.status == deciding.status for detail in each.details)
        sheet.checks.append(deciding._replace(details=details))


def range_check(motor_kw: float, allowed: tuple[float, float], source: str) -> Check:
    low, high = allowed
    if fits(low, motor_kw) and fits(motor_kw, high):
        return Check("motor", "pass", motor_kw, high, "kW", source)
    figures = {"motor": Quantity(motor_kw, "kW"), "low": Quantity(low, "kW"), "high": Quantity(high, "kW")}
    if motor_kw > high:
        reason = _("It takes motors up to {high}, not {motor}.", **figures)
    else:
        reason = _("It takes motors from {low}, not {motor}.", **figures)
    return Check("motor", "fail", motor_kw, high, "kW", source, (reason,))
