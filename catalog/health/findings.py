"""Figures that look like slips. A finding never stops the engine: an admin corrects it or acknowledges it."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.snapshot import Snapshot, derived
from catalog.tables import TABLES, Key

RISES, FALLS, EITHER = 1, -1, 0


class Finding(NamedTuple):
    """`name` holds the rule, the row and the figures, and is what an acknowledgement refers to."""

    name: str
    table: str
    key: Key
    message: str


class Trend(NamedTuple):
    """How a figure behaves along one key column, and how many times it may be off the run of its neighbours."""

    table: str
    figure: str
    along: str
    direction: int
    most_off: float = math.inf


TRENDS = (
    Trend("bevel_rating", "power_kw", "size", RISES, 1.4),
    Trend("bevel_rating", "power_kw", "input_rpm", RISES),
    Trend("bevel_rating", "power_kw", "ratio", FALLS, 1.3),
    *(Trend(table, "power_kw", "size", RISES, 1.4) for table in ("bevel_thermal", "planetary_thermal")),
    *(Trend(table, "power_kw", "site", RISES, 1.4) for table in ("bevel_thermal", "planetary_thermal")),
    *(Trend("bevel_dimension", figure, "size", RISES, 1.4) for figure in ("weight_kg", "oil_l", "height_mm")),
    Trend("bevel_shrink_disc", "torque_nm", "size", RISES, 1.6),
    Trend("cycloidal_rating", "torque_nm", "size", RISES, 2.4),
    Trend("cycloidal_rating", "power_kw", "input_rpm", RISES),
    Trend("cycloidal_size", "torque_nm", "size", RISES, 1.6),
    Trend("cycloidal_size", "radial_n", "size", RISES, 1.6),
    Trend("cycloidal_radial", "radial_n", "size", RISES, 1.8),
    Trend("worm_size", "torque_nm", "size", RISES, 1.6),
    *(Trend("worm_rating", figure, "ratio", EITHER, 1.2) for figure in ("torque_nm", "radial_n")),
    Trend("worm_gearmotor", "radial_n", "ratio", EITHER, 1.5),
    Trend("planetary_size", "torque_nm", "size", RISES, 1.3),
    *(Trend("service_factor", "factor", along, RISES, 1.5) for along in ("hours_up_to", "load_class")),
    Trend("importance_factor", "factor", "importance", RISES, 1.3),
    Trend("prime_mover_factor", "factor", "prime_mover", RISES, 1.3),
    *(Trend("heat_factor", "factor", along, FALLS, 1.4) for along in ("ambient_c", "run_pct")),
    Trend("utilisation_factor", "factor", "utilisation_pct", RISES, 1.2),
    Trend("altitude_factor", "factor", "altitude_up_to", FALLS, 1.2),
    Trend("worm_ambient_factor", "factor", "ambient_c", RISES, 1.2),
    Trend("worm_start_factor", "factor", "starts_below", RISES, 1.3),
    Trend("planetary_start_factor", "factor", "starts_up_to", RISES, 1.3),
    Trend("planetary_peak_factor", "factor", "peaks_up_to", RISES, 1.3),
)
USUAL_F1 = (0.7, 3.5)


@derived
def findings(catalog: Snapshot) -> tuple[Finding, ...]:
    found = [finding for trend in TRENDS for line in _lines(catalog, trend) for finding in _follow(trend, line)]
    return (*found, *_disagreements(catalog), *_loose_ends(catalog))


def _finding(rule: str, table: str, row: Any, figures: tuple[float, ...], message: str) -> Finding:
    spec = TABLES[table]
    key = spec.key(spec.record_key(row))
    parts = (f"{part:g}" if isinstance(part, float) else str(part) for part in (table, *key, rule, *figures))
    return Finding(" ".join(parts), table, key, f"{spec.row_name(key)}: {message}")


def _lines(catalog: Snapshot, trend: Trend) -> list[list[Any]]:
    """The rows that differ in the trend's column alone, in that column's order."""
    spec, lines = TABLES[trend.table], dict[Key, list[tuple[float, Any]]]()
    choices = [choice for choice, _label in spec.columns[trend.along].flatchoices]
    family = trend.table.partition("_")[0]
    usual_series = [series.code for series in catalog.series if series.family_id == family]
    for row in catalog.tables[trend.table]:
        key = spec.record_key(row)
        place = key.pop(trend.along)
        if trend.along == "size":
            sizes = (catalog.size.get(code, place) for code in ([key["series"]] if "series" in key else usual_series))
            place = next((size.position for size in sizes if size), None)
        elif choices:
            place = choices.index(place) if place in choices else None
        if place is not None and getattr(row, trend.figure):
            lines.setdefault(tuple(key.values()), []).append((place, row))
    return [[row for _place, row in sorted(line, key=lambda pair: pair[0])] for line in lines.values()]


def _follow(trend: Trend, line: list[Any]) -> Iterator[Finding]:
    spec, values = TABLES[trend.table], [getattr(row, trend.figure) for row in line]
    words = {"figure": spec.label(trend.figure), "along": spec.columns[trend.along].verbose_name}
    offness = [_offness(values, index) for index in range(len(values))]
    # One slip puts its neighbours off too: only the worst of them is the slip.
    slips = [i for i, off in enumerate(offness) if off > trend.most_off and off == max(offness[max(i - 1, 0) : i + 2])]
    for index in slips:
        near = " / ".join(f"{values[other]:g}" for other in (index - 1, index + 1) if 0 <= other < len(values))
        message = _("%(figure)s is %(value)g, far from its neighbours by %(along)s (%(near)s).")
        message %= words | {"value": values[index], "near": near}
        yield _finding(f"far-by-{trend.along}", trend.table, line[index], (values[index],), message)
    for index, (before, after) in enumerate(pairwise(values), 1):
        if (after - before) * trend.direction < 0 and index not in slips and index - 1 not in slips:
            if trend.direction == RISES:
                message = _("%(figure)s falls from %(before)g to %(after)g as the %(along)s grows.")
            else:
                message = _("%(figure)s rises from %(before)g to %(after)g as the %(along)s grows.")
            message %= words | {"before": before, "after": after}
            yield _finding(f"turns-by-{trend.along}", trend.table, line[index], (before, after), message)


def _offness(values: list[float], index: int) -> float:
    """How many times a value is above or below what its neighbours lead one to expect."""
    if 0 < index < len(values) - 1:
        return math.exp(abs(math.log(values[index] ** 2 / (values[index - 1] * values[index + 1]))) / 2)
    if len(values) < 2:
        return 1
    # An end has one neighbour, and a normal step to it: it gets more room, yet outweighs the neighbour that it skews.
    step = math.exp(abs(math.log(values[index] / values[1 if index == 0 else -2])))
    return step**0.6 if step > 2 else 1


def _disagreements(catalog: Snapshot) -> Iterator[Finding]:
    for row in catalog.cycloidal_rating:
        efficiency = catalog.series.require(row.series_id).efficiency or 1
        power = row.torque_nm * row.input_rpm / (9550 * row.ratio * efficiency)
        if not math.isclose(power, row.power_kw, rel_tol=0.05, abs_tol=0.01):
            message = _("The torque of %(torque)g N·m means %(power).3g kW, not %(printed)g kW.")
            message %= {"torque": row.torque_nm, "power": power, "printed": row.power_kw}
            yield _finding("power-and-torque", "cycloidal_rating", row, (row.power_kw, row.torque_nm), message)
    for motor in catalog.worm_gearmotor:
        efficiency = motor.torque_nm * motor.motor_rpm / (9550 * motor.motor_kw * motor.ratio)
        if not 0.4 <= efficiency <= 0.96:
            message = _("Its power and torque mean an efficiency of %(value).2f.") % {"value": efficiency}
            yield _finding("power-and-torque", "worm_gearmotor", motor, (motor.torque_nm,), message)
        torques = sorted(
            each.torque_nm * each.service_factor for each in catalog.worm_gearmotor.under(motor.series_id, motor.size)
        )
        torque, usual = motor.torque_nm * motor.service_factor, torques[len(torques) // 2]
        if not math.isclose(torque, usual, rel_tol=0.1):
            message = _("M2 · fB is %(torque).0f N·m, where this size has %(usual).0f N·m.") % {
                "torque": torque,
                "usual": usual,
            }
            yield _finding("service-factor", "worm_gearmotor", motor, (motor.torque_nm, motor.service_factor), message)
    for ratio in catalog.planetary_ratio:
        if ratio.actual_ratio and not math.isclose(ratio.actual_ratio, ratio.ratio, rel_tol=0.15):
            message = _("The actual ratio, %(actual)g, is far from the nominal one.") % {"actual": ratio.actual_ratio}
            yield _finding("actual-ratio", "planetary_ratio", ratio, (ratio.actual_ratio,), message)


def _loose_ends(catalog: Snapshot) -> Iterator[Finding]:
    for machine in catalog.machine:
        if not catalog.machine_listing.under(machine.slug):
            yield _finding(
                "unlisted", "machine", machine, (), _("It has no listing yet, so nothing can be sized for it.")
            )
    for listing in catalog.machine_listing:
        printed = tuple(filter(None, (listing.f1_short, listing.f1_day, listing.f1_long)))
        if list(printed) != sorted(printed) or not all(USUAL_F1[0] <= f1 <= USUAL_F1[1] for f1 in printed):
            yield _finding(
                "f1",
                "machine_listing",
                listing,
                printed,
                _("Its f1 falls as the hours grow, or is of an unusual size."),
            )
