"""Reads a list's file again in another encoding. What people said of a row stays with that row."""

from collections import Counter

from selector.drives.desk.remembered_columns import recall
from selector.drives.meaning.drive_list import DriveList
from selector.drives.meaning.file_reader import read_drive_list
from selector.drives.models import QuotedRow, Tick, Upload


def read_again(upload: Upload, encoding: str) -> None:
    """Raises `SpreadsheetError`."""
    old, new = upload.drives(), read_drive_list(bytes(upload.source), encoding=encoding)
    recall(new)
    if new.table.headings == old.table.headings:
        new.meanings = old.meanings
    places = _indexes_by_place(new)
    moved = {index: places[place] for place, index in _indexes_by_place(old).items() if place in places}
    edits = old.repairs.edits
    upload.repairs["edits"] = {str(moved[int(index)]): edits[index] for index in edits if int(index) in moved}
    _move_ticks(upload, moved)
    _move_quoted_rows(upload, moved)
    upload.rows.all().delete()
    upload.hold(new, bytes(upload.source))


def _indexes_by_place(drives: DriveList) -> dict[tuple[str, int], int]:
    """Two tables of a sheet may share a row or a column, so a place comes with its count."""
    counts: Counter[str] = Counter()
    indexes = {}
    for index in range(len(drives.table.lines)):
        place = drives.place(index)
        counts[place] += 1
        indexes[place, counts[place]] = index
    return indexes


def _move_ticks(upload: Upload, moved: dict[int, int]) -> None:
    ticks = [tick for tick in upload.ticks.all() if tick.index in moved]
    upload.ticks.all().delete()
    for tick in ticks:
        tick.index = moved[tick.index]
    Tick.objects.bulk_create(ticks)


def _move_quoted_rows(upload: Upload, moved: dict[int, int]) -> None:
    rows = list(upload.quoted_rows.all())
    for row in rows:
        if row.index is not None:
            row.index = moved.get(row.index)
    QuotedRow.objects.bulk_update(rows, ["index"])
