"""A drive whose speed varies. It is sized at its top speed, and must also be strong enough at its lowest."""

from dataclasses import replace

from catalog.snapshot import Snapshot
from selector.engine.answer import Check
from selector.engine.duty import Duty
from selector.engine.phrases import OpenPoint, Quantity
from selector.engine.phrases import Phrase as _
from selector.engine.rules import motors
from selector.engine.rules.ratios import Offer, Rating, Stock, offer_at
from selector.engine.table_lookup import fits
from selector.engine.worksheet import NOT_PRINTED, Worksheet, comparison, unrated


def at_lowest_speed(duty: Duty) -> Duty:
    """The same torque, at the lowest speed."""
    share = duty.slowest_share
    motor_kw = None if duty.motor_kw is None else duty.motor_kw * share
    return replace(
        duty,
        input_rpm=duty.input_rpm * share,
        output_rpm=duty.output_rpm * share,
        load_kw=None,
        load_nm=duty.torque_nm,
        motor_kw=motor_kw,
        min_output_rpm=None,
        load_law="constant_torque",
    )


def needs_forced_fan(duty: Duty, catalog: Snapshot) -> bool:
    return duty.prime_mover == "electric" and not fits(catalog.value("forced_fan_below_pct"), duty.slowest_share * 100)


def note_speed_range(duty: Duty, catalog: Snapshot, sheet: Worksheet) -> None:
    if not duty.min_output_rpm or duty.prime_mover != "electric":
        return
    top = motors.running_hertz(duty, catalog)
    hertz = {"low": Quantity(top * duty.slowest_share), "top": Quantity(top)}
    sheet.notes.append(_("The inverter runs the motor from {low} to {top} Hz.", **hertz))
    if needs_forced_fan(duty, catalog):
        sheet.notes.append(_("At its lowest speed the motor cannot cool itself: it needs a forced fan."))
        share = catalog.value("forced_fan_below_pct")
        sheet.assumptions.append(_("A motor is taken to need a forced fan below {share} % of its speed.", share=share))


def offer_at_lowest_speed(slow: Duty, offer: Offer, stock: Stock) -> Offer | None:
    """The same unit in the tables for the lowest speed, or None if they lack it."""
    if not (offer.approximate or offer.ratio in (*stock.ratios, *stock.special)):
        return None
    same = offer_at(slow, offer.series, offer.size, offer.ratio, offer.approximate)
    return same._replace(is_special=offer.ratio in stock.special)


def check_lowest_speed(slow: Duty, offer: Offer | None, rating: Rating | None) -> Check:
    rpm = Quantity(slow.input_rpm, "r/min")
    if offer is None or rating is None:
        return unrated(
            "low_speed",
            OpenPoint("low_speed_unrated", "its rating at the lowest input speed, {rpm}", rpm=rpm),
            NOT_PRINTED,
        )
    check = comparison("low_speed", rating.demand, rating.capacity, rating.unit, offer.series.rating_source)
    if offer.is_printed or check.status == "fail":
        return check
    what = OpenPoint("low_speed", "that the rating also holds at the lowest input speed, {rpm}", rpm=rpm)
    return check._replace(status="confirm", details=(what,))
