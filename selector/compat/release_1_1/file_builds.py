"""A file's build was its mounting, its output shaft and its ratio."""

from __future__ import annotations

from typing import TYPE_CHECKING

from catalog.file_builds import build_columns
from catalog.files.formats import BadFile
from catalog.files.name_placement import read_path
from catalog.snapshot import Snapshot

if TYPE_CHECKING:
    from catalog.models import Attachment
    from catalog.tables import Values

NARROWING = ("mounting", "output_shaft", "ratio")


def suits(row: Attachment, mounting: str, output_shaft: str, ratio: float | None) -> bool:
    return row.mounting in ("", mounting) and row.output_shaft in ("", output_shaft) and row.ratio in (None, ratio)


def place_by_name(catalog: Snapshot, path: str) -> tuple[Values, str]:
    reading = read_path(catalog, path)
    if reading.doubt:
        raise BadFile(reading.doubt)
    return reading.where | build_columns(reading.built), reading.name
