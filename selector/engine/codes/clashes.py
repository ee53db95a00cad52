"""Designations that could name two units."""

from catalog.families import profile_of
from catalog.families.added_ratings import ratings
from catalog.product import Clash
from catalog.snapshot import Snapshot, derived
from selector.engine.codes.designations import every_stem
from selector.engine.families import METHODS, added_codes, code_parts


@derived
def clashes(catalog: Snapshot) -> list[Clash]:
    """One for each pair of series, under the one that an admin added."""
    added = {series.code for series in catalog.series if series.code not in profile_of(series.family_id).series}
    found: dict[frozenset[str], Clash] = {}
    stems = every_stem(catalog) if added else ()
    for series, stem in stems:
        text = code_parts.normalised(stem)
        for named in (named for method in METHODS.values() for named in method.read_designation(text, catalog)):
            pair = frozenset([series, named.series])
            if len(pair) == 2 and pair & added and catalog.size.get(named.series, named.size):
                ours, other = sorted(pair, key=lambda code: (code not in added, code))
                found.setdefault(pair, Clash(ours, other, stem))
    for series in (row.series_id for row in catalog.added_range):
        for size, rated in ratings(catalog, series).items():
            if code := added_codes.code_of(catalog, series.lower()).unreadable(size, min(rated)):
                found.setdefault(frozenset([series]), Clash(series, "", code))
    return list(found.values())
