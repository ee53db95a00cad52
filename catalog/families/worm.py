"""Helical-worm tables: their grids, and what is wrong with them."""

import math
from collections.abc import Iterator
from statistics import median

from django.utils.translation import gettext as _

from catalog.choices import OPEN_END
from catalog.families import factor_gaps
from catalog.families.profile import EITHER, FACTOR, RISES, TORQUE_CONSTANT, BuildOption, Layout, Profile, Slip, Trend
from catalog.snapshot import Snapshot


def _defects(catalog: Snapshot, family: str) -> Iterator[str]:
    yield from factor_gaps.importance_gaps(catalog, family)
    yield from factor_gaps.prime_mover_gaps(catalog, family)
    yield from factor_gaps.service_factor_gaps(catalog, "bevel")  # It stands in for f1.
    starts = ("starts_from", "starts_below", 1)
    hours = ("hours_over", "hours_up_to", 24)
    yield from factor_gaps.grid_gaps("worm_start_factor", catalog.worm_start_factor.under(), starts, hours)
    ambients = [row.ambient_c for row in catalog.worm_ambient_factor]
    hottest = catalog.family.require(family).max_ambient_c
    yield from factor_gaps.missing_entries("worm_ambient_factor", (), ambients, factor_gaps.AMBIENTS, hottest)
    for code in (series.code for series in catalog.series_of(family)):
        if catalog.worm_size.under(code) or catalog.worm_rating.under(code):
            bands = catalog.worm_efficiency.under(code)
            ends = ("ratio_over", "ratio_up_to")
            yield from factor_gaps.band_gaps("worm_efficiency", (code,), bands, *ends, OPEN_END, may_nest=True)
        # A single unit's row caps its torque and its motor.
        if catalog.worm_size.under(code):
            sizes = {(code, row.size) for row in catalog.worm_gearmotor.under(code)}
            yield from factor_gaps.missing_rows(catalog, "worm_size", sizes)


def _slips(catalog: Snapshot) -> Iterator[Slip]:
    for row in catalog.worm_gearmotor:
        efficiency = row.torque_nm * row.motor_rpm / (TORQUE_CONSTANT * row.motor_kw * row.ratio)
        if not 0.4 <= efficiency <= 0.96:
            message = _("Its power and torque mean an efficiency of %(value).2f.") % {"value": efficiency}
            yield Slip("power-and-torque", "worm_gearmotor", row, (row.torque_nm,), message)
        usual = median(
            each.torque_nm * each.service_factor for each in catalog.worm_gearmotor.under(row.series_id, row.size)
        )
        if not math.isclose(torque := row.torque_nm * row.service_factor, usual, rel_tol=0.1):
            message = _("M2 · fB is %(torque).0f N·m, where this size has %(usual).0f N·m.") % {
                "torque": torque,
                "usual": usual,
            }
            yield Slip("service-factor", "worm_gearmotor", row, (row.torque_nm, row.service_factor), message)


def _listed_as(catalog: Snapshot, series: str, size: str, table: str) -> str:
    """A combined unit's oil is listed under its worm stage."""
    if table == "worm_oil":
        return size.partition("R")[0]
    return size


PROFILE = Profile(
    series=("S", "SR"),
    other_names="蜗轮,蜗轮蜗杆",
    words_in_codes=("斜齿轮?", "蜗轮蜗杆"),
    build_options={"structure": BuildOption(("mounting", "output_shaft")), "adapter": BuildOption(("input",))},
    usual_input="motor",
    constants=("worm_rated_rpm", "worm_six_pole_rated_rpm"),
    has_efficiency_table=True,
    layouts={
        "worm_size": Layout(
            ("series",), (), "size", ("torque_nm", "ratio_min", "ratio_max", "motor_min_kw", "motor_max_kw")
        ),
        "worm_rating": Layout(("series",), ("size", "ratio"), None, ("torque_nm", "radial_n"), grows=True),
        "worm_gearmotor": Layout(
            ("series",), ("size", "ratio", "motor_kw"), None, ("output_rpm", "torque_nm", "radial_n", "service_factor")
        ),
        "worm_start_factor": Layout((), ("starts_below",), "hours_up_to", FACTOR),
        "worm_ambient_factor": Layout((), (), "ambient_c", FACTOR),
    },
    public_tables=("worm_size", "worm_rating", "worm_gearmotor"),
    rated_in=("worm_rating", "worm_gearmotor"),
    trends=(
        Trend("worm_size", "torque_nm", "size", RISES, 1.6),
        *(Trend("worm_rating", figure, "ratio", EITHER, 1.2) for figure in ("torque_nm", "radial_n")),
        Trend("worm_gearmotor", "radial_n", "ratio", EITHER, 1.5),
        Trend("worm_ambient_factor", "factor", "ambient_c", RISES, 1.2),
        Trend("worm_start_factor", "factor", "starts_below", RISES, 1.3),
    ),
    defects=_defects,
    slips=_slips,
    family_tables=("worm_lubricant", "worm_grease", "worm_motor_weight"),
    listed_as=_listed_as,
)
