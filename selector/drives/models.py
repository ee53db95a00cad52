"""An uploaded list while it is worked on. It lives in the database, so that any machine can carry on."""

from __future__ import annotations

from datetime import timedelta
from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from catalog.spreadsheets.sheet import Line, Sheet, Table, Value
from selector.drives.headings import Meaning
from selector.drives.lists import DriveList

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

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("drives-result", args=[self.pk])

    @staticmethod
    def keep(name: str, drives: DriveList) -> Upload:
        Upload.objects.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        table = drives.table
        return Upload.objects.create(
            name=name[:255], headings=table.headings, lines=table.lines, notes=drives.notes, meanings=drives.meanings
        )

    def drives(self) -> DriveList:
        table = Table(
            Sheet("", []), self.headings, [Line(row, _as_read(cells), *rest) for row, cells, *rest in self.lines]
        )
        return DriveList(table, [Meaning(*meaning) for meaning in self.meanings], self.fill, self.notes)


class SizedRow(models.Model):
    """`basis` is a digest of the catalogue revision and the list's settings: a row sized on another is stale."""

    upload = models.ForeignKey(Upload, models.CASCADE, related_name="rows")
    basis = models.CharField(max_length=64)
    index = models.PositiveIntegerField()
    summary = models.JSONField()

    class Meta:
        unique_together = [("upload", "basis", "index")]
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.upload_id}.{self.index}"
