"""Holes in a factor table, in words. Each family looks for those that would break its method."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any

from django.utils.translation import gettext as _

from catalog.choices import IMPORTANCES, LOAD_CLASSES, PRIME_MOVERS
from catalog.snapshot import Snapshot
from catalog.words import key_part

# The shape of the printed tables that are read between their entries: the first entry, and the step.
AMBIENTS = (10, 10)
RUNNING_SHARES = (20, 20)


def importance_gaps(catalog: Snapshot, family: str) -> Iterator[str]:
    return missing_rows(catalog, "importance_factor", product([family], IMPORTANCES))


def prime_mover_gaps(catalog: Snapshot, family: str) -> Iterator[str]:
    return missing_rows(catalog, "prime_mover_factor", product([family], PRIME_MOVERS))


def service_factor_gaps(catalog: Snapshot, family: str, prime_movers: Iterable[str] = ("electric",)) -> Iterator[str]:
    for key in product([family], prime_movers, LOAD_CLASSES):
        rows = catalog.service_factor.under(*key)
        yield from band_gaps("service_factor", key, rows, "hours_over", "hours_up_to", 24)


def heat_gaps(catalog: Snapshot, family: str, utilisations: tuple[int, int], coolings: Iterable[str]) -> Iterator[str]:
    limits = catalog.family.require(family)
    altitudes = catalog.altitude_factor
    yield from band_gaps("altitude_factor", (), altitudes, "altitude_over", "altitude_up_to", limits.max_altitude_m)
    entries = [row.utilisation_pct for row in catalog.utilisation_factor.under(family)]
    yield from missing_entries("utilisation_factor", (family,), entries, utilisations, 100)
    for cooling in coolings:
        ambients = sorted({row.ambient_c for row in catalog.heat_factor.under(family, cooling)})
        yield from missing_entries("heat_factor", (family, cooling), ambients, AMBIENTS, limits.max_ambient_c)
        for ambient in ambients:
            shares = [row.run_pct for row in catalog.heat_factor.under(family, cooling, ambient)]
            yield from missing_entries("heat_factor", (family, cooling, ambient), shares, RUNNING_SHARES, 100)


def _where(table: str, key: Sequence[Any]) -> str:
    where = table.replace("_", " ")
    if parts := ", ".join(map(key_part, key)):
        where += f" ({parts})"
    return where


def missing_rows(catalog: Snapshot, table: str, keys: Iterable[tuple[Any, ...]]) -> Iterator[str]:
    for key in sorted(keys):
        if catalog.tables[table].get(*key) is None:
            yield _("The %(row)s is missing.") % {"row": _where(table, key)}


def band_gaps(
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


def grid_gaps(
    table: str, rows: Sequence[Any], down: tuple[str, str, float], across: tuple[str, str, float]
) -> Iterator[str]:
    lines: dict[tuple[float, float], list[Any]] = {}
    for row in rows:
        lines.setdefault((getattr(row, down[0]), getattr(row, down[1])), []).append(row)
    yield from band_gaps(table, (), [line[0] for line in lines.values()], *down)
    for band, line in lines.items():
        yield from band_gaps(table, band, line, *across)


def missing_entries(
    table: str, key: Sequence[Any], entries: list[float], shape: tuple[int, int], reach: float
) -> Iterator[str]:
    first, step = shape
    for low, high in pairwise([first - step, *entries]):
        if high > first and high - low > step:
            yield _("The %(table)s lacks an entry below %(high)g.") % {"table": _where(table, key), "high": high}
    if not entries or entries[-1] < reach:
        yield _("The %(table)s has no entry for %(end)g.") % {"table": _where(table, key), "end": reach}
