"""Cycloidal tables: their grids, and what is wrong with them."""

import math
from collections.abc import Iterator

from django.utils.translation import gettext as _

from catalog.families import factor_gaps
from catalog.families.profile import RISES, TORQUE_CONSTANT, BuildOption, Layout, Profile, Slip, Trend
from catalog.snapshot import Snapshot


def _defects(catalog: Snapshot, family: str) -> Iterator[str]:
    yield from factor_gaps.importance_gaps(catalog, family)
    yield from factor_gaps.prime_mover_gaps(catalog, family)
    yield from factor_gaps.service_factor_gaps(catalog, family)


def _slips(catalog: Snapshot) -> Iterator[Slip]:
    for row in catalog.cycloidal_rating:
        efficiency = catalog.series.require(row.series_id).efficiency or 1
        power = row.torque_nm * row.input_rpm / (TORQUE_CONSTANT * row.ratio * efficiency)
        if not math.isclose(power, row.power_kw, rel_tol=0.05, abs_tol=0.01):
            message = _("The torque of %(torque)g N·m means %(power).3g kW, not %(printed)g kW.")
            message %= {"torque": row.torque_nm, "power": power, "printed": row.power_kw}
            yield Slip("power-and-torque", "cycloidal_rating", row, (row.power_kw, row.torque_nm), message)


def _equivalents(catalog: Snapshot, series: str, size: str) -> dict[str, str]:
    frame = catalog.cycloidal_size.get(series, size)
    if not (frame and frame.x_sizes and series in PROFILE.series):
        return {}
    x_names = ", ".join(f"X{each}" for each in frame.x_sizes.split())
    return {_("B series"): f"B{size}", _("X series"): x_names, "JB2982-81": frame.old_size}


def _x_sizes(catalog: Snapshot, series: str, size: str) -> list[str]:
    frames = [frame for frame in catalog.cycloidal_size.under(series) if size in ("", frame.size)]
    return [x_size for frame in frames for x_size in frame.x_sizes.split()]


def _listed_as(catalog: Snapshot, series: str, size: str, table: str) -> str:
    frame = catalog.cycloidal_size.get(series, size)
    stages = {"cycloidal_flange": frame.input_stage, "cycloidal_radial": frame.output_stage} if frame else {}
    return stages.get(table, size)


def _listed_ratios(catalog: Snapshot, series: str) -> dict[float, str]:
    return {row.ratio: row.stages for row in catalog.cycloidal_ratio.under(series)}


_MOTORS = ("motor_min_kw", "motor_max_kw")

PROFILE = Profile(
    series=("B1", "B2", "B3"),
    other_names="摆线,摆线针轮",
    words_in_codes=("摆线针轮", "行星摆线", "摆线", r"\bCYCLOIDAL\b:?"),
    build_options={"coupling": BuildOption(("input",))},
    constants=(
        *("cycloidal_full_power_pct", "cycloidal_min_ambient_c", "cycloidal_max_ambient_c", "cycloidal_rated_rpm"),
        *("cycloidal_frequent_starts", "cycloidal_frequent_starts_k", "cycloidal_starts_limit"),
        *("cycloidal_direct_from_kw", "cycloidal_direct_four_poles_kw", "cycloidal_direct_up_to_kw"),
    ),
    usual_constants={
        "cycloidal_rated_rpm": (1000, 1800),
        "cycloidal_starts_limit": (10, 200),
        "cycloidal_full_power_pct": (80, 100),
    },
    layouts={
        "cycloidal_rating": Layout(
            ("series", "input_rpm"), ("ratio",), "size", ("power_kw", "torque_nm", *_MOTORS), grows=True, minor=_MOTORS
        ),
        "cycloidal_size": Layout(("series",), (), "size", ("torque_nm", "radial_n")),
        "cycloidal_radial": Layout((), ("ratio",), "size", ("radial_n",), grows=True),
    },
    public_tables=("cycloidal_rating", "cycloidal_size"),
    rated_in=("cycloidal_rating", "cycloidal_size.torque_nm"),
    trends=(
        Trend("cycloidal_rating", "torque_nm", "size", RISES, 2.4),
        Trend("cycloidal_rating", "power_kw", "input_rpm", RISES),
        Trend("cycloidal_size", "torque_nm", "size", RISES, 1.6),
        Trend("cycloidal_size", "radial_n", "size", RISES, 1.6),
        Trend("cycloidal_radial", "radial_n", "size", RISES, 1.8),
    ),
    defects=_defects,
    slips=_slips,
    equivalents=_equivalents,
    x_sizes=_x_sizes,
    listed_as=_listed_as,
    listed_ratios=_listed_ratios,
)
