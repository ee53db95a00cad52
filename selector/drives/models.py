"""An uploaded list while it is worked on. It lives in the database, so that any machine can carry on."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from datetime import timedelta
from typing import Any

from django.db import models, transaction
from django.http import Http404
from django.shortcuts import get_object_or_404
from django.urls import reverse
from django.utils import timezone

from catalog.spreadsheets.code_pages import ENCODINGS
from catalog.spreadsheets.sheet import Line, Sheet, Table, Value
from selector.drives.meaning.drive_list import MOST_DRIVES, DriveList, Origin, Repairs
from selector.drives.sizing.stored_summary import StoredSummary
from selector.drives.words.headings import Meaning

KEPT_FOR = timedelta(days=30)


def _as_read(cells: list[Any]) -> list[Value]:
    """PostgreSQL gives a large float back as an integer."""
    return [float(cell) if type(cell) is int else cell for cell in cells]


class Upload(models.Model):
    name = models.CharField(max_length=255)
    created_at = models.DateTimeField(auto_now_add=True)
    headings = models.JSONField()
    lines = models.JSONField()
    notes = models.JSONField()
    meanings = models.JSONField()
    fill = models.JSONField(default=dict)
    origins = models.JSONField(default=list)
    repairs = models.JSONField(default=dict)
    # Only of a text file in a legacy code page, so that it can be read in another.
    source = models.BinaryField(default=bytes)
    encoding = models.CharField(max_length=20, blank=True)
    # Of a list that came with an enquiry: it is quoted there, and erased with it.
    attachment = models.ForeignKey("quotes.Attachment", models.CASCADE, null=True, related_name="+")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("drives-result", args=[self.pk])

    @staticmethod
    def keep(name: str, drives: DriveList, data: bytes = b"", attachment_id: int | None = None) -> Upload:
        Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        upload = Upload(name=name[:255], attachment_id=attachment_id)
        upload.hold(drives, data)
        return upload

    def hold(self, drives: DriveList, data: bytes) -> None:
        table, is_legacy = drives.table, drives.table.sheet.encoding in ENCODINGS.keys() - {"utf-8"}
        self.headings, self.lines, self.notes = table.headings, table.lines, drives.notes
        self.meanings, self.origins = drives.meanings, drives.origins
        self.source, self.encoding = (data, table.sheet.encoding) if is_legacy else (b"", "")
        self.save()

    def drives(self) -> DriveList:
        lines = [Line(row, _as_read(cells), *rest) for row, cells, *rest in self.lines]
        meanings = [Meaning(*meaning) for meaning in self.meanings]
        origins = [Origin(*origin) for origin in self.origins]
        table = Table(Sheet("", []), self.headings, lines)
        return DriveList(table, meanings, self.fill, self.notes, origins, Repairs(**self.repairs))


@contextmanager
def repairing(pk: int, only: int | None = None) -> Iterator[DriveList]:
    """The list, locked, so that corrections sent at the same moment are all kept.

    With `only`, the line at that index is the only one loaded, and those before it are blank.
    """
    with transaction.atomic():
        stored = Upload.objects.filter(pk=pk).select_for_update()
        drives = get_object_or_404(stored.defer("source")).drives() if only is None else _with_one_line(stored, only)
        yield drives
        stored.update(meanings=drives.meanings, fill=drives.fill, repairs=asdict(drives.repairs))


def _with_one_line(stored: models.QuerySet[Upload], index: int) -> DriveList:
    if index >= MOST_DRIVES:
        raise Http404
    parts = {"line": models.F(f"lines__{index}"), "origin": models.F(f"origins__{index}")}
    upload = get_object_or_404(stored.defer("source", "lines", "origins").annotate(**parts))
    line, origin = (getattr(upload, name) for name in parts)
    if line is None:
        raise Http404
    upload.lines, upload.origins = [line], [origin or ()]
    drives = upload.drives()
    drives.table.lines[:0], drives.origins[:0] = [Line(0, [])] * index, [Origin()] * index
    return drives


class RememberedColumns(models.Model):
    """What a person said that some headings mean. `digest` is of all the headings of that list."""

    digest = models.CharField(max_length=64, unique=True)
    meanings = models.JSONField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.digest


class SizedRow(models.Model):
    """`basis` is a digest of the catalogue revision and the list's settings: a row sized on another is stale."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="rows")
    basis = models.CharField(max_length=64)
    index = models.PositiveIntegerField()
    summary: models.JSONField[StoredSummary, StoredSummary] = models.JSONField()

    class Meta:
        unique_together = [("upload", "basis", "index")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.upload_id}.{self.index}"


class Overview(models.Model):
    """A sized list's `Tally` and `ColumnFacts`. `state` is a digest of its rows' basis and their edits."""

    upload = models.OneToOneField(Upload, models.CASCADE, primary_key=True, related_name="+")
    state = models.CharField(max_length=64)
    tally = models.JSONField()
    column_facts = models.JSONField()

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return str(self.upload_id)


class Tick(models.Model):
    """A row that a person ticked or unticked. `doubts` are those that it had then."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="ticks")
    index = models.PositiveIntegerField()
    is_on = models.BooleanField()
    doubts: models.JSONField[list[str], list[str]] = models.JSONField(default=list)

    class Meta:
        unique_together = [("upload", "index")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.upload_id}.{self.index}"


class QuotedRow(models.Model):
    """A row that became a quote's line. `digest` is of what the row said then."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="quoted_rows")
    index = models.PositiveIntegerField(null=True)  # None once the file was read again without it.
    digest = models.CharField(max_length=64)
    quote = models.ForeignKey("quotes.Quote", models.CASCADE, related_name="+")
    line = models.ForeignKey("quotes.QuoteLine", models.SET_NULL, null=True, related_name="+")
    # Its line was removed, and the engineer was told. So a tick now asks for the line again.
    is_known_removed = models.BooleanField(default=False)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.upload_id}.{self.index}"
