"""Finding the unit that a typed designation names, and holding it against a duty."""

import re
import unicodedata
from dataclasses import replace

from catalog.snapshot import CatalogGap, Snapshot
from selector.engine.answer import Candidate, Check
from selector.engine.duty import Duty
from selector.engine.families import METHODS
from selector.engine.limits import Breach, series_breaches
from selector.engine.method import Method, Named
from selector.engine.selection import gap_reason, require_sound
from selector.engine.stock import Offer, nearest_offer, offer_at, ratio_code, within_tolerance
from selector.engine.text import Phrase as _
from selector.engine.text import Quantity, Text

LONGEST_DESIGNATION = 100
SMALLEST_MOTOR_KW, LARGEST_MOTOR_KW = 1e-3, 1e6


class UnitError(ValueError):
    """The designation names no unit, or none that can be worked out for this duty."""

    def __init__(self, reason: Text) -> None:
        super().__init__(str(reason))


def identify(typed: str, catalog: Snapshot) -> Named:
    text = unicodedata.normalize("NFKC", typed[:LONGEST_DESIGNATION]).upper().replace(",", ".")
    text = re.sub(r"[\s_/=‐-―−-]+", "-", text).strip("-")
    readings = [named for method in METHODS.values() if (named := method.read_designation(text, catalog))]
    for named in readings:
        if catalog.size.get(named.series, named.size):
            return named
    if readings:
        sizes = ", ".join(row.size for row in catalog.size.under(readings[0].series))
        raise UnitError(_("{series} has no size {size}. Its sizes are {sizes}.", sizes=sizes, **readings[0]._asdict()))
    raise UnitError(
        _("“{typed}” names no unit in the catalogue. Write it like DCY315-25 or XWD4-43.", typed=typed[:60])
    )


def assess(duty: Duty, catalog: Snapshot, named: Named) -> tuple[Duty, Candidate]:
    """Every check of the named unit, failures included, and the duty as the unit's own build narrows it."""
    try:
        duty, breaches = _narrow(duty, named)
        candidate = _evaluate(duty, catalog, named, breaches)
        if named.motor_kw and duty.motor_kw is None and f"{candidate.motor_kw:g}" != f"{named.motor_kw:g}":
            if not SMALLEST_MOTOR_KW <= named.motor_kw <= LARGEST_MOTOR_KW:
                raise UnitError(_("The designation's motor power is not a real motor's."))
            duty = replace(duty, motor_kw=named.motor_kw)
            candidate = _evaluate(duty, catalog, named, breaches)
    except CatalogGap as gap:
        raise UnitError(gap_reason(gap)) from gap
    return duty, candidate


def _narrow(duty: Duty, named: Named) -> tuple[Duty, list[Breach]]:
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
        motors = {"named": Quantity(named.motor_kw, "kW"), "stated": Quantity(duty.motor_kw, "kW")}
        breaches.append(
            Breach("motor", _("The designation names a motor of {named}, and the duty states {stated}.", **motors))
        )
    return replace(duty, input=named.input or duty.input, family="any"), breaches


def _evaluate(duty: Duty, catalog: Snapshot, named: Named, breaches: list[Breach]) -> Candidate:
    series = catalog.series.require(named.series)
    require_sound(catalog, series.family_id)
    method = METHODS[series.family_id](duty, catalog)
    limits = method.breaches()
    breaches = [*breaches, *limits, *series_breaches(duty, series)]
    if not catalog.size.require(named.series, named.size).on_sale:
        breaches.append(Breach("availability", _("This size is withdrawn from sale.")))
    try:
        method.prepare()
        offer = _offer(method, named)
        candidate = method.evaluate(offer, method.rate(offer))
    except CatalogGap:
        # Past a family's limits its tables end: the limit is the real reason.
        if limits:
            raise UnitError(limits[0].reason) from None
        raise
    failures = [breach.as_check(method.family.catalogue) for breach in breaches]
    if not within_tolerance(duty, offer):
        reason = _(
            "It turns at {rpm}, too far from {wanted}.",
            rpm=Quantity(offer.output_rpm, "r/min"),
            wanted=Quantity(duty.output_rpm, "r/min"),
        )
        off, allowed = abs(offer.deviation_pct), duty.speed_tolerance_pct
        failures.append(Check("output_speed", "fail", off, allowed, "%", _("The duty's speed tolerance"), (reason,)))
    return replace(candidate, checks=(*failures, *candidate.checks))


def _offer(method: Method, named: Named) -> Offer:
    duty, series = method.duty, method.catalog.series.require(named.series)
    stock = method.stock(method.catalog, series, named.size, method.speed_band(series))
    words = {"series": named.series, "size": named.size, "rpm": duty.input_rpm}
    if not (stock.ratios or stock.span):
        raise UnitError(_("{series} size {size} is not rated at an input speed of {rpm} r/min.", **words))
    nearest = nearest_offer(duty, series, stock)
    if named.ratio is None:
        return nearest
    printed = [offer_at(duty, series, named.size, ratio) for ratio in stock.ratios]
    for offer in (nearest, *printed):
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
