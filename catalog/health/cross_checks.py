"""Slips that show only when one figure is held against another."""

import math
from collections import Counter
from collections.abc import Iterator
from statistics import median

from django.utils.translation import gettext as _

from catalog.health.finding import Finding, finding_at
from catalog.snapshot import Snapshot

USUAL_F1 = (0.7, 3.5)
# The constants that could turn a fail into a pass.
USUAL_CONSTANTS = {
    "default_peak_multiple": (1.5, 4),
    "rated_altitude_m": (500, 2000),
    "bevel_all_day_factor": (1, 1.5),
    "bevel_peak_limit": (1.5, 3),
    "bevel_rated_rpm": (1000, 1800),
    "least_strength_factor": (1, 1.5),
    "motor_rated_ambient_c": (30, 50),
    "cycloidal_rated_rpm": (1000, 1800),
    "cycloidal_starts_limit": (10, 200),
    "cycloidal_full_power_pct": (80, 100),
    "hoist_efficiency": (0.5, 1),
    "stage_efficiency": (0.5, 1),
}


def cross_checks(catalog: Snapshot) -> Iterator[Finding]:
    for check in (_bevel, _cycloidal, _worm, _planetary, _machines, _constants):
        yield from check(catalog)


def _bevel(catalog: Snapshot) -> Iterator[Finding]:
    for size in catalog.size:
        rows = catalog.bevel_rating.under(size.series_id, size.size)
        # One housing carries much the same output torque at every ratio and speed.
        torques = [9550 * row.power_kw * row.ratio / row.input_rpm for row in rows]
        usual = median(torques or [0])
        for row, torque in zip(rows, torques, strict=True):
            if not 0.6 < torque / usual < 1.6:
                message = _("It means %(torque).0f N·m at the output, where this size has about %(usual).0f N·m.")
                yield finding_at(
                    "torque", "bevel_rating", row, (row.power_kw,), message % {"torque": torque, "usual": usual}
                )
        yield from _thermal(
            catalog, "bevel_thermal", size.series_id, size.size, max((row.power_kw for row in rows), default=0)
        )
    for series in catalog.series:
        rows = catalog.bevel_rating.under(series.code)
        counts = Counter(row.input_rpm for row in rows)
        for speed, row in {row.input_rpm: row for row in rows}.items():
            if counts[speed] * 2 < max(counts.values()):
                message = _(
                    "Few ratings are at this input speed. Near it, the sizes and ratios that lack one are not offered."
                )
                yield finding_at("odd-speed", "bevel_rating", row, (), message)


def _thermal(catalog: Snapshot, table: str, series: str, size: str, highest_kw: float) -> Iterator[Finding]:
    for row in catalog.tables[table].under(series, size):
        if highest_kw and row.power_kw > 5 * highest_kw:
            message = _("It is far above the most that this size can transmit, %(power).0f kW.") % {"power": highest_kw}
            yield finding_at("above-rating", table, row, (row.power_kw,), message)


def _cycloidal(catalog: Snapshot) -> Iterator[Finding]:
    for row in catalog.cycloidal_rating:
        efficiency = catalog.series.require(row.series_id).efficiency or 1
        power = row.torque_nm * row.input_rpm / (9550 * row.ratio * efficiency)
        if not math.isclose(power, row.power_kw, rel_tol=0.05, abs_tol=0.01):
            message = _("The torque of %(torque)g N·m means %(power).3g kW, not %(printed)g kW.")
            message %= {"torque": row.torque_nm, "power": power, "printed": row.power_kw}
            yield finding_at("power-and-torque", "cycloidal_rating", row, (row.power_kw, row.torque_nm), message)


def _worm(catalog: Snapshot) -> Iterator[Finding]:
    for row in catalog.worm_gearmotor:
        efficiency = row.torque_nm * row.motor_rpm / (9550 * row.motor_kw * row.ratio)
        if not 0.4 <= efficiency <= 0.96:
            message = _("Its power and torque mean an efficiency of %(value).2f.") % {"value": efficiency}
            yield finding_at("power-and-torque", "worm_gearmotor", row, (row.torque_nm,), message)
        usual = median(
            each.torque_nm * each.service_factor for each in catalog.worm_gearmotor.under(row.series_id, row.size)
        )
        if not math.isclose(torque := row.torque_nm * row.service_factor, usual, rel_tol=0.1):
            message = _("M2 · fB is %(torque).0f N·m, where this size has %(usual).0f N·m.") % {
                "torque": torque,
                "usual": usual,
            }
            yield finding_at("service-factor", "worm_gearmotor", row, (row.torque_nm, row.service_factor), message)


def _planetary(catalog: Snapshot) -> Iterator[Finding]:
    for row in catalog.planetary_ratio:
        series = catalog.series.require(row.series_id)
        if row.actual_ratio and not math.isclose(row.actual_ratio, row.ratio, rel_tol=0.15):
            message = _("The actual ratio, %(actual)g, is far from the nominal one.") % {"actual": row.actual_ratio}
            yield finding_at("actual-ratio", "planetary_ratio", row, (row.actual_ratio,), message)
        if series.ratio_min and series.ratio_max and not series.ratio_min / 2 <= row.ratio <= series.ratio_max * 2:
            yield finding_at("range", "planetary_ratio", row, (), _("The ratio is far outside its series' range."))
    for size in catalog.size:
        if frame := catalog.planetary_size.get(size.size):
            # At 60 r/min, the fastest that any type turns.
            yield from _thermal(catalog, "planetary_thermal", size.series_id, size.size, frame.torque_nm * 60 / 9550)


def _machines(catalog: Snapshot) -> Iterator[Finding]:
    for machine in catalog.machine:
        if not catalog.machine_listing.under(machine.slug):
            yield finding_at(
                "unlisted", "machine", machine, (), _("It has no listing yet, so nothing can be sized for it.")
            )
    for row in catalog.machine_listing:
        if row.otherwise and not catalog.machine_listing.get(row.otherwise, row.family_id):
            message = _("The machine that it names for other powers has no listing in this family.")
            yield finding_at("otherwise", "machine_listing", row, (), message)
        printed = tuple(filter(None, (row.f1_short, row.f1_day, row.f1_long)))
        if list(printed) != sorted(printed) or not all(USUAL_F1[0] <= f1 <= USUAL_F1[1] for f1 in printed):
            yield finding_at(
                "f1", "machine_listing", row, printed, _("Its f1 falls as the hours grow, or is of an unusual size.")
            )
        elif row.f1_short and len(printed) == 1:
            message = _("Its f1 for half an hour a day is its only one, and would be used for all-day duty too.")
            yield finding_at("f1-short", "machine_listing", row, printed, message)


def _constants(catalog: Snapshot) -> Iterator[Finding]:
    for name, (low, high) in USUAL_CONSTANTS.items():
        if (row := catalog.constant.get(name)) and not low <= row.value <= high:
            message = _("It is %(value)g, where %(low)g to %(high)g is usual.") % {
                "value": row.value,
                "low": low,
                "high": high,
            }
            yield finding_at("unusual", "constant", row, (row.value,), message)
