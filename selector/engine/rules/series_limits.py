"""The limits that rule a whole series out before any size is tried."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from catalog.choices import LAYOUTS
from selector.engine.answer import Check, Remedy
from selector.engine.duty import MOTOR_RPM, Duty
from selector.engine.phrases import Phrase as _
from selector.engine.phrases import Quantity, Text
from selector.engine.rules.remedies import ANY_FAMILY, ANY_LAYOUT, ANY_MOUNTING, external_backstop, other_poles
from selector.engine.table_lookup import fits

if TYPE_CHECKING:
    from catalog.models import Family, Series

FOUR_POLE_RPM = MOTOR_RPM[50, 4]
SIX_POLE_RPM = MOTOR_RPM[50, 6]


LAID_DOWN = _("This build usually stands shaft down. It is ordered lying, as the duty has it.")


class Breach(NamedTuple):
    key: str
    reason: Text
    remedy: Remedy | None = None

    def as_check(self, source: Text) -> Check:
        return Check(self.key, "fail", None, None, "", source, (self.reason,))


def family_breaches(duty: Duty, family: Family, takes_mounting: bool) -> Iterator[Breach]:
    if duty.family not in ("any", family.code):
        yield Breach("mounting", _("You asked for another family."), ANY_FAMILY)
    if not fits(duty.input_rpm, family.max_input_rpm):
        reason = _("The input speed is above its limit of {limit}.", limit=Quantity(family.max_input_rpm, "r/min"))
        yield Breach("speed", reason, next(iter(other_poles(duty)), None))
    if not (fits(duty.ambient_c, family.max_ambient_c) and fits(family.min_ambient_c, duty.min_ambient_c)):
        low = Quantity(family.min_ambient_c, "°C")
        high = Quantity(family.max_ambient_c, "°C")
        yield Breach("environment", _("It works only between {low} and {high}.", low=low, high=high))
    if not fits(duty.altitude_m, family.max_altitude_m):
        yield Breach("environment", _("It is not rated above {limit}.", limit=Quantity(family.max_altitude_m, "m")))
    if duty.orientation != "horizontal" and not family.runs_vertically:
        yield Breach("mounting", _("It runs only with its output shaft horizontal."))
    if duty.backstop and not family.takes_backstop:
        yield Breach("backstop", _("It takes no backstop."), external_backstop(duty))
    if not takes_mounting:
        yield Breach("mounting", _("It is not built with this mounting and output shaft."), ANY_MOUNTING)


def series_breaches(duty: Duty, series: Series) -> Iterator[Breach]:
    if not series.on_sale:
        yield Breach("availability", _("This series is withdrawn from sale."))
    if duty.layout not in ("any", series.layout):
        reason = _("Its shaft layout is “{layout}”.", layout=LAYOUTS[series.layout])
        yield Breach("mounting", reason, ANY_LAYOUT)
