"""The files that belong to a unit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from catalog.built_unit import BuiltUnit
from catalog.families import is_guest
from catalog.file_builds import build_of, with_outline
from catalog.snapshot import Snapshot, derived

if TYPE_CHECKING:
    from catalog.models import Attachment, Series


def files_of(catalog: Snapshot, series: Series, size: str = "") -> list[Attachment]:
    """Of every build. The size's own first, then the series', then the family's, of which a guest gets none."""
    places = [(series.code, size), (series.code, "")]
    if not is_guest(series):
        places.append(("", ""))
    return [row for place in dict.fromkeys(places) for row in catalog.attachment.under(series.family_id, *place)]


def files_for(catalog: Snapshot, unit: BuiltUnit) -> list[Attachment]:
    """The most exact first. A file for one choice of a part does not suit a unit that leaves the part open."""
    rows = files_of(catalog, catalog.series.require(unit.series), unit.size)
    outlined = with_outline(unit)
    return sorted((row for row in rows if build_of(row).covers(outlined)), key=_exactness, reverse=True)


def _exactness(row: Attachment) -> tuple[bool, bool, int]:
    return bool(row.size), bool(row.series), len(build_of(row).parts)


@derived
def by_digest(catalog: Snapshot) -> dict[str, Attachment]:
    """Under its content's digest, and under its picture's."""
    return {digest: row for row in catalog.attachment for digest in (row.picture, row.digest) if digest}
