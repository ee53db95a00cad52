"""The factory's answers to a unit's open points, as figures that the unit is checked with again."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from selector.engine.answer import Check
from selector.engine.candidates.evaluation import evaluate
from selector.engine.codes.assessment import speed_failures
from selector.engine.families import method_for
from selector.engine.orders import configure
from selector.engine.orders.order import Order
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text, point_id
from selector.engine.rules.ratios import Rating, offer_at
from selector.engine.table_lookup import fits
from selector.engine.worksheet import comparison

# By the key of the check that each one settles.
Figures = Mapping[str, float]
RATIO, TORQUE = "ratio", "strength"
FACTORY = _("The factory's answer")
CAPACITIES = {
    "thermal": (_("Thermal rating"), "kW"),
    "radial": (_("Permissible radial load"), "N"),
    "axial": (_("Permissible axial load"), "N"),
    "peak": (_("Permissible peak torque"), "N·m"),
    "backstop": (_("Torque that the backstop holds"), "N·m"),
    "shrink_disc": (_("Torque that the shrink disc carries"), "N·m"),
    "output_shaft": (_("Torque that the hollow shaft carries"), "N·m"),
}


class Question(NamedTuple):
    """`point` is the open point that the figure settles. Empty where the factory may only lower a printed figure."""

    label: Text
    unit: str
    point: str
    point_id: str = ""


def questions(order: Order) -> dict[str, Question]:
    open_checks = {check.key: check for check in order.unit.checks if check.status == "confirm"}
    found = {}
    if order.unit.approximate:
        found[RATIO] = _question(_("Real ratio"), "", open_checks.get(RATIO))
    if order.unit.approximate or TORQUE in open_checks:
        found[TORQUE] = _question(_("Rated torque at that ratio"), "N·m", open_checks.get(TORQUE))
    for key, (label, unit) in CAPACITIES.items():
        check = open_checks.get(key)
        if check and check.unit == unit and check.demand:
            found[key] = _question(label, unit, check)
    return found


def _question(label: Text, unit: str, check: Check | None) -> Question:
    if check is None:
        return Question(label, unit, "")
    return Question(label, unit, str(check.explanation), "; ".join(map(point_id, check.details)))


def answered(order: Order, figures: Figures) -> Order:
    """The order as the factory's figures leave it. It may now fail."""
    if RATIO in figures or TORQUE in figures:
        order = _rated_again(order, figures.get(RATIO), figures.get(TORQUE))
    checks = [_against(check, figures) for check in order.unit.checks]
    return replace(order, checks=checks, unit=replace(order.unit, checks=tuple(checks)))


def _against(check: Check, figures: Figures) -> Check:
    if check.key not in CAPACITIES or check.key not in figures or check.status != "confirm" or not check.demand:
        return check
    return comparison(check.key, check.needed or check.demand, figures[check.key], check.unit, FACTORY)


def _rated_again(order: Order, ratio: float | None, torque_nm: float | None) -> Order:
    unit, duty, catalog, series = order.unit, order.method.duty, order.method.catalog, order.series
    if unit.motor_poles and not duty.motor_kw:
        # The motor that was quoted must still be enough.
        duty = replace(duty, motor_kw=unit.motor_kw, motor_in_code=True)
    method = method_for(unit.family, duty, catalog)
    stock, real = method.stock(catalog, series, unit.size, method.speed_band(series)), ratio or unit.ratio
    is_special = real in stock.special
    offer = offer_at(duty, series, unit.size, real, approximate=not is_special and real not in stock.ratios)
    offer = offer._replace(is_special=is_special, is_typed=bool(ratio))
    printed = method.rate(offer)
    again = evaluate(method, offer, _within(printed, torque_nm))
    answers = {key for key, figure in ((RATIO, ratio), (TORQUE, torque_nm)) if figure}
    checks = [*speed_failures(duty, offer), *(_settled(check, answers) for check in again.checks)]
    again = replace(again, checks=(*unit.breaches, *checks), approximate=again.approximate and not ratio)
    if torque_nm and not fits(torque_nm, printed.torque_nm):
        words = {"stated": Quantity(torque_nm, "N·m"), "printed": Quantity(printed.torque_nm, "N·m")}
        note = _("The factory states {stated}. We keep to the {printed} that the catalogue prints.", **words)
        again = replace(again, notes=(*again.notes, note))
    return configure(duty, catalog, again, order.values)


def _within(rating: Rating, torque_nm: float | None) -> Rating:
    if not torque_nm or torque_nm >= rating.torque_nm:
        return rating
    share = torque_nm / rating.torque_nm
    power_kw = rating.power_kw and rating.power_kw * share
    return rating._replace(capacity=rating.capacity * share, torque_nm=torque_nm, power_kw=power_kw)


def _settled(check: Check, answers: set[str]) -> Check:
    if check.key not in answers:
        return check
    if check.key == RATIO:
        return Check(RATIO, "pass", None, None, "", FACTORY)
    return check._replace(source=FACTORY, status="fail" if check.status == "fail" else "pass", details=())
