"""What one series puts forward for a duty, or why it has nothing."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from catalog.snapshot import Snapshot, derived
from selector.engine.answer import Candidate, Rejection, Remedy
from selector.engine.candidates.evaluation import evaluate
from selector.engine.method.contract import Method
from selector.engine.orders import named
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text
from selector.engine.rules.ratios import Offer, Rating, Stock, nearest_offer, offer_at, within_tolerance
from selector.engine.rules.remedies import OWN_MOTOR, other_poles, wider_tolerance
from selector.engine.table_lookup import fits

if TYPE_CHECKING:
    from catalog.models import Series


class Shelf(NamedTuple):
    """A series' sizes on sale in printed order, and the lowest and highest ratio among them."""

    stock: tuple[Stock, ...]
    lowest: float
    highest: float


@derived
def _shelf(catalog: Snapshot, method: type[Method], code: str, band: Hashable) -> Shelf:
    series = catalog.series.require(code)
    sizes = (method.stock(catalog, series, size, band) for size in catalog.sizes_on_sale(code))
    stock = tuple(size for size in sizes if size.ratios or size.span)
    ratios = [ratio for size in stock for ratio in (*size.ratios, *size.special, *(size.span or ()))]
    return Shelf(stock, min(ratios, default=0), max(ratios, default=0))


@dataclass
class Misses:
    """The closest that the series came, for each way of missing."""

    speed: Offer | None = None
    strength: tuple[Offer, Rating] | None = None
    other: Candidate | None = None


def put_forward(method: Method, series: Series, only_a_pass: bool = False) -> list[Candidate] | Rejection:
    """The smallest size with no failed check and, where that one needs confirming, the smallest that passes."""
    duty = method.duty
    shelf = _shelf(method.catalog, type(method), series.code, method.speed_band(series))
    if rejection := _out_of_reach(method, series, shelf):
        return rejection
    found: list[Candidate] = []
    misses = Misses()
    is_first = True
    for stock in shelf.stock:
        needs_pass = only_a_pass or bool(found)
        if needs_pass and not is_first and not stock.ratios:
            continue  # An approximate ratio never passes.
        offer = nearest_offer(duty, series, stock)
        rating = method.rate(offer)
        is_near = within_tolerance(duty, offer)
        if is_first and is_near:
            is_first = False
            if too_large := _far_too_large(method, offer, rating):
                return too_large
        if not fits(rating.demand, rating.capacity):
            if is_near and (not misses.strength or rating.capacity > misses.strength[1].capacity):
                misses.strength = (offer, rating)
        elif not is_near:
            if not misses.speed or abs(offer.deviation_pct) < abs(misses.speed.deviation_pct):
                misses.speed = offer
        elif offer.is_printed or not needs_pass:
            candidate = evaluate(method, offer, rating)
            verdict = candidate.verdict
            if verdict == "fail":
                misses.other = _nearer_miss(misses.other, candidate)
                continue
            if verdict == "pass" or not needs_pass:
                found.append(candidate)
            # What the duty alone leaves to confirm, no larger size settles.
            if verdict == "pass" or any(check.status != "pass" for check in method.basis.sheet.checks):
                break
    if found or only_a_pass:
        return found
    return _rejection(method, series, shelf, misses)


def _out_of_reach(method: Method, series: Series, shelf: Shelf) -> Rejection | None:
    """Why no size need be tried: none is rated at this input speed, or none has a ratio near the duty's."""
    duty = method.duty
    if not shelf.stock:
        reason = _("No size on sale is rated at {rpm} r/min.", rpm=duty.input_rpm)
        return Rejection(method.family.code, series.code, reason, other_poles(duty))
    nearest_end = offer_at(duty, series, "", min(max(duty.ratio, shelf.lowest), shelf.highest))
    if within_tolerance(duty, nearest_end):
        return None
    reason = _(
        "The duty needs a ratio of {ratio}; its ratios run from {lowest} to {highest}.",
        ratio=Quantity(duty.ratio),
        lowest=shelf.lowest,
        highest=shelf.highest,
    )
    return Rejection(method.family.code, series.code, reason, _tolerance_remedies(nearest_end) + other_poles(duty))


