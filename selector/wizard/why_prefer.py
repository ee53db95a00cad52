"""Why a buyer might prefer another suitable unit to the one in hand."""

from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot
from selector.engine.answer import Candidate
from selector.engine.families import method_class
from selector.engine.orders.order import Order

MOST_REASONS = 2
# A smaller difference is no reason.
CLEARLY, CLOSER_BY_PCT = 1.15, 1.5


def why_prefer(other: Candidate, order: Order, catalog: Snapshot) -> str:
    found = " ".join(islice(_reasons(other, order, catalog), MOST_REASONS))
    return found or catalog.family.require(other.family).summary


def _reasons(other: Candidate, order: Order, catalog: Snapshot) -> Iterator[str]:
    shown, layout = order.unit, catalog.series.require(other.series).layout
    if shown.verdict == "fail":
        yield _("It suits this duty.")
    if other.verdict == "pass" != shown.verdict:
        yield _("There is nothing for the factory to confirm.")
    if layout != order.series.layout:
        yield {
            "inline": _("Its shafts are in line."),
            "parallel": _("Its shafts are parallel."),
            "right_angle": _("Its input is at a right angle, so the motor lies beside the machine."),
        }[layout]
    if other.motor_poles and method_class(other.family).carries_motor and not order.method.carries_motor:
        yield _("It carries its motor, with no coupling to align.")
    if other.motor_kw < shown.motor_kw:
        yield _("It needs a smaller motor.")
    if other.rated_torque_nm * CLEARLY < shown.rated_torque_nm:
        yield _("It is a smaller size.")
    if not other.approximate and abs(other.speed_deviation_pct) + CLOSER_BY_PCT < abs(shown.speed_deviation_pct):
        yield _("It runs closer to your speed.")
    if other.rated_torque_nm > shown.rated_torque_nm * CLEARLY:
        more = round((other.rated_torque_nm / shown.rated_torque_nm - 1) * 100)
        yield _("It has %(percent)d %% more rated torque.") % {"percent": more}
