"""Sizes an uploaded list a few seconds at a time, so that no request is long, and sizes a corrected row again."""

import hashlib
import json
import time
from typing import Any, NamedTuple

from django.conf import settings
from django.http import QueryDict
from django.utils.translation import override

from catalog.languages import ENGLISH, active
from catalog.store import current
from selector.drives.desk.corrections import repair
from selector.drives.desk.result_rows import described
from selector.drives.meaning.drive_list import SETTLED, ColumnFacts, DriveList, doubt_key
from selector.drives.models import Overview, SizedRow, Upload, repairing
from selector.drives.sizing.outcomes import Outcome
from selector.drives.sizing.row_summary import Sizer, summary_of
from selector.drives.sizing.stored_summary import VERSION, StoredSummary, is_current
from selector.drives.sizing.tally import Tally
from selector.drives.values.drive_row import DriveRow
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
        sizer, deadline, new = _Summariser(drives), time.monotonic() + SECONDS_A_REQUEST, []
        for index in stale:
            found[index] = sizer.summary(index)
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
            tally = Tally.from_stored(overview.tally)
            if _edits(drives, index) != edits:
                old = row.summary
                row.summary = _Summariser(drives, ColumnFacts(*overview.column_facts)).summary(index)
                tally.replace(old, row.summary)
                overview.state, overview.tally = _state(drives), tally.stored()
                overview.save()
                row.save()
            return Sized(drives, {index: row.summary}, tally)
    return size_list(upload, Upload.objects.get(pk=upload.pk).drives())


class _Summariser:
    def __init__(self, drives: DriveList, column_facts: ColumnFacts | None = None) -> None:
        self.drives = drives
        self.column_facts = column_facts or drives.column_facts()
        self.sizers: dict[str, Sizer] = {}

    def summary(self, index: int) -> StoredSummary:
        outcome = self._outcome(index, active())
        doubts = self._open_doubts(index, outcome.row)
        return {
            **summary_of(outcome, self.drives),
            **described(outcome, self.sizers[active()].catalog),
            "version": VERSION,
            "edits": _edits(self.drives, index),
            "doubts": doubts,
        }

    def _outcome(self, index: int, language: str) -> Outcome:
        if language not in self.sizers:
            self.sizers[language] = Sizer(self.drives, current(), self.column_facts)
        return self.sizers[language].outcome(index)

    def _open_doubts(self, index: int, row: DriveRow) -> list[str]:
        """A doubt is known by its words. So the row is read in other languages too, where one may be settled."""
        english = row.guesses
        for language in self._other_languages(index, row):
            with override(language):
                guesses = self._outcome(index, language).row.guesses
            if len(guesses) != len(row.guesses):
                continue
            row.guesses = [
                own._replace(is_doubtful=own.is_doubtful and other.is_doubtful)
                for own, other in zip(row.guesses, guesses, strict=True)
            ]
            if language == ENGLISH:
                english = guesses
        return [doubt_key(named.text) for own, named in zip(row.guesses, english, strict=True) if own.is_doubtful]

    def _other_languages(self, index: int, row: DriveRow) -> list[str]:
        if not any(guess.is_doubtful for guess in row.guesses):
            return []
        languages = [ENGLISH]
        if self.drives.repairs.settled or SETTLED in _edits(self.drives, index):
            languages = [code for code, _name in settings.LANGUAGES]
        return [code for code in languages if code != active()]


def _edits(drives: DriveList, index: int) -> dict[str, str]:
    return drives.repairs.edits.get(str(index), {})


def _basis(drives: DriveList) -> str:
    return _digest(current().revision, active(), drives.meanings, drives.fill, drives.repairs.for_every_row)


def _state(drives: DriveList) -> str:
    return _digest(VERSION, _basis(drives), drives.repairs.edits)


def _digest(*parts: Any) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()
