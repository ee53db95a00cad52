"""Figures that look like slips. A finding never stops the engine: an admin corrects it or acknowledges it."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

from django.utils.translation import gettext as _

from catalog.families import PROFILES, kind_of_table, series_of_kind
from catalog.families.profile import FALLS, RISES, Trend
from catalog.health.cross_checks import cross_checks
from catalog.health.file_slips import file_findings
from catalog.health.finding import Finding, finding_at
from catalog.snapshot import Snapshot, derived
from catalog.tables import TABLES, Key

TRENDS = (
    *(trend for profile in PROFILES.values() for trend in profile.trends),
    *(Trend("size", figure, "size", RISES, 2) for figure in ("weight_kg", "oil_l")),
    Trend("typical_motor", "rotor_kgm2", "power_kw", RISES, 2),
    Trend("typical_motor", "mass_kg", "power_kw", RISES, 1.6),
    *(Trend("service_factor", "factor", along, RISES, 1.5) for along in ("hours_up_to", "load_class")),
    Trend("importance_factor", "factor", "importance", RISES, 1.3),
    Trend("prime_mover_factor", "factor", "prime_mover", RISES, 1.3),
    *(Trend("heat_factor", "factor", along, FALLS, 1.4) for along in ("ambient_c", "run_pct")),
    Trend("utilisation_factor", "factor", "utilisation_pct", RISES, 1.2),
    Trend("altitude_factor", "factor", "altitude_up_to", FALLS, 1.2),
)


@derived
def findings(catalog: Snapshot) -> tuple[Finding, ...]:
    found: list[Finding] = []
    for trend in TRENDS:
        for line in _lines(catalog, trend):
            found += _follow(trend, line)
    return (*found, *(finding_at(*slip) for slip in cross_checks(catalog)), *file_findings(catalog))


def _lines(catalog: Snapshot, trend: Trend) -> list[list[Any]]:
    """The rows that differ in the trend's column alone, in that column's order."""
    spec = TABLES[trend.table]
    lines: dict[Key, list[tuple[float, Any]]] = {}
    choices = [choice for choice, _label in spec.columns[trend.along].flatchoices]
    usual_series = [series.code for series in series_of_kind(catalog, kind_of_table(trend.table))]
    for row in catalog.tables[trend.table]:
        key = spec.record_key(row)
        place = key.pop(trend.along)
        if trend.along == "size":
            codes = [key["series"]] if "series" in key else usual_series
            sizes = (catalog.size.get(code, place) for code in codes)
            place = next((size.position for size in sizes if size), None)
        elif choices:
            place = choices.index(place) if place in choices else None
        if place is not None and getattr(row, trend.figure):
            lines.setdefault(tuple(key.values()), []).append((place, row))
    return [[row for _place, row in sorted(line, key=lambda pair: pair[0])] for line in lines.values()]


def _follow(trend: Trend, line: list[Any]) -> Iterator[Finding]:
    spec = TABLES[trend.table]
    values = [getattr(row, trend.figure) for row in line]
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
    neighbour = values[1] if index == 0 else values[-2]
    step = math.exp(abs(math.log(values[index] / neighbour)))
    return step**0.6 if step > 2 else 1
