"""Slips that show only when one figure is held against another."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.families import PROFILES
from catalog.families.profile import Slip
from catalog.product import Clash, product
from catalog.snapshot import Snapshot

USUAL_F1 = (0.7, 3.5)
# The constants that could turn a fail into a pass.
USUAL_CONSTANTS = {
    "default_peak_multiple": (1.5, 4),
    "rated_altitude_m": (500, 2000),
    "least_strength_factor": (1, 1.5),
    "motor_rated_ambient_c": (30, 50),
    "hoist_efficiency": (0.5, 1),
    "stage_efficiency": (0.5, 1),
}


def cross_checks(catalog: Snapshot) -> Iterator[Slip]:
    for check in (*(profile.slips for profile in PROFILES.values()), _designations, _machines, _constants):
        yield from check(catalog)


def clash_message(clash: Clash) -> str:
    if clash.other:
        return _("%(code)s would name a unit of both %(series)s and %(other)s.") % clash._asdict()
    return _("%(code)s cannot be read back as the unit of %(series)s that it names.") % clash._asdict()


def _designations(catalog: Snapshot) -> Iterator[Slip]:
    for clash in product().clashes(catalog):
        yield Slip(f"reads-as-{clash.other}", "series", catalog.series.require(clash.series), (), clash_message(clash))


def _machines(catalog: Snapshot) -> Iterator[Slip]:
    for machine in catalog.machine:
        if not catalog.machine_listing.under(machine.slug):
            yield Slip("unlisted", "machine", machine, (), _("It has no listing yet, so nothing can be sized for it."))
    for row in catalog.machine_listing:
        if row.otherwise and not catalog.machine_listing.get(row.otherwise, row.family_id):
            message = _("The machine that it names for other powers has no listing in this family.")
            yield Slip("otherwise", "machine_listing", row, (), message)
        printed = tuple(filter(None, (row.f1_short, row.f1_day, row.f1_long)))
        if list(printed) != sorted(printed) or not all(USUAL_F1[0] <= f1 <= USUAL_F1[1] for f1 in printed):
            yield Slip(
                "f1", "machine_listing", row, printed, _("Its f1 falls as the hours grow, or is of an unusual size.")
            )
        elif row.f1_short and len(printed) == 1:
            message = _("Its f1 for half an hour a day is its only one, and would be used for all-day duty too.")
            yield Slip("f1-short", "machine_listing", row, printed, message)


def _constants(catalog: Snapshot) -> Iterator[Slip]:
    own = (item for profile in PROFILES.values() for item in profile.usual_constants.items())
    for name, (low, high) in (*USUAL_CONSTANTS.items(), *own):
        if (row := catalog.constant.get(name)) and not low <= row.value <= high:
            message = _("It is %(value)g, where %(low)g to %(high)g is usual.") % {
                "value": row.value,
                "low": low,
                "high": high,
            }
            yield Slip("unusual", "constant", row, (row.value,), message)
