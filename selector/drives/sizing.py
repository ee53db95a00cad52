"""Sizes an uploaded list a few seconds at a time, so that no request is long."""

import hashlib
import time

from catalog.store import current
from selector.drives.lists import DriveList
from selector.drives.models import SizedRow, Upload
from selector.drives.results import Summary, summarise
from selector.web import Progress

SECONDS_A_REQUEST = 2.0


def summaries(upload: Upload, drives: DriveList) -> list[Summary] | Progress:
    catalog = current()
    basis = hashlib.sha256(repr((catalog.revision, drives.meanings, sorted(drives.fill.items()))).encode()).hexdigest()
    rows, total = upload.rows.filter(basis=basis), len(drives.table.lines)
    done, deadline, new = rows.count(), time.monotonic() + SECONDS_A_REQUEST, []
    if not done:
        upload.rows.exclude(basis=basis).delete()
    for index, row in enumerate(drives.sized(catalog, done), done):
        new.append(SizedRow(upload=upload, basis=basis, index=index, summary=summarise(row, drives)))
        if time.monotonic() > deadline:
            break
    SizedRow.objects.bulk_create(new, ignore_conflicts=True)
    if done + len(new) < total:
        return Progress(done + len(new), total)
    found = list(rows.order_by("index").values_list("summary", flat=True))
    if len(found) < total:
        # Someone changed the list's settings and back meanwhile, which dropped some rows.
        rows.delete()
        return Progress(0, total)
    return found
