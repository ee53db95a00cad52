"""Sizes an uploaded list a few seconds at a time, so that no request is long."""

import hashlib
import time

from catalog.languages import active
from catalog.store import current
from selector.drives.display import described
from selector.drives.lists import DriveList
from selector.drives.models import SizedRow, Upload
from selector.drives.results import Sizer, Summary, summarise
from selector.web import Progress

SECONDS_A_REQUEST = 2.0


def summaries(upload: Upload, drives: DriveList) -> list[Summary] | Progress:
    catalog = current()
    settings = (catalog.revision, active(), drives.meanings, sorted(drives.fill.items()), drives.repairs.for_every_row)
    basis = hashlib.sha256(repr(settings).encode()).hexdigest()
    rows, total = upload.rows.filter(basis=basis), len(drives.table.lines)
    found: dict[int, Summary] = dict(rows.values_list("index", "summary"))
    if not found:
        upload.rows.exclude(basis=basis).delete()
    edits = [drives.repairs.edits.get(str(index), {}) for index in range(total)]
    stale = [index for index in range(total) if index not in found or found[index]["edits"] != edits[index]]
    if stale:
        sizer, deadline, new = Sizer(drives, catalog), time.monotonic() + SECONDS_A_REQUEST, []
        for index in stale:
            outcome = sizer.outcome(index)
            found[index] = summarise(outcome, drives) | described(outcome, catalog) | {"edits": edits[index]}
            new.append(SizedRow(upload=upload, basis=basis, index=index, summary=found[index]))
            if time.monotonic() > deadline:
                break
        SizedRow.objects.bulk_create(
            new, update_conflicts=True, update_fields=["summary"], unique_fields=["upload", "basis", "index"]
        )
        if len(new) < len(stale):
            return Progress(total - len(stale) + len(new), total)
    return [found[index] for index in range(total)]
