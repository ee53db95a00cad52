"""The tables of added ranges: their grids, and what is wrong with them."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from statistics import median, median_high
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from catalog.families import cycloidal, factor_gaps
from catalog.families.added_ratings import carried, ratings, weakest_of
from catalog.families.profile import EITHER, FACTOR, FALLS, RISES, TORQUE_CONSTANT, Layout, Profile, Sign, Slip, Trend
from catalog.order_code_patterns import options_in
from catalog.snapshot import Snapshot

if TYPE_CHECKING:
    from catalog.models import AddedGearmotor

# Makers round a service factor to one decimal, which alone moves M2 · fs by 5 %.
ROUNDING = 0.11
# A motor's speed under load differs by this much between its smallest and its largest frames.
MOTOR_SLIP = 0.08
USUAL_FACTORS = (0.6, 3.5)


def _defects(catalog: Snapshot, family: str) -> Iterator[str]:
    yield from factor_gaps.importance_gaps(catalog, "cycloidal")
    yield from factor_gaps.prime_mover_gaps(catalog, "cycloidal")
    yield from factor_gaps.service_factor_gaps(catalog, "bevel")
    code = family.upper()
    yield from factor_gaps.missing_rows(catalog, "added_range", [(code,)])
    if (details := catalog.added_range.get(code)) is None:
        return
    for option in options_in(details.order_code):
        if not catalog.order_option.under(family, option):
            yield _("Its order code uses {%(name)s}, and it has no such option.") % {"name": option}
    rated = []
    for by_ratio in ratings(catalog, code).values():
        for tables in by_ratio.values():
            rated += tables
    if not (catalog.series.require(code).efficiency or all(each.printed and each.printed.efficiency for each in rated)):
        yield _("It needs an efficiency, for the range or for every rating.")


def _slips(catalog: Snapshot) -> Iterator[Slip]:
    for details in catalog.added_range:
        yield from _sizes_out_of_order(catalog, details.series_id)
    for row in catalog.added_gearmotor:
        yield from _gearmotor(catalog, row)
    for rating in catalog.added_rating:
        power = rating.torque_nm * rating.input_rpm / (TORQUE_CONSTANT * rating.ratio)
        if rating.thermal_kw and rating.thermal_kw > 100 * power:
            message = _("Its thermal rating is far above the %(power).3g kW that it transmits.") % {"power": power}
            yield Slip("above-rating", "added_rating", rating, (rating.thermal_kw,), message)
    for factor in catalog.added_factor:
        if not USUAL_FACTORS[0] <= factor.factor <= USUAL_FACTORS[1]:
            yield Slip("unusual", "added_factor", factor, (factor.factor,), _("The factor is of an unusual size."))


def _gearmotor(catalog: Snapshot, row: AddedGearmotor) -> Iterator[Slip]:
    details = catalog.added_range.get(row.series_id)
    usual = catalog.series.require(row.series_id).efficiency
    rpm = row.ratio * row.output_rpm
    efficiency = row.torque_nm * row.output_rpm / (TORQUE_CONSTANT * row.motor_kw)
    speeds = [rpm]
    if details and details.input_rpm:
        # The same table may hold motors of 2, 6 and 8 poles.
        speeds = [details.input_rpm * share for share in (1, 2, 2 / 3, 1 / 2)]
    if not any(math.isclose(rpm, speed, rel_tol=MOTOR_SLIP) for speed in speeds):
        message = _("Its ratio and output speed mean a motor at %(rpm).0f r/min.") % {"rpm": rpm}
        yield Slip("speed", "added_gearmotor", row, (), message)
    elif usual and not _is_near_efficiency(efficiency, usual):
        message = _("Its power, speed and torque mean an efficiency of %(value).2f, where the range has %(usual)g.")
        message %= {"value": efficiency, "usual": usual}
        yield Slip("power-and-torque", "added_gearmotor", row, (row.torque_nm,), message)
    yield from _service_factor(catalog, row)


def _is_near_efficiency(efficiency: float, usual: float) -> bool:
    tolerance = 0.1 if usual > 0.85 else 0.5
    return efficiency <= 1.03 and math.isclose(efficiency, usual, rel_tol=tolerance)


def _service_factor(catalog: Snapshot, row: AddedGearmotor) -> Iterator[Slip]:
    """One size and ratio carry one torque, whatever the motor."""
    rows = catalog.added_gearmotor.under(row.series_id, row.size, row.ratio)
    exact = [carried(each) for each in rows if not each.is_bound]
    tables = catalog.added_rating.under(row.series_id, row.size, row.ratio)
    if tables:
        usual = min((each.torque_nm for each in tables), key=lambda torque: abs(torque - carried(row)))
    elif len(exact) > 1:
        usual = median(exact) if len(exact) > 2 else median_high(exact)
    else:
        # With nothing to hold it against at this ratio, a figure must at least be like the size's others.
        others = [carried(each) for each in catalog.added_gearmotor.under(row.series_id, row.size) if not each.is_bound]
        if not others or 0.4 < carried(row) / median(others) < 1.5:
            return
        usual = median(others)
    if (
        row.is_bound
        and carried(row) < usual * (1 + 2 * ROUNDING)
        or math.isclose(carried(row), usual, rel_tol=ROUNDING)
    ):
        return
    message = _("With %(kw)g kW, M2 · fs is %(torque).0f N·m, where its other rows give %(usual).0f N·m.")
    if not tables and row is weakest_of(rows):
        message += " " + _("The lowest counts, so this row sets the rating.")
    figures = (row.torque_nm, row.service_factor)
    yield Slip(
        "service-factor",
        "added_gearmotor",
        row,
        figures,
        message % {"kw": row.motor_kw, "torque": carried(row), "usual": usual},
    )


def _sizes_out_of_order(catalog: Snapshot, series: str) -> Iterator[Slip]:
    rated = ratings(catalog, series)
    sizes = [row for row in catalog.size.under(series) if row.size in rated]
    torques = [median(tables[0].torque_nm for tables in rated[row.size].values()) for row in sizes]
    for size, (before, after) in zip(sizes[1:], pairwise(torques), strict=True):
        if after < before:
            message = _("It is weaker than the size before it, and sizes are tried in their order.")
            yield Slip("weaker", "size", size, (), message)


_BOUND = Sign(
    "service_factor",
    "is_bound",
    ">{}",
    r"\A\s*(?:>=|[>＞≥])\s*|\s*\+\Z",
    gettext_lazy("A > marks a factor that is printed only as a bound."),
)
_EXTRAS = ("efficiency", "radial_n", "thermal_kw")

PROFILE = Profile(
    constants=(
        *("added_speed_margin_pct", "added_hot_below_efficiency", "bevel_all_day_factor"),
        *(name for name in cycloidal.PROFILE.constants if "starts" in name),
    ),
    usual_constants={"added_speed_margin_pct": (1, 10), "added_hot_below_efficiency": (0.75, 0.95)},
    has_efficiency_table=True,
    layouts={
        "added_rating": Layout(("series",), ("size", "ratio", "input_rpm"), None, ("torque_nm", *_EXTRAS), grows=True),
        "added_gearmotor": Layout(
            ("series",),
            ("size", "ratio", "motor_kw", "output_rpm"),
            None,
            ("torque_nm", "service_factor", "radial_n"),
            _BOUND,
            grows=True,
        ),
        "added_factor": Layout(("series",), ("hours_up_to", "starts_up_to"), "load_class", FACTOR),
    },
    public_tables=("added_rating", "added_gearmotor"),
    rated_in=("added_rating", "added_gearmotor"),
    thermal_in=("added_rating.thermal_kw",),
    trends=(
        Trend("added_rating", "torque_nm", "ratio", EITHER, 1.35),
        Trend("added_rating", "torque_nm", "input_rpm", FALLS, 1.5),
        Trend("added_rating", "torque_nm", "size", RISES, 2),
        *(Trend("added_rating", figure, "ratio", EITHER, 1.5) for figure in _EXTRAS),
        *(
            Trend("added_factor", "factor", along, RISES, 1.5)
            for along in ("hours_up_to", "starts_up_to", "load_class")
        ),
    ),
    defects=_defects,
    slips=_slips,
)
