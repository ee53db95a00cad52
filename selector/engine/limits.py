"""The limits that rule a whole series out before any size is tried."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from catalog.choices import LAYOUTS
from selector.engine.answer import Check, Remedy
from selector.engine.duty import Duty
from selector.engine.lookup import fits
from selector.engine.text import Phrase as _
from selector.engine.text import Quantity, Text

if TYPE_CHECKING:
    from catalog.models import Family, Series

FOUR_POLE_RPM, SIX_POLE_RPM = 1450.0, 960.0
USE_FOUR_POLES = Remedy(_("Use a 4-pole motor at 1450 r/min"), {"input_rpm": FOUR_POLE_RPM})
USE_SIX_POLES = Remedy(_("Use a 6-pole motor at 960 r/min"), {"input_rpm": SIX_POLE_RPM})
# For 60 Hz mains, where a 4-pole motor is too fast for some families.
USE_SIX_POLES_AT_60_HZ = Remedy(_("Use a 6-pole motor at 1160 r/min"), {"input_rpm": 1160.0})


class Breach(NamedTuple):
    key: str
    reason: Text
    remedy: Remedy | None = None

    def as_check(self, source: Text) -> Check:
        return Check(self.key, "fail", None, None, "", source, (self.reason,))


def family_breaches(duty: Duty, family: Family, takes_mounting: bool) -> Iterator[Breach]:
    if duty.family not in ("any", family.code):
        yield Breach("mounting", _("You asked for another family."), Remedy(_("Allow every family"), {"family": "any"}))
    if not fits(duty.input_rpm, family.max_input_rpm):
        reason = _("The input speed is above its limit of {limit}.", limit=Quantity(family.max_input_rpm, "r/min"))
        yield Breach("speed", reason, USE_SIX_POLES_AT_60_HZ if duty.prime_mover == "electric" else None)
    if not (fits(duty.ambient_c, family.max_ambient_c) and fits(family.min_ambient_c, duty.min_ambient_c)):
        low, high = Quantity(family.min_ambient_c, "°C"), Quantity(family.max_ambient_c, "°C")
        yield Breach("environment", _("It works only between {low} and {high}.", low=low, high=high))
    if not fits(duty.altitude_m, family.max_altitude_m):
        yield Breach("environment", _("It is not rated above {limit}.", limit=Quantity(family.max_altitude_m, "m")))
    if duty.orientation != "horizontal" and not family.runs_vertically:
        yield Breach("mounting", _("It runs only with its output shaft horizontal."))
    if duty.backstop and not family.takes_backstop:
        remedy = Remedy(_("Fit the backstop on the machine instead"), {"backstop": False})
        yield Breach("backstop", _("It takes no backstop."), remedy)
    if not takes_mounting:
        remedy = Remedy(_("Allow any mounting and output shaft"), {"mounting": "any", "output_shaft": "any"})
        yield Breach("mounting", _("It is not built with this mounting and output shaft."), remedy)


def series_breaches(duty: Duty, series: Series) -> Iterator[Breach]:
    if not series.on_sale:
        yield Breach("availability", _("This series is withdrawn from sale."))
    if duty.layout not in ("any", series.layout):
        reason = _("Its shaft layout is “{layout}”.", layout=LAYOUTS[series.layout])
        yield Breach("mounting", reason, Remedy(_("Allow any shaft layout"), {"layout": "any"}))
