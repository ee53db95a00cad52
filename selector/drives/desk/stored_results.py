"""Sizes an uploaded list a few seconds at a time, so that no request is long, and sizes a corrected row again."""

import hashlib
import json
import time
from typing import Any, NamedTuple

from django.http import QueryDict

from catalog.languages import active
from catalog.store import current
from selector.drives.desk.corrections import repair
from selector.drives.desk.result_rows import described
from selector.drives.meaning.drive_list import ColumnFacts, DriveList
from selector.drives.models import Overview, SizedRow, Upload, repairing
from selector.drives.sizing.row_summary import Sizer, summary_of
from selector.drives.sizing.stored_summary import VERSION, StoredSummary, is_current
from selector.drives.sizing.tally import Tally
from selector.web.responses import Progress

SECONDS_A_REQUEST = 2.0


class Sized(NamedTuple):
    drives: DriveList
    summaries: dict[int, StoredSummary]  # By index: of every row, or of the one that was corrected.
    tally: Tally


def size_list(upload: Upload, drives: DriveList) -> Sized | Progress:
    basis, total = _basis(drives), len(drives.table.lines)
    found: dict[int, StoredSummary] = dict(upload.rows.filter(basis=basis).values_list("index", "summary"))
    if not found:
        upload.rows.exclude(basis=basis).delete()
    stale = [
        index for index in range(total) if index not in found or not is_current(found[index], _edits(drives, index))
    ]
    if stale:
        sizer, deadline, new = Sizer(drives, current()), time.monotonic() + SECONDS_A_REQUEST, []
        for index in stale:
            found[index] = _summary(sizer, index)
            new.append(SizedRow(upload=upload, basis=basis, index=index, summary=found[index]))
            if time.monotonic() > deadline:
                break
        SizedRow.objects.bulk_create(
            new, update_conflicts=True, update_fields=["summary"], unique_fields=["upload", "basis", "index"]
        )
        if len(new) < len(stale):
            return Progress(total - len(stale) + len(new), total)
    found = dict(sorted(found.items()))
    tally = Tally.of(found.values())
    if not Overview.objects.filter(upload=upload, state=_state(drives)).exists():
        overview = {"state": _state(drives), "tally": tally.stored(), "column_facts": drives.column_facts()}
        Overview.objects.update_or_create(upload=upload, defaults=overview)
    return Sized(drives, found, tally)


def correct_row(upload: Upload, index: int, typed: QueryDict) -> Sized | Progress | None:
    """None if the correction reaches other rows too."""
    with repairing(upload.pk, only=index) as drives:
        basis, edits = _basis(drives), dict(_edits(drives, index))
        overview = Overview.objects.filter(upload=upload, state=_state(drives)).first()
        repair(drives, typed, index)
        if _basis(drives) != basis:
            return None
        row = upload.rows.filter(basis=basis, index=index).first()
        if overview and row and is_current(row.summary, edits):
            old = row.summary
            row.summary = _summary(Sizer(drives, current(), ColumnFacts(*overview.column_facts)), index)
            tally = Tally.from_stored(overview.tally)
            tally.replace(old, row.summary)
            overview.state, overview.tally = _state(drives), tally.stored()
            overview.save()
            row.save()
            return Sized(drives, {index: row.summary}, tally)
    return size_list(upload, Upload.objects.get(pk=upload.pk).drives())


def _summary(sizer: Sizer, index: int) -> StoredSummary:
    outcome, drives = sizer.outcome(index), sizer.drives
    return {
        **summary_of(outcome, drives),
        **described(outcome, sizer.catalog),
        "version": VERSION,
        "edits": _edits(drives, index),
    }


def _edits(drives: DriveList, index: int) -> dict[str, str]:
    return drives.repairs.edits.get(str(index), {})


def _basis(drives: DriveList) -> str:
    return _digest(current().revision, active(), drives.meanings, drives.fill, drives.repairs.for_every_row)


def _state(drives: DriveList) -> str:
    return _digest(VERSION, _basis(drives), drives.repairs.edits)


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
