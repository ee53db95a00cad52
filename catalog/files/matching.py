"""The files that belong to a unit."""

from __future__ import annotations

from typing import TYPE_CHECKING

from catalog.families import is_guest
from catalog.snapshot import Snapshot, derived

if TYPE_CHECKING:
    from catalog.models import Attachment, Series


def files_of(catalog: Snapshot, series: Series, size: str = "") -> list[Attachment]:
    """The size's own first, then the series', then the family's, of which a guest gets none."""
    places = [(series.code, size), (series.code, "")]
    if not is_guest(series):
        places.append(("", ""))
    return [row for place in dict.fromkeys(places) for row in catalog.attachment.under(series.family_id, *place)]


def suits(row: Attachment, mounting: str, output_shaft: str, ratio: float | None) -> bool:
    return row.mounting in ("", mounting) and row.output_shaft in ("", output_shaft) and row.ratio in (None, ratio)


@derived
def by_digest(catalog: Snapshot) -> dict[str, Attachment]:
    """Under its content's digest, and under its picture's."""
    return {digest: row for row in catalog.attachment for digest in (row.picture, row.digest) if digest}
