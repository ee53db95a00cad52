"""The catalogue's tables as the last release shipped them."""

from django.db import models


class ShippedTable(models.Model):
    """A fixture as `setup` last saw it: the common ancestor when a later release's rows meet local edits."""

    table = models.CharField(max_length=60, unique=True)
    rows = models.JSONField()

    def __str__(self) -> str:
        return self.table
