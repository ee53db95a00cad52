"""Choosing a motor, and checking it against the load and the unit."""

from __future__ import annotations

from functools import lru_cache
from typing import TYPE_CHECKING

from catalog.snapshot import Snapshot
from selector.engine.answer import SEVERITY, Check
from selector.engine.duty import MOTOR_RPM, TORQUE_CONSTANT, Duty
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import Offer, Rating
from selector.engine.table_lookup import fits
from selector.engine.worksheet import OUR_RULE, Worksheet, comparison

if TYPE_CHECKING:
    from catalog.models import TypicalMotor

MOST_SLIP = 0.15
ANY_POLES = (2, 4, 6, 8)
NAMEPLATE_ROUNDING = 0.98


def poles(duty: Duty, catalog: Snapshot) -> int:
    if duty.input_rpm <= catalog.value("six_pole_up_to_rpm"):
        return 6
    return 4


def _runs_on_mains(rpm: float, frequency: int, count: int) -> bool:
    """A motor runs a little under its synchronous speed, 120 · f / poles."""
    return 1 - MOST_SLIP <= rpm / (120 * frequency / count) <= 1


def suits_poles(rpm: float, count: int) -> bool:
    return count > 0 and any(_runs_on_mains(rpm, frequency, count) for frequency in (50, 60))


def hertz(duty: Duty) -> int:
    """The mains frequency. 50 is only the default, so a speed that needs 60 Hz outweighs it."""
    return 60 if _needs_60_hz(duty.input_rpm) else duty.mains_hz


@lru_cache(maxsize=64)
def _needs_60_hz(rpm: float) -> bool:
    at_50, at_60 = (any(_runs_on_mains(rpm, each, count) for count in ANY_POLES) for each in (50, 60))
    return at_60 and not at_50


def running_hertz(duty: Duty, catalog: Snapshot) -> float:
    """The frequency that gives the input speed: the mains', unless no motor turns that fast on it."""
    frequency = hertz(duty)
    if any(_runs_on_mains(duty.input_rpm, frequency, count) for count in _likely_poles(duty, catalog)):
        return frequency
    return frequency * duty.input_rpm / MOTOR_RPM[frequency, poles(duty, catalog)]


def _likely_poles(duty: Duty, catalog: Snapshot) -> tuple[int, ...]:
    if duty.input == "motor":
        return (poles(duty, catalog),)
    return ANY_POLES


def typical(duty: Duty, catalog: Snapshot, power_kw: float) -> TypicalMotor | None:
    """None for an engine, and for a motor of the buyer's whose speed is not that of 4 or 6 poles."""
    count = poles(duty, catalog)
    is_usual = duty.input == "motor" or _runs_on_mains(duty.input_rpm, hertz(duty), count)
    if duty.prime_mover != "electric" or not is_usual:
        return None
    return catalog.typical_motor.get(count, standard_size(catalog, power_kw))


def standard_size(catalog: Snapshot, power_kw: float) -> float | None:
    return next((row.power_kw for row in catalog.standard_motor if fits(power_kw, row.power_kw)), None)


def metric_size(catalog: Snapshot, power_kw: float) -> float:
    """The standard motor that stands for a nameplate's: 2 hp is the 1.5 kW one, and 3 hp the 2.2 kW one."""
    return standard_size(catalog, power_kw * NAMEPLATE_ROUNDING) or power_kw


def note_supplied_motor(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    count = poles(duty, catalog)
    frequency = hertz(duty)
    words = {"poles": count, "rpm": duty.input_rpm, "hertz": frequency}
    if duty.poles_open:
        sheet.assumptions.append(_("The motor has {poles} poles, and runs at {rpm} r/min on {hertz} Hz.", **words))
    else:
        sheet.assumptions.append(_("The motor is taken to have {poles} poles on {hertz} Hz, from its speed.", **words))
    if not _runs_on_mains(duty.input_rpm, frequency, count):
        sheet.notes.append(
            _("A {poles}-pole motor does not run at {rpm} r/min on {hertz} Hz: it needs an inverter.", **words)
        )
    if duty.motor_kw and catalog.standard_motor.get(duty.motor_kw) is None:
        sheet.notes.append(
            _(
                "{motor} is no standard metric motor size: agree the motor with the order.",
                motor=Quantity(duty.motor_kw, "kW"),
            )
        )
    for at, limit, unit in (
        (duty.ambient_c, catalog.value("motor_rated_ambient_c"), "°C"),
        (duty.altitude_m, catalog.value("rated_altitude_m"), "m"),
    ):
        if not fits(at, limit):
            figures = {"at": Quantity(at, unit), "limit": Quantity(limit, unit)}
            what = OpenPoint("motor_derating", "the motor's derating for {at}", at=figures["at"])
            sheet.leave_open(comparison("environment", at, limit, unit, OUR_RULE, what))
            sheet.assumptions.append(_("A standard motor gives its full power only up to {limit}.", **figures))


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
    return standard_size(catalog, needed) or needed


def output_torque(motor_kw: float, offer: Offer, rating: Rating) -> float:
    return TORQUE_CONSTANT * motor_kw * rating.efficiency[1] / offer.output_rpm


def drive_and_limit(motor_kw: float, offer: Offer, rating: Rating) -> tuple[float, float, str]:
    """What the motor can put through the unit, and the unit's rating: as power where one is rated, else as torque."""
    if rating.power_kw:
        return motor_kw, rating.power_kw, "kW"
    return output_torque(motor_kw, offer, rating), rating.torque_nm, "N·m"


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
    if duty.motor_kw or duty.input == "motor":
        what = OpenPoint(
            "motor_torque_limit",
            "a torque limit for the motor, which can give {drive} against a rating of {limit}",
            **figures,
        )
        conditions.append(comparison("motor", *drive, offer.series.rating_source, what))
        if duty.motor_kw and duty.torque_nm:
            needed = load_kw / rating.efficiency[1]
            what = OpenPoint(
                "larger_motor",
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
        sheet.checks.append(_as_one_check(conditions))


def _as_one_check(conditions: list[Check]) -> Check:
    deciding = max(conditions, key=lambda condition: SEVERITY[condition.status])
    details: list[Text] = []
    for condition in conditions:
        if condition.status == deciding.status:
            details += condition.details
        else:
            details += [_("It would also need {what}.", what=detail) for detail in condition.details]
    return deciding._replace(details=tuple(details))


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
