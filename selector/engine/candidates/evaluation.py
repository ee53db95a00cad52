"""One offer through every check: the family's own, and those that all families share."""

from __future__ import annotations

from catalog.families import catalogue_of, is_guest
from selector.engine import ranking
from selector.engine.answer import Candidate
from selector.engine.method.contract import Method, Particulars, Unit
from selector.engine.phrases import OpenPoint, Quantity, Text
from selector.engine.phrases import Phrase as _
from selector.engine.rules import buyer_demands, driven_machines, inverter, motors, opening_steps
from selector.engine.rules.ratios import Offer, Rating, power_at, torque_at
from selector.engine.table_lookup import fits
from selector.engine.worksheet import NOT_PRINTED, OUR_RULE, Worksheet, comparison, unrated


def evaluate(method: Method, offer: Offer, rating: Rating) -> Candidate:
    duty = method.duty
    catalog = method.catalog
    sheet = method.basis.sheet.copy()
    if is_guest(offer.series):
        words = {"series": offer.series.code, "family": method.family.name}
        sheet.assumptions.append(
            _("{series} is sized by the method, factors and limits of the {family} family.", **words)
        )
    particulars = method.particulars(offer, rating)
    unit = _loaded_unit(method, offer, rating, particulars, sheet)
    motor_kw = unit.motor_kw
    duty_checks = sheet.checks
    sheet.checks = []  # The unit's own checks are listed first.
    on_load, on_motor = _check_unit(method, unit, sheet)
    checks = (*sheet.checks, *duty_checks)
    is_supplied = duty.input == "motor"
    motor_poles = motors.poles(duty, catalog) if is_supplied else None
    score = ranking.score(
        catalog,
        rating.torque_nm,
        checks,
        sheet,
        score_separate_motor=is_supplied and not method.carries_motor,
        score_six_poles=duty.six_poles_chosen,
    )
    oversize = catalog.value("oversize_multiple")
    oversized = not fits(rating.capacity, oversize * rating.demand)
    if oversized:
        sheet.assumptions.append(_("A unit over {times} times the factored load counts as oversized.", times=oversize))
    return Candidate(
        designation=method.designation(unit),
        family=method.family.code,
        series=offer.series.code,
        size=offer.size,
        ratio=offer.ratio,
        ratio_code=method.ratio_code(offer),
        approximate=offer.approximate,
        output_rpm=offer.output_rpm,
        speed_deviation_pct=offer.deviation_pct,
        motor_kw=motor_kw,
        rated_torque_nm=rating.torque_nm,
        load_torque_nm=unit.load_nm,
        service_factor_load=on_load,
        service_factor_motor=on_motor,
        weight_kg=particulars.weight_kg or catalog.size.require(offer.series.code, offer.size).weight_kg,
        oversized=oversized,
        factors=tuple(sheet.factors),
        checks=checks,
        working=tuple(sheet.working),
        assumptions=tuple(sheet.assumptions),
        notes=tuple(sheet.notes),
        input_rpm=duty.input_rpm,
        motor_poles=motor_poles,
        motor_torque_nm=motors.output_torque(motor_kw, offer, rating),
        typical_motor=motors.typical(duty, catalog, motors.metric_size(catalog, motor_kw)),
        score=score,
    )


def _loaded_unit(method: Method, offer: Offer, rating: Rating, particulars: Particulars, sheet: Worksheet) -> Unit:
    """The offer with the load at its own output speed, and with a motor for that load."""
    duty = method.duty
    catalog = method.catalog
    _show_efficiency(offer, rating, particulars.efficiency_source or catalogue_of(catalog, offer.series), sheet)
    load_kw = power_at(duty, offer)
    load_nm = torque_at(duty, offer, rating.efficiency[1])
    opening_steps.show_load(duty, offer, load_kw, sheet)
    efficiency = particulars.motor_efficiency or rating.efficiency[0]
    motor_kw = motors.choose(duty, catalog, load_kw, efficiency, particulars.motor_range, sheet)
    return Unit(offer, rating, load_kw, load_nm, motor_kw, buyer_demands.peak_at_input(duty, offer, rating, sheet))


def _check_unit(method: Method, unit: Unit, sheet: Worksheet) -> tuple[float | None, float]:
    """Add every check of the unit. Gives its service factors, on the load and on the motor."""
    duty = method.duty
    rating = unit.rating
    method.check(unit, sheet)
    drive = motors.drive_and_limit(unit.motor_kw, unit.offer, rating)
    motors.check(duty, unit.load_kw, drive, unit.offer, rating, method.motor_checks(unit), sheet)
    weakest = 1.0
    if duty.min_output_rpm:
        weakest = _check_lowest_speed(method, unit, sheet)
    on_load = None
    if duty.torque_nm:
        on_load = weakest * rating.capacity / rating.demand * method.basis.service_factor
    on_motor = weakest * drive[1] / drive[0]
    buyer_demands.check_service_factor(duty, on_load, on_motor, sheet)
    _check_radial(method, unit, sheet)
    driven_machines.check_maximum_torque(duty, method.catalog, sheet)
    return on_load, on_motor


def _show_efficiency(offer: Offer, rating: Rating, source: Text, sheet: Worksheet) -> None:
    low, high = rating.efficiency
    if low == high:
        basis = _("Efficiency")
    else:
        basis = _("Efficiency, from this up to {high}", high=high)
    if offer.series.mark == "assumed":
        source = OUR_RULE
    sheet.factor("η", low, basis, source, offer.series)


def _check_lowest_speed(method: Method, unit: Unit, sheet: Worksheet) -> float:
    """Returns the share of its margin that the unit keeps there, up to 1."""
    slowed = method.slowed
    series = unit.offer.series
    stock = slowed.stock(method.catalog, series, unit.offer.size, slowed.speed_band(series))
    offer = inverter.offer_at_lowest_speed(slowed.duty, unit.offer, stock)
    rating = slowed.rate(offer) if offer else None
    sheet.checks.append(inverter.check_lowest_speed(slowed.duty, offer, rating))
    if rating:
        return min(1, rating.capacity / rating.demand * unit.rating.demand / unit.rating.capacity)
    return 1


def _check_radial(method: Method, unit: Unit, sheet: Worksheet) -> None:
    load = method.duty.radial_n
    if not load:
        return
    if limit := method.radial_limit(unit, sheet):
        sheet.checks.append(comparison("radial", load, limit[0], "N", limit[1]))
    else:
        what = OpenPoint("radial_load", "a radial load of {load} on the output shaft", load=Quantity(load, "N"))
        sheet.checks.append(unrated("radial", what, NOT_PRINTED, load, "N"))
