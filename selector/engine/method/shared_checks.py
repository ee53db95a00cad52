"""Checks and lines of working that several families' methods call."""

from __future__ import annotations

import math

from selector.engine.answer import Check
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.method.contract import Method, Unit
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules.ratios import Offer
from selector.engine.table_lookup import fits
from selector.engine.worksheet import NOT_PRINTED, OUR_RULE, Worksheet, comparison, unrated


def show_strength(
    method: Method, unit: Unit, sheet: Worksheet, load_symbol: str, load: float, rated_symbol: str
) -> None:
    symbols = " · ".join(method.basis.factors)
    slots = " × ".join(["{}"] * len(method.basis.factors))
    if method.basis.service_factor > math.prod(method.basis.factors.values()):
        symbols = f"max({method.basis.service_factor:g}, {symbols})"
        slots = f"max({method.basis.service_factor:g}, {slots})"
    formula = f"{load_symbol} · {symbols}"
    numbers = f"{{}} × {slots}"
    rating = unit.rating
    values = (load, *method.basis.factors.values())
    sheet.step(_("Strength"), formula, numbers, values, rating.demand, rating.unit, (rated_symbol, rating.capacity))


def show_motor_torque(method: Method, unit: Unit, sheet: Worksheet) -> None:
    if method.duty.torque_nm is None:
        values = (unit.motor_kw, unit.rating.efficiency[1], unit.offer.output_rpm)
        sheet.step(_("Load torque"), "T2 = 9550 · P · η / n2u", "9550 × {} × {} / {}", values, unit.load_nm, "N·m")


def check_approximate_ratio(method: Method, offer: Offer, sheet: Worksheet) -> None:
    if offer.approximate:
        what = OpenPoint("nearest_ratio", "the nearest ratio that it builds to {ratio}", ratio=method.ratio_code(offer))
        sheet.checks.append(unrated("ratio", what, NOT_PRINTED, offer.ratio))


def check_held_power(method: Method, printed_rpm: float, source: Text, sheet: Worksheet) -> None:
    """Past the catalogue's highest input speed, as with a 60 Hz motor."""
    if not fits(method.duty.input_rpm, printed_rpm):
        sheet.checks.append(speed_to_confirm(method.duty, printed_rpm, source))
        sheet.assumptions.append(held_power(method.duty, printed_rpm))


def speed_to_confirm(duty: Duty, printed_rpm: float, source: Text) -> Check:
    what = OpenPoint(
        "input_speed",
        "an input speed of {rpm} r/min: the catalogue stops at {limit}",
        rpm=duty.input_rpm,
        limit=printed_rpm,
    )
    return comparison("speed", duty.input_rpm, printed_rpm, "r/min", source, what)


def held_power(duty: Duty, printed_rpm: float) -> Text:
    words = {"rpm": duty.input_rpm, "limit": printed_rpm}
    return _("The rated power at {limit} r/min is kept, so the rated torque falls by {limit} / {rpm}.", **words)


def peak_torque(method: Method, unit: Unit, sheet: Worksheet) -> float:
    if unit.peak_input_nm:
        return unit.peak_input_nm
    multiple = method.catalog.value("default_peak_multiple")
    peak = multiple * TORQUE_CONSTANT * unit.motor_kw / method.duty.input_rpm
    sheet.assumptions.append(
        _(
            "The peak input torque is taken as {times} times the motor's rated torque: {peak}.",
            times=multiple,
            peak=Quantity(peak, "N·m"),
        )
    )
    return peak


def check_given_peak(unit: Unit, sheet: Worksheet) -> None:
    """For catalogues with no overload rule: a stated peak passes only within the rated torque."""
    if not unit.peak_input_nm:
        return
    values = (unit.peak_input_nm, unit.offer.ratio, unit.rating.efficiency[1])
    peak = values[0] * values[1] * values[2]
    rated = unit.rating.torque_nm
    sheet.step(_("Peak torque"), "Tk · i · η", "{} × {} × {}", values, peak, "N·m", ("T", rated))
    what = OpenPoint("peak", "a peak output torque of {peak}, above the rated torque", peak=Quantity(peak, "N·m"))
    sheet.checks.append(comparison("peak", peak, rated, "N·m", unit.offer.series.rating_source, what))
    sheet.assumptions.append(_("The catalogue has no overload rule: the peak is held against the rated torque."))


def altitude_to_confirm(method: Method) -> Check | None:
    altitude = method.duty.altitude_m
    limit = method.catalog.value("rated_altitude_m")
    what = OpenPoint("altitude", "running at an altitude of {altitude}", altitude=Quantity(altitude, "m"))
    if fits(altitude, limit):
        return None
    return comparison("environment", altitude, limit, "m", OUR_RULE, what)


def unrated_motor(motor_kw: float) -> Check:
    what = OpenPoint("motor_fits_size", "that a motor of {motor} fits this size", motor=Quantity(motor_kw, "kW"))
    return unrated("motor", what, NOT_PRINTED, motor_kw, "kW")
