"""Data that would break a family's method. The engine leaves such a family out, and says why."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any

from django.utils.translation import gettext as _

from catalog.choices import IMPORTANCES, LOAD_CLASSES, OPEN_END, PRIME_MOVERS
from catalog.snapshot import Snapshot, derived
from catalog.words import key_part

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
CONSTANTS = {
    "bevel": (
        *("bevel_all_day_factor", "bevel_peak_limit", "bevel_starts_limit", "bevel_rated_rpm"),
        "bevel_splash_from_rpm",
    ),
    "cycloidal": (
        *("cycloidal_full_power_pct", "cycloidal_min_ambient_c", "cycloidal_max_ambient_c", "cycloidal_rated_rpm"),
        *("cycloidal_frequent_starts", "cycloidal_frequent_starts_k", "cycloidal_starts_limit"),
        *("cycloidal_direct_from_kw", "cycloidal_direct_four_poles_kw", "cycloidal_direct_up_to_kw"),
    ),
    "worm": ("worm_rated_rpm", "worm_six_pole_rated_rpm"),
    "planetary": ("planetary_cooling_above_c", "planetary_thick_oil_from_c"),
}
# The shape of the printed tables that are read between their entries: the first entry, and the step.
AMBIENTS, RUNNING_SHARES = (10, 10), (20, 20)
UTILISATIONS = {"bevel": (40, 20), "planetary": (30, 10)}


@derived
def defects(catalog: Snapshot, family: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys((*_shared(catalog, family), *_own(catalog, family))))


def all_defects(catalog: Snapshot) -> list[tuple[str, str]]:
    return [(family.name, defect) for family in catalog.family for defect in defects(catalog, family.code)]


def _shared(catalog: Snapshot, family: str) -> Iterator[str]:
    for name in (*SHARED_CONSTANTS, *CONSTANTS.get(family, ())):
        row = catalog.constant.get(name)
        if row is None or (row.value <= 0 and not name.endswith("_c")):
            yield _("The constant %(name)s is missing, or is not above zero.") % {"name": name}
    yield from _rows(catalog, "importance_factor", [(family, importance) for importance in IMPORTANCES])
    if family != "bevel":
        yield from _rows(catalog, "prime_mover_factor", [(family, mover) for mover in PRIME_MOVERS])
    # The worm and planetary methods borrow the bevel table's rows for electric motors.
    owner = "cycloidal" if family == "cycloidal" else "bevel"
    for key in product([owner], PRIME_MOVERS if family == "bevel" else ["electric"], LOAD_CLASSES):
        yield from _bands("service_factor", key, catalog.service_factor.under(*key), "hours_over", "hours_up_to", 24)
    for series in catalog.series:
        if series.family_id == family != "worm" and not 0 < (series.efficiency or 0) <= 1:
            yield _("Series %(code)s has no efficiency between 0 and 1.") % {"code": series.code}


def _own(catalog: Snapshot, family: str) -> Iterator[str]:
    limits = catalog.family.require(family)
    if family in UTILISATIONS:
        yield from _bands(
            "altitude_factor", (), catalog.altitude_factor, "altitude_over", "altitude_up_to", limits.max_altitude_m
        )
        entries = [row.utilisation_pct for row in catalog.utilisation_factor.under(family)]
        yield from _entries("utilisation_factor", (family,), entries, UTILISATIONS[family], 100)
        for cooling in ("none", "radiator") if family == "bevel" else ("none",):
            ambients = sorted({row.ambient_c for row in catalog.heat_factor.under(family, cooling)})
            yield from _entries("heat_factor", (family, cooling), ambients, AMBIENTS, limits.max_ambient_c)
            for ambient in ambients:
                shares = [row.run_pct for row in catalog.heat_factor.under(family, cooling, ambient)]
                yield from _entries("heat_factor", (family, cooling, ambient), shares, RUNNING_SHARES, 100)
    if family == "planetary":
        starts, products = ("starts_over", "starts_up_to", OPEN_END), ("product_from", "product_below", OPEN_END)
        yield from _banded_grid("planetary_start_factor", catalog.planetary_start_factor.under(), starts, products)
        for reversing in (False, True):
            rows = catalog.planetary_peak_factor.under(reversing)
            yield from _bands("planetary_peak_factor", (reversing,), rows, "peaks_over", "peaks_up_to", OPEN_END)
    if family == "worm":
        yield from _worm(catalog, limits.max_ambient_c)


def _worm(catalog: Snapshot, hottest: float) -> Iterator[str]:
    starts, hours = ("starts_from", "starts_below", 1), ("hours_over", "hours_up_to", 24)
    yield from _banded_grid("worm_start_factor", catalog.worm_start_factor.under(), starts, hours)
    yield from _entries(
        "worm_ambient_factor", (), [row.ambient_c for row in catalog.worm_ambient_factor], AMBIENTS, hottest
    )
    for code in (series.code for series in catalog.series_of("worm")):
        if catalog.worm_size.under(code) or catalog.worm_rating.under(code):
            bands = catalog.worm_efficiency.under(code)
            yield from _bands("worm_efficiency", (code,), bands, "ratio_over", "ratio_up_to", OPEN_END, may_nest=True)
        # A single unit's row caps its torque and its motor.
        if catalog.worm_size.under(code):
            yield from _rows(catalog, "worm_size", {(code, row.size) for row in catalog.worm_gearmotor.under(code)})


def _where(table: str, key: Sequence[Any]) -> str:
    parts = ", ".join(map(key_part, key))
    return table.replace("_", " ") + (f" ({parts})" if parts else "")


def _rows(catalog: Snapshot, table: str, keys: Iterable[tuple[Any, ...]]) -> Iterator[str]:
    for key in sorted(keys):
        if catalog.tables[table].get(*key) is None:
            yield _("The %(row)s is missing.") % {"row": _where(table, key)}


def _bands(
    table: str, key: Sequence[Any], rows: Iterable[Any], start: str, end: str, reach: float, may_nest: bool = False
) -> Iterator[str]:
    """Bands must run from zero to at least `reach`, each starting where the last one ends."""
    covered = 0.0
    for low, high in sorted((getattr(row, start), getattr(row, end)) for row in rows):
        words = {"table": _where(table, key), "low": min(low, covered), "high": max(low, covered)}
        if low > covered:
            yield _("The %(table)s has a gap between %(low)g and %(high)g.") % words
        elif low < covered and not may_nest:
            yield _("The %(table)s has bands that overlap between %(low)g and %(high)g.") % words
        covered = max(covered, high)
    if not covered:
        yield _("The %(table)s has no rows yet. Add those first.") % {"table": _where(table, key)}
    elif covered < reach:
        yield _("The %(table)s stops short, at %(end)g.") % {"table": _where(table, key), "end": covered}


def _banded_grid(
    table: str, rows: Sequence[Any], down: tuple[str, str, float], across: tuple[str, str, float]
) -> Iterator[str]:
    lines: dict[tuple[float, float], list[Any]] = {}
    for row in rows:
        lines.setdefault((getattr(row, down[0]), getattr(row, down[1])), []).append(row)
    yield from _bands(table, (), [line[0] for line in lines.values()], *down)
    for band, line in lines.items():
        yield from _bands(table, band, line, *across)


def _entries(
    table: str, key: Sequence[Any], entries: list[float], shape: tuple[int, int], reach: float
) -> Iterator[str]:
    first, step = shape
    for low, high in pairwise([first - step, *entries]):
        if high > first and high - low > step:
            yield _("The %(table)s lacks an entry below %(high)g.") % {"table": _where(table, key), "high": high}
    if not entries or entries[-1] < reach:
        yield _("The %(table)s has no entry for %(end)g.") % {"table": _where(table, key), "end": reach}
