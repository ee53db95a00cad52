"""What a size has to offer, and which of its ratios suits a duty."""

from __future__ import annotations

from bisect import bisect_left
from typing import TYPE_CHECKING, NamedTuple

from catalog.keyed_rows import CatalogGap
from selector.engine.duty import TORQUE_CONSTANT, Duty
from selector.engine.phrases import figure
from selector.engine.table_lookup import fits

if TYPE_CHECKING:
    from catalog.models import Series


class Stock(NamedTuple):
    """A size's printed ratios at one input speed, ascending, and the range or the special ratios to fall back on."""

    size: str
    ratios: tuple[float, ...] = ()
    span: tuple[float, float] | None = None
    special: tuple[float, ...] = ()  # Built on request, with no printed rating.


class Offer(NamedTuple):
    series: Series
    size: str
    ratio: float
    approximate: bool
    output_rpm: float
    deviation_pct: float
    is_typed: bool = False  # A ratio from a designation is never rounded.
    is_special: bool = False

    @property
    def is_printed(self) -> bool:
        return not (self.approximate or self.is_special)


class Rating(NamedTuple):
    """The strength check's two sides, and the figures that the other checks build on."""

    demand: float
    capacity: float
    unit: str
    torque_nm: float
    power_kw: float | None
    efficiency: tuple[float, float]


def offer_at(duty: Duty, series: Series, size: str, ratio: float, approximate: bool = False) -> Offer:
    output_rpm = duty.output_rpm if ratio == duty.ratio else duty.input_rpm / ratio
    return Offer(series, size, ratio, approximate, output_rpm, (output_rpm / duty.output_rpm - 1) * 100)


def power_at(duty: Duty, offer: Offer) -> float:
    """P2. The torque is constant, so the higher of the two output speeds counts."""
    torque = duty.torque_nm
    if torque is None:
        return duty.motor_kw or 0
    return torque * max(duty.output_rpm, offer.output_rpm) / TORQUE_CONSTANT


def torque_at(duty: Duty, offer: Offer, efficiency: float) -> float:
    """T2. With only a motor given, its whole power is the load."""
    return duty.torque_nm or TORQUE_CONSTANT * (duty.motor_kw or 0) * efficiency / offer.output_rpm


def efficiency_of(series: Series) -> tuple[float, float]:
    if series.efficiency is None:
        raise CatalogGap("series", series.code, "efficiency")
    return series.efficiency, series.efficiency


def within_tolerance(duty: Duty, offer: Offer) -> bool:
    return fits(100 + abs(offer.deviation_pct), 100 + duty.speed_tolerance_pct)


def nearest_offer(duty: Duty, series: Series, stock: Stock) -> Offer:
    """The printed ratio whose output speed is nearest. Failing that, a special one, or one from the size's range."""
    if stock.ratios:
        printed = offer_at(duty, series, stock.size, _nearest(stock.ratios, duty.ratio))
        if not (stock.span or stock.special) or within_tolerance(duty, printed):
            return printed
        if stock.special:
            special = offer_at(duty, series, stock.size, _nearest(stock.special, duty.ratio))._replace(is_special=True)
            return min(printed, special, key=lambda offer: abs(offer.deviation_pct))
    assert stock.span, "a size with no ratios and no range is never stocked"
    return offer_at(duty, series, stock.size, min(max(duty.ratio, stock.span[0]), stock.span[1]), approximate=True)


def _nearest(ratios: tuple[float, ...], wanted: float) -> float:
    index = bisect_left(ratios, wanted)
    slower = ratios[min(index, len(ratios) - 1)]
    faster = ratios[max(index - 1, 0)]
    if 1 / wanted - 1 / slower <= 1 / faster - 1 / wanted:
        return slower
    return faster


def poles_code(duty: Duty) -> str:
    """The end of a designation that has no place of its own for the poles."""
    return "-6P" if duty.six_poles_chosen else ""


def open_ratio(code: str) -> str:
    """An approximate ratio as people see it in a code, so that nobody orders it as a real one."""
    return f"[i≈{code}]"


def ratio_code(ratio: float, approximate: bool = False) -> str:
    """A ratio as a designation writes it.

    >>> ratio_code(22.4), ratio_code(48.333, approximate=True), ratio_code(1208.33, approximate=True)
    ('22.4', '48.3', '1208')
    """
    if approximate:
        return figure(ratio) if ratio < 100 else f"{ratio:.0f}"
    return f"{ratio:.10g}"