def _far_too_large(method: Method, offer: Offer, rating: Rating) -> Rejection | None:
    duty = method.duty
    catalog = method.catalog
    if (
        duty.family != "any"
        or duty.backstop
        or fits(rating.capacity, catalog.value("far_too_large_multiple") * rating.demand)
        or fits(rating.torque_nm, catalog.value("far_too_large_from_nm"))
    ):
        return None
    reason = _(
        "Far too large: size {size}, its smallest at this speed, has {torque}: {times} times the factored load.",
        size=offer.size,
        torque=Quantity(rating.torque_nm, "N·m"),
        times=Quantity(round(rating.capacity / rating.demand)),
    )
    return Rejection(
        method.family.code, offer.series.code, reason, (Remedy(_("Show it anyway"), {"family": method.family.code}),)
    )


def _nearer_miss(best: Candidate | None, candidate: Candidate) -> Candidate:
    def overload(unit: Candidate) -> float:
        return max(check.utilisation or math.inf for check in unit.checks if check.status == "fail")

    if best is None:
        return candidate
    is_motor_too_small = overload(best) <= 1  # Then a larger size is only further off.
    if is_motor_too_small or overload(best) <= overload(candidate):
        return best
    return candidate


def _rejection(method: Method, series: Series, shelf: Shelf, misses: Misses) -> Rejection:
    reason: Text
    duty = method.duty
    remedies = other_poles(duty)
    if misses.speed:
        remedies = _tolerance_remedies(misses.speed) + remedies
    if misses.other:
        name = named(method, misses.other).name
        reason = _("The nearest is {unit}. {why}", unit=name, why=" ".join(misses.other.failures))
        if duty.input == "motor":
            remedies += (OWN_MOTOR,)
    elif misses.speed:
        reason = _(
            "Its nearest ratio that is strong enough, {ratio}, gives {rpm}: {off} off, with {allowed} allowed.",
            **_speed_figures(method, misses.speed),
        )
    elif misses.strength:
        reason = _too_weak(method, series, shelf, *misses.strength)
    else:
        offers = (nearest_offer(duty, series, stock) for stock in shelf.stock)
        nearest = min(offers, key=lambda offer: abs(offer.deviation_pct))
        reason = _(
            "Too weak, and its nearest ratio, {ratio}, gives {rpm}: {off} off, with {allowed} allowed.",
            **_speed_figures(method, nearest),
        )
    return Rejection(method.family.code, series.code, reason, remedies)


def _too_weak(method: Method, series: Series, shelf: Shelf, offer: Offer, rating: Rating) -> Text:
    reason = _(
        "Too weak: the factored load is {demand}, and size {size}, the strongest at this speed, has {capacity}.",
        demand=Quantity(rating.demand, rating.unit),
        capacity=Quantity(rating.capacity, rating.unit),
        size=offer.size,
    )
    if method.catalog.sizes_on_sale(series.code)[-1] == shelf.stock[-1].size:
        return reason
    return _("{reason} Its larger sizes are rated only at lower input speeds, as with a 6-pole motor.", reason=reason)


def _speed_figures(method: Method, offer: Offer) -> dict[str, str | Quantity]:
    return {
        "ratio": method.ratio_code(offer),
        "rpm": Quantity(offer.output_rpm, "r/min"),
        "off": Quantity(abs(offer.deviation_pct), "%"),
        "allowed": Quantity(method.duty.speed_tolerance_pct, "%"),
    }


def _tolerance_remedies(offer: Offer) -> tuple[Remedy, ...]:
    return wider_tolerance(offer.deviation_pct, offer.output_rpm)
