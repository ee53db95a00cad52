"""Data that would break a family's method. The engine leaves such a family out, and says why."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.families import profile_of
from catalog.snapshot import Snapshot, derived

SHARED_CONSTANTS = (
    *("default_peak_multiple", "oversize_multiple", "preheat_below_c", "rated_altitude_m", "six_pole_up_to_rpm"),
    *("f1_short_hours", "f1_day_hours", "class_u_up_to_f1", "class_m_up_to_f1", "least_strength_factor"),
    *("far_too_large_multiple", "far_too_large_from_nm", "small_tolerance_pct", "motor_rated_ambient_c"),
    *("score_unprinted", "score_motor", "score_confirm", "score_separate_motor", "score_six_poles"),
    *(
        "inertia_u_up_to",
        "inertia_m_up_to",
        "inertia_confirm_above",
        "inertia_motor_efficiency",
        "forced_fan_below_pct",
    ),
)


@derived
def defects(catalog: Snapshot, family: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*_shared(catalog, family), *profile_of(family).defects(catalog, family))))


def all_defects(catalog: Snapshot) -> list[tuple[str, str]]:
    return [(family.name, defect) for family in catalog.family for defect in defects(catalog, family.code)]


def _shared(catalog: Snapshot, family: str) -> Iterator[str]:
    profile = profile_of(family)
    for name in (*SHARED_CONSTANTS, *profile.constants):
        row = catalog.constant.get(name)
        if row is None or (row.value <= 0 and not name.endswith("_c")):
            yield _("The constant %(name)s is missing, or is not above zero.") % {"name": name}
    if profile.has_efficiency_table:
        return
    for series in catalog.series_of(family):
        if not 0 < (series.efficiency or 0) <= 1:
            yield _("Series %(code)s has no efficiency between 0 and 1.") % {"code": series.code}
