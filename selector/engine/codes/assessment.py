"""Holding a named unit against a duty."""

from contextlib import suppress
from dataclasses import replace

from catalog.keyed_rows import CatalogGap
from catalog.snapshot import Snapshot
from selector.engine.answer import Candidate, Check
from selector.engine.candidates.evaluation import evaluate
from selector.engine.codes.designations import UnitError
from selector.engine.duty import MOTOR_RPM, Duty
from selector.engine.families import method_for
from selector.engine.method.contract import Method, Named
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity
from selector.engine.rules import motors
from selector.engine.rules.ratios import Offer, nearest_offer, offer_at, ratio_code, within_tolerance
from selector.engine.rules.series_limits import LAID_DOWN, Breach, series_breaches
from selector.engine.selection import gap_reason, require_sound

SMALLEST_MOTOR_KW, LARGEST_MOTOR_KW = 1e-3, 1e6


def assess(duty: Duty, catalog: Snapshot, named: Named) -> tuple[Duty, Candidate]:
    """Every check of the named unit, failures included, and the duty as the unit's own build and motor narrow it."""
    is_mounting_open = duty.mounting == "any"
    try:
        duty, breaches = _narrow(duty, named, catalog)
        if duty.poles_open and not named.poles and not _suits_speed(duty, catalog, named):
            # The code leaves the poles open too, and they are ours to choose.
            slower = duty.with_six_poles()
            duty = slower if _suits_speed(slower, catalog, named) else duty
        unit = _evaluate(duty, catalog, named, breaches)
    except CatalogGap as gap:
        raise UnitError(gap_reason(gap)) from gap
    if is_mounting_open and _is_laid_down(method_for(unit.family, duty, catalog)):
        unit = replace(unit, notes=(*unit.notes, LAID_DOWN))
    return duty, unit


def _is_laid_down(method: Method) -> bool:
    return method.duty.orientation == "horizontal" and method.usual_orientation(method.build) != "horizontal"


def _suits_speed(duty: Duty, catalog: Snapshot, named: Named) -> bool:
    with suppress(UnitError):
        return all(check.key != "output_speed" for check in _evaluate(duty, catalog, named, []).checks)
    return False


def _narrow(duty: Duty, named: Named, catalog: Snapshot) -> tuple[Duty, list[Breach]]:
    breaches = []
    if named.builds:
        matching = [build for build in named.builds if build.suits(duty)]
        if not matching:
            breaches.append(
                Breach("mounting", _("It does not have the mounting and output shaft that the duty asks for."))
            )
        build = (matching or named.builds)[0]
        duty = replace(duty, mounting=build.mounting, output_shaft=build.output_shaft)
    if named.input == "motor" and duty.prime_mover != "electric":
        breaches.append(Breach("motor", _("It comes with an electric motor, and the duty has an engine.")))
    if named.motor_kw and duty.motor_kw and f"{named.motor_kw:g}" != f"{duty.motor_kw:g}":
        powers = {"named": Quantity(named.motor_kw, "kW"), "stated": Quantity(duty.motor_kw, "kW")}
        breaches.append(
            Breach("motor", _("The designation names a motor of {named}, and the duty states {stated}.", **powers))
        )
    if named.motor_kw is not None and not SMALLEST_MOTOR_KW <= named.motor_kw <= LARGEST_MOTOR_KW:
        raise UnitError(_("The designation's motor power is not a real motor's."))
    if named.poles and named.poles != motors.poles(duty, catalog):
        # The usual speed gives way to the code's motor, unless a peak or a ratio was stated at that speed.
        is_tied = duty.peak_input_nm or duty.given_ratio or duty.prime_mover != "electric"
        if duty.input_rpm == MOTOR_RPM[duty.mains_hz, 4] and not is_tied:
            duty = duty.with_six_poles()
        else:
            words = {"poles": named.poles, "rpm": duty.input_rpm}
            reason = _("The designation names a {poles}-pole motor, and the duty states {rpm} r/min.", **words)
            breaches.append(Breach("motor", reason))
    if named.motor_kw and not duty.motor_kw:
        duty = replace(duty, motor_kw=named.motor_kw, motor_in_code=True)
    return replace(duty, input=named.input or duty.input, family="any"), breaches


def _evaluate(duty: Duty, catalog: Snapshot, named: Named, breaches: list[Breach]) -> Candidate:
    series = catalog.series.require(named.series)
    require_sound(catalog, series.family_id)
    method = method_for(series.family_id, duty, catalog)
    limits = method.breaches()
    breaches = [*breaches, *limits, *series_breaches(duty, series)]
    if not catalog.size.require(named.series, named.size).on_sale:
        breaches.append(Breach("availability", _("This size is withdrawn from sale.")))
    try:
        offer = _offer(method, named)
        candidate = evaluate(method, offer, method.rate(offer))
    except CatalogGap:
        # Past a family's limits its tables end: the limit is the real reason.
        if limits:
            raise UnitError(limits[0].reason) from None
        raise
    failures = tuple(breach.as_check(method.family.catalogue) for breach in breaches)
    return replace(candidate, checks=(*failures, *speed_failures(duty, offer), *candidate.checks), breaches=failures)


def speed_failures(duty: Duty, offer: Offer) -> list[Check]:
    if within_tolerance(duty, offer):
        return []
    reason = _(
        "It turns at {rpm}, too far from {wanted}.",
        rpm=Quantity(offer.output_rpm, "r/min"),
        wanted=Quantity(duty.output_rpm, "r/min"),
    )
    off = abs(offer.deviation_pct)
    allowed = duty.speed_tolerance_pct
    return [Check("output_speed", "fail", off, allowed, "%", _("The duty's speed tolerance"), (reason,))]


def _offer(method: Method, named: Named) -> Offer:
    duty = method.duty
    series = method.catalog.series.require(named.series)
    stock = method.stock(method.catalog, series, named.size, method.speed_band(series))
    words = {"series": named.series, "size": named.size, "rpm": duty.input_rpm}
    if not (stock.ratios or stock.span):
        raise UnitError(_("{series} size {size} is not rated at an input speed of {rpm} r/min.", **words))
    nearest = nearest_offer(duty, series, stock)
    if named.ratio is None:
        return nearest
    printed = [offer_at(duty, series, named.size, ratio) for ratio in stock.ratios]
    special = [offer_at(duty, series, named.size, ratio)._replace(is_special=True) for ratio in stock.special]
    for offer in (nearest, *printed, *special):
        if method.ratio_code(offer) == ratio_code(named.ratio):
            return offer
    if stock.span and stock.span[0] <= named.ratio <= stock.span[1]:
        return offer_at(duty, series, named.size, named.ratio, approximate=True)._replace(is_typed=True)
    closest = sorted(
        sorted(printed, key=lambda offer: abs(offer.ratio - (named.ratio or 0)))[:4], key=lambda o: o.ratio
    )
    known = "–".join(map(ratio_code, stock.span)) if stock.span else ", ".join(map(method.ratio_code, closest))
    raise UnitError(
        _(
            "{series} size {size} has no ratio {ratio} at {rpm} r/min. Nearest: {known}.",
            ratio=ratio_code(named.ratio),
            known=known,
            **words,
        )
    )
