"""Figures that look like slips. A finding never stops the engine: an admin corrects it or acknowledges it."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalog.health.cross_checks import cross_checks
from catalog.health.finding import Finding, finding_at
from catalog.snapshot import Snapshot, derived
from catalog.tables import TABLES, Key

RISES, FALLS, EITHER = 1, -1, 0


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
    Trend("typical_motor", "rotor_kgm2", "power_kw", RISES, 2),
    Trend("typical_motor", "mass_kg", "power_kw", RISES, 1.6),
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


@derived
def findings(catalog: Snapshot) -> tuple[Finding, ...]:
    found = [finding for trend in TRENDS for line in _lines(catalog, trend) for finding in _follow(trend, line)]
    return (*found, *cross_checks(catalog))


def _lines(catalog: Snapshot, trend: Trend) -> list[list[Any]]:
    """The rows that differ in the trend's column alone, in that column's order."""
    spec, lines = TABLES[trend.table], dict[Key, list[tuple[float, Any]]]()
    choices = [choice for choice, _label in spec.columns[trend.along].flatchoices]
    family = trend.table.partition("_")[0]
    usual_series = [series.code for series in catalog.series_of(family)]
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
        yield finding_at(f"far-by-{trend.along}", trend.table, line[index], (values[index],), message)
    for index, (before, after) in enumerate(pairwise(values), 1):
        if (after - before) * trend.direction < 0 and index not in slips and index - 1 not in slips:
            if trend.direction == RISES:
                message = _("%(figure)s falls from %(before)g to %(after)g as the %(along)s grows.")
            else:
                message = _("%(figure)s rises from %(before)g to %(after)g as the %(along)s grows.")
            message %= words | {"before": before, "after": after}
            yield finding_at(f"turns-by-{trend.along}", trend.table, line[index], (before, after), message)


def _offness(values: list[float], index: int) -> float:
    """How many times a value is above or below what its neighbours lead one to expect."""
    if 0 < index < len(values) - 1:
        return math.exp(abs(math.log(values[index] ** 2 / (values[index - 1] * values[index + 1]))) / 2)
    if len(values) < 2:
        return 1
    # An end has one neighbour, and a normal step to it: it gets more room, yet outweighs the neighbour that it skews.
    step = math.exp(abs(math.log(values[index] / values[1 if index == 0 else -2])))
    return step**0.6 if step > 2 else 1
