"""One module for each family's grids, public tables and health checks. Each has a `PROFILE`."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING

from catalog.choices import ADDED, FAMILIES
from catalog.families.profile import Profile
from catalog.snapshot import Snapshot

if TYPE_CHECKING:
    from catalog.models import Series

PROFILES: dict[str, Profile] = {kind: import_module(f"{__name__}.{kind}").PROFILE for kind in (*FAMILIES, ADDED)}


def kind_of(family: str) -> str:
    return family if family in FAMILIES else ADDED


def profile_of(family: str) -> Profile:
    return PROFILES[kind_of(family)]


def kind_of_table(table: str) -> str:
    """The kind of family that a table belongs to, or nothing for a shared one."""
    kind = table.partition("_")[0]
    return kind if kind in PROFILES else ""


def series_of_kind(catalog: Snapshot, kind: str) -> list[Series]:
    return [series for series in catalog.series if kind_of(series.family_id) == kind]


def is_guest(series: Series) -> bool:
    """A guest is a series that an admin added to a built-in family. It shares that family's method, and no data."""
    return series.family_id in FAMILIES and series.code not in PROFILES[series.family_id].series


def source_of(catalog: Snapshot, series: Series, table: str) -> str:
    """Where this series' rows of a table come from."""
    if series.code in profile_of(series.family_id).series:
        return catalog.cite(table)
    return series.rating_source


def catalogue_of(catalog: Snapshot, series: Series) -> str:
    if is_guest(series):
        return series.rating_source
    return catalog.family.require(series.family_id).catalogue
